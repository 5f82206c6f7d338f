using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Derivation;

public sealed class DigitWayTests
{
    private static readonly string[] Ranges = ["0..2", "1..3", "-1..1", "{0, 2}", "0..1"];

    private static readonly string[] Rules =
    [
        "sum(d[0..3]) % 3 = 1", "sum(d[0..3]) = s", "count(d[0..3] = 1) >= s", "d[i] != d[i+1] for i in 0..2",
        "d[0] = d[3] or s > 1", "0 <= y <= d[1]", "max(d[0..3]) <= s", "(#) % 4 = 0",
    ];

    private static readonly string[] Bounds =
    [
        "# <= b", "a <= # < b", "# >= a", "# = a", "2*(#) <= b; # >= floor(a/3)", "# <= a; # <= b; # >= 3",
        "# <= max(a, b)",
    ];

    private static readonly string?[] Weights = [null, null, "#", "d[0] - 2*d[2] + 1", "count(d[0..3] = 1)"];

    [Fact]
    public void Random_digit_bounds_agree_with_enumeration()
    {
        var random = new Random(20);
        for (var trial = 0; trial < 120; trial++)
        {
            T Pick<T>(T[] items) => items[random.Next(items.Length)];
            var number = Pick(
            [
                "sum(3^i * d[i] for i in 0..3)",
                "d[3] + 4*d[2] + 15*d[1] + 50*d[0]",
                "-2*sum(5^i * d[i] for i in 0..3)",
            ]);
            var text = $"d[0..3] in {Pick(Ranges)}; {Pick(Rules)}; {Pick(Bounds)}"
                .Replace("#", number, StringComparison.Ordinal);
            var weight = Pick(Weights)?.Replace("#", number, StringComparison.Ordinal);
            var problem = Reading.Read(new(Notation.Constraints, text, new(["a", "b", "s"]))
            {
                Question = weight is null ? Question.Count : Question.Sum,
                Of = weight,
            });
            var summation = (problem.Second as WeightReading)?.Summation;
            var formula =
                Planner.Derive(summation?.System ?? problem.System, summation?.Weight, new(), Strategies.ByDigits);
            Assert.True(formula is DigitRank || formula.IsZero, text);

            var calculator = new LazyEvaluator(formula, modulus: null, allowance: long.MaxValue / 2);
            for (var probe = 0; probe < 24; probe++)
            {
                BigInteger[] point = [random.Next(-150, 100), random.Next(-100, 200), random.Next(-1, 6)];
                var expected = Enumerate(problem, point);
                var place = $"{text} of {weight} at {string.Join(", ", point)}";
                Assert.True(expected == calculator.Evaluate(point, default), place);
            }
        }
    }

    [Fact]
    public void A_number_may_have_a_name_and_a_hundred_digits()
    {
        var evens = CountingFunction.FromConstraints(
            "d[0..99] in {0, 2, 4, 6, 8}; x = sum(10^i * d[i] for i in 0..99); x <= n", ["n"]);
        Assert.Equal(BigInteger.Pow(5, 70), evens.Evaluate(BigInteger.Pow(10, 70) * 2 - 1));
        Assert.Equal(14, evens.Evaluate(46));
    }

    private static BigInteger Enumerate(Problem problem, BigInteger[] arguments)
    {
        var summation = (problem.Second as WeightReading)?.Summation;
        var system = summation?.System ?? problem.System;
        var sum = BigInteger.Zero;
        foreach (var values in Reading.Box(system.UnknownCount, -1, 3))
        {
            BigInteger[] point = [.. values, .. new BigInteger[system.Locals.Count], .. arguments];
            for (var local = 0; local < system.Locals.Count; local++)
            {
                point[system.UnknownCount + local] = system.Locals[local].Evaluate(point);
            }

            sum += system.Body.Holds(point) ? summation?.Weight.Evaluate(point) ?? 1 : 0;
        }

        return sum;
    }
}
