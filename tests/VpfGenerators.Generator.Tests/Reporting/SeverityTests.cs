using Microsoft.CodeAnalysis;
using VpfGenerators.Generator.Tests.Harness;
using static VpfGenerators.Generator.Tests.Harness.MarkedSource;

namespace VpfGenerators.Generator.Tests.Reporting;

public class SeverityTests
{
    private const string NeverSolved =
        """[CountSolutions("«0 <= x <= n; x > n»")] public static partial long Count(long n);""";
    private const string Unused =
        """[CountSolutions("0 <= x <= n")] public static partial long Count(long n, long «limit»);""";

    [Theory]
    [InlineData(NeverSolved, "VPF014", "never has an integer solution")]
    [InlineData(
        """[CountSolutions("«0 <= x <= p; 2p = 2q + 1»")] public static partial long Count(long p, long q);""",
        "VPF014",
        "never")]
    public void A_system_without_solutions_gets_a_warning(string member, string id, string phrase) =>
        Assert.Equal(DiagnosticSeverity.Warning, AssertOnly(member, id, phrase).Diagnostics[0].Severity);

    [Theory]
    [InlineData(Unused, "never use the parameter 'limit'")]
    [InlineData("""[CountSolutions("{ [i] : 0 <= i < 9 }")] public static partial long Count(long «n»);""", "'n'")]
    [InlineData(
        """[CountSolutions("0 <= x <= 5")] public static partial bool Count(long «@event», out long count);""",
        "'event'")]
    public void An_unused_parameter_is_an_error(string member, string phrase) =>
        Assert.Equal(DiagnosticSeverity.Error, AssertOnly(member, "VPF015", phrase).Diagnostics[0].Severity);

    [Fact]
    public void A_leading_underscore_allows_an_unused_parameter()
    {
        const string Member = """[CountSolutions("0 <= x <= n")] public static partial long Count(long n, long _m);""";
        Assert.Equal(4, GeneratedAssembly.Build(Source.InClass(Member)).Count("Count", 3, 99));
    }

    [Theory]
    [InlineData(NeverSolved, "VPF014")]
    public void A_pragma_silences_a_warning_until_it_is_restored(string member, string id)
    {
        var silenced = Unmarked(member).Replace("long Count", "long Silenced", StringComparison.Ordinal);
        AssertOnly($"#pragma warning disable {id}\n{silenced}\n#pragma warning restore {id}\n{member}", id, "never");
    }

    [Fact]
    public void A_pragma_does_not_silence_an_error() =>
        AssertOnly(
            "#pragma warning disable VPF001\n[VectorPartition(\"«x»\")] public static partial long Count(long n);",
            "VPF001",
            "'x'");

    [Theory]
    [InlineData(NeverSolved, "VPF014", 0)]
    [InlineData("""[VectorPartition("x")] public static partial long Count(long n);""", "VPF001", 1)]
    [InlineData(Unused, "VPF015", 1)]
    public void NoWarn_silences_only_warnings(string member, string id, int reported)
    {
        var project = BuildOptions.Default.Compile(Source.InClass(Unmarked(member)));
        var options = project.Options.WithSpecificDiagnosticOptions([new(id, ReportDiagnostic.Suppress)]);
        var run = GeneratorRun.Of(project.WithOptions(options));
        Assert.Equal(reported, run.Diagnostics.Count);
    }

    [Fact]
    public void An_error_comes_without_warnings() =>
        AssertOnly(
            """[CountSolutions("n < x < n")] public static partial long Count(long n, long «unused»);""",
            "VPF015",
            "'unused'");
}
