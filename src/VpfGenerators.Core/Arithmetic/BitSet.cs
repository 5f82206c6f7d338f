namespace VpfGenerators.Arithmetic;

/// <summary>An immutable set of small nonnegative integers.</summary>
internal sealed class BitSet : IEquatable<BitSet>
{
    private readonly ulong[] _words;

    private BitSet(ulong[] words) => _words = words;

    public static BitSet Empty { get; } = new([]);

    public int Count => CountShared(this);

    public static BitSet Of(int[] elements)
    {
        var largest = 0;
        foreach (var element in elements)
        {
            largest = Math.Max(largest, element);
        }

        var words = new ulong[(largest >> 6) + 1];
        foreach (var element in elements)
        {
            words[element >> 6] |= 1UL << element;
        }

        return new(words);
    }

    /// <summary>The size of the intersection. A word's bits are added in pairs, in fours, then in bytes.</summary>
    public int CountShared(BitSet other)
    {
        var count = 0;
        for (var i = Math.Min(_words.Length, other._words.Length) - 1; i >= 0; i--)
        {
            var bits = _words[i] & other._words[i];
            bits -= (bits >> 1) & 0x5555555555555555;
            bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
            count += (int)(unchecked(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
        }

        return count;
    }

    public bool Contains(int element) => ((Word(element >> 6) >> element) & 1) != 0;

    public BitSet With(int element) => Exchange(element, element);

    /// <summary>The set without <paramref name="removed"/> and with <paramref name="added"/>.</summary>
    public BitSet Exchange(int removed, int added)
    {
        var words = new ulong[Math.Max(_words.Length, (Math.Max(removed, added) >> 6) + 1)];
        for (var i = 0; i < _words.Length; i++)
        {
            words[i] = _words[i];
        }

        words[removed >> 6] &= ~(1UL << removed);
        words[added >> 6] |= 1UL << added;
        return new(words);
    }

    public BitSet Intersect(BitSet other)
    {
        var words = new ulong[Math.Min(_words.Length, other._words.Length)];
        for (var i = 0; i < words.Length; i++)
        {
            words[i] = _words[i] & other._words[i];
        }

        return new(words);
    }

    public bool IsSubsetOf(BitSet other)
    {
        for (var i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & ~other.Word(i)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public bool Equals(BitSet? other) => other is not null && IsSubsetOf(other) && other.IsSubsetOf(this);

    public override bool Equals(object? obj) => Equals(obj as BitSet);

    public override int GetHashCode()
    {
        // Trailing zero words leave the hash at zero, so equal sets agree whatever their lengths.
        ulong hash = 0;
        for (var i = _words.Length - 1; i >= 0; i--)
        {
            hash = unchecked((hash ^ (hash >> 29) ^ _words[i]) * 0x9E3779B97F4A7C15);
        }

        return unchecked((int)(hash >> 32));
    }

    private ulong Word(int index) => index < _words.Length ? _words[index] : 0;
}
