using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;
using VpfGenerators.Tool.Commands;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

/// <summary>How <c>--at</c> is read, and how the values at its points are found.</summary>
public class ArgumentTests
{
    private const string Digits = "0 <= x < 10a + b";

    [Theory]
    [InlineData("54", "b=4,a=5")]
    [InlineData("54", " a = 5 b = 4 ")]
    [InlineData("54", "b=4", "a=5")]
    [InlineData("54", "b = [5 4]")]
    [InlineData("12 34", "a=1,b=2; b=4,a=3")]
    [InlineData("12 13 22 23", "1..2,2..3")]
    [InlineData("12 13 22 23 99", "b=2 .. 3, a=1..2", "9,9")]
    [InlineData("8 9 1000", "1,-2..-1", "a=1e2..1e2,b=0")]
    public void Points_may_have_names_and_ranges(string counts, params string[] points) => Assert.Equal(
        counts.Replace(' ', '\n'),
        Run.Print(["count", Digits, "--params", "a,b", .. points.SelectMany(point => new[] { "--at", point })]));

    [Theory]
    [InlineData("VPF005", "'c' is no parameter. The system has a and b", "a=1,c=2")]
    [InlineData("VPF005", "lacks b", "a=1")]
    [InlineData("VPF005", "takes 2 arguments", "1..3")]
    [InlineData("VPF008", "given twice", "a=1,a=2")]
    [InlineData("VPF008", "every value of a point or none", "a=1,2")]
    [InlineData("VPF008", "Write 3..18", "1,18..3")]
    [InlineData("VPF008", "with both ends", "1,3..")]
    [InlineData("VPF008", "with both ends", "1,1...3")]
    [InlineData("VPF008", "with both ends", "a=,b=1")]
    [InlineData("VPF008", "thousands", "1..1,000")]
    [InlineData("VPF008", "'2.5' is not an integer", "1,1..2.5")]
    [InlineData("VPF008", "shorter ranges", "1..1e30,1")]
    public void A_faulty_point_is_explained(string id, string reason, string point) =>
        Run.Of("count", Digits, "--params", "a,b", "--at", point).AssertFails(id, reason);

    [Fact]
    public void A_fault_in_the_system_comes_before_one_in_the_point() =>
        Run.Of("count", "0 <= x * x <= n", "--params", "n", "--at", "1,2").AssertFails("VPF010", "not linear");

    [Fact]
    public void Tables_without_a_formula_are_counted_listed_and_drawn()
    {
        const string Tables =
            "sum(x[i, 1..6]) = r[i] for i in 1..6; sum(x[1..6, j]) = c[j] for j in 1..6; x[1..6, 1..6] >= 0";
        string[] system = [Tables, "--params", "r1,r2,r3,r4,r5,r6,c1,c2,c3,c4,c5,c6"];
        static string[] Margins(int sum) => ["--at", string.Join(',', Enumerable.Repeat(sum, 12))];

        // The permutation matrices, and the second value of the Ehrhart polynomial of their polytope.
        Assert.Equal(new Run(0, "720\n202410", ""), Run.Of(["count", .. system, .. Margins(1), .. Margins(2)]));
        Assert.Equal("1/6", Run.Print(["mean", .. system, .. Margins(1), "--of", "x[2, 3]"]));
        Assert.Equal(1 + 720, Run.Print(["list", .. system, .. Margins(1)]).Split('\n').Distinct().Count());
        Assert.Equal(6, Run.Print(["sample", .. system, .. Margins(1)]).Split('\n')[1].Count('1'));
    }

    [Theory]
    [InlineData("exists i, j, k, l: EQUATION and BOUNDS", "--params", "a,b,c,d")]
    [InlineData("[a, b, c, d] -> { [x] : exists i, j, k, l : EQUATION and BOUNDS }")]
    public void Hidden_unknowns_are_eliminated_for_the_point_alone(string text, params string[] names)
    {
        var system = text
            .Replace("EQUATION", "x = 100003i + 150011j + 250014k + 363109l")
            .Replace("BOUNDS", "0 <= i <= a and 0 <= j <= b and 0 <= k <= c and 0 <= l <= d");
        static IEnumerable<int> Multiples(int step, int most) => Enumerable.Range(0, most + 1).Select(i => step * i);
        var sums =
            from i in Multiples(100003, 2)
            from j in Multiples(150011, 3)
            from k in Multiples(250014, 4)
            from l in Multiples(363109, 1)
            select i + j + k + l;

        Assert.Equal($"{sums.Distinct().Count()}", Run.Print(["count", system, .. names, "--at", "2,3,4,1"]));
    }

