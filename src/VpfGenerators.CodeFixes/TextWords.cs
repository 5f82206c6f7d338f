using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Basics;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.CodeFixes;

/// <summary>
/// The names that a method's constraints may use. A half-typed text cannot be parsed, so it is only scanned.
/// </summary>
internal sealed class TextWords(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation)
{
    /// <summary>Comments, dice such as 3d6, a "let", and the name of a function before its parenthesis.</summary>
    private static readonly Regex NoUnknown = new(
        $@"(#|//).*|\b\d+d\d+\b|\blet(?= +\w+\[)|\b({string.Join("|", Functions)})\s*\(", RegexOptions.IgnoreCase);

    /// <summary>Null while the signature is faulty.</summary>
    private readonly Request? _request = MethodReader.Read(attribute, model, cancellation)?.Method.Request;

    public static IEnumerable<string> Functions => Keywords.FunctionNames;

    public static IEnumerable<string> ReservedWords => Spellings<Symbol>().Where(IsReserved);

    /// <summary>All parameters of the method.</summary>
    public IEnumerable<string> Parameters => attribute.Parent?.Parent is MethodDeclarationSyntax method
        ? method.ParameterList.Parameters.Select(static parameter => parameter.Identifier.ValueText)
        : [];

    /// <summary>The parameters that are arguments of the system, unlike an index or a source of randomness.</summary>
    public IEnumerable<string> Arguments => _request is null ? Parameters : Names.Of(_request.Signature);

    /// <summary>The members of the solution, and the other names of the texts.</summary>
    /// <param name="typed">The word at the caret, which is no unknown if it stands nowhere else.</param>
    public IEnumerable<string> Unknowns(string typed)
    {
        var written = FixProperties.Parts.SelectMany(NamesIn).ToList();
        written.Remove(typed);

        // A member stands for the unknown of that name in any letter case.
        var members = (_request?.SolutionNames ?? ValueList<string>.Empty)
            .Where(static name => name.Length > 0)
            .Except(written, StringComparer.OrdinalIgnoreCase);
        return written.Concat(members).Except(Arguments);
    }

    private static IEnumerable<string> Spellings<TEnum>()
        where TEnum : Enum => Enum.GetNames(typeof(TEnum)).Select(static name => name.ToLowerInvariant());

    private static bool IsReserved(string word) => Keywords.SymbolOf(word) is not null;

    private IEnumerable<string> NamesIn(TextPart part)
    {
        var argument = AttributeArguments.Text(attribute, part);
        var text = argument is null ? null : model.GetConstantValue(argument, cancellation).Value as string;
        return ConstantReader.NamesIn(NoUnknown.Replace(text ?? "", " "))
            .Where(static reference => !reference.IsBraced && !IsReserved(reference.Name))
            .Select(static reference => reference.Name.TrimStart('@'));
    }
}
