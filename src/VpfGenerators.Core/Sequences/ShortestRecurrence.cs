using VpfGenerators.Runtime;

namespace VpfGenerators.Sequences;

/// <summary>
/// Finds the shortest linear recurrence of a sequence of integers, by the method of Berlekamp and Massey modulo several
/// primes. The result is then checked in the integers. If some recurrence of order s holds, one that fits 2s terms
/// fits all: its errors obey the first, and s of them in a row are 0. No prime can show a longer one than there is.
/// </summary>
/// <example>1, 2, 3, 5, 8, 13 gives the coefficients 1 and 1.</example>
internal static class ShortestRecurrence
{
    private const int StepPrice = 6;

    /// <summary>
    /// c₁ … c_r with a(k) = Σ c_i a(k − i) for all k ≥ r. The last are 0 where the first terms are irregular.
    /// </summary>
    /// <param name="terms">At least 2s of them.</param>
    /// <param name="budget">Pays for it.</param>
    public static BigInteger[] Of(BigInteger[] terms, WorkBudget budget)
    {
        var (coefficients, product) = (Array.Empty<BigInteger>(), BigInteger.One);
        for (var field = PrimeField.After(null); ; field = PrimeField.After(field))
        {
            budget.Spend((long)StepPrice * terms.Length * (terms.Length + (Integers.BitLength(terms[^1]) / 32)));
            var residues = Modulo(field, Array.ConvertAll(terms, field.Reduce));
            if (residues.Length < coefficients.Length)
            {
                continue;
            }

            if (residues.Length > coefficients.Length)
            {
                (coefficients, product) = (new BigInteger[residues.Length], BigInteger.One);
            }

            var (inverse, isSettled) = (field.Inverse(field.Reduce(product)), true);
            for (var i = 0; i < residues.Length; i++)
            {
                var digit = field.Multiply(field.Reduce(residues[i] - coefficients[i]), inverse);
                coefficients[i] = Integers.BalancedMod(coefficients[i] + (product * digit), product * field.Prime);
                isSettled &= digit == 0;
            }

            product *= field.Prime;
            if (isSettled && Holds(coefficients, terms, budget))
            {
                return coefficients;
            }
        }
    }

    private static bool Holds(BigInteger[] coefficients, BigInteger[] terms, WorkBudget budget)
    {
        var present = Enumerable.Range(0, coefficients.Length).Where(i => !coefficients[i].IsZero).ToList();
        for (var k = coefficients.Length; k < terms.Length; k++)
        {
            var typical = present.Count == 0 ? 0 : coefficients[present[present.Count / 2]];
            budget.Spend(present.Count * WorkBudget.PriceOfProduct(terms[k], typical));
            if (present.Aggregate(terms[k], (error, i) => error - (coefficients[i] * terms[k - 1 - i])) != 0)
            {
                return false;
            }
        }

        return true;
    }

    private static long[] Modulo(PrimeField field, long[] terms)
    {
        // Both are polynomials 1 − c₁z − c₂z² − …: the present one, and the one before its order last rose.
        var (present, earlier) = (new long[terms.Length + 1], new long[terms.Length + 1]);
        present[0] = earlier[0] = 1;
        var (order, gap, earlierInverse) = (0, 1, 1L);
        for (var k = 0; k < terms.Length; k++, gap++)
        {
            var error = 0L;
            for (var i = 0; i <= order; i++)
            {
                error = (error + (present[i] * terms[k - i])) % field.Prime;
            }

            if (error == 0)
            {
                continue;
            }

            var before = 2 * order <= k ? (long[])present.Clone() : null;
            var factor = field.Prime - field.Multiply(error, earlierInverse);
            for (var i = 0; i + gap <= k + 1; i++)
            {
                present[i + gap] = (present[i + gap] + (factor * earlier[i])) % field.Prime;
            }

            if (before is not null)
            {
                (order, earlier, earlierInverse, gap) = (k + 1 - order, before, field.Inverse(error), 0);
            }
        }

        return [.. present.Skip(1).Take(order).Select(coefficient => field.Reduce(-coefficient))];
    }
}
