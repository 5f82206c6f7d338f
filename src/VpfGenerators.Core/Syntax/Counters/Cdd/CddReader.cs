using System.Text.RegularExpressions;
using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Cdd;

/// <summary>
/// The format of cdd and lrs: a table between "begin" and "end", with options before and after it. Its rows are
/// inequalities (b, −a), or under "V-representation" points (1, v) and rays (0, r).
/// </summary>
/// <example>The lines "begin", "2 2 integer", "0 1", "5 -1", "end" say 0 ≤ x ≤ 5.</example>
internal sealed class CddReader(Source source)
{
    private const string Inequalities = "H-representation", Points = "V-representation", Signs = "nonnegative";

    /// <summary>A comment, or a decimal with a digit other than 0 in its sixth place or later.</summary>
    private const string CommentOrRounded = @"[#*][^\r\n]*|(?<![0-9])[0-9]*\.[0-9]{5}0*[1-9][0-9]*([eE][-+]?[0-9]+)?";

    private static readonly string[] NumberTypes = ["integer", "rational", "real"];

    private readonly WordReader _words = new(source, EndOfComment);
    private readonly List<(int Index, TextRange List)> _linearity = [];
    private bool? _hasPoints;
    private TextRange? _nonnegative;

    /// <summary>Whether a text has "begin", and a size and a type of number after that.</summary>
    public static bool HasTable(Source source)
    {
        var words = new WordReader(source, EndOfComment);
        while (!words.AtEnd && !words.TryWord("begin"))
        {
            words.Take();
        }

        var hasRows = words.AtDigits || words.Word is ['*', '*', ..];
        words.Take();
        var hasColumns = words.AtDigits;
        words.Take();
        return hasRows && hasColumns && NumberTypes.Contains(words.Word);
    }

    public PolyhedralSet Read(WorkBudget budget)
    {
        ReadPreamble();
        var (rows, columns) = ReadTable();
        while (!_words.AtEnd)
        {
            ReadTrailingLine();
        }

        foreach (var (index, list) in _linearity.Where(listed => listed.Index >= rows.Count))
        {
            var finding = $"This names row {(index + 1).Text()}, and the table has {Plural.Of(rows.Count, "row")}.";
            throw source.Error(finding, list);
        }

        var linear = new HashSet<int>(_linearity.Select(listed => listed.Index));
        var hull = _hasPoints == true ? Hull(rows, linear, columns, budget) : null;
        return new(columns - 1, [hull is null ? Constraints(rows, linear, columns) : Generators.Rows(hull)])
        {
            Rays = hull?.Rays,
            Origin = _hasPoints == true ? "the hull of cdd's points" : "cdd's inequalities",
            AdviceIfEndless = _hasPoints is null ? $"If the rows are points, write '{Points}' before 'begin'." : "",
        };
    }

