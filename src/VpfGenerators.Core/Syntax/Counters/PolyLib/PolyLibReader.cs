using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.PolyLib;

/// <summary>
/// The input of PolyLib and barvinok. A row is 0 for an equation or 1 for an inequality, then the coefficients, then
/// the constant. A file is one matrix, or a count and so many matrices for a union. Then may come a context, which is
/// a matrix on the parameters alone, or "E n" and "P n" for the hidden unknowns and the parameters. Then their names.
/// After a line "vertices", barvinok takes the rows for points.
/// </summary>
/// <example>The lines "2 4", "1 1 0 0", "1 -1 1 0", "0 3", "n" say 0 ≤ x ≤ n, with no condition on n.</example>
internal sealed class PolyLibReader(Source source)
{
    /// <summary>The columns of the relation and the constant.</summary>
    private const int Margins = 2;

    /// <summary>What barvinok calls the parameters.</summary>
    private const string Letters = "PQRSTUVWXYZ";

    private readonly WordReader _words = new(source, Comments.Hash);
    private readonly List<PolyLibMatrix> _union = [];
    private PolyLibMatrix? _context;
    private bool _hasVertices, _hasCount;

    private int Variables => _union[0].Size.Columns - Margins;

    /// <summary>LattE's keywords must not pass for free text, since they would change the set.</summary>
    private bool AtKeyword => AtCount() || _words.Word is "linearity" or "nonnegative";

    /// <summary>Whether a text has more than one plain matrix, which is all that other formats share.</summary>
    /// <exception cref="FaultException">It is no file of PolyLib.</exception>
    public static bool Recognises(Source source)
    {
        var reader = new PolyLibReader(source);
        reader.ReadUnion();
        var hasParameters = reader.ReadParameters() is not null;
        if (!reader._hasVertices)
        {
            reader._union.ForEach(matrix => matrix.Constraints(source));
        }

        return (hasParameters && !reader.IsTableOfTwoColumns()) || reader._hasCount || reader._hasVertices;
    }

    public PolyhedralSet Read(WorkBudget budget)
    {
        ReadUnion();
        var hulls = _hasVertices ? _union.ConvertAll(part => part.Hull(source, budget)) : null;
        var parts = hulls?.ConvertAll(Generators.Rows) ?? _union.ConvertAll(part => part.Constraints(source));
        var (hidden, parameters) = ReadParameters() ?? (0, 0);
        if (_context is not null)
        {
            AddContext(_context, parts);
        }

        var names = ReadNames(parameters);
        SkipFreeText();
        return new(Variables - hidden - parameters, parts)
        {
            Rays = hulls is [var only] && hidden + parameters == 0 && _context is null ? only.Rays : null,
            Hidden = hidden,
            Parameters = names,
            Origin = _hasVertices ? "the hull of PolyLib's vertices" : "PolyLib's constraints",
            AdviceIfEndless = parameters == 0 ? "If some columns are parameters, end the file with a context." : "",
        };
    }

    /// <summary>
    /// To PolyLib the rows "1 2", "1 1", "0 2" are a polyhedron without variables and its context. Nobody means that.
    /// </summary>
    private bool IsTableOfTwoColumns()
    {
        if (_context is null)
        {
            return false;
        }

        var filled = _union.Append(_context).Where(matrix => matrix.Rows.Count > 0).ToList();
        return filled.TrueForAll(matrix => matrix.Size.Columns == Margins) && (filled.Count > 0 || _words.AtNumber);
    }

    private void ReadUnion()
    {
        SkipTitles();
        _hasVertices = AtVertices();
        if (_hasVertices)
        {
            _words.SkipLine();
        }

        _hasCount = _words.AtNumber && !source.IsDigit(source.SkipSpaces(_words.Next.End()));
        var count = 1;
        if (_hasCount)
        {
            var start = _words.Position;
            count = _words.ReadCount("polyhedra", InputLimits.Comparisons);
            EndLine("the number of polyhedra");
            count = count > 0 ? count : throw _words.Misplaced(start, "a number of polyhedra from 1 up");
        }

        while (_union.Count < count)
        {
            SkipTitles();
            _union.Add(ReadMatrix());
            var (first, size) = (_union[0].Size, _union[^1].Size);
            if (size.Columns != first.Columns)
            {
                throw source.Error(
                    $"This polyhedron has {size.Columns.Text()} columns, and the first of the union has " +
                    $"{first.Columns.Text()}. Check the number of polyhedra at the start.",
                    size.Range);
            }
        }
    }

    private PolyLibMatrix ReadMatrix()
    {
        var size = _words.ReadSize(fewestColumns: Margins);
        EndLine("the numbers of rows and columns");
        var rows = new List<NumberRow>();
        while (rows.Count < size.Rows)
        {
            rows.Add(_words.ReadRow(size, rows.Count));
            EndLine($"the {size.Columns.Text()} entries of row {rows.Count.Text()}");
        }

        return new(rows, size);
    }

    /// <summary>PolyLib passes over lines of words before a matrix. Says whether there were any.</summary>
    private bool SkipTitles()
    {
        var start = _words.Position;
        while (!_words.AtEnd && !_words.AtNumber && !AtKeyword && !(_union.Count == 0 && AtVertices()))
        {
            RefuseUnreadable();
            _words.SkipLine();
        }

        return _words.Position > start;
    }

    /// <summary>A size or a count must not pass for a title because of a space in another encoding.</summary>
    private void RefuseUnreadable() =>
        _words.RefuseUnreadable(piece => piece is "E" or "P" or "vertices" || piece.All(char.IsDigit));

