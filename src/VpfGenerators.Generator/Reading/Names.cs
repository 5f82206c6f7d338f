using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;

namespace VpfGenerators.Generator.Reading;

/// <summary>Makes the names in generated code legal and unique.</summary>
internal static class Names
{
    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>An unknown's name without brackets: d[3] is d3, x[1, 2] is x1_2, and y[-1] is y_1.</summary>
    public static string AsMember(string unknown) =>
        string.Concat(unknown.Split('[', ']', ' ')).Replace(',', '_').Replace('-', '_');

    /// <summary>An unknown's own name if a local can have it, and otherwise x.</summary>
    public static string AsLocal(string unknown)
    {
        unknown = AsMember(unknown);
        var isKeyword = Escape(unknown) != unknown || SyntaxFacts.GetContextualKeywordKind(unknown) != SyntaxKind.None;
        return SyntaxFacts.IsValidIdentifier(unknown) && !isKeyword ? unknown : "x";
    }

    /// <summary>The names of the system's parameters as a problem's text spells them.</summary>
    public static ValueList<string> Of(Signature signature) =>
        new(signature.Arguments.Select(static argument => argument.Name.TrimStart('@')));

    /// <summary>
    /// Eight hexadecimal digits of FNV-1a, which unlike <see cref="string.GetHashCode"/> are the same in every process.
    /// </summary>
    public static string Fingerprint(string text)
    {
        var hash = 2166136261;
        foreach (var character in text)
        {
            hash = unchecked((hash ^ character) * 16777619);
        }

        return hash.ToString("X8", CultureInfo.InvariantCulture);
    }
}
