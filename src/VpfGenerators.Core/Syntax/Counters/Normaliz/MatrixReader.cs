using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>Reads the vector or the matrix after a keyword, in each of the ways that Normaliz has.</summary>
/// <example>In two dimensions, "2 1 0 0 1", "[[1, 0], [0, 1]]", "2 sparse 1:1; 2:1;" and "unit_matrix" agree.</example>
internal sealed class MatrixReader(WordReader words, WorkBudget budget)
{
    private long _rows;

    /// <summary>Null after "amb_space auto", until the first vector or matrix in brackets.</summary>
    public int? Dimension { get; set; }

    public int KnownDimension(TextRange keyword) => Dimension ?? throw words.Source.Error(
        "After 'amb_space auto', a vector or a matrix in brackets must come first and show the dimension.", keyword);

    /// <summary>Checks the limits for rows that are about to be made, as they need not stand in the text.</summary>
    public void Reserve(int rows, TextRange keyword)
    {
        var dimension = KnownDimension(keyword);
        _rows += rows;
        InputLimits.Check(_rows, InputLimits.Comparisons, "rows", keyword);
        InputLimits.Check(_rows * dimension, InputLimits.Coefficients, "entries", keyword);
        budget.Spend((long)WorkBudget.BigStep * rows * dimension);
    }

    public List<NumberRow> Read(InputType type, TextRange keyword)
    {
        if (type.IsVector())
        {
            var vector = words.Word == "[" ? Fitted([ReadBracketed()], type, keyword)[0] : ReadVector(keyword);
            var isSigns = type is InputType.Signs or InputType.StrictSigns;
            Reserve(isSigns ? vector.Entries.Count(entry => entry.Sign != 0) + 1 : 1, keyword);
            return [vector];
        }

        var isTransposed = words.TryWord("transpose");
        if (!words.TrySign("["))
        {
            return ReadCounted(KnownDimension(keyword) + type.ExtraColumns(), isTransposed, keyword);
        }

        var rows = new List<NumberRow>();
        while (!TryClose())
        {
            rows.Add(ReadBracketed());
        }

        if (rows.Count == 0)
        {
            return rows;
        }

        RequireLength(rows, rows[0].Entries.Length);
        rows = Fitted(isTransposed ? Transposed(rows, rows[0].Entries.Length) : rows, type, keyword);
        Reserve(rows.Count, keyword);
        return rows;
    }

    public static NumberRow Unit(int length, int index, TextRange range) =>
        new([.. Enumerable.Range(0, length).Select(i => i == index ? Rational.One : Rational.Zero)], range);

    private static List<NumberRow> Transposed(List<NumberRow> rows, int columns)
    {
        var range = rows.Count == 0 ? new(0, 0) : rows[0].Range.Through(rows[^1].Range);
        NumberRow Column(int index) => new([.. rows.Select(row => row.Entries[index])], range);
        return [.. Enumerable.Range(0, columns).Select(Column)];
    }

    private NumberRow ReadVector(TextRange keyword)
    {
        var length = KnownDimension(keyword);
        if (words.TryWord("unit_vector"))
        {
            return Unit(length, words.ReadIndex("coordinate", length), keyword);
        }

        return words.TryWord("sparse") ? ReadSparse(length) : ReadPlain(new(1, length, keyword))[0];
    }

    private List<NumberRow> ReadCounted(int columns, bool isTransposed, TextRange keyword)
    {
        if (words.TryWord("unit_matrix"))
        {
            Reserve(columns, keyword);
            return [.. Enumerable.Range(0, columns).Select(i => Unit(columns, i, keyword))];
        }

        var count = words.ReadCount("rows", InputLimits.Comparisons);
        Reserve(count, keyword);
        var size = isTransposed ? new TableSize(columns, count, keyword) : new(count, columns, keyword);
        var rows = words.TryWord("sparse")
            ? [.. Enumerable.Range(0, size.Rows).Select(_ => ReadSparse(size.Columns))]
            : ReadPlain(size);
        return isTransposed ? Transposed(rows, count) : rows;
    }

    private List<NumberRow> ReadPlain(TableSize size)
    {
        var rows = words.ReadRows(size);
        words.RefuseMoreEntries(size);
        return rows;
    }

    /// <summary>"1:4 3..5:-1;" is (4, 0, −1, −1, −1, 0, …).</summary>
    private NumberRow ReadSparse(int length)
    {
        var start = words.Position;
        Rational[] entries = [.. Enumerable.Repeat(Rational.Zero, length)];
        while (!words.TrySign(";"))
        {
            var entryStart = words.Position;
            var first = words.AtNumber ? words.ReadIndex("column", length) : throw words.Unexpected("a column or ';'");
            var last = words.TrySign("..") ? words.ReadIndex("column", length) : first;
            if (last < first)
            {
                throw words.Misplaced(entryStart, "a rising range of columns");
            }

            words.Expect(":");
            var value = words.ReadNumber();
            budget.Spend(WorkBudget.BigStep * (last - first + 1));
            for (var column = first; column <= last; column++)
            {
                entries[column] = value;
            }
        }

        return new(entries, words.Since(start));
    }

    private NumberRow ReadBracketed()
    {
        var start = words.Position;
        words.Expect("[");
        var entries = new List<Rational>();
        while (!TryClose())
        {
            entries.Add(words.ReadNumber("a number or ']'"));
        }

        return new([.. entries], words.Since(start));
    }

    /// <summary>Passes a separator, and takes the bracket that ends a list if that is next.</summary>
    private bool TryClose()
    {
        _ = words.TrySign(",") || words.TrySign(";");
        return words.TrySign("]");
    }

    /// <summary>Rows in brackets show the dimension, or must agree with it.</summary>
    private List<NumberRow> Fitted(List<NumberRow> rows, InputType type, TextRange keyword)
    {
        if (Dimension is null && rows.Count > 0)
        {
            Dimension = Math.Max(rows[0].Entries.Length - type.ExtraColumns(), 1);
            InputLimits.Check(Dimension.Value, InputLimits.Variables, "variables", keyword);
        }

        RequireLength(rows, KnownDimension(keyword) + type.ExtraColumns());
        return rows;
    }

    private void RequireLength(List<NumberRow> rows, int length)
    {
        if (rows.Find(row => row.Entries.Length != length) is { } misfit)
        {
            var entries = Plural.Of(misfit.Entries.Length, "entry", "entries");
            throw words.Source.Error($"A vector has {entries} here, and needs {length.Text()}.", misfit.Range);
        }
    }
}
