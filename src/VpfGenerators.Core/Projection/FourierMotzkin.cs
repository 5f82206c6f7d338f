using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Projection;

/// <summary>
/// Eliminates a hidden unknown y by pairing each lower bound a·y + L ≥ 0 with each upper bound U − b·y ≥ 0. A real y
/// lies between them if their shadow b·L + a·U is at least 0, and an integer surely does if it is at least
/// (a − 1)(b − 1) (Pugh's dark shadow). A pair is exact where the first implies the second, as it does if a or b is 1.
/// </summary>
/// <example>
/// 0 ≤ y and 2y ≤ x are exact, and leave x ≥ 0. x ≤ 3y and 2y ≤ x also leave x ≥ 0, but x = 1 has no y.
/// </example>
internal sealed class FourierMotzkin
{
    private const long PairPrice = 2L * WorkBudget.BigStep;

    private readonly Fibre _fibre;
    private readonly int _column;
    private readonly WorkBudget _budget;
    private readonly List<AffineForm> _lowers;
    private readonly List<AffineForm> _uppers;

    public FourierMotzkin(Fibre fibre, int column, WorkBudget budget)
    {
        (_fibre, _column, _budget) = (fibre, column, budget);
        budget.Spend(PairPrice * fibre.Inequalities.Count);
        _lowers = fibre.Inequalities.FindAll(form => form[column].Sign > 0);
        _uppers = fibre.Inequalities.FindAll(form => form[column].Sign < 0);
    }

    /// <summary>How many more inequalities the elimination makes than it removes.</summary>
    public long Growth => ((long)_lowers.Count * _uppers.Count) - _lowers.Count - _uppers.Count;

    /// <summary>Whether all lower bounds or all upper ones have a unit coefficient, which is quick to see.</summary>
    public bool HasUnitSide => _lowers.TrueForAll(IsUnit) || _uppers.TrueForAll(IsUnit);

    /// <summary>The inequalities without y, and the shadows of all pairs.</summary>
    private List<AffineForm> RealShadow => field ??= [.. Others(), .. Shadows(_lowers, _uppers)];

    /// <summary>Whether all pairs are exact. That may take a linear program for each.</summary>
    public bool IsExact() => _lowers.TrueForAll(lower => IsExact(lower, _uppers));

    /// <summary>The fibre without y, or null if it is plainly empty. The elimination must be exact.</summary>
    public Fibre? Eliminate()
    {
        var smaller = _fibre with { Hidden = _fibre.Hidden - 1 };
        return smaller.With(RealShadow.Select(WithoutColumn), _budget);
    }

    /// <summary>
    /// For the last hidden unknown: fibres with disjoint projections, in each of which a strip pins y. The bounds of
    /// one side give way to their shadows if all their pairs are exact. Then y can move towards the others until one
    /// stops it, and each fibre says which is the first that does.
    /// </summary>
    /// <example>x ≤ 3y and n ≤ 2y give 0 ≤ 3y − x ≤ 2, and 3y − x ≥ 3 with 0 ≤ 2y − n ≤ 1.</example>
    public IEnumerable<Fibre> SplitByTightBound()
    {
        var inexactLowers = _lowers.FindAll(lower => !IsExact(lower, _uppers));
        var inexactUppers = _uppers.FindAll(upper => !IsExact(upper, _lowers));
        var (side, stops, opposite) = inexactLowers.Count <= inexactUppers.Count
            ? (_lowers, inexactLowers, _uppers)
            : (_uppers, inexactUppers, _lowers);
        Invariant.Assert(stops.Count > 0, "An exact elimination was split into cases.");

        List<AffineForm> common = [.. Others(), .. Shadows([.. side.Except(stops)], opposite), .. stops, .. opposite];
        foreach (var stop in stops)
        {
            var isSlack = stop - BigInteger.Abs(stop[_column]);
            if (_fibre.With([.. common, isSlack.Complement()], _budget) is { } stopped)
            {
                yield return stopped;
            }

            common.Add(isSlack);
        }
    }

