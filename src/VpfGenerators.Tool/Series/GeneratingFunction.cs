using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Tool.Series;

/// <summary>Σ f(n) zⁿ over n ≥ 0, for a count f with one parameter.</summary>
internal static class GeneratingFunction
{
    private const string Advice = "Use smaller constants and coefficients";

    /// <summary>A row of positive entries a has the series 1 / Π (1 − z^a), however large they are. Null for any other problem.</summary>
    public static RationalFunction? OfCoins(Problem problem)
    {
        if (problem is not MatrixProblem { Text.Notation: Notation.Matrix, System.Body: AllOf { Parts: [Comparison row, ..] } })
        {
            return null;
        }

        var coins = row.Form.Entries[..problem.System.UnknownCount];
        return !Array.TrueForAll(coins, coin => coin.Sign > 0) ? null : new(
            [new(1, problem.Text.Positive ? coins.Aggregate(BigInteger.Add) : 0)],
            [.. coins.Order().CountBy(coin => coin).Select(equal => Factor.Binomial(equal.Key, equal.Value))]);
    }

    /// <summary>
    /// From some n on, f is one quasi-polynomial, which a product D of cyclotomic polynomials annihilates. So the
    /// series times D is a polynomial that ends deg D terms later, and it remains to cancel.
    /// </summary>
    public static RationalFunction Of(Piecewise count, WorkBudget budget)
    {
        var intervals = count.Chambers.Select(chamber => (chamber.QuasiPolynomial, Range: Interval.Of(chamber.Cell))).ToList();
        var tail = intervals.Find(interval => interval.Range.High is null).QuasiPolynomial;
        var first = BigInteger.Max(0, intervals.Min(interval => (BigInteger?)(interval.Range.Low ?? 0)) ?? 0);
        var lastBreak = intervals.SelectMany(interval => interval.Range.Ends)
            .Concat(count.Lattice.Where(condition => condition.IsEquation).Select(equation => -equation.Form.Constant / equation.Form[0]))
            .Append(first)
            .Max();

        var poles = tail is null ? [] : Poles(tail, count.Lattice, budget);
        var length = lastBreak - first + 1 + poles.Sum(pole => (long)pole.Value * new Cyclotomic(pole.Key).Degree);
        budget.Enter(() => $"the series needs a numerator of {length.Text()} terms", Advice);
        var termCount = intervals.Select(interval => interval.QuasiPolynomial.Waves.Sum(wave => wave.Terms.Count)).DefaultIfEmpty().Max();
        budget.Spend(length * (4000 + (100 * intervals.Count) + (300L * termCount)));

        var numerator = new BigInteger[(int)length];
        for (var i = 0; i < numerator.Length; i++)
        {
            budget.Spend(0);
            numerator[i] = count.Evaluate([first + i]);
        }

        foreach (var (order, multiplicity) in poles)
        {
            var factor = new Cyclotomic(order);
            for (var i = 0; i < multiplicity; i++)
            {
                factor.Multiply(numerator, budget);
            }
        }

        foreach (var order in poles.Keys.ToList())
        {
            var factor = new Cyclotomic(order);
            for (; poles[order] > 0 && factor.Divide(numerator, budget) is { } quotient; poles[order]--)
            {
                numerator = quotient;
            }
        }

        var terms = PowerTerm.AllOf(numerator, first);
        return new(terms, terms.Count == 0 ? [] : Grouped(poles, budget));
    }

    /// <summary>For each k, a bound on the order of the poles at the primitive k-th roots of unity.</summary>
    private static SortedDictionary<int, int> Poles(QuasiPolynomial tail, ValueList<Congruence> lattice, WorkBudget budget)
    {
        var stride = lattice.Where(condition => !condition.IsEquation).Select(condition => condition.Modulus).Aggregate(BigInteger.One, Integers.Lcm);
        var poles = new SortedDictionary<int, int>();
        foreach (var wave in tail.Waves)
        {
            var period = wave.Residues.Select(residue => residue.PeriodIn(0)).Aggregate(stride, Integers.Lcm);
            budget.Enter(() => $"the count has the period {period.Text()}", Advice);
            budget.Spend(1000 * period);
            foreach (var order in Cyclotomic.Divisors((int)period))
            {
                poles[order] = Math.Max(poles.GetValueOrDefault(order), wave.Terms[0].Monomial.Degree + 1);
            }
        }

        return poles;
    }

    /// <summary>The same product with as many factors 1 − z^k as it holds, which is how series are published.</summary>
    private static List<Factor> Grouped(SortedDictionary<int, int> poles, WorkBudget budget)
    {
        List<Factor> binomials = [], others = [];
        foreach (var order in poles.Keys.Reverse().ToList())
        {
            var divisors = Cyclotomic.Divisors(order).ToList();
            var whole = divisors.Min(divisor => poles[divisor]);
            divisors.ForEach(divisor => poles[divisor] -= whole);
            if (whole > 0)
            {
                binomials.Insert(0, Factor.Binomial(order, whole));
            }

            if (poles[order] > 0)
            {
                others.Insert(0, new(PowerTerm.AllOf(new Cyclotomic(order).Coefficients(budget), 0), poles[order]));
            }
        }

        return [.. binomials, .. others];
    }
}
