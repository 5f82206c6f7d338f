using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Tool.Shapes;

/// <summary>The integers of a region in one parameter. Null stands for no end.</summary>
internal sealed record Interval(BigInteger? Low, BigInteger? High)
{
    public IEnumerable<BigInteger> Ends => new[] { Low, High }.OfType<BigInteger>();

    /// <summary>The integers n at which every form a·n + c is at least 0. Forms with a = 0 are ignored.</summary>
    /// <example>2n − 3 ≥ 0 and 7 − n ≥ 0 give the interval from 2 to 7.</example>
    public static Interval Of(IReadOnlyList<AffineForm> inequalities)
    {
        // For a > 0 the bound is n ≥ −⌊c / a⌋, and for a < 0 it is n ≤ ⌊c / −a⌋.
        var lowerBounds = inequalities
            .Where(form => form[0].Sign > 0)
            .Select(form => (BigInteger?)-Integers.FloorDivide(form.Constant, form[0]));
        var upperBounds = inequalities
            .Where(form => form[0].Sign < 0)
            .Select(form => (BigInteger?)Integers.FloorDivide(form.Constant, -form[0]));
        return new(lowerBounds.Max(), upperBounds.Min());
    }

    /// <summary>
    /// The arguments at which a count with one parameter changes its formula: the ends of its chambers, and the root
    /// of an equation that the argument must satisfy.
    /// </summary>
    public static List<BigInteger> Breaks(Piecewise count)
    {
        var ends = count.Chambers.SelectMany(chamber => Of(chamber.Cell).Ends);
        var equations = count.Lattice.Where(condition => condition.IsEquation);
        var roots = equations.Select(equation => -equation.Form.Constant / equation.Form[0]);
        return [.. ends, .. roots];
    }
}
