namespace VpfGenerators.Tool.Series;

/// <summary>
/// Φ_k, whose roots are the primitive k-th roots of unity, with the sign that makes Φ_1 = 1 − z. It is held as
/// Π (1 − z^d)^μ(k/d) over the divisors d of k, so a product or a quotient takes a few passes over a power series.
/// </summary>
/// <example>Φ_6 = (1 − z⁶)(1 − z) / ((1 − z³)(1 − z²)) = 1 − z + z².</example>
internal sealed class Cyclotomic
{
    /// <summary>The factors (1 − z^Step)^Sign, where the sign is 1 or −1.</summary>
    private readonly List<(int Step, int Sign)> _binomials;

    /// <param name="order">k, which is at least 1.</param>
    public Cyclotomic(int order)
    {
        // μ(k/d) is nonzero where k/d is a product of distinct primes, and changes its sign with each of them.
        _binomials = [(order, 1)];
        foreach (var prime in PrimeDivisors(order))
        {
            var divided = _binomials.ConvertAll(binomial => (binomial.Step / prime, -binomial.Sign));
            _binomials.AddRange(divided);
        }

        Degree = _binomials.Sum(binomial => binomial.Sign * binomial.Step);
    }

    public int Degree { get; }

    public static IEnumerable<int> Divisors(int number) =>
        Enumerable.Range(1, number).Where(divisor => number % divisor == 0);

    public BigInteger[] Coefficients(WorkBudget budget)
    {
        var series = new BigInteger[Degree + 1];
        series[0] = BigInteger.One;
        Multiply(series, budget);
        return series;
    }

    /// <summary>Multiplies the start of a power series in place.</summary>
    public void Multiply(BigInteger[] series, WorkBudget budget) => MultiplyByPower(series, 1, budget);

    /// <summary>The exact quotient of a polynomial, or null if there is a remainder.</summary>
    public BigInteger[]? Divide(BigInteger[] polynomial, WorkBudget budget)
    {
        if (polynomial.Length <= Degree)
        {
            return null;
        }

        // Divide as power series. The division is exact just if the last Degree terms, which are too high for the
        // quotient, come out as zero.
        BigInteger[] quotient = [.. polynomial];
        MultiplyByPower(quotient, -1, budget);
        var hasRemainder = quotient.AsSpan(^Degree).ContainsAnyExcept(BigInteger.Zero);
        return hasRemainder ? null : quotient[..^Degree];
    }

    private static IEnumerable<int> PrimeDivisors(int number)
    {
        var rest = number;
        for (var candidate = 2; rest > 1; candidate++)
        {
            if (rest % candidate == 0)
            {
                yield return candidate;
            }

            while (rest % candidate == 0)
            {
                rest /= candidate;
            }
        }
    }

    /// <summary>Multiplies by 1 − z^step. Going down, each term subtracts one that is not yet changed.</summary>
    private static void MultiplyByBinomial(BigInteger[] series, int step)
    {
        for (var i = series.Length - 1; i >= step; i--)
        {
            series[i] -= series[i - step];
        }
    }

    /// <summary>Multiplies by 1 + z^step + z^(2·step) + …. Going up, each term adds a finished sum.</summary>
    private static void DivideByBinomial(BigInteger[] series, int step)
    {
        for (var i = step; i < series.Length; i++)
        {
            series[i] += series[i - step];
        }
    }

    /// <summary>Multiplies the start of a power series in place by Φ_k^power, where the power is 1 or −1.</summary>
    private void MultiplyByPower(BigInteger[] series, int power, WorkBudget budget)
    {
        foreach (var (step, sign) in _binomials)
        {
            var pricePerTerm = WorkBudget.BigStep + WorkBudget.PriceOf(series[^1]);
            budget.Spend(series.Length * pricePerTerm);
            if (sign == power)
            {
                MultiplyByBinomial(series, step);
            }
            else
            {
                DivideByBinomial(series, step);
            }
        }
    }
}
