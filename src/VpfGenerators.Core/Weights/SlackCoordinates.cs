using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Weights;

/// <summary>
/// Writes the part ℓ·y of a form in terms of the slacks of a bounded normal form: ℓ = Σ νₖ Gₖ / determinant, where only
/// the first independent slacks take part. A form's change is then known from those of the slacks.
/// </summary>
/// <example>For the slacks 2y and n − y, the form 3y + n has ν = (3, 0) over the determinant 2.</example>
internal sealed class SlackCoordinates
{
    private readonly NormalForm _system;
    private readonly SlackDictionary _dictionary;
    private readonly WorkBudget _budget;

    public SlackCoordinates(NormalForm system, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        _dictionary = new(system.Slacks, system.Dimension, system.Dimension + system.Arity, budget);
    }

    public BigInteger Determinant => _dictionary.Tableau.Determinant;

    /// <summary>The ν that are not 0, by the indices of their slacks.</summary>
    public List<RowValue> Of(AffineForm form)
    {
        var dimension = _system.Dimension;
        var sum = new BigInteger[dimension];
        for (var row = 0; row < _dictionary.Basic.Length; row++)
        {
            var isCoordinate = _dictionary.Basic[row] < 0;
            var factor = isCoordinate ? form[~_dictionary.Basic[row]] : BigInteger.Zero;
            _budget.Spend(WorkBudget.BigStep * (factor.IsZero ? 1L : 2 * dimension));
            if (!factor.IsZero)
            {
                sum = Vectors.Combine(BigInteger.One, sum, factor, _dictionary.Tableau.Row(row, 0, dimension));
            }
        }

        return [.. Vectors.Support(sum).Select(column => new RowValue(_dictionary.Nonbasic[column], sum[column]))];
    }

    /// <summary>
    /// For each form, an R with |form| ≤ R · max(1, |p₁|, |p₂|, …) in every solution. Positive weights w with
    /// w·x = w·h(p) bound each slack xₖ by w·h(p) / wₖ, and the form is Σ νₖ (xₖ − hₖ(p)) / determinant plus its
    /// offset.
    /// </summary>
    public BigInteger[] Reaches(IEnumerable<AffineForm> forms)
    {
        var weights = Recession.Of(_system, _budget).Weights!;
        var offsets = _system.Slacks.Select(_system.Offset).ToList();
        var total = Vectors.WeightedSum(offsets.Select(offset => offset.Entries), k => weights[k], _system.Arity + 1);
        var totalReach = new AffineForm(total).Reach(1);
        BigInteger ReachOf(AffineForm form)
        {
            var scaledReach = BigInteger.Zero;
            var scaledOffset = Determinant * _system.Offset(form);
            foreach (var (k, coordinate) in Of(form))
            {
                scaledReach += BigInteger.Abs(coordinate) * ((totalReach / weights[k]) + 1);
                scaledOffset = scaledOffset.Plus(-coordinate, offsets[k]);
            }

            return ((scaledReach + scaledOffset.Reach(1)) / Determinant) + 1;
        }

        return [.. forms.Select(ReachOf)];
    }
}
