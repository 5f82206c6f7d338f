using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Matrices;
using VpfGenerators.Systems;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Series;

/// <summary>Σ f(n) zⁿ over n ≥ 0, for a count f with one parameter.</summary>
internal static class GeneratingFunction
{
    private const string Advice = "Use smaller constants and coefficients";

    /// <summary>The work for one term of the numerator: a fixed part, and the parts of evaluating the count.</summary>
    private const long PricePerValue = 4000, PricePerChamber = 100, PricePerTerm = 300;

    /// <summary>The work for each number up to a period, which is searched for divisors several times.</summary>
    private const long PricePerTrialDivisor = 1000;

    /// <summary>
    /// The series 1 / Π (1 − z^a) of a row of positive entries a, which needs no derivation however large they are.
    /// Null for any other problem. The problem must have one parameter.
    /// </summary>
    /// <example>The row (1 5 5) gives 1 / ((1 − z)(1 − z⁵)²), and z¹¹ times that for positive unknowns.</example>
    public static RationalFunction? OfCoins(Problem problem)
    {
        if (problem is not MatrixProblem { Text.Notation: Notation.Matrix })
        {
            return null;
        }

        if (problem.System.Body is not AllOf { Parts: [Comparison row, ..] })
        {
            return null;
        }

        var coins = row.Form.Entries[..problem.System.UnknownCount];
        if (Array.Exists(coins, coin => coin.Sign <= 0))
        {
            return null;
        }

        var leastAmount = problem.Text.Positive ? coins.Aggregate(BigInteger.Add) : 0;
        var multiplicities = coins.Order().CountBy(coin => coin);
        var factors = multiplicities.Select(coin => Factor.Binomial(coin.Key, coin.Value));
        return new([new(1, leastAmount)], [.. factors]);
    }

    /// <summary>
    /// The reduced series of an expanded count. After its last break, f is one quasi-polynomial, which a product D of
    /// cyclotomic polynomials annihilates. So the series times D is a polynomial that ends deg D terms later. It is
    /// computed from that many values of f, and then common factors are cancelled.
    /// </summary>
    /// <example>
    /// f(n) = ⌊n/2⌋ + 1 has D = Φ_1²Φ_2 = 1 − z − z² + z³. Its values 1, 1, 2, 2 times D start with 1, 0, 0, 0, so
    /// the series is 1 / ((1 − z)(1 − z²)).
    /// </example>
    public static RationalFunction Of(Piecewise count, WorkBudget budget)
    {
        var first = FirstArgument(count);
        var lastBreak = Interval.Breaks(count).Append(first).Max();
        var poles = Poles(count, budget);
        var denominatorDegree = poles.Sum(pole => (long)pole.Value * new Cyclotomic(pole.Key).Degree);
        var length = lastBreak - first + 1 + denominatorDegree;

        var numerator = Values(count, first, length, budget);
        MultiplyByDenominator(numerator, poles, budget);
        numerator = Cancel(numerator, poles, budget);

        var terms = PowerTerm.AllOf(numerator, first);
        return new(terms, terms.Count == 0 ? [] : Grouped(poles, budget));
    }

    /// <summary>
    /// The series of a shortest recurrence, which is reduced. Its denominator is 1 − c₁z − … − c_r z^r, and the series
    /// times that ends where the recurrence takes over.
    /// </summary>
    /// <example>1, 2 and then f(n − 1) + f(n − 2) gives (1 + z)/(1 − z − z²).</example>
    public static RationalFunction Of(Recurrence count, WorkBudget budget)
    {
        BigInteger[] denominator = [1, .. count.Coefficients.Select(BigInteger.Negate)];
        var length = (int)BigInteger.Max(count.Start + count.Terms.Length, count.Coefficients.Length);
        budget.Spend(PricePerTerm * length * denominator.Length);
        BigInteger[] values = [.. Enumerable.Range(0, length).Select(n => count.Evaluate([n]))];
        BigInteger Product(int degree) =>
            Enumerable.Range(0, Math.Min(degree + 1, denominator.Length))
                .Aggregate(BigInteger.Zero, (sum, i) => sum + (denominator[i] * values[degree - i]));

        var numerator = PowerTerm.AllOf([.. Enumerable.Range(0, length).Select(Product)], 0);
        return new(numerator, denominator.Length == 1 ? [] : [new(PowerTerm.AllOf(denominator, 0), 1)]);
    }

    /// <summary>The least n ≥ 0 that a chamber may hold.</summary>
    private static BigInteger FirstArgument(Piecewise count)
    {
        var starts = count.Chambers.Select(chamber => Interval.Of(chamber.Cell).Low ?? 0);
        return BigInteger.Max(0, starts.DefaultIfEmpty().Min());
    }

