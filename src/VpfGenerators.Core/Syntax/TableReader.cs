using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Syntax;

/// <summary>One or more entries: a row of a matrix, or a vertex.</summary>
internal sealed class TableRow(List<TableToken> entries)
{
    public List<TableToken> Entries { get; } = entries;

    public TextRange Range => Entries[0].Range.Through(Entries[Entries.Count - 1].Range);

    /// <summary>The least common denominator of the entries.</summary>
    public BigInteger Denominator()
    {
        var denominator = BigInteger.One;
        foreach (var entry in Entries)
        {
            denominator = InputLimits.Checked(Integers.Lcm(denominator, entry.Value.Denominator), entry.Range);
        }

        return denominator;
    }
}

/// <summary>The words in which errors speak of a table.</summary>
internal sealed record TableWords(string Row, string Entry, string Entries, string Number, string WhenEmpty)
{
    /// <summary>What to write in place of anything that is no number, where advice about matrices would not fit.</summary>
    public string? Advice { get; init; }

    public static TableWords Matrix { get; } =
        new("row", "entry", "entries", "an integer", "The matrix has no rows. Write them with ';' between, as in \"1 2 1 0; 1 1 0 1\".");

    public static TableWords Vertices { get; } =
        new("vertex", "coordinate", "coordinates", "a number", "There are no vertices. Write them with ';' between, as in \"0 0; 4 0; 0 5/2\".");

    public static TableWords RightHandSide { get; } =
        new("row", "entry", "entries", "a number", "The right-hand side is empty. Write one number for each row of the matrix, as in \"5 4\".");
}

/// <summary>Reads rows of rational numbers, all of one length, with or without brackets around them.</summary>
internal sealed class TableReader
{
    private readonly Source _source;
    private readonly TableWords _words;
    private readonly TableLexer _lexer;

    private TableReader(Source source, TableWords words) => (_source, _words, _lexer) = (source, words, new(source, words));

    /// <summary>The rows, of which there is at least one.</summary>
    public static List<TableRow> Read(Source source, TableWords words)
    {
        var reader = new TableReader(source, words);
        var rows = reader.Rows(reader.ReadGroup(null, 0), isOneRow: false);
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
                    Brackets.CheckPair(_source, opener?.Range, token.Symbol == TableSymbol.Close ? token.Range : null);
                    return group;
                default:
                    group.Tokens.Add(token);
                    break;
            }
        }
    }

    /// <summary>A line break ends a row, except in brackets that stand for one row: NumPy wraps its long rows.</summary>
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
            return Rows(group.Children[0], isOneRow || (group.Opener is { } opener && _source[opener.Start] != '('));
        }

        var rows = new List<TableRow>();
        foreach (var child in group.Children)
        {
            var inner = Rows(child, isOneRow: true);
            rows.Add(inner.Count == 1 ? inner[0] : throw _source.Error(
                $"These brackets should hold one {_words.Row}, and they hold {(inner.Count == 0 ? "none" : inner.Count.Grouped())}. " +
                $"Give each {_words.Row} its own pair.",
                child.Opener!));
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
                    rows.Add(row = new([]));
                }

                row.Entries.Add(token);
                separator = null;
            }
            else if (token.Symbol == TableSymbol.Separator)
            {
                separator = row is not null && separator is null ? token : throw _source.Error(
                    $"A number is missing before {_source.Quote(token.Range)}. Write every {_words.Entry}, also a 0.", token.Range);
            }
            else if (token.Symbol == TableSymbol.RowEnd || !(isOneRow || (separator is not null && _source[separator.Range.Start] == '&')))
            {
                row = null;
                separator = null;
            }
        }

        return rows;
    }

    private void CheckLengths(List<TableRow> rows)
    {
        var width = rows[0].Entries.Count;
        var odd = rows.FindIndex(row => row.Entries.Count != width);
        if (odd >= 0)
        {
            throw _source.Error(
                $"The lengths differ: {_words.Row} {(odd + 1).Text()} has {Plural.Of(rows[odd].Entries.Count, _words.Entry, _words.Entries)} " +
                $"where {_words.Row} 1 has {width.Grouped()}. Give every {_words.Row} the same number of {_words.Entries}.",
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
