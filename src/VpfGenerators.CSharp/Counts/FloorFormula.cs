using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>
/// A periodic count in one argument n ≥ 0 as ⌊P(m) / D⌋ with m = ⌊n / step⌋, which needs no table. Change from coins
/// of 1, 5, 10 and 25 depends only on m = ⌊n/5⌋, and is ⌊(2m³ + 27m² + 106m + 144) / 120⌋.
/// </summary>
internal sealed record FloorFormula(BigInteger Step, CoefficientLayout Layout)
{
    private const int LongestPeriod = 120;
    private const int HighestDegree = 6;

    public static FloorFormula? Of(Piecewise formula, WorkBudget budget)
    {
        if (formula is not { Arity: 1, Lattice.Count: 0, Chambers: [{ QuasiPolynomial: { Degree: <= HighestDegree } count } chamber] }
            || !Scope.NaturalsOf(chamber.Cell).Any())
        {
            return null;
        }

        var period = count.Waves.SelectMany(wave => wave.Residues).Aggregate(BigInteger.One, (lcm, residue) => Integers.Lcm(lcm, residue.PeriodIn(0)));
        if (period.IsOne || period > LongestPeriod)
        {
            return null;
        }

        // In each class modulo the period, the change from n − 1 to n is a polynomial, so degree + 1 zeros make it vanish.
        var step = period;
        for (var n = BigInteger.One; n <= period * (count.Degree + 1) && !step.IsOne; n++)
        {
            step = count.Numerator([n]) == count.Numerator([n - 1]) ? step : Integers.Gcd(step, n);
        }

        var coarse = step.IsOne ? count : new Substitution([step * AffineForm.Variable(1, 0)], 1, BigInteger.One, budget).Apply(count);
        var layout = CoefficientLayout.Of(coarse, mayRound: true);
        return layout.Tables.Exists(table => table.Columns.Exists(CoefficientTable.Varies)) ? null : new(step, layout);
    }
}
