using VpfGenerators.Faults;

namespace VpfGenerators.Tool.Series;

/// <summary>
/// Φ_k, whose roots are the primitive k-th roots of unity, with the sign that makes Φ_1 = 1 − z. It is held as
/// Π (1 − z^d)^μ(k/d) over the divisors d of k, so a product or a quotient takes a few passes over a power series.
/// </summary>
internal sealed class Cyclotomic
{
    private readonly List<(int Step, int Sign)> _binomials;

    public Cyclotomic(int order)
    {
        _binomials = [(order, 1)];
        for (int prime = 2, rest = order; rest > 1; prime++)
        {
            if (rest % prime == 0)
            {
                _binomials.AddRange(_binomials.ConvertAll(binomial => (binomial.Step / prime, -binomial.Sign)));
            }

            while (rest % prime == 0)
            {
                rest /= prime;
            }
        }

        Degree = _binomials.Sum(binomial => binomial.Sign * binomial.Step);
    }

    public int Degree { get; }

    public static IEnumerable<int> Divisors(int number) => Enumerable.Range(1, number).Where(divisor => number % divisor == 0);

    public BigInteger[] Coefficients(WorkBudget budget)
    {
        var series = new BigInteger[Degree + 1];
        series[0] = BigInteger.One;
        Multiply(series, budget);
        return series;
    }

    /// <summary>Multiplies the start of a power series in place.</summary>
    public void Multiply(BigInteger[] series, WorkBudget budget) => Apply(series, 1, budget);

    /// <summary>The exact quotient of a polynomial, or null if there is a remainder.</summary>
    public BigInteger[]? Divide(BigInteger[] polynomial, WorkBudget budget)
    {
        if (polynomial.Length <= Degree)
        {
            return null;
        }

        // The quotient as a power series is a polynomial exactly if it has stopped where its degree would be too high.
        BigInteger[] quotient = [.. polynomial];
        Apply(quotient, -1, budget);
        return quotient.AsSpan(^Degree).ContainsAnyExcept(BigInteger.Zero) ? null : quotient[..^Degree];
    }

    private void Apply(BigInteger[] series, int power, WorkBudget budget)
    {
        foreach (var (step, sign) in _binomials)
        {
            budget.Spend(series.Length * (WorkBudget.BigStep + WorkBudget.PriceOf(series[^1])));
            if (sign == power)
            {
                for (var i = series.Length - 1; i >= step; i--)
                {
                    series[i] -= series[i - step];
                }
            }
            else
            {
                for (var i = step; i < series.Length; i++)
                {
                    series[i] += series[i - step];
                }
            }
        }
    }
}
