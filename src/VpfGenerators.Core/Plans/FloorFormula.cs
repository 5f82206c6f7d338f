using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// A periodic count in one argument n ≥ 0 as ⌊P(m) / D⌋ with m = ⌊n / step⌋, which needs no table. It takes a true
/// division of an unsigned word, so the count must not be negative and its numerator must not wrap.
/// </summary>
/// <example>
/// Change from coins of 1, 5, 10 and 25 depends only on m = ⌊n/5⌋, and is ⌊(2m³ + 27m² + 106m + 144) / 120⌋.
/// </example>
internal sealed record FloorFormula(BigInteger Step, CoefficientLayout Layout)
{
    private const int LongestPeriod = 120;
    private const int HighestDegree = 6;

    /// <summary>Null where the formula is not of this kind.</summary>
    public static FloorFormula? Of(Piecewise formula, WorkBudget budget)
    {
        if (formula is not { Arity: 1, IsNonnegative: true, Lattice.Count: 0, Chambers: [var chamber] })
        {
            return null;
        }

        var count = chamber.QuasiPolynomial;
        var residues = count.Waves.SelectMany(wave => wave.Residues);
        var period = residues.Aggregate(BigInteger.One, (lcm, residue) => Integers.Lcm(lcm, residue.PeriodIn(0)));
        var isNatural = ArgumentFacts.NaturalsOf(chamber.Cell).Count > 0;
        if (!isNatural || count.Degree > HighestDegree || period.IsOne || period > LongestPeriod)
        {
            return null;
        }

        var step = StepOf(count, period);
        var multiples = new Substitution([step * AffineForm.Variable(1, 0)], 1, BigInteger.One, budget);
        var layout = CoefficientLayout.Rounded(step.IsOne ? count : multiples.Apply(count));
        return layout.Tables.Any(table => table.HasVaryingColumn) ? null : new(step, layout);
    }

    /// <summary>
    /// The largest divisor of the period at whose multiples alone the count changes. In each class modulo the period,
    /// the change from n − 1 to n is a polynomial, so degree + 1 zeros make it vanish.
    /// </summary>
    private static BigInteger StepOf(QuasiPolynomial count, BigInteger period)
    {
        var step = period;
        for (var n = BigInteger.One; n <= period * (count.Degree + 1) && !step.IsOne; n++)
        {
            if (count.Numerator([n]) != count.Numerator([n - 1]))
            {
                step = Integers.Gcd(step, n);
            }
        }

        return step;
    }
}
