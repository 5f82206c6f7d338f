using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The tableau of a <see cref="Basis"/> in machine words, column by column, to be overwritten by one pivot after
/// another. Behind the basis's own columns come further right-hand sides, which have no entry in the marker row.
/// </summary>
/// <example>x₂ = n − 2x₁ with the marker 5 has the columns (−2, 5), (1, 0) and (0, 0), for x₁, n and 1.</example>
internal sealed class WordTableau
{
    /// <summary>Two products below this bound have a difference that fits a word.</summary>
    private const double ProductLimit = 1L << 60;

    /// <summary>The prices of a pivot, of copying eight entries, and of updating a column and an entry.</summary>
    private const int PivotPrice = 30, CopyPrice = 1, ColumnPrice = 4, UpdatePrice = 1;

    private readonly int _dimension;
    private readonly int _ownColumns;

    /// <summary>The bitwise or of the sizes of all entries so far, and of those of the matrix alone.</summary>
    private long _height, _matrixHeight;

    /// <param name="basis">Gives the shape.</param>
    /// <param name="extraColumns">The number of further right-hand sides.</param>
    public WordTableau(Basis basis, int extraColumns)
    {
        (_dimension, _ownColumns) = (basis.Nonbasic.Length, basis.Tableau.ColumnCount);
        RowCount = basis.Tableau.RowCount;
        Entries = new long[RowCount * (_ownColumns + extraColumns)];
    }

    public int RowCount { get; }

    public int MarkerRow => RowCount - 1;

    /// <summary>Column j starts at j · <see cref="RowCount"/>.</summary>
    public long[] Entries { get; }

    public long Determinant { get; private set; }

    /// <summary>Whether an entry of the matrix can be multiplied by any other entry.</summary>
    private bool HasRoom => (_matrixHeight + 1.0) * (_height + 1.0) < ProductLimit;

    public long this[int row, int column] => Entries[(column * RowCount) + row];

    /// <summary>Takes the entries of a basis, and says whether they are small enough.</summary>
    public bool TryLoad(Basis basis, IReadOnlyList<BigInteger[]> extraColumns)
    {
        var determinant = basis.Tableau.Determinant;
        if (!Integers.FitsLong(determinant))
        {
            return false;
        }

        _height = _matrixHeight = Determinant = (long)determinant;
        for (var column = 0; column < _ownColumns + extraColumns.Count; column++)
        {
            var extra = column < _ownColumns ? null : extraColumns[column - _ownColumns];
            for (var row = 0; row < (extra?.Length ?? RowCount); row++)
            {
                var entry = extra is null ? basis.Tableau[row, column] : extra[row];
                if (!Integers.FitsLong(entry))
                {
                    return false;
                }

                var word = Entries[(column * RowCount) + row] = (long)entry;
                _height |= SizeOf(word);
                _matrixHeight |= column < _dimension && row < MarkerRow ? SizeOf(word) : 0;
            }
        }

        return HasRoom;
    }

    /// <summary>
    /// Becomes what <see cref="Tableau.Pivot"/> makes of another tableau, and says whether the entries are still small
    /// enough. It adds its price to <paramref name="work"/>.
    /// </summary>
    public bool TryPivot(WordTableau source, int row, int column, ref long work)
    {
        var (entries, rowCount, markerRow) = (Entries, RowCount, MarkerRow);
        Array.Copy(source.Entries, entries, entries.Length);
        var pivotStart = column * rowCount;
        long sign = Math.Sign(entries[pivotStart + row]);
        var pivot = sign * entries[pivotStart + row];
        var marker = entries[pivotStart + markerRow];
        var divisor = new ExactDivisor(source.Determinant);
        (_height, _matrixHeight, Determinant) = (source._height, source._matrixHeight, pivot);
        work += PivotPrice + (CopyPrice * entries.Length / 8);
        for (int j = 0, start = 0; start < entries.Length; j++, start += rowCount)
        {
            var factor = sign * entries[start + row];
            if (j == column || (factor == 0 && pivot == source.Determinant))
            {
                continue;
            }

            var height = Eliminate(entries, start, pivotStart, markerRow, pivot, factor, divisor);
            entries[start + row] = -factor;
            work += ColumnPrice + (UpdatePrice * rowCount);
            _matrixHeight |= j < _dimension ? height : 0;
            _height |= height;
            if (j >= _ownColumns)
            {
                continue;
            }

            // A marker times a right-hand side is the one product that the heights do not bound.
            if (j >= _dimension && Math.Abs((double)marker * factor) >= ProductLimit)
            {
                return false;
            }

            var updated = divisor.Divide((entries[start + markerRow] * pivot) - (marker * factor));
            entries[start + markerRow] = updated;
            _height |= SizeOf(updated);
        }

        for (var i = pivotStart; sign < 0 && i < pivotStart + rowCount; i++)
        {
            entries[i] = -entries[i];
        }

        entries[pivotStart + row] = sign * source.Determinant;
        return HasRoom;
    }

    public BigInteger[] Row(int row, int count)
    {
        var entries = new BigInteger[count];
        for (var column = 0; column < count; column++)
        {
            entries[column] = this[row, column];
        }

        return entries;
    }

    /// <summary>The basis's own columns.</summary>
    public Tableau ToTableau()
    {
        var byRows = new long[RowCount * _ownColumns];
        for (var column = 0; column < _ownColumns; column++)
        {
            for (var row = 0; row < RowCount; row++)
            {
                byRows[(row * _ownColumns) + column] = this[row, column];
            }
        }

        return new(byRows, _ownColumns, Determinant);
    }

    /// <summary>The size of a word, less 1 if it is negative.</summary>
    private static long SizeOf(long word) => word ^ (word >> 63);

    /// <summary>Updates the first entries of one column, and gives the bitwise or of their sizes.</summary>
    private static long Eliminate(
        long[] entries, int start, int pivotStart, int count, long pivot, long factor, ExactDivisor divisor)
    {
        long height = 0;
        for (var i = 0; i < count; i++)
        {
            var entry = divisor.Divide((entries[start + i] * pivot) - (entries[pivotStart + i] * factor));
            entries[start + i] = entry;
            height |= SizeOf(entry);
        }

        return height;
    }
}
