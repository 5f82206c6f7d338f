using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

/// <summary>
/// Refuses an "exists" without parentheses that could also end earlier, where that would change the solutions.
/// It can end only after the last use of its names. The place matters after "not", "or", an arrow or "if",
/// and before an arrow or a "for".
/// </summary>
/// <example>
/// In "x = 1 or exists k: x = 2k; x ≥ 5" the bound may or may not hold for x = 1. With "k ≥ 5" it plainly does not.
/// </example>
internal sealed class ExistsReach(Source source, IReadOnlyList<Token> tokens)
{
    /// <summary>For the position of each such "exists" so far: that of the last use of a name that it hides.</summary>
    private readonly Dictionary<int, int> _lastUses = [];

    /// <summary>An inner "exists" must be checked before an outer one. All positions are those of tokens.</summary>
    /// <param name="names">What it hides.</param>
    /// <param name="keyword">Where it starts.</param>
    /// <param name="body">The position after its ':'.</param>
    /// <param name="end">The position of the closing parenthesis or of the end of the text.</param>
    /// <param name="isNegated">Whether it follows a "not".</param>
    public void Check(GroupSyntax names, int keyword, int body, int end, bool isNegated)
    {
        _lastUses[keyword] = LastUse(names, body, end);
        if (tokens.At(keyword - 1).Symbol == Symbol.Open || (isNegated && FillsLoneParentheses(keyword, end)))
        {
            return;
        }

        var last = LastBefore(end);
        if ((RepeatingFor(names, keyword, last) ?? EarlierEnd(keyword, last, isNegated)) is not { } joiner)
        {
            return;
        }

        var shorter = tokens[keyword].Range.Through(tokens[LastBefore(joiner)].Range);
        var longer = tokens[keyword].Range.Through(tokens[last].Range);
        var isLoop = tokens[joiner].Symbol == Symbol.For;
        var following = Enumerable.Range(joiner + 1, last - joiner);
        var next = isLoop ? joiner : following.First(index => tokens[index].Symbol != Symbol.Semicolon);
        var rest = tokens[next].Range.Through(tokens[last].Range);
        throw Source.Ambiguity(
            $"Is {source.Quote(rest)} part of the '{(isNegated ? "not exists" : "exists")}' before it? " +
            $"Write '{(isNegated ? "not " : "")}({source.Excerpt(shorter)})' if it is not. " +
            $"If it is, put the closing parenthesis after {source.Quote(rest)}.",
            rest,
            [
                TextEdit.Enclosing($"End the 'exists' before {source.Quote(rest)}", shorter),
                TextEdit.Enclosing($"Take {source.Quote(rest)} into the 'exists'", longer),
            ]);
    }

    /// <summary>The first token of the body if no name is used. An element counts by its family.</summary>
    private int LastUse(GroupSyntax names, int body, int end)
    {
        var hidden = names.Items.Select(item => ((ChainSyntax)item.Condition).First).ToList();
        HashSet<string> families = [.. hidden.OfType<ElementSyntax>().Select(element => element.Family)];
        HashSet<string> plain =
        [
            .. hidden.OfType<NameSyntax>().Select(name => name.Name),
            .. hidden.OfType<DotsSyntax>().SelectMany(dots => dots.Names()),
        ];
        HashSet<string> stems = [.. families, .. plain.Select(FamilyOf)];
        bool IsUse(int index) => tokens[index + 1].Symbol == Symbol.OpenIndex
            ? stems.Contains(tokens[index].Name)
            : plain.Contains(tokens[index].Name) || families.Contains(FamilyOf(tokens[index].Name));

        var uses = Enumerable.Range(body, end - body).Where(index => tokens[index].Symbol == Symbol.Name).Where(IsUse);
        var first = Enumerable.Range(body, end - body).First(index => tokens[index].Symbol != Symbol.Semicolon);
        return uses.DefaultIfEmpty(first).Last();
    }

    /// <summary>x for x3 and for x1_2, which are x[3] and x[1, 2].</summary>
    private static string FamilyOf(string name) => name.TrimEnd([.. "0123456789_"]);

    /// <summary>Whether its statement has had an "or", an arrow or an "if" outside brackets.</summary>
    private bool FollowsCondition(int keyword)
    {
        var depth = 0;
        for (var index = keyword - 1; index >= 0; index--)
        {
            depth += tokens[index].DepthChange;
            if (depth > 0 || (depth == 0 && tokens[index].Symbol is Symbol.Semicolon or Symbol.Colon))
            {
                break;
            }

            if (depth == 0 && tokens[index].Symbol is Symbol.Or or Symbol.Implies or Symbol.If)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The parentheses of "…; (not exists k: …; …); …" can have no purpose but to show its reach.</summary>
    private bool FillsLoneParentheses(int keyword, int end) =>
        tokens.At(keyword - 2).Symbol == Symbol.Open
        && tokens.At(keyword - 3).Symbol is Symbol.Semicolon or Symbol.End
        && tokens.At(end + 1).Symbol is Symbol.Semicolon or Symbol.End;

    /// <summary>
    /// The position of the "for" of "exists k: x[i] = 2k for i in 1..3", where each copy may have a k of its own. That
    /// cannot be meant if a later statement uses k too, or if a whole family is hidden.
    /// </summary>
    private int? RepeatingFor(GroupSyntax names, int keyword, int last)
    {
        if (names.Items.Any(item => ((ChainSyntax)item.Condition).First is not NameSyntax))
        {
            return null;
        }

        var depth = 0;
        for (var index = keyword; index < last; index++)
        {
            depth += tokens[index].DepthChange;
            if (depth == 0 && tokens[index].Symbol is Symbol.Semicolon or Symbol.For)
            {
                return tokens[index].Symbol == Symbol.For && index > _lastUses[keyword] ? index : null;
            }
        }

        return null;
    }

    /// <summary>The position of the first joiner before which it could end, together with any inner "exists".</summary>
    private int? EarlierEnd(int keyword, int last, bool isNegated)
    {
        var isConditional = isNegated || FollowsCondition(keyword);
        var (lastUse, depth, isInClause) = (0, 0, false);
        for (var index = keyword; index < last; index++)
        {
            var symbol = tokens[index].Symbol;
            depth += tokens[index].DepthChange;
            if (depth > 0)
            {
                continue;
            }

            lastUse = _lastUses.TryGetValue(index, out var use) ? Math.Max(lastUse, use) : lastUse;
            isInClause = symbol == Symbol.For || (isInClause && symbol != Symbol.Semicolon);
            var couldEnd = symbol == Symbol.Semicolon
                ? isConditional
                : !isInClause && (symbol == Symbol.Implies || (isNegated && JoinsConditions(index)));
            if (couldEnd && index > lastUse)
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>A comma beside a bare name may make a list instead.</summary>
    private bool JoinsConditions(int index) => tokens[index].Symbol switch
    {
        Symbol.And or Symbol.Or => true,
        Symbol.Comma => tokens[index + 1].Symbol is Symbol.Not or Symbol.Exists
            || tokens[index - 1].Symbol is Symbol.Number or Symbol.Close
            || tokens[index - 2] is { Symbol: Symbol.Number } or { IsArithmetic: true },
        _ => false,
    };

    /// <summary>The position of the last token before another that is no ';'.</summary>
    private int LastBefore(int index)
    {
        do
        {
            index--;
        }
        while (tokens[index].Symbol == Symbol.Semicolon);
        return index;
    }
}
