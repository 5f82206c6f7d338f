using System.Text;
using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Foreign;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Isl;

/// <summary>
/// A set in isl's notation, such as <c>[n] -> { S[i, j] : 0 &lt;= i &lt; j &lt; n }</c>.
/// <code>
/// text ─IslLexer→ tokens ─IslParser→ tree ─IslLayout→ variables ─IslBinder→ bound text, as for constraints
/// </code>
/// </summary>
internal static class IslReader
{
    /// <summary>More warnings would repeat the same lesson.</summary>
    private const int MostWarnings = 20;

    private const string Gap = @"(?>(?:[\s\p{Cf}]|#[^\r\n]*)*)";

    /// <summary>"[n] ->", or a brace before a tuple, a colon or its closer. No constraints start that way.</summary>
    private const string Opening =
        $@"\A{Gap}((?>\w+){Gap}:={Gap})?(card{Gap})?(\({Gap})?" +
        $@"(\[(?>[^\]]*)\]{Gap}(->|→)|\{{{Gap}((?>\w*){Gap}\[|:|\}}))";

    public static bool Recognises(string text) => text.IndexOfAny(['{', '[']) >= 0 && Regex.IsMatch(text, Opening);

    public static ForeignProblem Read(ProblemText text, WorkBudget budget)
    {
        var source = Source.Of(text);
        var tokens = IslLexer.Read(source);
        var warnings = new List<Fault>();
        var set = IslParser.Parse(source, tokens, warnings);
        var layout = new IslLayout(set, text.Parameters, source);

        ForeignProblem Bind(ProblemText stated) =>
            ForeignProblem.Of(stated, bench => new IslBinder(bench, stated, layout, warnings).Bind(set), budget);

        var isFixed = layout.Parameters.Count == 0 && !tokens.Exists(token => text.Parameters.Contains(token.Word));
        var isReshaped = text.Interior || (isFixed && text.FixedSet != FixedSet.AsItIs);
        var stated = text with { Parameters = isFixed && isReshaped ? new([]) : ParametersOf(text, layout) };
        var problem = isReshaped
            ? ForeignProblem.Of(text, AsPolytopes(Bind(stated with { Of = null }), layout), budget)
            : Bind(stated) with { Lines = new(Lines(source, tokens)) };

        // isl's sets often declare parameters that only their neighbours use.
        var unused = problem.Vocabulary.Warnings()
            .Where(warning => !layout.Declared.Exists(parameter => parameter.Name == warning.Parameter));
        var doubts = warnings.Distinct().Take(MostWarnings);
        return problem with
        {
            Warnings = new([.. doubts, .. unused, .. problem.Warnings]),
            AdviceIfEndless = "Coordinates have no implied bounds, so add one.",
        };
    }

    /// <summary>Names that are given put the set's parameters in their order, and may add more.</summary>
    private static ValueList<string> ParametersOf(ProblemText text, IslLayout layout)
    {
        var isInAttribute = text.Constants is not null;
        if (text.Parameters.Count == 0 && !isInAttribute)
        {
            return new(layout.Parameters.Select(parameter => parameter.Name));
        }

        if (layout.Parameters.Find(parameter => !text.Parameters.Contains(parameter.Name)) is { } missing)
        {
            var lack = isInAttribute ? "the method has none of that name" : "the names that are given lack it";
            var message = $"'{missing.Name}' is a parameter of the set, and {lack}. Add it there.";
            throw new FaultException(FaultKind.WrongParameterCount, message, missing.Range);
        }

        return text.Parameters;
    }

    /// <summary>The rows of a set that is to be dilated, or whose interior is asked for.</summary>
    private static PolyhedralSet AsPolytopes(ForeignProblem problem, IslLayout layout)
    {
        static Row RowOf(Comparison plain) =>
            new(plain.Form.Entries, plain.Relation == Relation.Zero ? RowKind.Zero : RowKind.NonNegative);

        var system = problem.System;
        var alternatives = system.Body.Conjuncts().ToList() is [AnyOf union] ? union.Parts : new([system.Body]);
        var parts = alternatives.Select(alternative => alternative.Conjuncts().ToList()).ToList();
        var isPolyhedral = system.Locals.Count == 0 && parts.TrueForAll(part => part.TrueForAll(row => row.IsPlain));
        if (!isPolyhedral || layout.Selector is not null)
        {
            throw new FaultException(
                FaultKind.WrongParameterCount,
                "The set is no polytope, nor a union of polytopes in one space, so it has no dilation or interior. " +
                "Write a parameter into it, as in [n] -> { [i] : 0 <= i <= n }.");
        }

        return new(system.UnknownCount, parts.ConvertAll(part => part.Cast<Comparison>().Select(RowOf).ToList()))
        {
            Parameters = problem.Text.Parameters,
            Unknowns = problem.Unknowns,
            Origin = "isl's set",
        };
    }

    /// <summary>The text without comments, with a line for each part.</summary>
    private static IEnumerable<string> Lines(Source source, List<IslToken> tokens)
    {
        var text = new StringBuilder();
        for (var i = 0; i < tokens.Count; i++)
        {
            text.Append(i > 0 && tokens[i - 1].Range.End() < tokens[i].Range.Start ? " " : "");
            text.Append(source.Excerpt(tokens[i].Range)).Append(tokens[i].Kind == ";" ? "\n" : "");
        }

        return text.ToString().Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0);
    }
}