    [Fact]
    public void A_point_is_answered_where_others_have_infinitely_many_solutions()
    {
        string[] command = ["count", "x >= 0; x <= 5 or n < 0", "--params", "n", "--at"];
        var run = Run.Of([.. command, "1"]);

        Assert.Equal((0, "6"), (run.ExitCode, run.Output));
        Assert.StartsWith("Other arguments have no answer.", run.Errors);
        Run.Of([.. command, "-1..1"]).AssertFails("VPF002", "x");
    }

    [Theory]
    [InlineData("0 <= x <= floor((a + floor(b/2))/2); b < 0 or x != a % 3", null)]
    [InlineData("0 <= x <= (a > b ? 4 : max(a, y)); 0 <= y <= |b - 2|", null)]
    [InlineData("0 <= x <= 9; (a > 1 and x > b) or (a < 1 and b = 2) or a = b", null)]
    [InlineData("exists i, j: x = 2i + 3j; 0 <= i < a; 0 <= j < floor(b/2) + a", null)]
    [InlineData("0 <= x <= 12; not exists i, j >= 0: x = 3i + 5j + b; i <= a", null)]
    [InlineData("0 <= x <= a; 0 <= y <= 2", "x * b^2 + max(a, b) * y + floor((x + a)/2) + (b > 1 ? x : 1)")]
    [InlineData("0 <= x <= a; 0 <= y <= b", "a * (a + 1)/2")]
    public void Numbers_put_in_give_the_values_of_the_formula(string text, string? weight) => AssertSameValues(
        new(Notation.Constraints, text, new(["a", "b"]))
        {
            Question = weight is null ? Question.Count : Question.Sum,
            Of = weight,
        },
        reach: 4);

    [Fact]
    public void Numbers_put_in_give_the_values_of_events_interiors_and_random_systems()
    {
        ProblemText pairs = new(Notation.Constraints, "0 <= x <= a; 0 <= y <= b", new(["a", "b"]));
        AssertSameValues(pairs with { Question = Question.Probability, Of = "x + y >= min(a, b)" }, reach: 3);
        AssertSameValues(new(Notation.Vertices, "0 0 1; 4 0 1; 0 5/2 1", new([])) { Interior = true }, reach: 5);
        for (var i = 0; i < 30; i++)
        {
            var sample = new RandomSystem(1500 + i, SystemKinds.Coins, unknowns: 2, ["a", "b"], conditions: 1);
            AssertSameValues(sample.Text, reach: 3);
        }
    }

    [Fact]
    public void Numbers_put_in_give_the_values_of_an_objective()
    {
        const string Coins = "x + 3y + 4z = a; x, y, z >= 0", Cost = "max(x, b) + y + z + floor(a/2)";
        ProblemText text = new(Notation.Constraints, Coins, new(["a", "b"])) { Question = Question.Minimum, Of = Cost };
        var formula = ExtremeFunction.FromMinimum(Coins, Cost, "a", "b");

        Assert.All(Grid(arity: 2, reach: 6), point =>
        {
            var job = JobFor(text).At(point, CancellationToken.None);
            var atPoint = new ExtremeFunction(job.Request, job.Work, Strategy.Usual);
            Assert.Equal(formula.Evaluate(point), atPoint.Evaluate());
        });
    }

    private static Job JobFor(ProblemText text)
    {
        var silence = new Messages(new(Stream.Null, TextWriter.Null, TextWriter.Null, Width: null));
        return new(text, new RequestOptions(), silence, CancellationToken.None);
    }

    private static IEnumerable<BigInteger[]> Grid(int arity, int reach) => arity == 0
        ? [[]]
        : Grid(arity - 1, reach).SelectMany(
            _ => Enumerable.Range(-1, reach + 2), BigInteger[] (start, last) => [.. start, last]);

    private static void AssertSameValues(ProblemText text, int reach)
    {
        var job = JobFor(text);
        var formula = Values.Number(job);
        foreach (var point in Grid(job.Parameters.Count, reach))
        {
            var fixedJob = job.At(point, CancellationToken.None);
            Assert.True(formula(point) == Values.Number(fixedJob)([]), $"{text.Text} at {Prose.Tuple(point)}");
        }
    }

    [Fact]
    public void Named_arguments_of_constraints_need_no_list_of_parameters() => Assert.Equal(
        "m,n,count\n1,3,2\n1,4,3\n0,9,9",
        Run.Print("table", "m <= i < n", "--at", "m = 1, n = 3..4", "--at", "n=9,m=0", "--format", "csv"));

    [Theory]
    [InlineData("r[1..3]")]
    [InlineData("r[1],r[2],r[3]")]
    [InlineData("r1, ..., r3")]
    public void Parameters_may_be_a_family(string names) =>
        Assert.Equal("24", Run.Print("count", "0 <= x[i] < r[i] for i in 1..3", "--params", names, "--at", "2,3,4"));
}
