using VpfGenerators.Arithmetic;
using VpfGenerators.Generator.Implementing;
using VpfGenerators.Runtime;

namespace VpfGenerators.Generator.Writing;

/// <summary>The support classes that generated code calls: the engine's own sources, copied into the user's assembly.</summary>
internal static class RuntimeFiles
{
    private const string Folder = "Runtime/";

    /// <summary>The classes that <see cref="TermTable"/> does not call.</summary>
    private static readonly string[] Separate = [nameof(Bracket), nameof(PackedTable), nameof(Uniform)];

    /// <summary>The files for these classes, where <see cref="TermTable"/> stands for all that it calls.</summary>
    public static ValueList<GeneratedFile> Named(ValueList<string> classes, string space)
    {
        var files = new List<GeneratedFile>();
        if (classes.Count > 0)
        {
            var assembly = typeof(RuntimeFiles).Assembly;
            foreach (var resource in assembly.GetManifestResourceNames())
            {
                var name = resource.Substring(Folder.Length);
                if (classes.Contains(name) || (classes.Contains(nameof(TermTable)) && !Separate.Contains(name)))
                {
                    using var source = new StreamReader(assembly.GetManifestResourceStream(resource)!);
                    var text = source.ReadToEnd().Replace("namespace " + typeof(TermTable).Namespace, "namespace " + space);
                    files.Add(new($"VpfGenerators.{name}.g.cs", GeneratedFile.Preamble + text));
                }
            }
        }

        return new(files);
    }

    /// <summary>Each file once, in an order that does not depend on that of the methods.</summary>
    public static ValueList<GeneratedFile> Union(IEnumerable<ValueList<GeneratedFile>> lists) =>
        new(lists.SelectMany(static files => files).Distinct().OrderBy(static file => file.Name, StringComparer.Ordinal));
}
