using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>Finds a quasi-polynomial in one argument from its values.</summary>
/// <example>
/// The values 1, 2, 2, 3 at 1 to 4 with the period 2 give (n + 1)/2 for odd n, and n/2 + 1 for even n.
/// </example>
internal static class Interpolation
{
    /// <summary>The long operations for each pair of coefficients of one residue.</summary>
    private const int PairOperations = 2;

    /// <param name="values">At 1, 2, 3, …. Each residue has one for each coefficient of its polynomial.</param>
    /// <param name="period">A multiple of every coefficient's period.</param>
    /// <param name="budget">Pays for the arithmetic.</param>
    public static QuasiPolynomial Of(BigInteger[] values, int period, WorkBudget budget)
    {
        var degree = (values.Length / period) - 1;
        var denominator = Integers.Factorial(degree) * BigInteger.Pow(period, degree);
        var price = WorkBudget.PriceOfProduct(denominator * Vectors.Height(values), values.Length);
        var polynomials = new BigInteger[period][];
        for (var first = 1; first <= period; first++)
        {
            budget.Spend(PairOperations * price * (degree + 1) * (degree + 1));
            BigInteger[] own = [.. Enumerable.Range(0, degree + 1).Select(k => values[first - 1 + (k * period)])];
            polynomials[first % period] = Newton(Differences(own), first, period, denominator);
        }

        var powers = Enumerable.Range(0, degree + 1);
        return new(powers.Select(power => WaveOf(power, Vectors.Column(polynomials, power), denominator)));
    }

    /// <summary>
    /// The first value, the first of the differences between neighbours, the first of theirs, and so on.
    /// </summary>
    private static BigInteger[] Differences(IEnumerable<BigInteger> values)
    {
        BigInteger[] differences = [.. values];
        for (var k = 1; k < differences.Length; k++)
        {
            for (var i = differences.Length - 1; i >= k; i--)
            {
                differences[i] -= differences[i - 1];
            }
        }

        return differences;
    }

    /// <summary>
    /// Newton's polynomial Σ Δᵏ · C((x − start)/stride, k), from the constant up, times a denominator that
    /// strideᵏ · k! divides.
    /// </summary>
    public static BigInteger[] Newton(
        BigInteger[] differences, BigInteger start, BigInteger stride, BigInteger denominator)
    {
        var degree = differences.Length - 1;
        var polynomial = new BigInteger[differences.Length];
        var scale = Enumerable.Range(1, Math.Max(degree, 0)).Aggregate(denominator, (rest, k) => rest / (k * stride));
        for (var k = degree; k >= 0; k--)
        {
            // Horner's rule: multiply by x − node, and add the next coefficient.
            var node = start + (k * stride);
            for (var power = degree - k; power > 0; power--)
            {
                polynomial[power] = polynomial[power - 1] - (node * polynomial[power]);
            }

            polynomial[0] = (differences[k] * scale) - (node * polynomial[0]);
            scale *= k * stride;
        }

        return polynomial;
    }

    /// <summary>One power of the argument, with its table cut down to the least period.</summary>
    private static Wave WaveOf(int power, BigInteger[] table, BigInteger denominator)
    {
        bool Repeats(int length) =>
            table.Length % length == 0 && table.Skip(length).SequenceEqual(table.Take(table.Length - length));

        var period = Enumerable.Range(1, table.Length).First(Repeats);
        var monomial = power == 0 ? Monomial.One(1) : Monomial.One(1).Times(0, power);
        Residue[] residues = period == 1 ? [] : [new(AffineForm.Variable(1, 0), BigInteger.One, period)];
        return new(new(residues), [new(monomial, Vectors.Slice(table, 0, period))], denominator);
    }
}
