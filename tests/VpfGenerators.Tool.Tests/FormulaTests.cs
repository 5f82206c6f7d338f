using System.Reflection;
using System.Text.Json.Nodes;
using VpfGenerators.Tests;
using VpfGenerators.Tool.Tests.Harness;
using VpfGenerators.Tool.Tests.ReadingBack;

namespace VpfGenerators.Tool.Tests;

public partial class FormulaTests
{
    private const string Coins = "1 5 10 25";
    private const string Thin = "2 0 2; 1 1 3; 1 -1 -1";
    private const string G2 = "1 1 2 3 3 0; 0 1 1 1 2 1";
    private const string Digits = "d1 + ... + d60 = total; 0 <= d1, ..., d60 <= 99";
    private const string Blocks =
        "2x1 + 62x2 + 74x3 = f + 4; y1 + 41y2 + 43y3 = g1; x1, x2, x3, y1, y2, y3 >= 0; f <= 2g1";
    private const string Pairs = "0 <= x < width; 0 <= y < height; x != y or x % 3 = 1";
    private const string Quadrilateral = "0 0; 4 0; 3 1; 0 5/2";
    private const string Knapsack = "12223 12224 36674 61119 85569";

    public static TheoryData<string, string, string[]> Systems => new()
    {
        { nameof(Example), "expanded", [Run.Example] },
        { nameof(Change), "expanded", [Coins, "--positive", "--modulus", "10"] },
        { nameof(OnALattice), "expanded", [Thin, "--params", "r1,r2,r3"] },
        { nameof(Kostant), "expanded", [G2] },
        { nameof(DigitSums), "composite", [Digits, "--params", "total"] },
        { nameof(Product), "composite", [Blocks, "--params", "f,g1"] },
        { nameof(Alternatives), "expanded", [Pairs, "--params", "width,height"] },
        { nameof(Inside), "expanded", ["--vertices", Quadrilateral, "--interior"] },
    };

    [Theory]
    [MemberData(nameof(Systems))]
    public void Every_format_reads_back_as_the_generated_code(string method, string form, string[] system)
    {
        var generated = typeof(FormulaTests).GetMethod(method, BindingFlags.Static | BindingFlags.NonPublic)!;
        var points = Points(new(1), generated.GetParameters().Length, form == "composite" ? 560 : 70);
        var expected = points.ConvertAll(
            point => (BigInteger)generated.Invoke(null, [.. point.Select(argument => (long)argument)])!);

        Assert.Contains(expected, count => count > 1);
        Assert.Equal(form, (string?)JsonNode.Parse(Run.Print(["formula", .. system, "--format", "json"]))!["form"]);
        var code = Run.Print(["formula", .. system, "--format", "csharp", "--type", "BigInteger"]);
        var compiled = CSharpFormula.Compile(code);
        foreach (var reader in Readers(system).Append(compiled))
        {
            Assert.Equal(expected, points.Select(reader));
        }
    }

    [Fact]
    public void Random_systems_read_back_as_their_counts()
    {
        var random = new Random(6);
        for (var i = 0; i < 150; i++)
        {
            var parameters = new[] { "a", "b", "c" }[..random.Next(1, 4)];
            var text = i % 2 == 0
                ? new RandomSystem(i, SystemKinds.Coins, unknowns: 2, parameters, conditions: 1).Constraints
                : new RandomSystem(i, SystemKinds.Matrix, unknowns: random.Next(1, 5), parameters).Text.Text;
            var function = i % 2 == 0
                ? CountingFunction.FromConstraints(text, parameters)
                : CountingFunction.FromMatrix(text);
            var points = Points(random, parameters.Length, 12).GetRange(0, 60);
            foreach (var reader in Readers([text, "--params", string.Join(',', parameters)]))
            {
                var expected = points.Select(point => function.Evaluate(point));
                Assert.True(expected.SequenceEqual(points.Select(reader)), text);
            }
        }
    }

    [Fact]
    public void An_unexpanded_sum_is_described_and_compiles()
    {
        var json = Run.Of("formula", Knapsack, "--format", "json");
        var count = CSharpFormula.Compile(Run.Print("formula", Knapsack, "--format", "csharp"));

        Assert.Equal("unexpanded", (string?)JsonNode.Parse(json.Output)!["form"]);
        Assert.Null(JsonNode.Parse(json.Output)!["chambers"]);
        Assert.Contains("--expand", json.Errors);
        Assert.StartsWith("f(n) = an unexpanded sum over", Run.Print("formula", Knapsack));
        Assert.All(
            KnownProblem.Named("knapsack-cuww1").Values.Where(value => value.Count <= long.MaxValue),
            value => Assert.Equal(value.Count, count(value.Arguments)));
    }

    [Theory]
    [InlineData("d[1..9] in 1..6; count(d[1..9] >= 5) >= k", "table")]
    [InlineData("0 <= x <= floor(k/100); y = (x > 1 ? 1 : 2)", "floored")]
    [InlineData("0 <= x <= floor(k/100)", "floored")]
    public void Json_has_tables_and_floors_where_the_formula_does(string text, string form)
    {
        var json = JsonNode.Parse(Run.Print("formula", text, "--params", "k", "--format", "json"))!;
        var function = CountingFunction.FromConstraints(text, "k");

        Assert.Equal(form, (string?)json["form"]);
        int[] points = [-101, -1, 0, 1, 5, 9, 10, 99, 100, 777];
        Assert.All(points, k => Assert.Equal(function.Evaluate(k), JsonFormula.Evaluate(json, [k])));
    }

