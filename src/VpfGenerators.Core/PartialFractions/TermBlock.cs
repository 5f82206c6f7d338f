namespace VpfGenerators.PartialFractions;

/// <summary>
/// Some terms, with what their expansion needs that is the same for every prime. Their numbers share one array of
/// words, since a million terms would not fit the memory as objects. Each term has its signed index, then its markers,
/// then the entries of its exponent u.
/// </summary>
internal sealed class TermBlock(int capacity, int markerCount, int arity)
{
    /// <summary>A word from here on stands for a long number, and gives its position in the list of those.</summary>
    private const long FirstLong = 1L << 61;

    private static readonly BigInteger Limit = FirstLong, NegativeLimit = -FirstLong;

    private readonly List<BigInteger> _longNumbers = [];

    public int Count { get; private set; }

    public bool IsFull => Count == Waves.Length;

    public int MarkerCount { get; } = markerCount;

    /// <summary>The number of words for each term.</summary>
    public int Width { get; } = WidthOf(markerCount, arity);

    public long[] Words { get; } = new long[capacity * WidthOf(markerCount, arity)];

    /// <summary>One for each of a term's subgroups, starting with the trivial one.</summary>
    public TermWave[][] Waves { get; } = new TermWave[capacity][];

    /// <summary>Null for a count.</summary>
    public Moment[]? Moments { get; private set; }

    public static int WidthOf(int markerCount, int arity) => 1 + markerCount + arity + 1;

    public static bool IsLong(long word) => word >= FirstLong;

    /// <summary>Reads the exponent of a double. Clearing every bit below a set one keeps it from rounding up.</summary>
    public static int BitLength(long word)
    {
        const int MantissaBits = 52, ExponentOfHalf = 1022;
        var size = Math.Abs(word);
        var exponent = BitConverter.DoubleToInt64Bits(size & ~(size >> 1)) >> MantissaBits;
        return size == 0 ? 0 : (int)exponent - ExponentOfHalf;
    }

    /// <summary>Makes room for a term, and gives the position of its words for the caller to fill.</summary>
    public int Add(TermWave[] waves, Moment? moment)
    {
        Waves[Count] = waves;
        if (moment is not null)
        {
            (Moments ??= new Moment[Waves.Length])[Count] = moment;
        }

        return Width * Count++;
    }

    public void Write(int position, BigInteger number)
    {
        if (number > NegativeLimit && number < Limit)
        {
            Words[position] = (long)number;
            return;
        }

        Words[position] = FirstLong + _longNumbers.Count;
        _longNumbers.Add(number);
    }

    public int BitLengthAt(int position) =>
        IsLong(Words[position]) ? Integers.BitLength(NumberOf(Words[position])) : BitLength(Words[position]);

    public BigInteger NumberOf(long word) => IsLong(word) ? _longNumbers[(int)(word - FirstLong)] : word;
}
