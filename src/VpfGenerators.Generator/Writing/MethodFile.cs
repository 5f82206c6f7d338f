using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Implementing;
using VpfGenerators.Generator.Reading;

namespace VpfGenerators.Generator.Writing;

/// <summary>The generated file of one method: its namespace and types reopened around the emitter's code.</summary>
internal sealed class MethodFile
{
    private const string NestedHelper = "private static class";

    private readonly StringBuilder _text = new(GeneratedFile.Preamble);
    private int _depth;

    public static GeneratedFile Implementing(Declaration declaration, IEnumerable<string> comment, MethodCode code) =>
        new(declaration.FileName, new MethodFile().Write(declaration, comment, code));

    /// <summary>A body for a faulty method, so that the compiler adds no errors to ours.</summary>
    public static GeneratedFile Throwing(Declaration declaration, Fault error)
    {
        var message = SymbolDisplay.FormatLiteral($"{error.Id}: {Wording.OfAttributes.Of(error)}", quote: true);
        return Implementing(
            declaration,
            declaration.HasDocComment ? [] : [$"/// <summary>Not implemented because of error {error.Id}.</summary>"],
            new($"throw new global::System.InvalidOperationException({message});\n", "", ValueList<string>.Empty, ShouldInline: false));
    }

    private string Write(Declaration declaration, IEnumerable<string> comment, MethodCode code)
    {
        if (declaration.Namespace is { } space)
        {
            Open("namespace " + space);
        }

        var namespaceDepth = _depth;
        foreach (var type in declaration.Types)
        {
            Open(type);
        }

        foreach (var line in comment)
        {
            Lines(line);
        }

        if (code.ShouldInline && !declaration.HasMethodImpl)
        {
            Lines(HelperClass.Inlined);
        }

        var isHelperOutside = IsInGenericType(declaration);
        Open(declaration.Header);
        Lines(code.Body);
        CloseTo(isHelperOutside ? namespaceDepth : _depth - 1);
        if (code.Helper.Length > 0)
        {
            _text.Append('\n');
            Lines(isHelperOutside ? AsTopLevel(code.Helper) : code.Helper);
        }

        CloseTo(0);
        return _text.ToString();
    }

    /// <summary>
    /// A variant interface may hold no class, and the compiler overflows its stack when Hot Reload replaces a class inside any
    /// generic type. Outside, the tables are also shared by all type arguments.
    /// </summary>
    private static bool IsInGenericType(Declaration declaration) =>
        declaration.IsInVariantInterface || declaration.Types.Any(static type => type.Contains('<'));

    private static string AsTopLevel(string helper)
    {
        var start = helper.IndexOf(NestedHelper, StringComparison.Ordinal);
        return helper.Remove(start, NestedHelper.Length).Insert(start, "internal static class");
    }

    private void Open(string header)
    {
        Lines(header + "\n{");
        _depth++;
    }

    private void CloseTo(int depth)
    {
        while (_depth > depth)
        {
            _depth--;
            Lines("}");
        }
    }

    /// <summary>Indents each line that is not empty. The last need not end in '\n'.</summary>
    private void Lines(string lines)
    {
        for (var start = 0; start < lines.Length;)
        {
            var end = lines.IndexOf('\n', start) is >= 0 and var lineBreak ? lineBreak : lines.Length;
            _text.Append(' ', end == start ? 0 : 4 * _depth).Append(lines, start, end - start).Append('\n');
            start = end + 1;
        }
    }
}
