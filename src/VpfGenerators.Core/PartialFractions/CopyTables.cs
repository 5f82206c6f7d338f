using System.Runtime.CompilerServices;
using VpfGenerators.Reconstruction;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The <see cref="LeadingTerms"/> of some <see cref="Copies"/>, none of which is stored. The product of a class's
/// markers depends on one small integer, and so does the power of u. Each is read from a table, so a term costs a
/// multiplication for each class.
/// </summary>
/// <example>
/// A Condorcet winner among five candidates has millions of terms with 119 markers each, but only 20 classes.
/// </example>
internal sealed class CopyTables
{
    private const long MultiplicationPrice = 3, ChoicePrice = 4;

    /// <summary>The multiplications that add a term to a sum of fractions, and that raise u to its power.</summary>
    private const int FractionSteps = 3, PowerSteps = 14;

    private readonly Copies _copies;

    /// <summary>
    /// One for u, then one for each non-basic class, then one for each basic class that leaves a choice.
    /// </summary>
    private readonly Table[] _tables;

    /// <summary>How far the next column of each basic class moves the place in each table.</summary>
    private readonly long[][] _steps;

    public CopyTables(Copies copies)
    {
        _copies = copies;
        var (sizes, lastColumn) = (copies.BasicSizes, copies.NonbasicSizes.Length);
        var ofMarkerRow = Enumerable.Range(0, lastColumn + 1).Select(TableOf);
        _tables = [.. ofMarkerRow, .. sizes.Select(size => new Table(0, 1, size))];
        long Step(int digit, int table) => table <= lastColumn
            ? copies.Steps[digit][ColumnOf(table)] / _tables[table].Stride
            : table - lastColumn - 1 == digit ? 1 : 0;

        _steps = [.. sizes.Select((_, digit) => _tables.Select((_, table) => Step(digit, table)).ToArray())];
        var factors = copies.NonbasicSizes.Prepend(PowerSteps).Concat(sizes);
        var filling = _tables.Zip(factors, (table, count) => (BigInteger)table.Length * count);
        var perChoice = (_tables.Length + FractionSteps) * MultiplicationPrice;
        WorkPerPrime = (filling.Aggregate(BigInteger.Add) * 2 * MultiplicationPrice)
            + (copies.Count * perChoice)
            + (copies.Count / sizes[0] * ChoicePrice * _tables.Length);
    }

    public BigInteger WorkPerPrime { get; }

    /// <summary>The number of entries in all tables.</summary>
    public BigInteger Size => _tables.Aggregate(BigInteger.Zero, (sum, table) => sum + table.Length);

    /// <summary>
    /// At most so many numbers are markers or the determinant. Those of a class lie on one arithmetic progression.
    /// </summary>
    public long DistinctMarkers =>
        1 + (2 * _copies.BasicSizes.Sum()) + _copies.NonbasicSizes.Select(MarkersOfClass).Sum();

    /// <summary>Σ (−u)ⁿ / (determinant · Π μ), as a fraction.</summary>
    public (T Top, T Bottom) Sum<TLanes, T>(LaneRing<TLanes, T> ring, WorkBudget budget)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        T[] entries = [.. _tables.SelectMany((_, table) => Fill(ring, table))];
        var places = new long[_tables.Length];
        for (long table = 0, first = 0; table < places.Length; first += _tables[table++].Length)
        {
            places[table] = first + _tables[table].Start;
        }

        var (choice, sum) = (new int[_steps.Length], (Top: default(T), Bottom: ring.One));
        do
        {
            budget.PollCancellation();
            sum = AddLargestClass(ring, entries, places, sum);
        }
        while (_copies.TryAdvance(choice, firstDigit: 1, places, _steps));

        return (sum.Top, ring.Multiply(sum.Bottom, ring.Of(_copies.Determinant)));
    }

    /// <summary>Adds a term for each column of the first basic class.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (T Top, T Bottom) AddLargestClass<TLanes, T>(
        LaneRing<TLanes, T> ring, T[] entries, long[] places, (T Top, T Bottom) sum)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        var (lanes, steps) = (ring.Lanes, _steps[0]);
        for (int i = 0, count = _copies.BasicSizes[0]; i < count; i++)
        {
            // Three products at a time overlap, where a single one would wait for each multiplication.
            T first = ring.One, second = first, third = first;
            var table = places.Length - 1;
            for (; table >= 3; table -= 3)
            {
                first = lanes.Reduce(lanes.Product(first, entries[places[table] + (i * steps[table])]));
                second = lanes.Reduce(lanes.Product(second, entries[places[table - 1] + (i * steps[table - 1])]));
                third = lanes.Reduce(lanes.Product(third, entries[places[table - 2] + (i * steps[table - 2])]));
            }

            for (; table > 0; table--)
            {
                first = lanes.Reduce(lanes.Product(first, entries[places[table] + (i * steps[table])]));
            }

            var bottom = ring.Multiply(first, ring.Multiply(second, third));
            sum = ring.AddFractions(sum, (entries[places[0] + (i * steps[0])], bottom));
        }

        return sum;
    }

    private long MarkersOfClass(int size, int column)
    {
        var (_, stride, length) = _tables[column + 1];
        var span = ((length - 1) * stride) + ((size - 1) * _copies.Spacing);
        return Math.Min(length * size, (span / Integers.Gcd(stride, _copies.Spacing)) + 1);
    }

    /// <summary>The entry of the marker row on which one of the first tables depends.</summary>
    private int ColumnOf(int table) => table == 0 ? _copies.NonbasicSizes.Length : table - 1;

    /// <summary>For all the values that an entry of the marker row can take, and any others between them.</summary>
    private Table TableOf(int table)
    {
        var column = ColumnOf(table);
        var stride = Math.Max(_copies.Steps.Aggregate(0L, (gcd, step) => Integers.Gcd(gcd, Math.Abs(step[column]))), 1);
        var reaches = _copies.Steps.Select((step, digit) => step[column] / stride * (_copies.BasicSizes[digit] - 1));
        return new(reaches.Sum(reach => Math.Max(-reach, 0)), stride, reaches.Sum(Math.Abs) + 1);
    }

    private T[] Fill<TLanes, T>(LaneRing<TLanes, T> ring, int table)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        var (start, stride, length) = _tables[table];
        var (entries, rise) = (new T[length], ring.Of(_copies.Spacing));
        for (var place = 0; place < entries.Length; place++)
        {
            if (table > _copies.NonbasicSizes.Length)
            {
                entries[place] = Rising(-place * _copies.Spacing, entries.Length, skipped: place);
                continue;
            }

            var value = _copies.FirstRow[ColumnOf(table)] + ((place - start) * stride);
            entries[place] = table == 0
                ? ring.Power(ring.Of(-value), _copies.MarkerCount)
                : Rising(value, _copies.NonbasicSizes[ColumnOf(table)], skipped: -1);
        }

        return entries;

        // The product of the markers of a class, from that of its first column.
        T Rising(long first, int count, int skipped)
        {
            var (product, marker) = (ring.One, ring.Of(first));
            for (var i = 0; i < count; i++, marker = ring.Add(marker, rise))
            {
                product = i == skipped ? product : ring.Multiply(product, marker);
            }

            return product;
        }
    }

    /// <param name="Start">The place of the first choice.</param>
    /// <param name="Stride">By how much the values of neighbouring places differ.</param>
    /// <param name="Length">The number of places.</param>
    private sealed record Table(long Start, long Stride, long Length);
}
