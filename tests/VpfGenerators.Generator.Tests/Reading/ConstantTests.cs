using Microsoft.CodeAnalysis;
using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reading;

public class ConstantTests
{
    private const string Declarations = """
        const int Total = 10;
        const double Half = 0.5;
        const DayOfWeek Day = DayOfWeek.Monday;
        public static readonly int Field = 3;
        public static int Property => 3;
        static class Other { private const int Hidden = 1; }

        """;

    [Fact]
    public void A_name_means_what_it_does_in_CSharp()
    {
        (string Name, BigInteger Value)[] constants =
        [
            ("Own", -3), ("Outer", 200), ("Inherited", -7), ("Imported", 9), ("Shadowed", 2), ("Board.Size", 8),
            ("Alias.Size", 8), ("Games.Board.Size", 8), ("global::Games.Board.Size", 8), ("int.MinValue", int.MinValue),
            ("ulong.MaxValue", ulong.MaxValue), ("System.Threading.Timeout.Infinite", -1), ("@class", 5), ("class", 5),
            ("Letter", 'a'), ("Native", 6), ("Unsigned", 4), ("Narrow", 3),
        ];
        var methods = constants.Select((constant, i) =>
            $$"""
            [CountSolutions("{{{constant.Name}}} <= x <= n")]
            public static partial BigInteger Count{{i}}(BigInteger n);
            """);
        var built = GeneratedAssembly.Build($$"""
            {{Source.Usings}} using Games; using static Games.Board; using Alias = Games.Board;
            namespace Games { public class Board { public const long Size = 8, Imported = 9; } }
            public class Base { protected const short Inherited = -7; }
            public partial class Enclosing
            {
                const byte Outer = 200, Shadowed = 1;
                public partial class Counts : Base
                {
                    const sbyte Own = -3, Shadowed = 2, @class = 5;
                    const char Letter = 'a';
                    const nint Native = 6;
                    const uint Unsigned = 4;
                    const ushort Narrow = 3;
                    {{string.Join('\n', methods)}}
                }
            }
            """);

        var n = BigInteger.Pow(10, 20);
        var expected = constants.Select(constant => n - constant.Value + 1);
        Assert.Equal(expected, constants.Select((_, i) => built.Count($"Count{i}", n)));
    }

    [Fact]
    public void Every_attribute_takes_constants()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            const int Total = 10, Two = 2;
            const string Split = "x + y = {Total}; 0 <= x, y <= n";
            [CountSolutions(Split)] public static partial long Count(int n);
            [VectorPartition("1 {Two}")] public static partial long Change(int n);
            [Ehrhart("1 {Two}", "{Total}")] public static partial long Dilated(int t);
            [Ehrhart(Vertices = "-{Two}; {Total}/{Two}")] public static partial long Segment(int t);
            [NthSolution(Split)] public static partial (int x, int y) At(int n, long index);
            [SolutionIndex(Split, Unknowns = "x, y")] public static partial long IndexOf(int n, int x, int y);
            [RandomSolution(Split)] public static partial (int x, int y) Draw(int n, Random random);
            [Solutions("A = [{Two} {Total}]")] public static partial IEnumerable<(int, int)> All(int n);
            """));

        Assert.Equal(11, built.Count("Count", 20));
        Assert.Equal(4, built.Count("Change", 7));
        Assert.Equal(6, built.Count("Dilated", 1));
        Assert.Equal(8, built.Count("Segment", 1));
        Assert.Equal((3, 7), built.Call("At", 20, 3));
        Assert.Equal(3, built.Count("IndexOf", 20, 3, 7));
        Assert.Equal((5, 5), built.Call("Draw", 5, new Random(1)));
        Assert.Equal([(0, 1), (5, 0)], (IEnumerable<(int, int)>)built.Call("All", 10)!);
        Assert.Matches(@"x \+ y = \{Total\}(?s:.*)\{Total\} = 10", built.Run.TextOf("Count"));
        Assert.Matches(@"/// 1 \{Two\}\s+/// \{Two\} = 2", built.Run.TextOf("Change"));
    }

    [Theory]
    [InlineData("0 <= x <= n + «{Missing}»", "VPF010", "no constant 'Missing' in scope")]
    [InlineData("0 <= x <= n + «{Other.Missing}»", "VPF010", "no constant 'Other.Missing'")]
    [InlineData("0 <= x <= n + «{Other.Hidden}»", "VPF010", "not accessible")]
    [InlineData("0 <= x <= n + «{Half}»", "VPF010", "has type double")]
    [InlineData("0 <= x <= n + «{Day}»", "VPF010", "has type DayOfWeek")]
    [InlineData("0 <= x <= n + «{Field}»", "VPF010", "is not a constant")]
    [InlineData("0 <= x <= n + «{Property}»", "VPF010", "is not a constant")]
    [InlineData("0 <= x <= n + «{Other}»", "VPF010", "is not a constant")]
    [InlineData("0 <= x <= «{n}»", "VPF010", "is a parameter")]
    [InlineData("{Total} <= x «=<» n", "VPF010", "Did you mean")]
    [InlineData("n <= x <= «Total»", "VPF016", "Write '{Total}' for the constant")]
    [InlineData("x + y = «Total»; 0 <= x, y <= n", "VPF016", "or the constant Total = 10")]
    public void A_diagnostic_points_at_the_name(string text, string id, string phrase) =>
        AssertOnly(
            $"""{Declarations}[CountSolutions("{text}")] public static partial long Count(long n);""", id, phrase);

    [Fact]
    public void An_interpolated_number_gets_advice() => AssertBesideCompiler(
        Declarations + """[CountSolutions(«$"0 <= x <= {Total}"»)] public static partial long Count();""",
        "VPF008",
        "Leave out the '$'");

    [Theory]
    [InlineData("""[CountSolutions("0 <= x <= Total")] public static partial long Count(long Total);""")]
    [InlineData(
        """[CountSolutions("x = Half + Field; 0 <= Half <= Field <= n")] public static partial long Count(long n);""")]
    [InlineData(
        """[Solutions("0 <= x <= Total <= n")] public static partial IEnumerable<(int x, int Total)> All(int n);""")]
    public void A_name_that_is_plainly_no_constant_needs_no_braces(string member) =>
        Assert.Empty(GeneratorRun.Of(Source.InClass(Declarations + member)).Diagnostics);

    [Fact]
    public void Only_an_edit_to_the_constant_reaches_the_count()
    {
        static string Board(int size, int other) =>
            $"static class Board {{ public const int Size = {size}, Other = {other}; }}";
        static string Method(string size) =>
            Source.InClass($"""[CountSolutions("0 <= x <= n + {size}")] public static partial long Count(long n);""");
        static string Code(GeneratorRun run) => run.Text[run.Text.IndexOf("</summary>", StringComparison.Ordinal)..];

        var first = GeneratorRun.Of(BuildOptions.Default.Compile(Board(8, 1), Method("{Board.Size}")));
        var unrelated = first.Edit(Board(8, 2));
        var outputs = unrelated.Result.TrackedOutputSteps.SelectMany(steps => steps.Value)
            .SelectMany(step => step.Outputs);
        Assert.Equal([IncrementalStepRunReason.Cached], outputs.Select(output => output.Reason).Distinct());
        Assert.Equal(Code(GeneratorRun.Of(Method("8"))), Code(unrelated));
        Assert.Equal(Code(GeneratorRun.Of(Method("19"))), Code(unrelated.Edit(Board(19, 2))));
    }
}