    private bool AtVertices() => _words.Word.Equals("vertices", StringComparison.OrdinalIgnoreCase);

    /// <summary>PolyLib takes the rest of a line for a comment. A number there is more likely a slip.</summary>
    private void EndLine(string content)
    {
        if (_words.StartsLine)
        {
            return;
        }

        if (_words.AtNumber)
        {
            throw _words.Unexpected("the end of the line", $"It comes after {content}.");
        }

        _words.SkipLine();
    }

    /// <summary>Reads a context, or "E n" and "P n". Gives null where the file has neither.</summary>
    private (int Hidden, int Parameters)? ReadParameters()
    {
        var hasTitle = SkipTitles();
        var hasContext = hasTitle ? AtSize() : _words.AtNumber;
        if (!hasContext && !AtCount())
        {
            return null;
        }

        if (!hasContext)
        {
            return ReadCounts();
        }

        _context = ReadMatrix();
        var parameters = _context.Size.Columns - Margins;
        CheckFit(parameters, _context.Size.Range);
        return (0, parameters);
    }

    /// <summary>After words, only a line of two numbers starts a context. Other numbers are free text.</summary>
    private bool AtSize() => LineIs(@"[0-9]+\s+[0-9]+");

    /// <summary>Whether the rest of the line, up to any comment, has a pattern.</summary>
    private bool LineIs(string pattern)
    {
        var line = source.Range(_words.Position, source.Find('\n', _words.Position));
        return Regex.IsMatch(source.Slice(line), $@"\A{pattern}\s*(#|\z)");
    }

    private void AddContext(PolyLibMatrix context, List<List<Row>> parts)
    {
        var rowCount = parts.Sum(part => (long)part.Count + context.Rows.Count);
        InputLimits.Check(rowCount, InputLimits.Comparisons, "comparisons", context.Size.Range);
        InputLimits.CheckCoefficients(rowCount, Variables);
        var unknowns = new BigInteger[_union[0].Size.Columns - context.Size.Columns];
        var rows = context.Constraints(source).ConvertAll(row => row with { Entries = [.. unknowns, .. row.Entries] });
        parts.ForEach(part => part.AddRange(rows));
    }

    private (int Hidden, int Parameters) ReadCounts()
    {
        var start = _words.Position;
        int? hidden = null, parameters = null;
        while (AtCount() || (hidden is not null && parameters is null && AtLetterAndNumber("P")))
        {
            if (hidden is null && _words.TryWord("E"))
            {
                hidden = _words.ReadCount("existential variables", InputLimits.Variables);
                SkipToCount();
            }
            else if (parameters is null && _words.TryWord("P"))
            {
                parameters = _words.ReadCount("parameters", InputLimits.Variables);
            }
            else
            {
                throw source.Error($"{source.Quote(_words.Next)} is given twice.", _words.Next);
            }
        }

        CheckFit((hidden ?? 0) + (parameters ?? 0), _words.Since(start));
        return (hidden ?? 0, parameters ?? 0);
    }

    /// <summary>barvinok looks for 'P n' in all the lines after 'E n', so words may stand between them.</summary>
    private void SkipToCount()
    {
        while (!_words.AtEnd && !AtKeyword && !AtLetterAndNumber("P"))
        {
            RefuseUnreadable();
            _words.SkipLine();
        }
    }

    /// <summary>"P 2" is a count. "P Q" are names, and "P -1 &gt;= 0" is free text.</summary>
    private bool AtCount() =>
        AtLetterAndNumber("E") || (AtLetterAndNumber("P") && LineIs(@"P\s+-?[0-9]+(\s+E\s+[0-9]+)?"));

    private bool AtLetterAndNumber(string letter)
    {
        var next = source.SkipSpaces(_words.Position + 1);
        return _words.Word == letter && (source.IsDigit(next) || source[next] == '-');
    }

    private void CheckFit(int needed, TextRange range)
    {
        if (needed > Variables)
        {
            var finding = $"This takes {Plural.Of(needed, "variable")}, and the polyhedron has {Variables.Text()}.";
            throw source.Error($"{finding} Its rows have two columns more than that.", range);
        }
    }

    /// <summary>The next line if it starts with a different name for each parameter, or else P, Q, R, ….</summary>
    private List<string> ReadNames(int count)
    {
        static bool IsName(string word) =>
            !char.IsDigit(word[0]) && word.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

        var names = new List<string>();
        while (names.Count < count && !_words.AtEnd && (names.Count == 0 || !_words.StartsLine))
        {
            if (AtCount() || AtLetterAndNumber("P") || !IsName(_words.Word) || names.Contains(_words.Word))
            {
                break;
            }

            names.Add(_words.Word);
            _words.Take();
        }

        string Default(int index) => count <= Letters.Length ? Letters.Substring(index, 1) : "P" + (index + 1).Text();
        return names.Count == count ? names : [.. Enumerable.Range(0, count).Select(Default)];
    }

    /// <summary>Free text may end a file, such as the expected result or the points at which to evaluate it.</summary>
    private void SkipFreeText()
    {
        for (; !_words.AtEnd; _words.SkipLine())
        {
            // No program of barvinok reads a 'P n' unless an 'E n' comes before it.
            if (AtKeyword && _words.Word != "P")
            {
                const string Rule = "After the polyhedra comes either a context, or 'E n' and 'P n'.";
                throw source.Error($"{source.Quote(_words.Next)} has no meaning here. {Rule}", _words.Next);
            }
        }
    }
}
