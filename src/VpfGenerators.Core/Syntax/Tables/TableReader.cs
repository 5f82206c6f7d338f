namespace VpfGenerators.Syntax.Tables;

/// <summary>
/// Reads rows of rational numbers, all of one length. Brackets are parsed to a tree of groups first, since only the
/// whole shows which of them hold one row.
/// <code>
/// table = row { (";" | line break) row } | "[" table "]" | { "[" row "]" }
/// row   = entry { [ "," | "&amp;" ] entry }
/// </code>
/// </summary>
internal sealed class TableReader
{
    private readonly Source _source;
    private readonly TableWords _words;
    private readonly TableLexer _lexer;

    private TableReader(Source source, TableWords words)
    {
        _source = source;
        _words = words;
        _lexer = new(source, words);
    }

    /// <summary>Whether a text reads as a matrix of more than one number.</summary>
    public static bool IsMatrix(string text)
    {
        try
        {
            var source = new Source(text, FaultKind.MalformedMatrix) { Constants = ConstantScope.Placeholders };
            return Read(source, TableWords.Matrix) is not [{ Entries.Count: 1 }];
        }
        catch (FaultException)
        {
            return false;
        }
    }

    /// <summary>The rows, of which there is at least one.</summary>
    public static List<TableRow> Read(Source source, TableWords words)
    {
        var reader = new TableReader(source, words);
        var tree = reader.ReadGroup(opener: null, depth: 0);
        var rows = reader.Rows(tree, isOneRow: false);
        if (rows.Count == 0)
        {
            throw source.Error(words.WhenEmpty, source.Range(0, source.Length));
        }

        foreach (var row in rows)
        {
            DigitGroups.Check(source, row);
        }

        reader.CheckLengths(rows);
        return rows;
    }

    private Group ReadGroup(TableToken? opener, int depth)
    {
        var group = new Group(opener?.Range);
        while (true)
        {
            var token = _lexer.Next();
            switch (token.Symbol)
            {
                case TableSymbol.Open:
                    InputLimits.CheckNesting(depth + 1, token.Range);
                    group.Children.Add(ReadGroup(token, depth + 1));
                    break;
                case TableSymbol.Close or TableSymbol.End:
                    var closer = token.Symbol == TableSymbol.Close ? token.Range : null;
                    Brackets.CheckPair(_source, opener?.Range, closer);
                    return group;
                default:
                    group.Tokens.Add(token);
                    break;
            }
        }
    }

    /// <summary>A line break ends a row, except in brackets that stand for one: NumPy wraps long rows.</summary>
    private List<TableRow> Rows(Group group, bool isOneRow)
    {
        if (group.Children.Count == 0)
        {
            return Split(group.Tokens, isOneRow);
        }

        if (group.Tokens.Find(token => token.Symbol == TableSymbol.Entry) is { } stray)
        {
            throw _source.Error(
                $"{_source.Quote(stray.Range)} stands outside the brackets of a {_words.Row}. " +
                $"Put brackets around every {_words.Row} or around none.",
                stray.Range);
        }

        if (group.Children.Count == 1)
        {
            var isOuterBracket = group.Opener is { } opener && _source[opener.Start] != '(';
            return Rows(group.Children[0], isOneRow || isOuterBracket);
        }

        var rows = new List<TableRow>();
        foreach (var child in group.Children)
        {
            var inner = Rows(child, isOneRow: true);
            if (inner.Count != 1)
            {
                var count = inner.Count == 0 ? "none" : inner.Count.Grouped();
                throw _source.Error(
                    $"These brackets should hold one {_words.Row}, and they hold {count}. " +
                    $"Give each {_words.Row} its own pair.",
                    child.Opener!);
            }

            rows.Add(inner[0]);
        }

        return rows;
    }

    private List<TableRow> Split(List<TableToken> tokens, bool isOneRow)
    {
        var rows = new List<TableRow>();
        TableRow? row = null;
        TableToken? separator = null;
        foreach (var token in tokens)
        {
            if (token.Symbol == TableSymbol.Entry)
            {
                if (row is null)
                {
                    row = new([]);
                    rows.Add(row);
                }

                row.Entries.Add(token);
                separator = null;
            }
            else if (token.Symbol == TableSymbol.Separator)
            {
                if (row is null || separator is not null)
                {
                    var finding = $"A number is missing before {_source.Quote(token.Range)}.";
                    throw _source.Error($"{finding} Write every {_words.Entry}, also a 0.", token.Range);
                }

                separator = token;
            }
            else if (token.Symbol == TableSymbol.RowEnd || !(isOneRow || IsAmpersand(separator)))
            {
                row = null;
                separator = null;
            }
        }

        return rows;
    }

    /// <summary>LaTeX goes on with a row in the next line.</summary>
    private bool IsAmpersand(TableToken? separator) => separator is not null && _source[separator.Range.Start] == '&';

    private void CheckLengths(List<TableRow> rows)
    {
        var width = rows[0].Entries.Count;
        var odd = rows.FindIndex(row => row.Entries.Count != width);
        if (odd >= 0)
        {
            var length = Plural.Of(rows[odd].Entries.Count, _words.Entry, _words.Entries);
            throw _source.Error(
                $"The lengths differ: {_words.Row} {(odd + 1).Text()} has {length} where {_words.Row} 1 has " +
                $"{width.Grouped()}. Give every {_words.Row} the same number of {_words.Entries}.",
                rows[odd].Range);
        }
    }

    /// <summary>What stands between two brackets, or the whole text.</summary>
    private sealed class Group(TextRange? opener)
    {
        public TextRange? Opener { get; } = opener;

        public List<TableToken> Tokens { get; } = [];

        public List<Group> Children { get; } = [];
    }
}
