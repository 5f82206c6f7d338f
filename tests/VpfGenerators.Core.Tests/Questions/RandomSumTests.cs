using VpfGenerators.Formulas;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Questions;

/// <summary>Random weights on random systems, under every strategy, against nested loops.</summary>
public class RandomSumTests
{
    [Fact]
    public void Every_strategy_agrees_with_enumeration()
    {
        var samples = Enumerable.Range(1000, 100).Select(seed => new RandomSystem(seed, SystemKinds.ForSums)).ToList();

        var parts = samples.SelectMany(CheckAllStrategies).SelectMany(formula => formula.Descendants()).ToList();

        Assert.Contains(parts, part => part is TermSum { Terms.Weight: not null, IsDecomposed: true });
        Assert.Contains(parts, part => part is ShiftedSum { IsNonnegative: false, Shifts.Count: > 1 });
        Assert.Contains(parts, part => part is Table { IsNonnegative: false });
    }

    [Fact]
    public void Means_and_probabilities_agree_with_enumeration()
    {
        foreach (var sample in Enumerable.Range(2000, 40).Select(seed => new RandomSystem(seed, SystemKinds.ForSums)))
        {
            var mean = RatioFunction.FromMean(sample.Constraints, $"1/6 * ({sample.Weight})", sample.Parameters);
            var probability = RatioFunction.FromProbability(sample.Constraints, sample.Event.Text, sample.Parameters);
            foreach (var (arguments, count, events, sum) in sample.Totals())
            {
                AssertRatio(mean, arguments, sum, 6 * count);
                AssertRatio(probability, arguments, events, count);
            }
        }
    }

    /// <summary>Far beyond the reach of loops, the strategies are compared with each other.</summary>
    internal static List<Formula> CheckAllStrategies(RandomSystem sample)
    {
        var totals = sample.Totals();
        var far = totals.Where(total => total.Count > 0).TakeLast(2)
            .SelectMany(
                _ => (BigInteger[])[1009, BigInteger.Pow(10, 20) + 39], (near, scale) => Scaled(near.Arguments, scale))
            .ToList();
        var formulas = new List<Formula>();
        foreach (var strategy in Strategies.All)
        {
            var sum = Asking.Sum(strategy, sample.Constraints, sample.Weight.Text, sample.Parameters);
            formulas.Add(sum.Formula);
            var expected = totals.Select(total => (total.Arguments, total.Sum))
                .Concat(far.Select(arguments => (arguments, formulas[0].Evaluate(arguments))));
            foreach (var (arguments, value) in expected)
            {
                if (Fault(sum, arguments, value) is { } fault)
                {
                    var subject = $"{sample} with \"{sample.Weight}\" at ({string.Join(", ", arguments)})";
                    Assert.Fail($"{subject} is {value}. By {strategy.Name()} {fault}.");
                }
            }
        }

        return formulas;
    }

    private static BigInteger[] Scaled(BigInteger[] point, BigInteger scale) =>
        [.. point.Select(entry => entry * scale)];

    private static string? Fault(CountingFunction sum, BigInteger[] arguments, BigInteger expected)
    {
        var bounds = sum.Formula.BoundsWithin(arguments.Append(0).Max(BigInteger.Abs));
        if (sum.Formula.Evaluate(arguments) != expected || !bounds.Contains(expected))
        {
            return $"the formula gives {sum.Formula.Evaluate(arguments)}, within {bounds}";
        }

        var fitsWords = arguments.All(Integers.FitsLong);
        var planned = fitsWords && sum.TryEvaluate([.. arguments.Select(argument => (long)argument)], out var word)
            ? word
            : sum.Evaluate(arguments);
        return planned == expected ? null : $"the plan gives {planned}";
    }

    private static void AssertRatio(RatioFunction ratio, BigInteger[] arguments, BigInteger top, long bottom)
    {
        if (bottom == 0)
        {
            Assert.Throws<InvalidOperationException>(() => ratio.Evaluate(arguments));
            Assert.Throws<InvalidOperationException>(() => ratio.EvaluateExactly(arguments));
            return;
        }

        var common = BigInteger.GreatestCommonDivisor(top, bottom);
        Assert.Equal((top / common, bottom / common), ratio.EvaluateExactly(arguments));
        Assert.Equal((double)top / bottom, ratio.Evaluate(arguments));
    }
}
