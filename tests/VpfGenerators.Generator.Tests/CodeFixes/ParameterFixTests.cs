using VpfGenerators.CodeFixes;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

public class ParameterFixTests
{
    [Theory]
    [InlineData("1 2", "long", "()", "(long n)")]
    [InlineData("1 2; 1 1", "long", "()", "(long a, long b)")]
    [InlineData("1 2; 1 1; 0 1", "long", "(int b)", "(int b, int a, int c)")]
    [InlineData("1 2; 1 1", "long", "(long a = 5)", "(long a = 5, long b = 5)")]
    [InlineData("1 2; 1 1", "bool", "(long a, out long b)", "(long a, long c, out long b)")]
    [InlineData("1 2", "bool", "(out long count)", "(long n, out long count)")]
    [InlineData("1 2", "long", "(long a, long b, long c)", "(long a)")]
    [InlineData("1 2", "bool", "(long a, long b, out long count)", "(long a, out long count)")]
    [InlineData(
        "1 2; 1 1",
        "void",
        "(ReadOnlySpan<int> a, Span<long> counts)",
        "(ReadOnlySpan<int> a, ReadOnlySpan<int> b, Span<long> counts)")]
    public Task A_method_gets_one_argument_for_each_row(string matrix, string returned, string before, string after)
    {
        string Method(string parameters) =>
            Source.InClass($"""[VectorPartition("{matrix}")] public static partial {returned} Count{parameters};""");

        return new FixTest<ParameterFix>(Method($"{{|VPF005:{before}|}}"), Method(after)).RunAsync();
    }

    [Fact]
    public Task A_polytope_gets_its_one_argument() => new FixTest<ParameterFix>(
        Source.InClass("""[Ehrhart(Vertices = "0; 1")] public static partial long Points{|VPF005:()|};"""),
        Source.InClass("""[Ehrhart(Vertices = "0; 1")] public static partial long Points(long n);"""),
        "Give the method one argument").RunAsync();
}
