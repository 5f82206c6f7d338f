namespace VpfGenerators.Arithmetic;

/// <summary>
/// A fraction-free tableau. Row i gives one variable as Σⱼ this[i, j]·vⱼ / <see cref="Determinant"/>, where vⱼ is the
/// variable of column j. Entries are words until a pivot could overflow one, and <see cref="BigInteger"/> after that.
/// </summary>
/// <example>s = 2x + 3y is the row (2, 3). A pivot on x gives x = (s − 3y)/2: the row (1, −3), determinant 2.</example>
internal sealed class Tableau
{
    /// <summary>Two products below this bound have a difference that fits a word.</summary>
    private const double ProductLimit = 1L << 61;

    /// <summary>An entry that is given starts as a word if it is smaller than this.</summary>
    private const long WordLimit = 1L << 60;

    private const long BytesPerLongEntry = 48;

    /// <summary>The prices of a word: to look at it, to update it, and to update it with a division.</summary>
    private const long ScanPrice = 3, UpdatePrice = 2, DividingUpdatePrice = 5;

    /// <summary>Updating a long entry takes two products and a division.</summary>
    private const long UpdateOperations = 3;

    private long[]? _words;
    private BigInteger[]? _bigs;

    /// <summary>The bitwise or of every |word| so far: less than twice the largest.</summary>
    private long _height;

    /// <summary>Each row must be the determinant times an integer form in the original variables.</summary>
    public Tableau(IReadOnlyList<BigInteger[]> rows, int columnCount, BigInteger determinant)
    {
        (RowCount, ColumnCount, Determinant) = (rows.Count, columnCount, determinant);
        _words = new long[RowCount * ColumnCount];
        BigInteger wordLimit = WordLimit;
        for (var i = 0; i < RowCount; i++)
        {
            for (var j = 0; j < ColumnCount; j++)
            {
                var entry = rows[i][j];
                if (entry.IsZero)
                {
                    continue;
                }

                if (_words is not null && BigInteger.Abs(entry) < wordLimit)
                {
                    var word = (long)entry;
                    _words[(i * ColumnCount) + j] = word;
                    _height |= Math.Abs(word);
                }
                else
                {
                    Widen()[(i * ColumnCount) + j] = entry;
                }
            }
        }
    }

