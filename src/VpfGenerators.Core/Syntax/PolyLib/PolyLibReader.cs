using VpfGenerators.Syntax.Foreign;

namespace VpfGenerators.Syntax.PolyLib;

/// <summary>
/// The input of PolyLib and barvinok. A row is 0 for an equation or 1 for an inequality, then the coefficients, then
/// the constant. A file is one matrix, or a count and so many matrices for a union. Then may come a context, which is
/// a matrix on the parameters alone, or "E n" and "P n" for the hidden unknowns and the parameters. Then their names.
/// </summary>
/// <example>The lines "2 4", "1 1 0 0", "1 -1 1 0", "0 3", "n" say 0 ≤ x ≤ n, with no condition on n.</example>
internal sealed class PolyLibReader(Source source)
{
    /// <summary>The columns of the relation and the constant.</summary>
    private const int Margins = 2;

    /// <summary>What barvinok calls the parameters.</summary>
    private const string Letters = "PQRSTUVWXYZ";

    private readonly WordReader _words = new(source, Comments.Hash);

    /// <summary>Whether the file has more than one matrix, which is all that it shares with other formats.</summary>
    public bool IsUnmistakable { get; private set; }

    public PolyhedralSet Read()
    {
        var (parts, variables) = ReadUnion();
        var (hidden, parameters) = (0, 0);
        if (_words.AtNumber)
        {
            parameters = ReadContext(parts, variables);
            IsUnmistakable = true;
        }
        else if (AtCount())
        {
            (hidden, parameters) = ReadCounts(variables);
            IsUnmistakable = true;
        }

        var names = ReadNames(parameters);
        return new(variables - hidden - parameters, parts)
        {
            Hidden = hidden,
            Parameters = names,
            Origin = "PolyLib's constraints",
            AdviceIfEndless = parameters == 0 ? "If some columns are parameters, end the file with a context." : "",
            Warnings = SkipFreeText(),
        };
    }

    private (List<List<Row>> Parts, int Variables) ReadUnion()
    {
        var ahead = new WordReader(source, Comments.Hash);
        ahead.Take();
        IsUnmistakable = ahead.StartsLine || !ahead.AtNumber;
        var count = 1;
        if (IsUnmistakable)
        {
            var start = _words.Position;
            count = _words.ReadCount("polyhedra", InputLimits.Comparisons);
            EndLine("the number of polyhedra");
            count = count > 0 ? count : throw _words.Misplaced(start, "a number of polyhedra from 1 up");
        }

        var (first, firstSize) = ReadMatrix();
        List<List<Row>> parts = [first];
        while (parts.Count < count)
        {
            var (rows, size) = ReadMatrix();
            parts.Add(size.Columns == firstSize.Columns ? rows : throw source.Error(
                $"This polyhedron has {size.Columns.Text()} columns, and the first of the union has " +
                $"{firstSize.Columns.Text()}. Check the number of polyhedra at the start.",
                size.Range));
        }

        return (parts, firstSize.Columns - Margins);
    }

    private (List<Row> Rows, TableSize Size) ReadMatrix()
    {
        var size = _words.ReadSize(fewestColumns: Margins);
        EndLine("the numbers of rows and columns");
        var rows = new List<Row>();
        while (rows.Count < size.Rows)
        {
            var row = _words.ReadRow(size, rows.Count);
            EndLine($"the {size.Columns.Text()} entries of row {(rows.Count + 1).Text()}");
            var entries = row.AsIntegers(source, "PolyLib");
            if (!entries[0].IsZero && !entries[0].IsOne)
            {
                const string Rule = "A row starts with 0 for an equation, or with 1 for an inequality.";
                throw source.Error($"{source.Quote(row.Range)} is no constraint. {Rule}", row.Range);
            }

            rows.Add(new([.. entries.Skip(1)], entries[0].IsZero ? RowKind.Zero : RowKind.NonNegative));
        }

        return (rows, size);
    }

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

    /// <summary>Adds the context to each part, and gives the number of parameters.</summary>
    private int ReadContext(List<List<Row>> parts, int variables)
    {
        var (context, size) = ReadMatrix();
        var parameters = size.Columns - Margins;
        CheckFit(parameters, variables, size.Range);

        var rowCount = parts.Sum(part => (long)part.Count + context.Count);
        InputLimits.Check(rowCount, InputLimits.Comparisons, "comparisons", size.Range);
        InputLimits.CheckCoefficients(rowCount, variables);
        var unknowns = new BigInteger[variables - parameters];
        var rows = context.ConvertAll(row => row with { Entries = [.. unknowns, .. row.Entries] });
        parts.ForEach(part => part.AddRange(rows));
        return parameters;
    }

    private (int Hidden, int Parameters) ReadCounts(int variables)
    {
        var start = _words.Position;
        int? hidden = null, parameters = null;
        while (AtCount())
        {
            if (hidden is null && _words.TryWord("E"))
            {
                hidden = _words.ReadCount("existential variables", InputLimits.Variables);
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

        CheckFit((hidden ?? 0) + (parameters ?? 0), variables, _words.Since(start));
        return (hidden ?? 0, parameters ?? 0);
    }

    /// <summary>"P 2" is a count, and "P Q" are names.</summary>
    private bool AtCount()
    {
        var next = source.SkipSpaces(_words.Position + 1);
        return _words.Word is "E" or "P" && (source.IsDigit(next) || source[next] == '-');
    }

    private void CheckFit(int needed, int variables, TextRange range)
    {
        if (needed > variables)
        {
            var finding = $"This takes {Plural.Of(needed, "variable")}, and the polyhedron has {variables.Text()}.";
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
            if (AtCount() || !IsName(_words.Word) || names.Contains(_words.Word))
            {
                break;
            }

            names.Add(_words.Word);
            _words.Take();
        }

        string Default(int index) => count <= Letters.Length ? Letters.Substring(index, 1) : "P" + (index + 1).Text();
        return names.Count == count ? names : [.. Enumerable.Range(0, count).Select(Default)];
    }

    /// <summary>Free text may end a file. What looks like more of the system there is pointed out.</summary>
    private List<Fault> SkipFreeText()
    {
        List<Fault> warnings = [];
        for (; !_words.AtEnd; _words.SkipLine())
        {
            if (AtCount() || _words.Word is "linearity" or "nonnegative")
            {
                const string Rule = "After the polyhedra comes either a context, or 'E n' and 'P n'.";
                throw source.Error($"{source.Quote(_words.Next)} has no meaning here. {Rule}", _words.Next);
            }

            if (_words is { AtNumber: true, StartsLine: true } && warnings.Count == 0)
            {
                var message = $"The numbers from line {_words.Line.Text()} on are skipped as free text. " +
                    "If they belong to a union, start the file with the number of its polyhedra.";
                warnings.Add(new(FaultKind.DoubtfulReading, message, _words.Next));
            }
        }

        return warnings;
    }
}