    /// <summary>
    /// Where all inexact pairs are the two sides of strips whose widths are known: the fibre in which the first is wide
    /// enough to be exact, and that in which it is so narrow that it pins an unknown. Null if some pair is of another
    /// kind. The elimination must not be exact.
    /// </summary>
    /// <example>0 ≤ x − 100y &lt; n always holds a y if n ≥ 100. Otherwise x − 100y ≤ 99, so y = ⌊x/100⌋.</example>
    public (Fibre? Wide, Fibre? Narrow)? SplitByWidth()
    {
        var pairs = _lowers.SelectMany(lower => _uppers.Select(upper => (Lower: lower, Upper: upper)));
        var steep = pairs.Where(pair => !IsUnit(pair.Lower) && !IsUnit(pair.Upper));
        var byKind = steep.ToLookup(pair => HasKnownWidth(pair.Lower, pair.Upper));
        if (!byKind[false].All(pair => ImpliesDarkShadow(pair.Lower, pair.Upper)))
        {
            return null;
        }

        // Below the dark shadow, b times the lower slack is less than (a − 1)(b − 1), so that slack is less than a.
        var (lower, upper) = byKind[true].First(pair => !ImpliesDarkShadow(pair.Lower, pair.Upper));
        var dark = DarkShadow(lower, upper);
        var isSlack = lower - lower[_column];
        return (
            _fibre.With([.. _fibre.Inequalities, dark], _budget),
            _fibre.With([.. _fibre.Inequalities, dark.Complement(), isSlack.Complement()], _budget));
    }

    private bool HasKnownWidth(AffineForm lower, AffineForm upper) =>
        _fibre.Step(lower) == lower[_column] && Shadow(lower, upper).Leading >= _fibre.Hidden;

    private bool IsUnit(AffineForm bound) => BigInteger.Abs(bound[_column]).IsOne;

    private IEnumerable<AffineForm> Others() => _fibre.Inequalities.Where(form => form[_column].IsZero);

    private List<AffineForm> Shadows(List<AffineForm> bounds, List<AffineForm> opposite)
    {
        _budget.Keep(WorkBudget.BigBytes * bounds.Count * opposite.Count * (_fibre.Arity + 1));
        return [.. bounds.SelectMany(bound => opposite.Select(other => Shadow(bound, other)))];
    }

    private AffineForm Shadow(AffineForm bound, AffineForm other)
    {
        var (a, b) = (BigInteger.Abs(bound[_column]), BigInteger.Abs(other[_column]));
        _budget.Spend(WorkBudget.PriceOf(a + b) * _fibre.Arity);
        return (b * bound).Plus(a, other);
    }

    private bool IsExact(AffineForm bound, List<AffineForm> opposite) =>
        IsUnit(bound) || opposite.TrueForAll(other => IsUnit(other) || ImpliesDarkShadow(bound, other));

    private AffineForm DarkShadow(AffineForm bound, AffineForm other)
    {
        var (a, b) = (BigInteger.Abs(bound[_column]), BigInteger.Abs(other[_column]));
        return (Shadow(bound, other) - ((a - 1) * (b - 1))).Tighten();
    }

    private bool ImpliesDarkShadow(AffineForm bound, AffineForm other)
    {
        var dark = DarkShadow(bound, other);
        if (dark.IsConstant)
        {
            return dark.Constant.Sign >= 0;
        }

        var tightened = RealShadow.Select(form => form.Tighten());
        return !Simplex.Solve([.. tightened, dark.Complement()], _fibre.Arity, _budget).IsFeasible;
    }

    private AffineForm WithoutColumn(AffineForm form) =>
        new(Vectors.Concat(Vectors.Slice(form.Entries, 0, _column), form.Drop(_column + 1).Entries));
}