    /// <summary>'*' starts a comment line, except where lrs writes stars for a number of rows.</summary>
    private static int EndOfComment(Source source, int index)
    {
        if (source[index] != '*')
        {
            return Comments.Hash(source, index);
        }

        var before = index - 1;
        while (source[before] == ' ')
        {
            before--;
        }

        if (before >= 0 && source[before] != '\n')
        {
            return index;
        }

        var end = source.Find('\n', index);
        var words = source.Slice(source.Range(index, end)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var isSize = words is [var stars, _, var type] && stars.Trim('*').Length == 0 && NumberTypes.Contains(type);
        return isSize ? index : end;
    }

    /// <summary>Any line before "begin" that holds no option is a title.</summary>
    private void ReadPreamble()
    {
        while (!_words.TryWord("begin"))
        {
            if (_words.AtEnd)
            {
                throw _words.Unexpected("'begin'", "cdd's table stands between 'begin' and 'end'.");
            }

            if (IsWordOfTitle() || !TryOption())
            {
                RefuseSlip();
                SkipWordOfTitle();
            }
        }
    }

    /// <summary>"hull" is an option only after the table, and "nonnegative" only without other words.</summary>
    private bool IsWordOfTitle()
    {
        var after = source.SkipSpaces(_words.Next.End());
        return _words.Word == "hull" || (_words.Word == Signs && (!_words.StartsLine || char.IsLetter(source[after])));
    }

    /// <summary>"project 2 1 3" is an option, and "project seven" is a title.</summary>
    private void SkipWordOfTitle()
    {
        _words.RefuseUnreadable(ChangesMeaning);
        var mayBeOption = _words.StartsLine && CddOptions.Unsupported.Contains(_words.Word);
        var word = _words.Take();
        if (mayBeOption && _words.AtNumber)
        {
            throw Unsupported(word);
        }
    }

    private FaultException Unsupported(TextRange option) =>
        source.Error($"The option {source.Quote(option)} changes the set, and is not supported.", option);

    private (List<NumberRow> Rows, int Columns) ReadTable()
    {
        var isCounted = !_words.Word.StartsWith("*", StringComparison.Ordinal);
        var size = isCounted ? _words.ReadSize(fewestColumns: 1) : ReadSizeWithoutRows();
        _words.TakesDecimals = _words.Word == "real";
        if (!NumberTypes.Any(_words.TryWord))
        {
            throw _words.Unexpected("'integer', 'rational' or 'real'");
        }

        var rows = _words.ReadRows(size);
        while (!isCounted && _words.AtNumber)
        {
            InputLimits.Check(rows.Count + 1, InputLimits.Comparisons, "rows", _words.Next);
            rows.Add(_words.ReadRow(size with { Rows = rows.Count + 1 }, rows.Count));
        }

        _words.RefuseMoreEntries(size);
        rows.ForEach(RefuseRounded);
        return _words.TryWord("end") ? (rows, size.Columns) : throw _words.Unexpected("'end'");
    }

    /// <summary>cdd writes 5/3 as 1.666666667E+00. Taken exactly, that moves a facet off its lattice points.</summary>
    private void RefuseRounded(NumberRow row)
    {
        var matches = Regex.Matches(source.Slice(row.Range), CommentOrRounded).Cast<Match>();
        if (matches.FirstOrDefault(found => found.Value[0] is not ('#' or '*')) is { } match)
        {
            var range = new TextRange(row.Range.Start + match.Index, match.Length);
            throw Source.Ambiguity(
                $"{source.Quote(range)} may have been rounded by cdd, which changes the points on the boundary. " +
                "Write it as an exact fraction, or make the file with scdd_gmp.",
                range);
        }
    }

    private TableSize ReadSizeWithoutRows()
    {
        var stars = _words.Take();
        return new(Rows: 0, _words.ReadColumns(fewest: 1), stars);
    }

    private void ReadTrailingLine()
    {
        if (TryOption())
        {
            return;
        }

        if (CddOptions.Unsupported.Contains(_words.Word))
        {
            throw Unsupported(_words.Next);
        }

        if (CddOptions.Goals.Contains(_words.Word))
        {
            do
            {
                _words.Take();
            }
            while (_words.AtNumber);
            return;
        }

        RefuseSlip();
        if (_words.Word == "begin")
        {
            throw source.Error("A second table starts here. Keep one to a file.", _words.Next);
        }

        SkipRemark();
    }

    /// <summary>cdd passes over words that it does not know, but obeys an option among them.</summary>
    private void SkipRemark()
    {
        do
        {
            _words.RefuseUnreadable(ChangesMeaning);
            if (ChangesMeaning(_words.Word))
            {
                throw Source.Ambiguity(
                    $"{source.Quote(_words.Next)} is either an option or a word of a remark. " +
                    "Put it on a line of its own, or start the line with '*'.",
                    _words.Next);
            }

            _words.Take();
        }
        while (!_words.StartsLine);
    }

    private static bool ChangesMeaning(string word) =>
        word is Inequalities or Points or Signs or "hull" || CddOptions.Linearity.Contains(word);

    /// <summary>Reads an option that says what the rows mean.</summary>
    private bool TryOption()
    {
        var keyword = _words.Next;
        if (CddOptions.Linearity.Any(_words.TryWord))
        {
            var indices = _words.ReadIndices("row", InputLimits.Comparisons);
            _linearity.AddRange(indices.Select(index => (index, _words.Since(keyword.Start))));
            return true;
        }

        if (_words.TryWord(Signs))
        {
            _nonnegative = keyword;
            return _words.AtNumber ? throw _words.Unexpected("an option", "Here 'nonnegative' takes no list.") : true;
        }

        if (_words.Word is not (Inequalities or Points or "hull"))
        {
            return false;
        }

        var saysPoints = _words.Word != Inequalities;
        if (_hasPoints == !saysPoints)
        {
            var earlier = $"an earlier line, by which the rows are {(saysPoints ? "inequalities" : "points")}";
            throw source.Error($"{source.Quote(keyword)} contradicts {earlier}.", keyword);
        }

        _hasPoints = saysPoints;
        _words.Take();
        return true;
    }

    /// <summary>A misspelt option would pass for a title, and the rows would then mean something else.</summary>
    private void RefuseSlip()
    {
        var word = _words.Word;
        string[] options = [word is ['H' or 'h', ..] ? Inequalities : Points, "linearity", "equality"];
        var meant = Array.Find(options, option => Spelling.IsSlip(word, option));
        if (meant is not null && _words.StartsLine)
        {
            var advice = $"Write '{meant}', or start a comment with '*'.";
            throw source.Error($"{source.Quote(_words.Next)} is no option of cdd. {advice}", _words.Next);
        }
    }

    private ConvexHull Hull(List<NumberRow> rows, HashSet<int> lines, int columns, WorkBudget budget) =>
        _nonnegative is { } keyword
            ? throw source.Error("'nonnegative' is for inequalities, and these rows are points.", keyword)
            : Generators.Polyhedron(rows, lines, columns, source, budget);

    private List<Row> Constraints(List<NumberRow> rows, HashSet<int> equations, int columns)
    {
        RowKind KindOf(int index) => equations.Contains(index) ? RowKind.Zero : RowKind.NonNegative;

        var signs = Enumerable.Range(0, _nonnegative is null ? 0 : columns - 1)
            .Select(variable => new Row(Vectors.Unit(columns, variable), RowKind.NonNegative));
        return [.. rows.Select((row, index) => new Row(row.Rotated().Scaled(), KindOf(index))), .. signs];
    }
}
