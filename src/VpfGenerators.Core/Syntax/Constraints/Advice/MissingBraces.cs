using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>
/// Finds names that are written without braces although an integer constant of that name is in scope.
/// </summary>
internal static class MissingBraces
{
    /// <summary>Throws for an unknown that may be meant as a constant, as Total in "x + y = Total".</summary>
    public static void Refuse(WrittenTokens tokens, Vocabulary vocabulary, ConstraintSystem system)
    {
        for (var i = 0; i < vocabulary.Unknowns.Count; i++)
        {
            var unknown = vocabulary.Unknowns[i];
            if (tokens.Source.Constants.Find(unknown.Name) is not { } value)
            {
                continue;
            }

            var isDeliberate = vocabulary.Text.DeclaredUnknowns.Contains(unknown.Name)
                || !unknown.IsSpeltOut
                || tokens.IsBesideDots(unknown.Name)
                || HasOwnRange(system, Variable.Unknown(i));
            if (!isDeliberate)
            {
                throw Error(unknown, value, new NewNames(vocabulary.Text));
            }
        }
    }

    /// <summary>Adds advice to a syntax error that lies on a constant's name, as that for "Size * x" does.</summary>
    public static Fault Explain(Fault fault, ProblemText text)
    {
        var isSyntaxError = fault.Kind
            is FaultKind.MalformedMatrix or FaultKind.MalformedConstraints or FaultKind.AmbiguousText;
        if (!isSyntaxError || fault.Range is not { } range || text.Constants is not { Count: > 0 })
        {
            return fault;
        }

        var source = Source.Of(text, range.Part);
        var parameters = new HashSet<string>(text.Parameters);
        var culprit = ConstantReference.AllIn(source)
            .Where(name => name.Range.Start < range.End() && range.Start < name.Range.End())
            .Where(name => !name.IsBraced && !parameters.Contains(name.Name))
            .FirstOrDefault(name => source.Constants.Find(name.Name) is not null);
        if (culprit is null)
        {
            return fault;
        }

        return fault with
        {
            Message = $"{fault.Message} For the constant '{culprit.Name}', write '{{{culprit.Name}}}'.",
            Fixes = new([AddBraces(culprit.Name, [culprit.Range]), .. fault.Fixes]),
        };
    }

    private static FaultException Error(Unknown unknown, BigInteger value, NewNames names)
    {
        var name = unknown.Name;
        var message = $"'{name}' is either an unknown or the constant {name} = {value.Text()}. " +
            $"Write '{{{name}}}' for the constant, or give the unknown another name.";
        var renaming = unknown.RenamedTo(names.Take(name));
        var braces = AddBraces(name, renaming.Splices.Select(splice => splice.Range));
        return new(new Fault(FaultKind.ConstantAsUnknown, message, unknown.Range) { Fixes = new([braces, renaming]) });
    }

    private static TextEdit AddBraces(string name, IEnumerable<TextRange> mentions) =>
        new($"Write '{{{name}}}'", new(mentions.Select(range => new Splice(range, $"{{{name}}}"))));

    /// <summary>
    /// Whether an unknown is bounded on both sides without other unknowns, and on one side by a plain number, as in
    /// "0 ≤ Size ≤ n". Nobody would say that of a constant.
    /// </summary>
    private static bool HasOwnRange(ConstraintSystem system, Variable unknown)
    {
        var space = system.Space;
        bool IsOwnBound(AffineForm form) =>
            space.TermsOf(form).All(term => term.Variable == unknown || term.Variable.Kind == VariableKind.Argument);

        var bounds = system.Body.Conjuncts().OfType<Comparison>()
            .Where(comparison => comparison.Relation == Relation.NonNegative)
            .Select(comparison => comparison.Form)
            .Where(form => !space.Coefficient(form, unknown).IsZero && IsOwnBound(form))
            .ToList();
        return bounds.Exists(form => space.Coefficient(form, unknown).Sign > 0)
            && bounds.Exists(form => space.Coefficient(form, unknown).Sign < 0)
            && bounds.Exists(form => !space.Involves(form, VariableKind.Argument));
    }
}
