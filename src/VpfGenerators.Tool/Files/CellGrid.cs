namespace VpfGenerators.Tool.Files;

/// <summary>
/// The cells of a table. It finds which of them are entries, and leaves only those in the sheet: no headings, no empty
/// margins, and none of the numbers that pandas and R give the rows and columns.
/// </summary>
/// <example>Of the lines <c>,x,y</c> and <c>0,5,7</c> and <c>1,6,8</c>, the rows (5, 7) and (6, 8) are left.</example>
internal sealed class CellGrid
{
    /// <summary>Outside an export, the row (0, 1) is too common to be suspected of being a heading.</summary>
    private const int FewestNumberedColumns = 3;

    private readonly Sheet _sheet;
    private readonly char _separator;
    private readonly bool _isExport;
    private readonly List<List<Excerpt>> _rows;

    /// <summary>The first column with an entry, and the one after the last.</summary>
    private readonly int _left, _right;

    /// <summary>The record above the first row.</summary>
    private List<Excerpt> _heading;

    /// <param name="sheet">The file, without comments.</param>
    /// <param name="bodyStart">The position at which the headings have ended.</param>
    /// <param name="separator">As <see cref="Separators.Of"/> gives it.</param>
    /// <param name="isExport">Whether the file's name ends in .csv or .tsv.</param>
    public CellGrid(Sheet sheet, int bodyStart, char separator, bool isExport)
    {
        (_sheet, _separator, _isExport) = (sheet, separator, isExport);
        var records = CsvRecords.Of(sheet, separator).FindAll(record => record.Exists(IsFilled));
        var headings = records.TakeWhile(record => record.Find(IsFilled)!.Start < bodyStart).Count();
        _heading = headings > 0 ? records[headings - 1] : [];
        _rows = records[headings..];
        _left = _rows.Select(row => row.FindIndex(IsFilled)).DefaultIfEmpty().Min();
        _right = _rows.Select(row => row.FindLastIndex(IsFilled) + 1).DefaultIfEmpty().Max();
    }

    private int Width => _right - _left;

    public void Tidy()
    {
        if (_rows.Count == 0)
        {
            return;
        }

        TakeColumnNumbers();
        var left = HasIndexColumn() ? _left + 1 : _left;
        RefuseRightHandSide();
        RefuseEmptyCells(left);
        var entries = _rows.ConvertAll(row => row.Skip(left).Where(IsFilled).ToList());
        DoubtfulCells.Refuse(entries, _separator, _isExport);
        Keep(entries);
    }

    private static bool IsFilled(Excerpt cell) => !cell.IsEmpty;

    private static bool IsLabel(Excerpt cell) => IsFilled(cell) && char.IsLetter(cell.Text[0]);

    private static bool CountsFrom(int first, List<Excerpt> cells) =>
        cells.Select(cell => cell.Text).SequenceEqual(Enumerable.Range(first, cells.Count).Select(i => i.Text()));

    private static List<Excerpt> Between(List<Excerpt> record, int left, int right) => [.. record.Take(left..right)];

    /// <summary>pandas heads columns that have no names with 0, 1, 2, …, after an empty cell above its index.</summary>
    private void TakeColumnNumbers()
    {
        var first = Between(_rows[0], _left, _right);
        var isNamed = _heading.Count(IsFilled) >= Width;
        if (isNamed || _rows.Count == 1 || _separator == ' ' || first.Count < Math.Max(Width, 2))
        {
            return;
        }

        if (first[0].IsEmpty && CountsFrom(0, first[1..]))
        {
            _heading = _rows[0];
            _rows.RemoveAt(0);
        }
        else if (CountsFrom(0, first) && (_isExport || Width >= FewestNumberedColumns))
        {
            throw first[0].Error(
                FaultKind.AmbiguousText,
                "This line either numbers the columns, as pandas does, or is a row. " +
                "Remove it for the one, or put a heading above each column for the other.");
        }
    }

    /// <summary>Whether the first column labels the rows. Throws if it may do so or hold entries.</summary>
    private bool HasIndexColumn()
    {
        var column = _rows.ConvertAll(row => row.ElementAtOrDefault(_left) ?? row[^1]);
        var isNumbering = CountsFrom(0, column) || CountsFrom(1, column);
        var names = Between(_heading, _left, _right);
        if (Width < 2 || names.Count(IsFilled) < Width - 1)
        {
            return false;
        }

        var isUnnamed = names[0].IsEmpty;
        if (isUnnamed && (isNumbering || column.TrueForAll(IsLabel)))
        {
            return true;
        }

        // R's write.table and a printed data frame have no cell above the index. A title may look the same.
        var lacksCorner = _heading.Count == _right - 1;
        if (isUnnamed || (isNumbering && (lacksCorner || Headings.NamesAnIndex(names[0]))))
        {
            throw column[0].Error(
                FaultKind.AmbiguousText,
                $"The column that starts with {column[0].Quoted} either numbers the rows or holds entries. " +
                "Remove the column for the one, or the heading for the other.");
        }

        return false;
    }

    /// <summary>
    /// Every column of a matrix is an unknown, so one with the right-hand side would be counted over.
    /// </summary>
    private void RefuseRightHandSide()
    {
        if (Width > 1 && Between(_heading, _left, _right) is [_, .., var last] && Headings.NamesARightHandSide(last))
        {
            throw last.Error(
                FaultKind.AmbiguousText,
                $"The column {last.Quoted} is either the right-hand side or one more unknown. " +
                "Remove it and give its numbers with --at for the one, or change its heading for the other.");
        }
    }

    /// <summary>An empty cell may stand for 0. Only margins are harmless, and in a typed table unused tabs.</summary>
    private void RefuseEmptyCells(int left)
    {
        var used = _rows.SelectMany(row => Enumerable.Range(0, row.Count).Where(i => IsFilled(row[i]))).ToHashSet();
        var hasColumnNames = _heading.Count(IsFilled) > 1;
        bool NeedsEntry(int column) =>
            used.Contains(column)
            || (column > left && column < _right && (_isExport || _separator != '\t'))
            || (hasColumnNames && column < _heading.Count && IsFilled(_heading[column]));

        foreach (var (index, row) in _rows.Index())
        {
            foreach (var (column, cell) in row.Index().Where(item => item.Item.IsEmpty && NeedsEntry(item.Index)))
            {
                throw cell.Error(
                    FaultKind.MalformedMatrix,
                    $"A number is missing in row {index + 1}: the cell in column {column + 1} is empty. " +
                    "If it stands for 0, write that.");
            }
        }
    }

    /// <summary>Blanks all but the entries, and writes their decimal marks as points.</summary>
    private void Keep(List<List<Excerpt>> rows)
    {
        // A comma or a space stays, so that the reader of matrices still doubts "1,000" and "1 000".
        var separator = _separator == ';' ? '\t' : _separator;
        var end = 0;
        foreach (var row in rows)
        {
            foreach (var (column, cell) in row.Index())
            {
                _sheet.Blank(end, cell.Start - end);
                if (end > 0)
                {
                    _sheet.Set(end, column == 0 ? '\n' : separator);
                }

                if (_separator == ';')
                {
                    _sheet.Replace(cell, ',', '.');
                }

                end = cell.End;
            }
        }

        _sheet.Blank(end, _sheet.Length - end);
    }
}
