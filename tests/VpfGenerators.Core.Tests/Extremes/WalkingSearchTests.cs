using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Extremes;

/// <summary>The best value of a system without arguments, where the walk has the first turn.</summary>
public class WalkingSearchTests
{
    private const string Box = "-3 <= a, b, c, d <= 3";

    [Fact]
    public void Random_programs_agree_with_enumeration()
    {
        var (random, solvable) = (new Random(7), 0);
        int Entry(int size) => random.Next(1, size) * ((2 * random.Next(2)) - 1);
        int[] Row(int size) => [.. Enumerable.Range(0, 4).Select(_ => Entry(size))];
        static string Sum(int[] row) => string.Join(" + ", row.Zip("abcd", (entry, name) => $"({entry})*{name}"));
        static int Dot(int[] row, int[] point) => row.Zip(point, (entry, x) => entry * x).Sum();

        for (var round = 0; round < 60; round++)
        {
            var (equation, first, second, cost, total) = (Row(200), Row(9), Row(9), Row(1000), random.Next(300));
            var text = $"{Box}; {Sum(equation)} = {total}; {Sum(first)} >= 4 or {Sum(second)} >= 2";
            var solutions = Reading.Box(4, -3, 3)
                .Where(x => Dot(equation, x) == total && (Dot(first, x) >= 4 || Dot(second, x) >= 2))
                .ToList();
            var sign = round % 2 == 0 ? 1 : -1;
            var best = solutions.MinBy(x => sign * Dot(cost, x));
            var function = Derive(text, sign > 0 ? Question.Minimum : Question.Maximum, Sum(cost), Strategies.Walked);

            Assert.Equal(best is null ? null : Dot(cost, best), function.Evaluate());
            Assert.Equal(best?.Select(x => (long)x), function.SolutionsAt().FirstOrDefault());
            solvable += best is null ? 0 : 1;
        }

        Assert.InRange(solvable, 15, 55);
    }

    [Theory]
    [InlineData("3a + 5b >= 22; a, b >= 0", "2a + 3b", 14L)]
    [InlineData("1 <= 3a - 3b <= 2; a >= 0", "a", null)]
    [InlineData("a >= 7; b >= a", "a", 7L)]
    public void The_solutions_may_be_endless(string text, string cost, long? least) =>
        Assert.Equal(least, Derive(text, Question.Minimum, cost, Strategies.Walked).Evaluate());

    [Fact]
    public void A_cost_that_falls_for_ever_is_still_an_error() =>
        Assert.Throws<CountingException>(() => Derive("a + b <= 4; b >= 0", Question.Minimum, "a", Strategies.Walked));

    /// <summary>
    /// The equations have no formula within the limit. Ten of the first unknown is a solution of cost 10.
    /// </summary>
    [Fact]
    public void Dense_equations_in_many_unknowns_have_a_minimum()
    {
        var random = new Random(3);
        string Equation() =>
            "200 = 20x[1]" + string.Concat(Enumerable.Range(2, 12).Select(k => $" + {random.Next(1, 20)}x[{k}]"));

        var text = $"x[1..13] >= 0; {Equation()}; {Equation()}; {Equation()}; {Equation()}";
        Assert.Equal(10, Derive(text, Question.Minimum, "sum(x[1..13])", Strategies.Usual).Evaluate());
    }

    private static ExtremeFunction Derive(string text, Question question, string cost, Strategy strategy) =>
        ExtremeFunction.Derive(Requests.Text(text, question, cost, parameters: null), new(1), strategy, default);
}