    /// <summary>
    /// For each k, a bound on the order of the poles at the primitive k-th roots of unity. A wave of period p and
    /// degree d in the last chamber has poles of order at most d + 1, for the k that divide p.
    /// </summary>
    private static SortedDictionary<int, int> Poles(Piecewise count, WorkBudget budget)
    {
        var poles = new SortedDictionary<int, int>();
        var unbounded = count.Chambers.FirstOrDefault(chamber => Interval.Of(chamber.Cell).High is null);
        if (unbounded is null)
        {
            return poles;
        }

        // A count that is 0 off a lattice has the lattice's period too.
        var congruences = count.Lattice.Where(condition => !condition.IsEquation);
        var stride = congruences.Select(congruence => congruence.Modulus).Aggregate(BigInteger.One, Integers.Lcm);
        foreach (var wave in unbounded.QuasiPolynomial.Waves)
        {
            var period = wave.Residues.Select(residue => residue.PeriodIn(0)).Aggregate(stride, Integers.Lcm);
            budget.Enter(() => $"the count has the period {period.Text()}", Advice);
            budget.Spend(PricePerTrialDivisor * period);

            var degree = wave.Terms[0].Monomial.Degree;
            foreach (var order in Cyclotomic.Divisors((int)period))
            {
                poles[order] = Math.Max(poles.GetValueOrDefault(order), degree + 1);
            }
        }

        return poles;
    }

    /// <summary>f(first), f(first + 1), …. They are paid for first, which refuses a length that no array has.</summary>
    private static BigInteger[] Values(Piecewise count, BigInteger first, BigInteger length, WorkBudget budget)
    {
        var termCounts = count.Chambers.Select(chamber => chamber.QuasiPolynomial.Waves.Sum(wave => wave.Terms.Count));
        var mostTerms = termCounts.DefaultIfEmpty().Max();
        var price = PricePerValue + (PricePerChamber * count.Chambers.Count) + (PricePerTerm * mostTerms);
        budget.Enter(() => $"the series needs a numerator of {length.Text()} terms", Advice);
        budget.Spend(length * price);

        var values = new BigInteger[(int)length];
        for (var i = 0; i < values.Length; i++)
        {
            // Nothing more to charge, but Ctrl-C is noticed.
            budget.Spend(0);
            values[i] = count.Evaluate([first + i]);
        }

        return values;
    }

    private static void MultiplyByDenominator(BigInteger[] series, SortedDictionary<int, int> poles, WorkBudget budget)
    {
        foreach (var (order, multiplicity) in poles)
        {
            var factor = new Cyclotomic(order);
            for (var i = 0; i < multiplicity; i++)
            {
                factor.Multiply(series, budget);
            }
        }
    }

    /// <summary>Divides the numerator by each Φ_k as often as it can, and lowers the poles to match.</summary>
    private static BigInteger[] Cancel(BigInteger[] numerator, SortedDictionary<int, int> poles, WorkBudget budget)
    {
        foreach (var order in poles.Keys.ToList())
        {
            var factor = new Cyclotomic(order);
            while (poles[order] > 0)
            {
                var quotient = factor.Divide(numerator, budget);
                if (quotient is null)
                {
                    break;
                }

                numerator = quotient;
                poles[order]--;
            }
        }

        return numerator;
    }

    /// <summary>
    /// Writes Π Φ_k^poles[k] with as many factors 1 − z^k as it holds, which is how series are published. Such a factor
    /// is the product of Φ_d over the divisors d of k. The poles are used up.
    /// </summary>
    /// <example>Φ_1²Φ_2Φ_3²: first 1 − z³ = Φ_1Φ_3, then 1 − z² = Φ_1Φ_2, and Φ_3 = 1 + z + z² is left.</example>
    private static List<Factor> Grouped(SortedDictionary<int, int> poles, WorkBudget budget)
    {
        List<Factor> binomials = [], others = [];
        foreach (var order in poles.Keys.Reverse().ToList())
        {
            var divisors = Cyclotomic.Divisors(order).ToList();
            var exponent = divisors.Min(divisor => poles[divisor]);
            foreach (var divisor in divisors)
            {
                poles[divisor] -= exponent;
            }

            if (exponent > 0)
            {
                binomials.Insert(0, Factor.Binomial(order, exponent));
            }

            if (poles[order] > 0)
            {
                var coefficients = new Cyclotomic(order).Coefficients(budget);
                others.Insert(0, new(PowerTerm.AllOf(coefficients, 0), poles[order]));
            }
        }

        return [.. binomials, .. others];
    }
}