    [Theory]
    [InlineData("0 <= j <= i < n; floor(i/k) = floor(j/k)", "n,k")]
    [InlineData("0 <= i < q*r; i % (r + 1) <= 1 or i < q*r - 3", "q,r")]
    [InlineData("0 <= i < n; floor(i/block) % 2 = 0", "n,block")]
    public void Every_format_has_the_quotients_remainders_and_products_of_arguments(string text, string parameters)
    {
        var function = CountingFunction.FromConstraints(text, parameters.Split(','));
        var points = Points(new(4), 2, 40).FindAll(point => point[1] > 0);
        foreach (var reader in Readers([text, "--params", parameters]))
        {
            Assert.Equal(points.Select(point => function.Evaluate(point)), points.Select(reader));
        }
    }

    [Fact]
    public void Expanding_gives_chambers()
    {
        var json = JsonNode.Parse(Run.Print("formula", Digits, "--params", "total", "--expand", "--format", "json"))!;

        Assert.NotEmpty(json["chambers"]!.AsArray());
        Assert.Equal(DigitSums(108), JsonFormula.Evaluate(json, [108]));
    }

    [Theory]
    [InlineData("class,CountFormula", "int")]
    [InlineData("Counts,Count", "long")]
    [InlineData("größe,value", "Int128")]
    public void Any_identifier_compiles(string names, string type)
    {
        var code = Run.Print("formula", Run.Example, "--params", names, "--format", "csharp", "--type", type);
        var count = CSharpFormula.Compile(code);

        Assert.Equal(11, count([5, 4]));
        Assert.Equal(6, count([long.MaxValue, 2]));
    }

    [Theory]
    [InlineData("d[1..9] in 1..6; count(d[1..9] >= 5) >= k", "k")]
    [InlineData("d[1..9] in 1..6; count(d[1..9] >= 5) >= k; count(d[1..9] = 1) = m", "k,m")]
    [InlineData("0 <= x <= floor((k + floor(m/7))/100) + m; y = (x > 1 ? 1 : 2)", "k,m")]
    [InlineData("5003x + 7001y = 1000k + 4; x, y >= 0", "k")]
    public void Tables_floors_and_unexpanded_sums_are_one_expression_for_SymPy(string text, string parameters)
    {
        var names = parameters.Split(',');
        var sympy = new SympyExpression(Run.Print("formula", text, "--params", parameters, "--format", "sympy"));
        var function = CountingFunction.FromConstraints(text, names);
        List<BigInteger[]> points = [.. Points(new(2), names.Length, 12), .. Points(new(3), names.Length, 90_000)];

        Assert.NotEqual(CountingForm.Expanded, function.Form);
        Assert.Contains(points, point => function.Evaluate(point) > 1);
        Assert.All(points, point => Assert.Equal(function.Evaluate(point), sympy.Evaluate(names, point)?.Integer));
    }

    private static IEnumerable<Func<BigInteger[], BigInteger>> Readers(string[] system)
    {
        var json = JsonNode.Parse(Run.Print(["formula", .. system, "--format", "json"]))!;
        yield return point => JsonFormula.Evaluate(json, point);
        yield return new TextFormula(Run.Print(["formula", .. system])).Evaluate;
        yield return LatexFormula.Read(Run.Print(["formula", .. system, "--format", "latex"])).Evaluate;
        string[] names = [.. JsonFormula.Items(json, "parameters").Select(name => (string)name!)];
        var sympy = new SympyExpression(Run.Print(["formula", .. system, "--format", "sympy"]));
        yield return point => sympy.Evaluate(names, point)!.Value.Integer;
    }

    /// <summary>Every third is moved onto the plane where the first argument is the sum of the others.</summary>
    private static List<BigInteger[]> Points(Random random, int arity, int reach) =>
    [
        .. from i in Enumerable.Range(0, 150)
           let point = Enumerable.Range(0, arity).Select(_ => (BigInteger)random.Next(-reach / 5, reach)).ToArray()
           select i % 3 == 0 && arity > 1 ? [point[1..].Aggregate(BigInteger.Add), .. point[1..]] : point,
    ];

    [VectorPartition(Run.Example)]
    private static partial BigInteger Example(long a, long b);

    [VectorPartition(Coins, Positive = true, Modulus = 10)]
    private static partial BigInteger Change(long n);

    [VectorPartition(Thin)]
    private static partial BigInteger OnALattice(long r1, long r2, long r3);

    [VectorPartition(G2)]
    private static partial BigInteger Kostant(long a, long b);

    [CountSolutions(Digits)]
    private static partial BigInteger DigitSums(long total);

    [CountSolutions(Blocks)]
    private static partial BigInteger Product(long f, long g1);

    [CountSolutions(Pairs)]
    private static partial BigInteger Alternatives(long width, long height);

    [Ehrhart(Vertices = Quadrilateral, Interior = true)]
    private static partial BigInteger Inside(long t);
}
