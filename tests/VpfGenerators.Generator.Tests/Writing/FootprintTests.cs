using System.CodeDom.Compiler;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using System.Xml.Linq;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Writing;

/// <summary>What generated code adds to a user's assembly, coverage, XML file and warnings.</summary>
public sealed class FootprintTests
{
    private const string Pairs = """
        [NthSolution("0 <= i < j < n")] public static partial R At(long n, long index);
        [SolutionIndex("0 <= i < j < n")] public static partial long IndexOf(long n, R pair);
        [Solutions("0 <= i < j < n")] public static partial IEnumerable<R> All(long n);
        """;

    private const string Experiment = """System.Diagnostics.CodeAnalysis.Experimental("NEW1")""";

    [Fact]
    public void A_small_method_is_one_file_even_in_a_debug_build()
    {
        var source = Source.InClass("""[VectorPartition("1 2")] public static partial long Ways(long n);""");
        Assert.Single(GeneratorRun.Of(source, new() { IsDebug = true }).Result.GeneratedSources);
    }

    [Fact]
    public void All_generated_code_is_marked_and_only_the_methods_are_in_the_xml_file()
    {
        var built = GeneratedAssembly.Build(Source.InClass(EveryForm.Methods("n")));
        var counts = built.Assembly.GetType("Counts")!;
        var methods = counts.GetMethods(BindingFlags.Public | BindingFlags.Static);
        var support = built.Assembly.GetTypes().Where(type =>
            !type.IsNested && type.Namespace?.StartsWith("VpfGenerators", StringComparison.Ordinal) == true).ToList();
        Assert.NotEmpty(support);
        Assert.All<MemberInfo>([.. methods, .. counts.GetNestedTypes(BindingFlags.NonPublic), .. support], member =>
        {
            Assert.Equal("VpfGenerators", member.GetCustomAttribute<GeneratedCodeAttribute>()?.Tool);
            Assert.True(member.IsDefined(typeof(ExcludeFromCodeCoverageAttribute)));
        });

        using var xml = new MemoryStream();
        built.Run.Output.Emit(Stream.Null, xmlDocumentationStream: xml);
        var entries = XDocument.Parse(Encoding.UTF8.GetString(xml.ToArray())).Descendants("member");
        Assert.Equal(methods.Length, entries.Count());
    }

    [Fact]
    public void A_mark_of_the_user_is_not_repeated() => Assert.Equal(3, GeneratedAssembly.Build(Source.InClass("""
        [System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage, System.CodeDom.Compiler.GeneratedCode("T4", "1")]
        [VectorPartition("1 2")] public static partial long Ways(long n);
        """)).Count("Ways", 4));

    [Fact]
    public void A_private_constant_is_named_without_touching_a_parameter()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            const long Top = 9;
            [CountSolutions("0 <= x <= {Top} + n")] public static partial long F(in int _, int n);
            """));
        Assert.Contains("global::Counts.Top", built.Text, StringComparison.Ordinal);
        Assert.Equal(11, built.Count("F", 0, 1));
    }

    [Fact]
    public void A_faulty_method_still_names_its_constant()
    {
        var source = Source.InClass("""const int Top = 9; [Mean("{Top}", "x")] public static partial char F();""");
        Assert.Contains("global::Counts.Top", GeneratorRun.Of(source).Text, StringComparison.Ordinal);
    }

    /// <summary>The user's own file has silenced the warning, or is obsolete itself.</summary>
    [Theory]
    [InlineData("[Obsolete] public record R(int I, int J);")]
    [InlineData("""[Obsolete("Old", DiagnosticId = "OLD1")] public record struct R(int I, int J);""")]
    [InlineData($"[{Experiment}] public record R(int I, int J);")]
    [InlineData("public class B { [Obsolete] public int I; } public class R : B { public int J; }")]
    [InlineData($"public struct R {{ public int I; public int J {{ get; [{Experiment}] set; }} }}")]
    public void An_obsolete_or_experimental_solution_type_gives_no_warning(string type)
    {
        var source = Source.InClass($"#pragma warning disable CS0612, OLD1, NEW1\n{type}\n{Pairs}");
        var built = GeneratedAssembly.Build(source, BuildOptions.Modern);
        Assert.Equal(3, built.Call("IndexOf", 4, built.Call("At", 4, 3)) as long?);
    }

    [Fact]
    public void An_obsolete_method_may_use_a_type_that_is_an_error_elsewhere()
    {
        var methods = Pairs.Replace("public", "[Obsolete] public", StringComparison.Ordinal);
        var source = Source.InClass($"""[Obsolete("Gone", true)] public record R(int I, int J); {methods}""");
        Assert.NotNull(GeneratedAssembly.Build(source, BuildOptions.Modern).Call("At", 4, 3));
    }
}
