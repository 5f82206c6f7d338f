using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;

namespace VpfGenerators.Generator.Writing;

/// <summary>The generated file of one method: its namespace and types reopened around the printer's code.</summary>
internal static class MethodFile
{
    public static GeneratedFile Implementing(Declaration declaration, IEnumerable<string> comment, MethodCode code)
    {
        var file = new CodeWriter([]);
        var isHelperNested = !IsInGenericType(declaration);
        WriteInside(file, declaration.Namespace is { } space ? ["namespace " + space] : [], () =>
        {
            WriteInside(file, declaration.Types, () =>
            {
                WriteMethod(file, declaration, comment, code);
                if (isHelperNested)
                {
                    code.Helper?.WriteTo(file, isNested: true);
                }
            });
            if (!isHelperNested)
            {
                code.Helper?.WriteTo(file, isNested: false);
            }
        });
        return new(declaration.FileName, GeneratedFile.Preamble + file);
    }

    /// <summary>A body for a faulty method, so that the compiler adds no errors to ours.</summary>
    public static GeneratedFile Throwing(Declaration declaration, Fault error)
    {
        var message = SymbolDisplay.FormatLiteral($"{error.Id}: {Wording.OfAttributes.Of(error)}", quote: true);
        var body = $"throw new global::System.InvalidOperationException({message});\n";
        return Implementing(
            declaration,
            declaration.HasDocComment ? [] : [$"/// <summary>Not implemented because of error {error.Id}.</summary>"],
            new(body, Helper: null, ValueList<string>.Empty, ShouldInline: false));
    }

    /// <summary>
    /// A variant interface may hold no class, and the compiler overflows its stack when Hot Reload replaces a class
    /// inside any generic type. Outside, the tables are also shared by all type arguments.
    /// </summary>
    private static bool IsInGenericType(Declaration declaration) =>
        declaration.IsInVariantInterface || declaration.Types.Any(static type => type.Contains('<'));

    /// <summary>Opens a block under each header, one inside the other, around some content.</summary>
    private static void WriteInside(CodeWriter file, IEnumerable<string> headers, Action writeContent)
    {
        var blocks = new Stack<CodeWriter.Braces>(headers.Select(header => file.Block(header)));
        writeContent();
        while (blocks.Count > 0)
        {
            blocks.Pop().Dispose();
        }
    }

    private static void WriteMethod(
        CodeWriter file,
        Declaration declaration,
        IEnumerable<string> comment,
        MethodCode code)
    {
        foreach (var line in comment)
        {
            file.Lines(line);
        }

        if (code.ShouldInline && !declaration.HasMethodImpl)
        {
            file.Line(Spelled.Inlined);
        }

        using (file.Block(declaration.Header))
        {
            file.Lines(code.Body);
        }
    }
}
