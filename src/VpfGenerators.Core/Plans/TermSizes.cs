using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// The sum of the sizes of a chamber's terms. Rounding errors are in proportion to that, and not to the value.
/// </summary>
/// <example>a² − 2ab + b² is at most r² for 0 ≤ a, b ≤ r, but its terms come to 4r².</example>
internal sealed class TermSizes
{
    /// <summary>The chosen waves as a formula of which nothing else is known, so that its bound is this sum.</summary>
    private readonly Piecewise _waves;

    public TermSizes(Piecewise formula, Func<Wave, bool> isChosen)
    {
        var parts = formula.Chambers.Select(chamber =>
            new Chamber([], new(chamber.QuasiPolynomial.Waves.Where(isChosen))));
        _waves = new(formula.Arity, formula.Lattice, [.. parts]) { IsNonnegative = false };
    }

    /// <summary>A bound for all chambers, and all arguments within a radius.</summary>
    public BigInteger Within(BigInteger radius) => _waves.BoundsWithin(radius).Magnitude + 1;
}
