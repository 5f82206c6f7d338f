using System.Text.Json.Nodes;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;
using VpfGenerators.Tool.Tests.Harness;
using VpfGenerators.Tool.Tests.ReadingBack;

namespace VpfGenerators.Tool.Tests;

/// <summary><c>formula --at</c> and <c>formula --by-remainder</c>.</summary>
public class RegionTests
{
    private const string KostantB4 =
        "1 1 1 1 1 1 1 0 0 0 0 0 0 0 0 0; 1 0 2 1 1 1 1 1 1 1 1 1 0 0 0 0; " +
        "1 0 2 0 2 1 1 1 0 2 1 1 1 1 1 0; 1 0 2 0 2 0 2 1 0 2 0 2 1 0 2 1";

    [Fact]
    public void A_chamber_of_Kostant_B4_is_short_and_right()
    {
        string[] names = ["a", "b", "c", "d"];
        var text = Run.Print("formula", KostantB4, "--at", "10,17,22,25", "--format", "sympy");
        var (chamber, count) = (new SympyExpression(text), CountingFunction.FromMatrix(KostantB4));

        Assert.InRange(text.Length, 1000, 100_000);
        Assert.All<BigInteger[]>(
            [[10, 17, 22, 25], [101, 170, 223, 251]],
            point => Assert.Equal(count.Evaluate(point), chamber.Evaluate(names, point)?.Integer));
        Assert.Null(chamber.Evaluate(names, [25, 22, 17, 10]));
    }

    [Theory]
    [InlineData("d1 + ... + d5 = a + 2b; 0 <= d1, ..., d5 <= 3", null)]
    [InlineData("0 <= x <= a; 0 <= y <= b; x != y", "x * y - a")]
    [InlineData("-a <= x <= a; x <= b", "x")]
    [InlineData("2x + 4y = a + b; x, y >= 0; a = 2b or a = b + 2", null)]
    [InlineData("0 <= x <= floor((9a + floor(b/7))/11) + floor(b/3); y = (x > 1 ? 1 : 2)", null)]
    [InlineData("d[1..9] in 1..6; count(d[1..9] >= 5) >= a; count(d[1..9] = 1) = b", null)]
    [InlineData("0 <= x <= a; 2y = 2z + 1 or y = b; y = z or y != b", null)]
    public void A_chamber_holds_its_point_and_is_right_throughout(string text, string? weight) =>
        AssertChambers(text, weight, new(1), count: 12);

    [Fact]
    public void A_chamber_of_a_random_system_holds_its_point_and_is_right_throughout()
    {
        var random = new Random(4);
        for (var i = 0; i < 60; i++)
        {
            var sample = new RandomSystem(400 + i, SystemKinds.Coins, unknowns: 2, ["a", "b"], conditions: 1);
            AssertChambers(sample.Constraints, i % 3 == 0 ? "x1 - x2" : null, random, 3);
        }
    }

    [Theory]
    [InlineData("x + 2y + 3z = n; x, y, z >= 0", 6)]
    [InlineData("4x + 6y = n + 2; x, y >= 0", 12)]
    [InlineData("0 <= 2x <= n; 0 <= 3y <= 20 - n", 6)]
    [InlineData("0 <= x <= 2; n = 5", 1)]
    [InlineData("x = 0 * n; x > 0", 1)]
    public void Each_remainder_has_a_plain_polynomial(string text, int period)
    {
        string Print(string format) =>
            Run.Print("formula", text, "--params", "n", "--by-remainder", "--format", format);
        var (lines, json) = (Print("text").Split('\n', 2), JsonNode.Parse(Print("json"))!);
        var (cases, sympy) = (new TextFormula(lines[1]), new SympyExpression(Print("sympy")));
        var count = CountingFunction.FromConstraints(text, "n");

        Assert.Equal(($"period = {period}", $"{period}"), (lines[0], (string?)json["period"]));
        Assert.DoesNotMatch(@"\[|\^", lines[1]);
        Assert.All(Enumerable.Range(-5, 40), n =>
        {
            Assert.Equal(count.Evaluate(n), cases.Evaluate([n]));
            Assert.Equal(count.Evaluate(n), sympy.Evaluate(["n"], [n])?.Integer);
            Assert.Equal(count.Evaluate(n), JsonFormula.Evaluate(json, [n]));
        });
    }

    [Theory]
    [InlineData("VPF005", "exactly one parameter", Run.Example, "--by-remainder")]
    [InlineData("VPF008", "takes one point", "1 2", "--at", "1..2")]
    [InlineData("VPF008", "the whole count", "1 2", "--at", "1", "--format", "csharp")]
    [InlineData("VPF007", "the period is", "97 101 103 107", "--by-remainder")]
    public void Errors_name_their_cause(string id, string reason, params string[] arguments) =>
        Run.Of(["formula", .. arguments]).AssertFails(id, reason);

    /// <summary>Each chamber is taken from the whole formula, and also derived by itself.</summary>
    private static void AssertChambers(string constraints, string? weight, Random random, int count)
    {
        var question = weight is null ? Question.Count : Question.Sum;
        ProblemText text = new(Notation.Constraints, constraints, new(["a", "b"])) { Question = question, Of = weight };
        var work = new Work(new WorkBudget(100));
        var request = CountingRequest.Read(text, new(), work);
        var whole = request.Total(work).Value;
        var values = Enumerable.Range(-3, 16);
        var grid = values.SelectMany(_ => values, BigInteger[] (a, b) => [a, b]).ToArray();
        foreach (var point in random.GetItems(grid, count))
        {
            foreach (var strategy in new[] { Strategies.Usual, Strategies.Usual with { Goal = Goal.OneChamber } })
            {
                var chamber = request.TotalAround(point, work, strategy).Value;
                var isRight = grid.Where(chamber.Contains).All(at => chamber.Count.Evaluate(at) == whole.Evaluate(at));
                var subject = $"{constraints} at {Prose.Tuple(point)}, {strategy.Goal}";
                Assert.True(chamber.Contains(point) && isRight, subject);
            }
        }
    }
}
