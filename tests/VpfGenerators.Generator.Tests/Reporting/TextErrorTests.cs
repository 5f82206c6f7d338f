using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reporting;

public class TextErrorTests
{
    [Theory]
    [InlineData("«»", "long a", "VPF001", "no rows")]
    [InlineData("1 2 1 0; «1 1 0»", "long a, long b", "VPF001", "row 2 has 3 entries where row 1 has 4")]
    [InlineData("1 «2.5»; 1 1", "long a, long b", "VPF001", "'2.5' is not an integer")]
    [InlineData("1 «1/2»", "long a", "VPF001", "Scale the row")]
    [InlineData("1 «1,000» 5", "long a", "VPF011", "thousands separator")]
    [InlineData("«[»[1, 2], [1, 1]", "long a, long b", "VPF001", "not closed")]
    [InlineData("1 «0» 2; 1 0 1", "long a, long b", "VPF002", "column 2 is zero")]
    [InlineData("«1 -1»", "long a", "VPF002", "(1, 1) can be added to any")]
    [InlineData("«1 2 -2; 0 1 -1»", "long a, long b", "VPF002", "(0, 1, 1) can be added to any")]
    public void A_faulty_matrix_gets_one_error(string text, string parameters, string id, string phrase) =>
        AssertOnly($"""[VectorPartition("{text}")] public static partial long Count({parameters});""", id, phrase);

    [Theory]
    [InlineData("x + «y» <= n; x >= 0", "VPF002", "'y >= 0'")]
    [InlineData("x >= 0; «y» >= 0; x - y <= n", "VPF002", "y has no upper bound, and it can grow for ever")]
    [InlineData("«x», y >= 0; x - y = n", "VPF002", "(1, 1) can be added to (x, y)")]
    [InlineData("0 <= «x» <= n or x > 2n", "VPF002", "x has no upper bound")]
    [InlineData("x + y <= «N»; x, y >= 0", "VPF012", "Did you mean 'n'?")]
    [InlineData("«x * y» <= n; x, y >= 0", "VPF010", "'x * y' is not linear")]
    [InlineData("«x + y»; x, y >= 0", "VPF010", "compared with nothing")]
    [InlineData("0 <= x «=<» n", "VPF010", "Did you mean '<='?")]
    [InlineData("0 <= i < «n/2»", "VPF011", "'floor(n/2)' to round down, or '1/2 n'")]
    [InlineData("0 <= x <= y«,» z <= n", "VPF011", "Is 'y, z' a list")]
    [InlineData("x, y, z >= 0; x <= y«,» z <= n", "VPF011", "Is 'y, z' a list")]
    [InlineData("0 <= x <= n and x < 3 «or» x > 7", "VPF011", "needs parentheses")]
    [InlineData("0 <= x, y, z <= n; x != y «!=» z", "VPF011", "must x differ from z too?")]
    public void Faulty_constraints_get_one_error(string text, string id, string phrase) =>
        AssertOnly($"""[CountSolutions("{text}")] public static partial long Count(long n);""", id, phrase);

    [Theory]
    [InlineData(""" "1 1", "«-1»" """, "VPF013", "The polytope is empty")]
    [InlineData(""" "«1 -1»", "1" """, "VPF002", "(1, 1)")]
    [InlineData(""" Vertices = "«»" """, "VPF001", "no vertices")]
    public void A_faulty_polytope_gets_one_error(string arguments, string id, string phrase) =>
        AssertOnly($"[Ehrhart({arguments})] public static partial long Points(long t);", id, phrase);

    [Theory]
    [InlineData("1 ", 600_000, "characters")]
    [InlineData("[", 50_000, "nested")]
    [InlineData("9", 5000, "digits")]
    public void An_oversized_text_is_refused(string piece, int repeats, string phrase)
    {
        var matrix = string.Concat(Enumerable.Repeat(piece, repeats));
        var source = Source.InClass($"""[VectorPartition("{matrix}")] public static partial long Count(long n);""");
        var run = GeneratorRun.Of(source);
        Assert.Matches($"error VPF006: .*{phrase}", Assert.Single(run.Diagnostics).ToString());
        Assert.Empty(run.CompilerDiagnostics);
    }

    [Fact]
    public void A_system_beyond_the_work_limit_is_told_how_to_raise_it()
    {
        BigInteger Entry(int i) => BigInteger.Pow(10, 999) + (i * i * i * BigInteger.Pow(10, 500)) + i;
        var row = string.Join(' ', Enumerable.Range(1, 299).Select(Entry));
        AssertOnly(
            $"""[VectorPartition(«"{row}"»)] public static partial long Count(long n);""", "VPF007", "WorkLimit = 4");
    }

    [Fact]
    public void A_message_may_hold_braces() =>
        AssertOnly("""[VectorPartition("«{»{1, 2}")] public static partial long Count(long n);""", "VPF001", "'{'");

    [Fact]
    public void A_faulty_method_throws_its_error()
    {
        var source = Source.InClass("""[VectorPartition("1 \"x\"")] public static partial long Count(long n);""");
        var built = GeneratedAssembly.Build(source, allowedWarnings: "VPF001");
        var thrown = Assert.Throws<InvalidOperationException>(() => built.Count("Count", 1));
        Assert.EndsWith(thrown.Message, built.Run.Diagnostics.Single().ToString(), StringComparison.Ordinal);
    }
}
