using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// The term c·n^degree that leads a count with one argument as n grows. The coefficient may depend on a remainder of n.
/// </summary>
/// <example>2x + 2y = n has n/2 + 1 solutions for even n and none for odd n, and so the one coefficient 1/2.</example>
/// <param name="Degree">The highest power of n whose coefficient is not always 0.</param>
/// <param name="Period">After which the coefficient repeats.</param>
/// <param name="Coefficients">The different values that are not 0, each with the first remainder that has it.</param>
internal sealed record LeadingTerm(int Degree, BigInteger Period, ValueList<LeadingCoefficient> Coefficients)
{
    /// <summary>Finding the coefficient for one remainder, for each part that it is the sum of.</summary>
    private const long PartPrice = 400;

    /// <summary>Of a count that is 0 for all large n.</summary>
    public static LeadingTerm Zero { get; } = new(0, BigInteger.One, ValueList<LeadingCoefficient>.Empty);

    /// <summary>The term whose coefficient is the sum of some shares, or null if they always cancel.</summary>
    public static LeadingTerm? Of(int degree, List<LatticeShare> shares, WorkBudget budget)
    {
        var period = PeriodOf(shares.SelectMany(share => share.Lattice));
        if (shares.TrueForAll(share => share.Lattice.Equals(shares[0].Lattice)))
        {
            // One lattice has one coefficient, however sparse it is.
            var sum = Sum(shares.Select(share => share.Value));
            return sum.Sign == 0 ? null : new(degree, period, new([new LeadingCoefficient(null, sum)]));
        }

        Rational At(BigInteger[] n) => Sum(shares.Where(share => Holds(share.Lattice, n)).Select(share => share.Value));
        return OverPeriod(degree, period, At, shares.Count, budget);
    }

    /// <summary>The leading term of an expanded count.</summary>
    public static LeadingTerm Of(Piecewise count, WorkBudget budget)
    {
        var last = count.Chambers.FirstOrDefault(chamber => chamber.Cell.All(HoldsInTheEnd));
        if (last is null || count.Lattice.Any(congruence => congruence.IsEquation))
        {
            return Zero;
        }

        for (var degree = last.QuasiPolynomial.Degree; degree >= 0; degree--)
        {
            if (OfDegree(last.QuasiPolynomial, count.Lattice, degree, budget) is { } term)
            {
                return term;
            }
        }

        return Zero;
    }

    private static bool HoldsInTheEnd(AffineForm wall) => (wall[0].IsZero ? wall.Constant : wall[0]).Sign >= 0;

    private static LeadingTerm? OfDegree(
        QuasiPolynomial count, ValueList<Congruence> lattice, int degree, WorkBudget budget)
    {
        var parts = count.Waves
            .SelectMany(wave => wave.Terms, (wave, term) => (Wave: wave, Term: term))
            .Where(part => part.Term.Monomial.Degree == degree)
            .ToList();
        var period = parts.SelectMany(part => part.Wave.Residues)
            .Aggregate(PeriodOf(lattice), (lcm, residue) => Integers.Lcm(lcm, residue.PeriodIn(0)));
        Rational At(BigInteger[] n) => Holds(lattice, n)
            ? Sum(parts.Select(part => Rational.Of(part.Term.Table[part.Wave.RowAt(n)], part.Wave.Denominator)))
            : Rational.Zero;

        return OverPeriod(degree, period, At, parts.Count, budget);
    }

    private static LeadingTerm? OverPeriod(
        int degree, BigInteger period, Func<BigInteger[], Rational> coefficientAt, int partCount, WorkBudget budget)
    {
        budget.Enter(
            () => $"the leading coefficient has a period of {period.Brief()}", "Use smaller moduli and divisors");
        budget.Spend(PartPrice * (partCount + 1) * period);
        var seen = new HashSet<Rational> { Rational.Zero };
        var coefficients = new List<LeadingCoefficient>();
        for (var remainder = BigInteger.Zero; remainder < period; remainder++)
        {
            budget.PollCancellation();
            var coefficient = coefficientAt([remainder]);
            if (seen.Add(coefficient))
            {
                coefficients.Add(new(remainder, coefficient));
            }
        }

        return coefficients.Count == 0 ? null : new(degree, period, new(coefficients));
    }

    private static BigInteger PeriodOf(IEnumerable<Congruence> lattice) =>
        lattice.Aggregate(BigInteger.One, (lcm, congruence) => Integers.Lcm(lcm, congruence.Modulus));

    private static bool Holds(ValueList<Congruence> lattice, BigInteger[] n) =>
        lattice.All(congruence => congruence.Holds(n));

    private static Rational Sum(IEnumerable<Rational> values) =>
        values.Aggregate(Rational.Zero, (sum, value) => sum + value);
}

/// <param name="Remainder">
/// One that has the value. It may be null where there is no other value to tell it from.
/// </param>
/// <param name="Value">The coefficient.</param>
internal sealed record LeadingCoefficient(BigInteger? Remainder, Rational Value);

/// <summary>What one case adds to a leading coefficient, at the arguments that meet its congruences.</summary>
internal sealed record LatticeShare(ValueList<Congruence> Lattice, Rational Value);
