using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VpfGenerators.Benchmarks.Sections;

/// <summary>
/// 100 marked methods beside 10. All have different systems of one size, so that none is served from a cache.
/// </summary>
internal static class Scaling
{
    private static readonly Type GeneratorType =
        typeof(CSharp.Signature).Assembly.GetTypes().Single(typeof(IIncrementalGenerator).IsAssignableFrom);

    private static readonly MetadataReference[] References =
    [
        MetadataReference.CreateFromFile(typeof(VectorPartitionAttribute).Assembly.Location),
        .. from name in (string[])["netstandard", "System.Private.CoreLib", "System.Runtime", "System.Runtime.Numerics"]
           select MetadataReference.CreateFromFile(
               Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll")),
    ];

    private static int s_shift = 1_000_000;

    public static void Measure(Session session, Report report)
    {
        // Roslyn itself is compiled just in time here, and needs longer to settle than a formula.
        for (var i = 0; i < 30; i++)
        {
            Generate(100);
        }

        // Ten runs over 10 methods last as long as one over 100, and so meet as many garbage collections.
        var (few, many) = Timing.Of(new Workload(() => Array.ForEach(new int[10], _ => Generate(10)), Calls: 10),
            new Workload(() => Generate(100)));
        var fewCold = UserProject.WithGenerator.Build(Methods(10)).Successful();
        var manyCold = UserProject.WithGenerator.Build(Methods(100)).Successful();

        report.Table("", "10 methods", "100 methods", "ratio");
        var time = Compare("a warm generator's time", few.Seconds, many.Seconds, Figures.Time);
        var memory = Compare("a warm generator's allocations", few.Bytes, many.Bytes, Figures.Size);
        Compare("a cold compiler's time", fewCold.CompilerSeconds, manyCold.CompilerSeconds, Figures.Time);
        Compare("a cold compiler's peak memory", fewCold.PeakBytes, manyCold.PeakBytes, Figures.Size);
        report.Goal("at most 10× the generator's time", Figures.Ratio(time), time <= 10);
        report.Goal("at most 10× the generator's memory", Figures.Ratio(memory), memory <= 10);

        double Compare(string name, double ten, double hundred, Func<double, string> format)
        {
            report.Row(name, format(ten), format(hundred), Figures.Ratio(hundred / ten));
            return hundred / ten;
        }
    }

    private static string Methods(int count) => string.Concat(Enumerable.Range(100, count).Select(i => $"""
        [CountSolutions("x + 2y <= a + {s_shift += 2}; x + y <= b; x, y >= 0")]
        public static partial long Count{i}(long a, long b);

        """));

    private static void Generate(int methods)
    {
        var source = CSharpSyntaxTree.ParseText("using VpfGenerators;\n" + UserProject.Class(Methods(methods)));
        var compilation = CSharpCompilation.Create(
            "User", [source], References, new(OutputKind.DynamicallyLinkedLibrary));
        var driver = CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(GeneratorType)!);
        var result = driver.RunGenerators(compilation).GetRunResult().Results[0];
        if (!result.Diagnostics.IsEmpty || result.GeneratedSources.Length < methods)
        {
            throw new BenchmarkException(
                $"The generator did not implement all {methods} methods. {result.Diagnostics.FirstOrDefault()}");
        }
    }
}
