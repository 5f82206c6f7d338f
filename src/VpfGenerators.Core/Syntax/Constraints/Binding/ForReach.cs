using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>What the copies of a repeated statement are for.</summary>
internal enum RepeatedRole
{
    Constraints,

    /// <summary>The conditions of any or all.</summary>
    TestedItems,

    /// <summary>The conditions of count, where a second copy changes the result.</summary>
    CountedItems,
}

/// <summary>
/// Finds the head of a repeated statement: what stands before a comma or an "and", and does not use the indices of some
/// "for". Its author may take that "for" to start after the head, which matters if it makes no copy.
/// </summary>
/// <example>In "x1 = 1, x[i] ≥ 2 for i in 4..3" the head is x1 = 1, and the empty "for" would delete it.</example>
internal sealed class ForReach
{
    private readonly Source _source;
    private readonly RepeatedSyntax _statement;
    private readonly int _clause;
    private readonly List<(Token? Joiner, ConditionSyntax Condition)> _items = [];
    private readonly HashSet<string> _indices;

    /// <summary>How many of the items are the head.</summary>
    private readonly int _headLength;

    /// <param name="source">The text.</param>
    /// <param name="statement">What is repeated, and how.</param>
    /// <param name="clause">The position of a "for" among its clauses. Later ones lie within it.</param>
    public ForReach(Source source, RepeatedSyntax statement, int clause)
    {
        (_source, _statement, _clause) = (source, statement, clause);
        _indices = [.. statement.Clauses.Skip(clause).OfType<ForSyntax>().Select(loop => loop.Index.Name)];
        if (statement.Body is not JunctionSyntax junction || junction.Joiners.Any(word => word.Symbol == Symbol.Or))
        {
            return;
        }

        for (var i = 0; i < junction.Groups.Count; i++)
        {
            var and = i == 0 ? null : junction.Joiners[i - 1];
            _items.AddRange(junction.Groups[i].Items.Select(item => (item.Comma ?? and, item.Condition)));
        }

        _headLength = _items.Take(_items.Count - 1).TakeWhile(item => !UsesIndex(item.Condition)).Count();
    }

    public bool HeadHasDice =>
        _items.Take(_headLength).Any(item => SyntaxNodes.Contains(item.Condition, SyntaxNodes.IsDice));

    /// <summary>Throws if there is a head.</summary>
    /// <param name="role">What the copies are for.</param>
    /// <param name="isParameter">Tells the names that end a list.</param>
    public void Refuse(RepeatedRole role, Func<string, bool> isParameter)
    {
        if (_headLength == 0 || SharedSides(isParameter) is not var (before, after))
        {
            return;
        }

        var clauses = _statement.Clauses;
        var head = _items[0].Condition.Range.Through(_items[_headLength - 1].Condition.Range);
        var gap = _source.Range(head.End(), _items[_headLength].Condition.Range.Start);
        string Loops(int count) =>
            count == 0 ? "" : " " + _source.Slice(clauses[0].Range.Through(clauses[count - 1].Range));
        TextEdit Split(string title, int loops) => new(title, gap, $"{after}{Loops(loops)}; {before}");

        // Parentheses would make one condition of the items of a call.
        var repeating = $"Repeat {_source.Quote(head)} too";
        var repeatsAll = role == RepeatedRole.Constraints
            ? TextEdit.Enclosing(repeating, _statement.Body.Range)
            : Split(repeating, clauses.Count);
        var remedy = role == RepeatedRole.Constraints ? "put the whole in parentheses" : "give each its 'for'";
        var joiner = _items[_headLength].Joiner!.Range;
        throw Source.Ambiguity(
            $"Does {_source.Quote(clauses[_clause].Range)} also repeat {_source.Quote(head)}? That matters here, " +
            "since a 'for' that is empty deletes what it repeats, and each copy is counted and rolls its own dice. " +
            $"Write ';' in place of {_source.Quote(joiner)} if it does not, or {remedy} if it does.",
            joiner,
            [Split($"Take {_source.Quote(head)} out of the 'for'", _clause), repeatsAll]);
    }

    private bool UsesIndex(object node) =>
        SyntaxNodes.Contains(node, part => part is NameSyntax name && _indices.Contains(name.Name));

    /// <summary>
    /// What the two halves of a list share: "0 ≤ " and " ≤ n" for "0 ≤ y, x[i] ≤ n", and nothing where two constraints
    /// meet. Null if that uses an index, so that the head does too.
    /// </summary>
    private (string Before, string After)? SharedSides(Func<string, bool> isParameter)
    {
        bool IsBare(ValueSyntax value) => value is ElementSyntax or DotsSyntax or NameSyntax;
        bool IsUnknown(ValueSyntax value) => IsBare(value) && !(value is NameSyntax name && isParameter(name.Name));
        ChainSyntax? ChainAt(int index) => _items[index].Condition as ChainSyntax;

        if (_items[_headLength].Joiner!.Symbol != Symbol.Comma
            || ChainAt(_headLength - 1) is not { } left
            || ChainAt(_headLength) is not { } right)
        {
            return ("", "");
        }

        // The list runs from the last operand of one comparison, over bare names, to the first operand of the next.
        var earlier = Enumerable.Range(0, _headLength).Select(ChainAt);
        var opening = earlier.LastOrDefault(chain => chain is not { Links: [] });
        var later = Enumerable.Range(_headLength, _items.Count - _headLength).Select(ChainAt);
        var closing = later.FirstOrDefault(chain => chain is not { Links: [] });
        var opens = opening is not null && IsUnknown(opening.Links[^1].Operand);
        var closes = closing is not null && IsBare(closing.First);
        var isList = IsBare(right.First) && (left.Links.Count == 0 || opens);
        if (!isList)
        {
            return ("", "");
        }

        if (closes && closing!.Links.Any(link => UsesIndex(link.Operand)))
        {
            return null;
        }

        var before = opens ? _source.Range(opening!.Range.Start, opening.Links[^1].Operand.Range.Start) : null;
        var after = closes ? _source.Range(closing!.First.Range.End(), closing.Range.End()) : null;
        return (before is null ? "" : _source.Slice(before), after is null ? "" : _source.Slice(after));
    }
}
