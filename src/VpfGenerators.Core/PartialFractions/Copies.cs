using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The terms of one basis of <see cref="ColumnClasses"/>: one for each choice of a column in every basic class. Column
/// i of a class has the class's marker plus i spacings. So to choose the next column of a basic class adds a multiple
/// of that class's row to the marker row, and all the terms share their tableau and their waves.
/// </summary>
/// <remarks>
/// A term lists the columns of the non-basic classes, and then those of the basic classes that are not chosen. As in
/// the tableau, all markers are held times the determinant.
/// </remarks>
/// <example>
/// In a + b + c = n with the classes {a} and {b, c}, let a have the marker 5 and the spacing be 2. If b is chosen,
/// then a and c have 5 and 2. If c is chosen, then a and b have 3 and −2.
/// </example>
internal sealed class Copies
{
    /// <summary>Every marker and exponent is below 2 to this power in size.</summary>
    public const int MostBits = 60;

    private const long EntryPrice = 40, TermPrice = 20;

    private static readonly BigInteger Limit = BigInteger.One << MostBits;

    private readonly long[] _firstRow;

    /// <param name="classes">Give the sizes.</param>
    /// <param name="basic">The class of each row.</param>
    /// <param name="nonbasic">The class of each column.</param>
    /// <param name="determinant">Of the tableau.</param>
    /// <param name="rowOf">A basic class's row of the tableau.</param>
    /// <param name="markerRow">The markers and then the exponent, with each class's first column chosen.</param>
    /// <param name="budget">Pays for the rows.</param>
    public Copies(
        ColumnClasses classes,
        int[] basic,
        int[] nonbasic,
        BigInteger determinant,
        Func<int, BigInteger[]> rowOf,
        BigInteger[] markerRow,
        WorkBudget budget)
    {
        budget.Spend(EntryPrice * (basic.Length + 1) * markerRow.Length);
        var choosing = Enumerable.Range(0, basic.Length).Where(row => classes.Sizes[basic[row]] > 1);
        int[] rows = [.. choosing.OrderByDescending(row => classes.Sizes[basic[row]])];
        BasicClasses = Array.ConvertAll(rows, row => basic[row]);
        BasicSizes = Array.ConvertAll(BasicClasses, slack => classes.Sizes[slack]);
        NonbasicSizes = Array.ConvertAll(nonbasic, slack => classes.Sizes[slack]);
        Count = classes.CountOf(basic);
        MarkerCount = NonbasicSizes.Sum() + BasicSizes.Sum() - BasicSizes.Length;

        var steps = Array.ConvertAll(rows, row => Vectors.Scale(rowOf(row), classes.Spacing));
        RequireWords(determinant * classes.Spacing, markerRow, steps);
        (Determinant, Spacing) = ((long)determinant, (long)(determinant * classes.Spacing));
        Steps = Array.ConvertAll(steps, InWords);
        _firstRow = InWords(markerRow);

        // All choices change a marker by multiples of the spacing, so only such a multiple can become 0.
        foreach (var marker in markerRow.Take(nonbasic.Length))
        {
            Markers.RequireNonzero((marker % classes.Spacing).Sign);
        }
    }

    /// <summary>The basic classes that leave a choice, from the largest down.</summary>
    public int[] BasicClasses { get; }

    public int[] BasicSizes { get; }

    public int[] NonbasicSizes { get; }

    /// <summary>What the next column of each of those adds to the marker row.</summary>
    public long[][] Steps { get; }

    public IReadOnlyList<long> FirstRow => _firstRow;

    public long Determinant { get; }

    /// <summary>That of the classes, times the determinant.</summary>
    public long Spacing { get; }

    public BigInteger Count { get; }

    public int MarkerCount { get; }

    /// <summary>
    /// Counts on by one from some digit up, and keeps a row in step with the digits. False after the last choice, which
    /// leaves both as they began.
    /// </summary>
    public bool TryAdvance(int[] choice, int firstDigit, long[] row, long[][] steps)
    {
        for (var digit = firstDigit; digit < choice.Length; digit++)
        {
            var change = choice[digit] + 1 < BasicSizes[digit] ? 1 : -choice[digit];
            choice[digit] += change;
            for (var j = 0; j < row.Length; j++)
            {
                row[j] += change * steps[digit][j];
            }

            if (change == 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Each term's chosen columns, and its markers and exponent. The next term overwrites both.</summary>
    public IEnumerable<(int[] Choice, long[] Numbers)> Terms()
    {
        var (choice, row) = (new int[BasicSizes.Length], (long[])_firstRow.Clone());
        var numbers = new long[MarkerCount + row.Length - NonbasicSizes.Length];
        do
        {
            WriteMarkers(choice, row, numbers);
            Array.Copy(row, NonbasicSizes.Length, numbers, MarkerCount, row.Length - NonbasicSizes.Length);
            yield return (choice, numbers);
        }
        while (TryAdvance(choice, firstDigit: 0, row, Steps));
    }

    /// <summary>Lays out all terms, with the same waves.</summary>
    public void AddTo(TermLayout layout, TermWave[] waves, WorkBudget budget)
    {
        var width = TermBlock.WidthOf(MarkerCount, layout.System.Arity);
        budget.Spend(Count * (TermPrice + width));
        budget.Keep((long)Count * sizeof(long) * (width + 1));
        foreach (var (_, numbers) in Terms())
        {
            var block = layout.NextBlock(layout.System.Dimension);
            var position = block.Add(waves, moment: null);
            block.Words[position] = Determinant;
            numbers.CopyTo(block.Words, position + 1);
        }
    }

    /// <summary>A subgroup with a shift for each column of a term, from one with a shift for each class.</summary>
    public CyclicSubgroup Widen(CyclicSubgroup subgroup)
    {
        var shifts = new int[MarkerCount];
        for (int j = 0, position = 0; j < NonbasicSizes.Length; j++)
        {
            for (var i = 0; i < NonbasicSizes[j]; i++)
            {
                shifts[position++] = subgroup.Shifts[j];
            }
        }

        return new(subgroup.Order, shifts);
    }

    private static long[] InWords(BigInteger[] row) => Array.ConvertAll(row, entry => (long)entry);

    private void WriteMarkers(int[] choice, long[] row, long[] markers)
    {
        var position = 0;
        for (var j = 0; j < NonbasicSizes.Length; j++)
        {
            for (var i = 0; i < NonbasicSizes[j]; i++)
            {
                markers[position++] = row[j] + (i * Spacing);
            }
        }

        for (var digit = 0; digit < choice.Length; digit++)
        {
            for (var i = 0; i < BasicSizes[digit]; i++)
            {
                if (i != choice[digit])
                {
                    markers[position++] = (i - choice[digit]) * Spacing;
                }
            }
        }
    }

    /// <summary>No choice may carry a number out of a word.</summary>
    private void RequireWords(BigInteger spacing, BigInteger[] markerRow, BigInteger[][] steps)
    {
        var largestClass = NonbasicSizes.Concat(BasicSizes).Max();
        for (var j = 0; j < markerRow.Length; j++)
        {
            var reach = spacing * largestClass;
            for (var digit = 0; digit < steps.Length; digit++)
            {
                reach += BigInteger.Abs(steps[digit][j]) * BasicSizes[digit];
            }

            if (BigInteger.Abs(markerRow[j]) + reach >= Limit)
            {
                throw new UnsuitedClassesException();
            }
        }
    }
}
