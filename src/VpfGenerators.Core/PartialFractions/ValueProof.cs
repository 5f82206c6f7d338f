using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Bounds the error of a guess at the count of a <see cref="SingleChamber"/> by its values, which are far shorter than
/// what can be proved about its coefficients. Waves with s coefficients in all obey a linear recurrence of order s. So
/// if the guess is wrong, it is wrong at one of s arguments in a row. Where it is an integer there, so is its error.
/// </summary>
/// <example>
/// 6×6 magic squares have 26 coefficients. Up to n = 25 their number has a bound of about 100 bits, so four primes
/// prove the polynomial, where the bound on its coefficients asks for ten.
/// </example>
/// <param name="chamber">It must have at most one parameter.</param>
/// <param name="graph">The system's bases.</param>
/// <param name="budget">Pays for the values.</param>
internal sealed class ValueProof(SingleChamber chamber, BasisGraph graph, WorkBudget budget)
{
    private const long TermPrice = 150;

    private SimplexBound Bound => field ??= graph.CountBound();

    /// <summary>What <see cref="ErrorBits"/> charges for so many coefficients and monomials.</summary>
    public static BigInteger PriceOf(long size, long termCount) => (BigInteger)TermPrice * size * termCount;

    /// <summary>
    /// A B for which a wrong guess differs from the count by an integer below 2^B, at some argument. Null if one of its
    /// values is a fraction.
    /// </summary>
    /// <param name="guess">Its waves must be no longer and of no higher degree than those of the count may be.</param>
    /// <param name="size">The number of coefficients that those may have.</param>
    public long? ErrorBits(QuasiPolynomial guess, long size)
    {
        var largest = BigInteger.Zero;
        for (long step = 0; step < size; step++)
        {
            budget.Spend(PriceOf(1, guess.TermCount));
            BigInteger[] point = chamber.Facets is [var end] ? [end[0] * (step - end.Constant)] : [];
            var value = BigInteger.DivRem(guess.Numerator(point), guess.Denominator, out var remainder);
            if (!remainder.IsZero)
            {
                return null;
            }

            var most = BigInteger.Pow(Bound.Side.Evaluate(point), Bound.Dimension) >> Bound.Shift;
            largest = BigInteger.Max(largest, BigInteger.Abs(value) + most);
        }

        return Integers.BitLength(largest);
    }
}
