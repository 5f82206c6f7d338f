using System.Globalization;
using Microsoft.CodeAnalysis;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Writing;

public class ProjectSettingsTests
{
    private static readonly string Counts = Source.InClass(EveryForm.Methods("n"));

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Every_form_works_in_CSharp_9(bool isChecked, bool onNetStandard)
    {
        var framework = onNetStandard ? Frameworks.NetStandard20 : Frameworks.Current;
        var options = new BuildOptions { Checked = isChecked, Framework = framework };
        var source = Source.InClass(EveryForm.Methods("n", withSpans: !onNetStandard));
        EveryForm.AssertWorks(GeneratedAssembly.Build(source, options), "Counts");
    }

    [Fact]
    public void Wide_types_need_no_checked_operators_which_CSharp_9_lacks()
    {
        string[] types = ["int", "ulong", "Int128", "UInt128", "BigInteger"];
        string[] attributes =
        [
            """VectorPartition("1 5 10 25")""",
            """VectorPartition("1 5 10 25", Modulus = 1000)""",
            """CountSolutions("-n <= x < 142")""",
        ];
        var methods = attributes.SelectMany(_ => types, (attribute, count) => (attribute, count))
            .SelectMany(
                _ => types,
                (method, argument) => $"[{method.attribute}] public static partial {method.count} #({argument} n);")
            .Select((method, i) => method.Replace("#", $"Count{i}", StringComparison.Ordinal))
            .ToList();
        var built = GeneratedAssembly.Build(Source.InClass(string.Join('\n', methods)), new() { Checked = true });
        Assert.All(Enumerable.Range(0, methods.Count), i => Assert.Equal(242, built.Count($"Count{i}", 100)));
    }

    [Fact]
    public void A_project_that_requires_doc_comments_gets_them() => EveryForm.AssertWorks(
        GeneratedAssembly.Build(
            Counts.Replace(
                "public static partial class", "/// <summary/>\npublic static partial class", StringComparison.Ordinal),
            new() { RequireDocComments = true }),
        "Counts");

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_output_is_the_same_in_every_culture(string name)
    {
        static string Output()
        {
            var run = GeneratorRun.Of(Counts + """
                partial class Signs
                {
                    [CountSolutions("-3 <= x <= -2n - 1000; x % 7 != 2")] public static partial long Negative(long n);
                    [VectorPartition("1 2", Modulus = -1000)] public static partial long Faulty(long n);
                    [CountSolutions("x + y = n")] public static partial long Unbounded(long n);
                }
                """);
            return run.Text;
        }

        // Set by hand, since a machine without ICU knows no cultures.
        var cultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures);
        var named = cultures.FirstOrDefault(known => known.Name == name) ?? CultureInfo.InvariantCulture;
        var culture = (CultureInfo)named.Clone();
        culture.NumberFormat.NegativeSign = "\u2212";
        culture.NumberFormat.NumberGroupSeparator = "\u00A0";
        culture.NumberFormat.NumberDecimalSeparator = ",";
        var original = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var expected = Output();
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(expected, Output());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void A_project_may_see_the_internals_of_another_that_uses_the_generator()
    {
        var library = GeneratedAssembly.Build(
            $$"""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("UserProject")]
            static partial class Library { {{EveryForm.Methods("n")}} }
            """,
            new() { AssemblyName = "Library" });
        var reference = MetadataReference.CreateFromImage(library.Image);
        EveryForm.AssertWorks(GeneratedAssembly.Build(Counts, new() { References = [reference] }), "Counts");
    }

    [Fact]
    public void The_assembly_refers_to_none_of_ours_and_makes_nothing_public()
    {
        var assembly = GeneratedAssembly.Build(Counts).Assembly;
        Assert.DoesNotContain(
            assembly.GetReferencedAssemblies(), name => name.Name!.StartsWith("Vpf", StringComparison.Ordinal));
        Assert.Equal("Counts", Assert.Single(assembly.ExportedTypes).Name);
    }

    [Fact]
    public void A_project_without_marked_methods_gets_no_files() =>
        Assert.Empty(GeneratorRun.Of(Source.InClass("")).Result.GeneratedSources);
}
