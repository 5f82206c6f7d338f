using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;

namespace VpfGenerators.Generator.Writing;

/// <summary>The generated file of one method: its namespace and types reopened around the printer's code.</summary>
internal static class MethodFile
{
    /// <summary>What the compiler finds wrong with a user's doc comment, it reports where the user wrote it.</summary>
    private const string CommentWarnings = "CS1571, CS1572, CS1573, CS1710, CS1711, CS1712, CS1734, CS1735";

    /// <param name="declaration">What to reopen.</param>
    /// <param name="summary">The lines of our doc comment, whose first and last are the tags of a summary.</param>
    /// <param name="code">The body and its helper class.</param>
    public static GeneratedFile Implementing(Declaration declaration, IReadOnlyList<string> summary, MethodCode code) =>
        FileOf(declaration, declaration.Comment is { } own ? Extended(own, summary) : summary, code);

    /// <summary>A body for a faulty method, so that the compiler adds no errors to ours.</summary>
    public static GeneratedFile Throwing(Declaration declaration, Fault error)
    {
        var message = SymbolDisplay.FormatLiteral($"{error.Id}: {Wording.OfAttributes.Of(error)}", quote: true);
        var body = $"throw new global::System.InvalidOperationException({message});\n";
        return FileOf(
            declaration,
            declaration.Comment is null ? [$"/// <summary>Not implemented because of error {error.Id}.</summary>"] : [],
            new(body, Helper: null, ValueList<string>.Empty, ShouldInline: false));
    }

    /// <summary>The user's comment with ours among its remarks. Without any lines, the user's shows as it is.</summary>
    private static IReadOnlyList<string> Extended(UserComment own, IReadOnlyList<string> summary) =>
        own.OpenLines is { } lines ? [.. lines, .. summary.Take(summary.Count - 1).Skip(1), "/// </remarks>"] : [];

    private static GeneratedFile FileOf(Declaration declaration, IReadOnlyList<string> comment, MethodCode code)
    {
        var file = new CodeWriter([]);
        DisableWarnings(file, declaration);
        var helper = declaration.IsObsolete && code.Helper is { } plain
            ? plain with { Heading = plain.Heading + "\n[global::System.Obsolete]" }
            : code.Helper;
        var isHelperNested = !IsInGenericType(declaration);
        WriteInside(file, declaration.Namespace is { } space ? ["namespace " + space] : [], () =>
        {
            WriteInside(file, declaration.Types, () =>
            {
                WriteMethod(file, declaration, comment, code);
                if (isHelperNested)
                {
                    helper?.WriteTo(file, isNested: true);
                }
            });
            if (!isHelperNested)
            {
                helper?.WriteTo(file, isNested: false);
            }
        });
        return new(declaration.FileName, GeneratedFile.Preamble + file);
    }

    private static void DisableWarnings(CodeWriter file, Declaration declaration)
    {
        if (declaration.UsesDiscouraged)
        {
            file.Line("#pragma warning disable // What is obsolete or experimental chooses the id of its warning.");
        }
        else if (declaration.Comment?.OpenLines is not null)
        {
            file.Line($"#pragma warning disable {CommentWarnings}");
        }

        file.Gap();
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

        if (!declaration.HasGeneratedCode)
        {
            file.Line(Marks.Generated);
        }

        if (!declaration.HasExcludeFromCodeCoverage)
        {
            file.Line(Marks.NoCoverage);
        }

        if (code.ShouldInline && !declaration.HasMethodImpl)
        {
            file.Line(Spelled.Inlined);
        }

        using (file.Block(declaration.Header))
        {
            // A discard would be shorter, but the user may have a parameter or a field that is called _.
            foreach (var constant in declaration.PrivateConstants)
            {
                file.Line($"if ({constant} == 0) {{ }} // Shows analyzers that the text uses it. No code remains.");
            }

            file.Lines(code.Body);
        }
    }
}
