using VpfGenerators.Arithmetic;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// A system in one <see cref="ArgumentCase"/>, while it is being rewritten. Its rows are linear in the sought
/// variables, whose coefficients are polynomials in the known ones. No change alters the sum of its weight.
/// </summary>
internal sealed class PolynomialSystem(ArgumentCase arguments, WorkBudget budget)
{
    /// <summary>A variable up to this size, such as a die, is short: it makes fewer cases than its digits.</summary>
    public const int LargestShort = 20;

    /// <summary>Each variable that is written in digits multiplies the cases, so a large system is hopeless.</summary>
    private const int MostSought = 200;

    private readonly Dictionary<int, Extent> _ranges = [];

    public ArgumentCase Case => arguments;

    public KnownValues Known => arguments.Known;

    /// <summary>The whole system, and then the block of each "exists".</summary>
    public List<Block> Blocks { get; } = [new()];

    public Block Whole => Blocks[0];

    public IEnumerable<Row> Rows => Blocks.SelectMany(block => block.Body.Rows).Distinct();

    /// <summary>The numerator of what is summed, or null for a count.</summary>
    public IntegerPolynomial? Weight { get; set; }

    /// <summary>The linear known values that something is multiplied or divided by. Each is primitive.</summary>
    public Numbering<IntegerPolynomial> Factors { get; } = new();

    /// <param name="block">The block that counts or hides it.</param>
    /// <param name="range">Holds its value in every solution.</param>
    public int NewVariable(Block block, Extent range = default)
    {
        DeclinedException.Unless(_ranges.Count < MostSought, "it has too many unknowns");
        var variable = Polynomials.FirstSought + _ranges.Count;
        _ranges.Add(variable, range);
        block.Variables.Add(variable);
        return variable;
    }

    public Extent RangeOf(int variable) => _ranges.TryGetValue(variable, out var range) ? range : Extent.Everything;

    public bool IsShort(int variable) =>
        RangeOf(variable) is { Low: { } low, High: { } high } && low >= -LargestShort && high <= LargestShort;

    /// <summary>The block whose body may bound a variable.</summary>
    public Block BlockOf(int variable) => Blocks.Find(block => block.Variables.Contains(variable)) ?? Whole;

    public void NoteFactor(IntegerPolynomial value)
    {
        if (value.Degree == 1 && value.IsKnown())
        {
            Factors.Of(value.Primitive());
        }
    }

    /// <summary>The sign of a known value, from those of its factors.</summary>
    public int SignOf(IntegerPolynomial value)
    {
        foreach (var factor in value.Degree > 1 ? Factors.Items : [])
        {
            if (value.DivideBy(factor, budget) is (var cofactor, { IsZero: true }))
            {
                var sign = Case.SignOf(factor);
                return sign == 0 ? 0 : sign * SignOf(cofactor);
            }
        }

        return value.Degree == 0 ? value.LeadingSign() : value.LeadingSign() * Case.SignOf(value.Primitive());
    }

    public void ReplaceRows(Func<Row, Clause> replacement) => Blocks.ForEach(
        block => block.Body = block.Body.Replace(clause => clause is Row row ? replacement(row) : clause));

    /// <summary>Puts a value in the place of a sought variable, which goes away.</summary>
    public void Substitute(int variable, IntegerPolynomial value)
    {
        IntegerPolynomial Change(IntegerPolynomial old) =>
            old.Substitute(other => other == variable ? value : Polynomials.Of(other), budget);

        BlockOf(variable).Variables.Remove(variable);
        ReplaceRows(row => Clause.Compare(Change(row.Value), row.Relation));
        Weight = Weight is null ? null : Change(Weight);
    }
}