    /// <summary>Takes over an array that lists the entries row by row.</summary>
    public Tableau(long[] words, int columnCount, long determinant)
    {
        (RowCount, ColumnCount, Determinant) = (words.Length / columnCount, columnCount, determinant);
        _words = words;
        foreach (var word in words)
        {
            _height |= Math.Abs(word);
        }
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    /// <summary>The common denominator, always positive.</summary>
    public BigInteger Determinant { get; private set; }

    public long Bytes => (_words is null ? BytesPerLongEntry : sizeof(long)) * RowCount * ColumnCount;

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

    /// <summary>An entry modulo the determinant, which must fit a word.</summary>
    public long Remainder(int row, int column)
    {
        if (_words is null)
        {
            return (long)Integers.Mod(this[row, column], Determinant);
        }

        var determinant = (long)Determinant;
        var remainder = _words[(row * ColumnCount) + column] % determinant;
        return remainder + ((remainder >> 63) & determinant);
    }

    /// <summary>
    /// The place among some rows of the first that is negative in a column, or else their number; and whether all
    /// before it are 0 there.
    /// </summary>
    public (int Place, bool IsFirstNonzero) FirstNegative(int column, int[] rows)
    {
        var (words, width, place) = (_words, ColumnCount, 0);
        long earlier = 0;
        for (; place < rows.Length; place++)
        {
            var entry = words is null ? Sign(rows[place], column) : words[(rows[place] * width) + column];
            if (entry < 0)
            {
                break;
            }

            earlier |= entry;
        }

        return (place, earlier == 0);
    }

    /// <summary>Becomes equal to a tableau of the same shape, in its own memory where it can.</summary>
    public void CopyFrom(Tableau other)
    {
        if (_words is not null && other._words is not null)
        {
            Array.Copy(other._words, _words, _words.Length);
        }
        else
        {
            (_words, _bigs) = ((long[]?)other._words?.Clone(), (BigInteger[]?)other._bigs?.Clone());
        }

        (_height, Determinant) = (other._height, other.Determinant);
    }

    public Tableau Copy()
    {
        var copy = (Tableau)MemberwiseClone();
        copy._words = (long[]?)_words?.Clone();
        copy._bigs = (BigInteger[]?)_bigs?.Clone();
        return copy;
    }

    /// <summary>
    /// Exchanges the variables of a row and a column, whose entry must not be zero. Each other entry becomes
    /// (entry · pivot − its row's entry in the column · its column's entry in the row) / determinant, up to the pivot's
    /// sign. Every division is exact (Bareiss).
    /// </summary>
    public void Pivot(int row, int column, WorkBudget budget)
    {
        var pivot = this[row, column];
        Invariant.Assert(!pivot.IsZero, "A pivot is 0.");
        if (_words is not null && FitsWords(_words, row, column))
        {
            PivotWords(_words, row, column, budget);
        }
        else
        {
            PivotBigs(Widen(), row, column, budget);
        }

        Determinant = BigInteger.Abs(pivot);
    }

    /// <summary>The absolute value, without a branch.</summary>
    private static long SizeOf(long word) => (word ^ (word >> 63)) - (word >> 63);

    /// <summary>Whether both products in the update of every entry stay below <see cref="ProductLimit"/>.</summary>
    private bool FitsWords(long[] words, int row, int column)
    {
        long rowHeight = 0, columnHeight = 0;
        for (var j = 0; j < ColumnCount; j++)
        {
            rowHeight |= SizeOf(words[(row * ColumnCount) + j]);
        }

        for (var i = 0; i < RowCount; i++)
        {
            columnHeight |= SizeOf(words[(i * ColumnCount) + column]);
        }

        return (double)rowHeight * columnHeight < ProductLimit
            && (double)Math.Abs(words[(row * ColumnCount) + column]) * _height < ProductLimit
            && Integers.FitsLong(Determinant);
    }

    private void PivotWords(long[] words, int row, int column, WorkBudget budget)
    {
        var width = ColumnCount;
        var source = row * width;
        var sign = Math.Sign(words[source + column]);
        var pivot = Math.Abs(words[source + column]);
        var divisor = (long)Determinant;
        var exactDivisor = new ExactDivisor(divisor);
        var height = _height | divisor;
        var work = ScanPrice * (RowCount + width);
        for (var target = 0; target < words.Length; target += width)
        {
            var factor = sign * words[target + column];
            if (target == source || (factor == 0 && pivot == divisor))
            {
                continue;
            }

            for (var j = 0; j < width; j++)
            {
                var entry = exactDivisor.Divide((words[target + j] * pivot) - (factor * words[source + j]));
                words[target + j] = entry;
                height |= SizeOf(entry);
            }

            words[target + column] = factor;
            work += (divisor == 1 ? UpdatePrice : DividingUpdatePrice) * width;
        }

        for (var j = 0; j < width; j++)
        {
            words[source + j] *= -sign;
        }

        words[source + column] = sign * divisor;
        _height = height;
        budget.Spend(work);
    }

    private void PivotBigs(BigInteger[] bigs, int row, int column, WorkBudget budget)
    {
        var width = ColumnCount;
        var source = row * width;
        var sign = bigs[source + column].Sign;
        var pivot = BigInteger.Abs(bigs[source + column]);
        var price = UpdateOperations * WorkBudget.PriceOf(Vectors.Height(Row(row, 0, width)) + Determinant);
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
        budget.Spend(WorkBudget.BigStep * (RowCount + width));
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
