using VpfGenerators.Arithmetic;
using VpfGenerators.Generator.Implementing;
using VpfGenerators.Runtime;

namespace VpfGenerators.Generator.Writing;

/// <summary>The support classes that generated code calls: the engine's own sources, copied into the user's assembly.</summary>
internal static class RuntimeFiles
{
    private const string Folder = "Runtime/";

    /// <summary>The files for these classes, moved into a namespace.</summary>
    public static ValueList<GeneratedFile> Named(ValueList<string> classes, string space) => new(classes.Distinct().Select(name =>
    {
        using var source = new StreamReader(typeof(RuntimeFiles).Assembly.GetManifestResourceStream(Folder + name)!);
        var text = source.ReadToEnd().Replace("namespace " + typeof(TermTable).Namespace, "namespace " + space);
        return new GeneratedFile($"VpfGenerators.{name}.g.cs", GeneratedFile.Preamble + text);
    }));

    /// <summary>Each file once, in an order that does not depend on that of the methods.</summary>
    public static ValueList<GeneratedFile> Union(IEnumerable<ValueList<GeneratedFile>> lists) =>
        new(lists.SelectMany(static files => files).Distinct().OrderBy(static file => file.Name, StringComparer.Ordinal));
}
