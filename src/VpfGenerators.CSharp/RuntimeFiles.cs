using System.Collections.Concurrent;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Packing;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>
/// The support classes that generated code calls. They are the sources of the core's Runtime folder and the readers in
/// Packing, copied into one namespace of the user's assembly.
/// </summary>
internal static class RuntimeFiles
{
    private const string Folder = "Runtime/";
    private const string ReserveHead = GeneratedFile.Preamble +
        "// Unused at present, and kept because Hot Reload cannot delete a class.\n#if DEBUG\n";

    /// <summary>The classes that an edit to a system's text can make needed or needless.</summary>
    private static readonly string[] Reserve =
    [
        nameof(PackedGraph), nameof(PackedSigns), nameof(PackedTable), nameof(PathGraph), nameof(TailSearch),
        .. RuntimeUses.LoopClasses,
        .. RuntimeUses.TermClasses,
        .. RuntimeUses.CalculatorClasses.SelectMany(each => each),
    ];

    /// <summary>All methods of an assembly share one copy of each file.</summary>
    private static readonly ConcurrentDictionary<(string Name, string Space, bool IsCalled), GeneratedFile> Files =
        new();

    /// <summary>The files for these classes, moved into a namespace.</summary>
    public static ValueList<GeneratedFile> Called(ValueList<string> classes, string space) =>
        new(classes.Distinct().Select(name => FileOf(name, space, isCalled: true)));

    /// <summary>The files for these classes, and the others that a debug build keeps for Hot Reload.</summary>
    public static ValueList<GeneratedFile> Named(ValueList<string> classes, string space)
    {
        var reserve = Reserve.Except(classes).Select(name => FileOf(name, space, isCalled: false));
        return new(Called(classes, space).Concat(reserve));
    }

    /// <summary>
    /// Each file once, in an order that does not depend on that of the methods. One caller takes a class out of
    /// reserve.
    /// </summary>
    public static ValueList<GeneratedFile> Union(IEnumerable<ValueList<GeneratedFile>> lists)
    {
        var versions = lists.SelectMany(static files => files).GroupBy(static file => file.Name);
        var chosen = versions.Select(static files => files.FirstOrDefault(IsCalled) ?? files.First());
        return new(chosen.OrderBy(static file => file.Name, StringComparer.Ordinal));
    }

    private static bool IsCalled(GeneratedFile file) => !file.Text.StartsWith(ReserveHead, StringComparison.Ordinal);

    private static GeneratedFile FileOf(string name, string space, bool isCalled) =>
        Files.GetOrAdd((name, space, isCalled), _ =>
        {
            var source = name == HotReload.StandIn ? HotReload.StandInSource(space) : SourceOf(name, space);
            var text = isCalled ? GeneratedFile.Preamble + source : ReserveHead + source + "#endif\n";
            return new($"VpfGenerators.{name}.g.cs", text);
        });

    /// <summary>A source is one namespace in braces. All that stands before them is replaced.</summary>
    private static string SourceOf(string name, string space)
    {
        using var reader = new StreamReader(typeof(RuntimeFiles).Assembly.GetManifestResourceStream(Folder + name)!);
        var source = reader.ReadToEnd();
        return $"namespace {space}\n{source.Remove(0, source.IndexOf('{'))}";
    }
}
