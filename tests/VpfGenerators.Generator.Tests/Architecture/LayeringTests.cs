extern alias library;

using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Architecture;

public class LayeringTests
{
    private static readonly string[] Projects = ["Core", "CSharp", "Generator", "Tool"];
    private static readonly Lazy<List<Reference>> All = new(() => References.Among(Projects.SelectMany(SourcesOf)));

    [Fact]
    public void Each_layer_uses_only_those_before_it() => AssertNone(Layers.AgainstTheOrder(All.Value));

    [Fact]
    public void No_folders_use_each_other_in_a_circle() => AssertNone(Layers.OnCircles(All.Value));

    [Fact]
    public void Only_the_generator_uses_Roslyn()
    {
        var uses = All.Value.FindAll(reference => reference.To == References.Roslyn);
        Assert.NotEmpty(uses);
        AssertNone(uses.Where(reference => !IsIn("Generator", reference.From)));
    }

    [Fact]
    public void The_generator_holds_no_reader_of_files()
    {
        static bool ReadsFiles(Type type) =>
            type.Namespace?.StartsWith("VpfGenerators.Syntax.Counters", StringComparison.Ordinal) == true;

        var generator = typeof(VpfGenerators.Syntax.Isl.IslReader).Assembly;
        Assert.Equal("VpfGenerators.Generator", generator.GetName().Name);
        Assert.DoesNotContain(generator.GetTypes(), ReadsFiles);
        Assert.Contains(typeof(library::VpfGenerators.InputFile).Assembly.GetTypes(), ReadsFiles);
    }

    [Theory]
    [InlineData("ProblemReader.ReadInStages")]
    [InlineData("Planner.Derive")]
    [InlineData("Ranking.Derive")]
    [InlineData("Problem.Explain")]
    public void Front_ends_reach_the_engine_through_the_entrance(string step)
    {
        var callers = All.Value.Where(reference => reference.Symbol == step).Select(reference => reference.From);
        var outsideEngine = callers.Where(folder => !IsIn("Core/Syntax", folder) && !IsIn("Core/Ordering", folder));
        Assert.Equal(["Core/Entrance"], outsideEngine);
    }

    [Theory]
    [InlineData("int Size => VpfGenerators.High.Limits.Most;")]
    [InlineData("object Make() { var made = Factory.Make(); return made; }")]
    [InlineData("void Give() => Factory.Take(new());")]
    public void A_reference_is_found_without_a_using_line(string member)
    {
        const string High = "namespace VpfGenerators.High; class Limits { public const int Most = 1; }";
        const string Factory = """
            class Factory
            {
                public static VpfGenerators.High.Limits Make() => null;
                public static void Take(VpfGenerators.High.Limits limits) { }
            }
            """;
        var references = References.Among(
        [
            ("Core/Syntax/High.cs", High),
            ("Core/Api/Factory.cs", Factory),
            ("Core/Systems/Low.cs", $"class Low {{ {member} }}"),
        ]);

        var edges = Layers.AgainstTheOrder(references).Select(reference => (reference.From, reference.To));
        Assert.Contains(("Core/Systems", "Core/Syntax"), edges);
    }

    [Fact]
    public void A_circle_inside_one_layer_is_found()
    {
        var references = References.Among(
        [
            ("Core/Syntax/A/A.cs", "class A { B b; }"),
            ("Core/Syntax/B/B.cs", "class B { C c; D d; }"),
            ("Core/Syntax/C/C.cs", "class C { A a; }"),
            ("Core/Syntax/D/D.cs", "class D { }"),
        ]);

        Assert.Empty(Layers.AgainstTheOrder(references));
        Assert.Equal(["B", "C", "A"], Layers.OnCircles(references).Select(reference => reference.Symbol));
    }

    private static bool IsIn(string layer, string folder) =>
        folder == layer || folder.StartsWith(layer + "/", StringComparison.Ordinal);

    private static void AssertNone(IEnumerable<Reference> references)
    {
        var lines = string.Join('\n', references);
        Assert.True(lines.Length == 0, lines);
    }

    private static IEnumerable<(string Path, string Text)> SourcesOf(string project)
    {
        var root = Path.Combine(Repository.Root, "src", "VpfGenerators." + project);
        foreach (var file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories).Order())
        {
            var path = Path.GetRelativePath(root, file).Replace('\\', '/');
            if (!IsIn("bin", path) && !IsIn("obj", path))
            {
                yield return ($"{project}/{path}", File.ReadAllText(file));
            }
        }
    }
}
