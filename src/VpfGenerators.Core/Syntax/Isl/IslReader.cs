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
internal sealed class IslReader
{
    public const string AdviceIfEndless = "Coordinates have no implied bounds, so add one.";

    private const string Gap = @"(?>(?:[\s\p{Cf}]|#[^\r\n]*)*)";

    /// <summary>"[n] ->", or a brace before a tuple, a colon or its closer. No constraints start that way.</summary>
    private const string Opening =
        $@"\A{Gap}((?>\w+){Gap}:={Gap})?(print{Gap})?(card{Gap})?(\({Gap})?" +
        $@"(\[(?>[^\]]*)\]{Gap}(->|→)|\{{{Gap}((?>\w*){Gap}\[|:|\}}))";

    private readonly ProblemText _text;
    private readonly Source _source;
    private readonly List<IslToken> _tokens;
    private readonly IslSet _set;

    /// <exception cref="FaultException">The text is no set of isl.</exception>
    public IslReader(ProblemText text)
    {
        (_text, _source) = (text, Source.Of(text));
        _tokens = IslLexer.Read(_source);
        _set = IslParser.Parse(_source, _tokens);
        Layout = new(_set, text.Parameters, _source);
    }

    public IslLayout Layout { get; }

    /// <summary>Whether the set declares a parameter, or uses one of the names that are given.</summary>
    public bool HasParameters =>
        Layout.Parameters.Count > 0 || _tokens.Exists(token => _text.Parameters.Contains(token.Word));

    public static bool Recognises(string text) => text.IndexOfAny(['{', '[']) >= 0 && Regex.IsMatch(text, Opening);

    public ForeignProblem Read(Work work) =>
        Bind(_text with { Parameters = ParametersOf(_text, Layout) }, work);

    /// <param name="stated">The text, with the parameters that the problem is to have.</param>
    /// <param name="work">Pays for it.</param>
    public ForeignProblem Bind(ProblemText stated, Work work)
    {
        var problem = ForeignProblem.Of(stated, bench => new IslBinder(bench, stated, Layout).Bind(_set), work);

        // isl's sets often declare parameters that only their neighbours use.
        var unused = problem.Vocabulary.Warnings()
            .Where(warning => !Layout.Declared.Exists(parameter => parameter.Name == warning.Parameter));
        return problem with
        {
            Lines = new(Lines(_source, _tokens)),
            Warnings = new([.. unused, .. problem.Warnings]),
            AdviceIfEndless = AdviceIfEndless,
            MayCountOverParameter = problem.Vocabulary.UsesNoParameter,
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
