using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Generator.Model;

namespace VpfGenerators.Generator.Reading;

/// <summary>
/// Reads a user's doc comment as the compiler gives it to the XML file. Its references are then fully qualified, and so
/// mean the same in a file without the user's usings.
/// </summary>
internal static class CommentReader
{
    /// <summary>Whatever ends a line of C#, and the indentation that the compiler adds to the next.</summary>
    private static readonly Regex LineBreak = new(@"(?:\r\n|[\r\n\u0085\u2028\u2029]) {0,4}");

    /// <summary>Null if the method has none.</summary>
    public static UserComment? Read(IMethodSymbol method, MethodDeclarationSyntax syntax) =>
        HasDocComment(syntax) ? new(OpenLines(method)) : null;

    /// <summary>Goes by the text, because a build that writes no XML file parses doc comments as plain ones.</summary>
    private static bool HasDocComment(MethodDeclarationSyntax syntax) =>
        syntax.GetLeadingTrivia().Any(static trivia => trivia.ToFullString()
            is ['/', '/', '/'] or ['/', '/', '/', not '/', ..] or ['/', '*', '*', not ('*' or '/'), ..]);

    private static ValueList<string>? OpenLines(IMethodSymbol method)
    {
        // An included file is found from the user's own, and our remarks would hide inherited ones.
        var comment = TryParse(method.GetDocumentationCommentXml(CultureInfo.InvariantCulture));
        if (comment is null || comment.Descendants("include").Any() || comment.Elements("inheritdoc").Any())
        {
            return null;
        }

        var remarks = comment.Elements("remarks").ToList();
        var others = TextOf(comment.Nodes().Except(remarks));
        var text = $"{others}\n<remarks>{TextOf(remarks.Nodes())}\n<para/>";
        return new(LineBreak.Split(text).Select(static line => "/// " + line));
    }

    private static string TextOf(IEnumerable<XNode> nodes) =>
        string.Concat(nodes.Select(static node => node.ToString(SaveOptions.DisableFormatting))).Trim();

    /// <summary>Null for a malformed comment, and where the compiler parses none.</summary>
    private static XElement? TryParse(string? xml)
    {
        try
        {
            return string.IsNullOrEmpty(xml) ? null : XElement.Parse(xml, LoadOptions.PreserveWhitespace);
        }
        catch (XmlException)
        {
            return null;
        }
    }
}
