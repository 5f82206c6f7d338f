#if NET
using Words = System.ReadOnlySpan<long>;
#else
using Words = long[];
#endif

namespace VpfGenerators;

/// <summary>
/// Keeps a bounded number of results by some of a call's arguments. Safe to share between threads: a lookup takes no
/// lock and allocates nothing, because each addition replaces the whole hash table. That is cheap beside a derivation.
/// </summary>
/// <param name="positions">The arguments that make up a key.</param>
internal sealed class RecentValues<T>(int[] positions)
    where T : class
{
    public const int MostResults = 256;

    /// <summary>The latest result is kept even if it is larger by itself.</summary>
    public const long MostBytes = 128_000_000;

    /// <summary>At most a quarter of the slots are taken, so that a lookup seldom tries a second.</summary>
    private const int SlotBits = 10, SlotMask = (1 << SlotBits) - 1;

    /// <summary>2^64 divided by the golden ratio, whose multiples spread neighbouring keys evenly.</summary>
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly int[] _positions = positions;
    private readonly Queue<Entry> _oldestFirst = new();
    private volatile Entry?[] _slots = new Entry?[SlotMask + 1];

    public T? Find(Words arguments)
    {
        var (slots, hash) = (_slots, 0UL);
        foreach (var position in _positions)
        {
            hash = Mix(hash, arguments[position]);
        }

        for (var slot = SlotOf(hash); slots[slot] is { } entry; slot = (slot + 1) & SlotMask)
        {
            if (entry.Hash == hash && entry.Words is { } words && AreEqual(words, arguments))
            {
                return entry.Use();
            }
        }

        return null;
    }

    public T? Find(BigInteger[] arguments)
    {
        var (slots, hash) = (_slots, HashOf(arguments));
        for (var slot = SlotOf(hash); slots[slot] is { } entry; slot = (slot + 1) & SlotMask)
        {
            if (entry.Hash == hash && AreEqual(entry.Key, arguments))
            {
                return entry.Use();
            }
        }

        return null;
    }

    /// <summary>Gives the result that is kept, which is another thread's if that was quicker.</summary>
    public T Add(BigInteger[] arguments, T result, long bytes)
    {
        lock (_oldestFirst)
        {
            if (Find(arguments) is { } earlier)
            {
                return earlier;
            }

            MakeRoom(bytes);
            var key = Array.ConvertAll(_positions, position => arguments[position]);
            _oldestFirst.Enqueue(new(key, HashOf(arguments), result, bytes));
            var slots = new Entry?[SlotMask + 1];
            foreach (var entry in _oldestFirst)
            {
                var slot = SlotOf(entry.Hash);
                while (slots[slot] is not null)
                {
                    slot = (slot + 1) & SlotMask;
                }

                slots[slot] = entry;
            }

            _slots = slots;
            return result;
        }
    }

    private static ulong Mix(ulong hash, long argument) => unchecked((hash + (ulong)argument) * Multiplier);

    private static int SlotOf(ulong hash) => (int)(hash >> (64 - SlotBits));

    private ulong HashOf(BigInteger[] arguments)
    {
        var hash = 0UL;
        foreach (var position in _positions)
        {
            var argument = arguments[position];
            hash = Mix(hash, Integers.FitsLong(argument) ? (long)argument : argument.GetHashCode());
        }

        return hash;
    }

    private bool AreEqual(long[] key, Words arguments)
    {
        var differences = 0L;
        for (var i = 0; i < key.Length; i++)
        {
            differences |= key[i] ^ arguments[_positions[i]];
        }

        return differences == 0;
    }

    private bool AreEqual(BigInteger[] key, BigInteger[] arguments)
    {
        var equal = 0;
        while (equal < key.Length && key[equal] == arguments[_positions[equal]])
        {
            equal++;
        }

        return equal == key.Length;
    }

    /// <summary>
    /// Drops the oldest results. One that was used since it was last passed over gets a second chance.
    /// </summary>
    private void MakeRoom(long bytes)
    {
        var (total, chances) = (bytes + _oldestFirst.Sum(entry => entry.Bytes), _oldestFirst.Count);
        while (_oldestFirst.Count >= MostResults || (_oldestFirst.Count > 0 && total > MostBytes))
        {
            var oldest = _oldestFirst.Dequeue();
            if (oldest.WasUsed && chances-- > 0)
            {
                oldest.WasUsed = false;
                _oldestFirst.Enqueue(oldest);
            }
            else
            {
                total -= oldest.Bytes;
            }
        }
    }

    private sealed class Entry(BigInteger[] key, ulong hash, T result, long bytes)
    {
        public BigInteger[] Key { get; } = key;

        /// <summary>The key, if it fits.</summary>
        public long[]? Words { get; } =
            Array.TrueForAll(key, Integers.FitsLong) ? Array.ConvertAll(key, value => (long)value) : null;

        public ulong Hash => hash;

        public long Bytes => bytes;

        /// <summary>Threads may lose each other's writes, which only changes what is dropped.</summary>
        public bool WasUsed { get; set; }

        /// <summary>Writing at every call would make the cores fight over this entry.</summary>
        public T Use()
        {
            if (!WasUsed)
            {
                WasUsed = true;
            }

            return result;
        }
    }
}
