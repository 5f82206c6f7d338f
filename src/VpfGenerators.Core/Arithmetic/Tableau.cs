namespace VpfGenerators.Arithmetic;

/// <summary>
/// A fraction-free tableau. Row i gives one variable as Σⱼ this[i, j]·vⱼ / <see cref="Determinant"/>, where vⱼ is the
/// variable of column j. Entries are machine words until a pivot could overflow one, and <see cref="BigInteger"/> after.
/// </summary>
internal sealed class Tableau
{
    /// <summary>Two products below this bound have a difference that fits a word.</summary>
    private const double ProductLimit = 1L << 61;

    private long[]? _words;
    private BigInteger[]? _bigs;

    /// <summary>The bitwise or of every |word| so far: less than twice the largest.</summary>
    private long _height;

    /// <summary>Each row must be <paramref name="determinant"/> times an integer form in the original variables.</summary>
    public Tableau(IReadOnlyList<BigInteger[]> rows, int columnCount, BigInteger determinant)
    {
        (RowCount, ColumnCount, Determinant) = (rows.Count, columnCount, determinant);
        _words = new long[RowCount * ColumnCount];
        BigInteger largestWord = 1L << 60;
        for (var i = 0; i < RowCount; i++)
        {
            for (var j = 0; j < ColumnCount; j++)
            {
                var entry = rows[i][j];
                if (entry.IsZero)
                {
                    continue;
                }

                if (_words is not null && BigInteger.Abs(entry) < largestWord)
                {
                    _height |= Math.Abs(_words[(i * ColumnCount) + j] = (long)entry);
                }
                else
                {
                    Widen()[(i * ColumnCount) + j] = entry;
                }
            }
        }
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    /// <summary>The common denominator, always positive.</summary>
    public BigInteger Determinant { get; private set; }

    public long Bytes => (_words is null ? 48L : 8L) * RowCount * ColumnCount;

    public BigInteger this[int row, int column] =>
        _words is null ? _bigs![(row * ColumnCount) + column] : _words[(row * ColumnCount) + column];

    public int Sign(int row, int column) =>
        _words is null ? _bigs![(row * ColumnCount) + column].Sign : Math.Sign(_words[(row * ColumnCount) + column]);

    public BigInteger[] Row(int row, int start, int count)
    {
        var entries = new BigInteger[count];
        for (var j = 0; j < count; j++)
        {
            entries[j] = this[row, start + j];
        }

        return entries;
    }

    public Tableau Copy()
    {
        var copy = (Tableau)MemberwiseClone();
        copy._words = (long[]?)_words?.Clone();
        copy._bigs = (BigInteger[]?)_bigs?.Clone();
        return copy;
    }

    /// <summary>Exchanges the variables of a row and a column, whose entry must not be zero. Every division is exact (Bareiss).</summary>
    public void Pivot(int row, int column, WorkBudget budget)
    {
        var pivot = this[row, column];
        budget.Spend(_words is not null && FitsWords(_words, row, column)
            ? PivotWords(_words, row, column)
            : PivotBigs(Widen(), row, column, budget));
        Determinant = BigInteger.Abs(pivot);
    }

    private bool FitsWords(long[] words, int row, int column)
    {
        long rowHeight = 0, columnHeight = 0;
        for (var j = 0; j < ColumnCount; j++)
        {
            rowHeight |= Math.Abs(words[(row * ColumnCount) + j]);
        }

        for (var i = 0; i < RowCount; i++)
        {
            columnHeight |= Math.Abs(words[(i * ColumnCount) + column]);
        }

        return (double)rowHeight * columnHeight < ProductLimit
            && (double)Math.Abs(words[(row * ColumnCount) + column]) * _height < ProductLimit
            && Integers.FitsLong(Determinant);
    }

    private long PivotWords(long[] words, int row, int column)
    {
        int width = ColumnCount, source = row * width, sign = Math.Sign(words[source + column]);
        long pivot = Math.Abs(words[source + column]), divisor = (long)Determinant, height = _height | divisor;
        long work = 3 * (RowCount + width);
        for (var target = 0; target < words.Length; target += width)
        {
            var factor = sign * words[target + column];
            if (target == source || (factor == 0 && pivot == divisor))
            {
                continue;
            }

            for (var j = 0; j < width; j++)
            {
                var entry = (words[target + j] * pivot) - (factor * words[source + j]);
                words[target + j] = entry = divisor == 1 ? entry : entry / divisor;
                height |= entry < 0 ? -entry : entry;
            }

            words[target + column] = factor;
            work += (divisor == 1 ? 2 : 5) * width;
        }

        for (var j = 0; j < width; j++)
        {
            words[source + j] *= -sign;
        }

        words[source + column] = sign * divisor;
        _height = height;
        return work;
    }

    private long PivotBigs(BigInteger[] bigs, int row, int column, WorkBudget budget)
    {
        int width = ColumnCount, source = row * width, sign = bigs[source + column].Sign;
        var pivot = BigInteger.Abs(bigs[source + column]);
        var price = 3 * WorkBudget.PriceOf(Vectors.Height(Row(row, 0, width)) + Determinant);
        for (var target = 0; target < bigs.Length; target += width)
        {
            var factor = sign * bigs[target + column];
            if (target == source || (factor.IsZero && pivot == Determinant))
            {
                continue;
            }

            budget.Spend(price * width);
            for (var j = 0; j < width; j++)
            {
                bigs[target + j] = ((bigs[target + j] * pivot) - (factor * bigs[source + j])) / Determinant;
            }

            bigs[target + column] = factor;
        }

        for (var j = 0; j < width; j++)
        {
            bigs[source + j] *= -sign;
        }

        bigs[source + column] = sign * Determinant;
        return WorkBudget.BigStep * (RowCount + width);
    }

    private BigInteger[] Widen()
    {
        if (_words is not null)
        {
            _bigs = new BigInteger[_words.Length];
            for (var i = 0; i < _bigs.Length; i++)
            {
                _bigs[i] = _words[i];
            }

            _words = null;
        }

        return _bigs!;
    }
}
