using System.Net;
using System.Text.RegularExpressions;
using VpfGenerators.CSharp.Members;

namespace VpfGenerators.CSharp;

/// <summary>
/// The support classes that generated code calls. They are the sources of the core's Runtime folder and the readers in
/// Packing, copied into one namespace of the user's assembly.
/// </summary>
internal static class RuntimeFiles
{
    private const string Folder = "Runtime/";

    /// <summary>The start of a type that stands directly in its namespace.</summary>
    private static readonly Regex OutermostType =
        new(@"^    (?=internal (\w+ )*(class|struct) )", RegexOptions.Multiline);

    private static readonly Regex DocLine = new(@"^( *)///(.*)\n", RegexOptions.Multiline);

    /// <summary>An XML tag. The groups are the value of its attribute, and the slash of an empty element.</summary>
    private static readonly Regex Tag = new(@"</?\w+(?: \w+=""([^""]*)"")? ?(/?)>");

    /// <summary>The files for these classes, moved into a namespace.</summary>
    public static ValueList<GeneratedFile> Called(ValueList<string> classes, string space) =>
        new(classes.Distinct().Select(name => FileOf(name, space)));

    public static GeneratedFile FileOf(string name, string space)
    {
        var source = name == HotReload.StandIn ? HotReload.StandInSource(space) : SourceOf(name, space);
        var marks = $"    {Marks.Generated}\n    {Marks.NoCoverage}\n    ";
        var marked = OutermostType.Replace(source, marks);
        return new($"VpfGenerators.{name}.g.cs", GeneratedFile.Preamble + DocLine.Replace(marked, AsPlainComment));
    }

    /// <summary>A doc comment would put the class into the user's XML file. Its words stay, without the tags.</summary>
    private static string AsPlainComment(Match line)
    {
        static string WordsOf(Match tag) =>
            tag.Groups[1].Success && tag.Groups[2].Length == 0 ? tag.Groups[1].Value + ": " : tag.Groups[1].Value;

        var words = WebUtility.HtmlDecode(Tag.Replace(line.Groups[2].Value, WordsOf)).TrimEnd();
        return words.Length == 0 ? "" : $"{line.Groups[1].Value}//{words}\n";
    }

    /// <summary>A source is one namespace in braces. All that stands before them is replaced.</summary>
    private static string SourceOf(string name, string space)
    {
        using var reader = new StreamReader(typeof(RuntimeFiles).Assembly.GetManifestResourceStream(Folder + name)!);
        var source = reader.ReadToEnd();
        return $"namespace {space}\n{source.Remove(0, source.IndexOf('{'))}";
    }
}
