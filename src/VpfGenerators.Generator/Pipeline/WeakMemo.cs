using System.Runtime.CompilerServices;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Remembers a value for as long as something else holds it. The pipeline's state holds the values of the methods
/// that now exist, so what a user typed on the way there is not kept for the editor's lifetime.
/// </summary>
/// <param name="isLasting">Whether computing a value again would give the same. If not, it is not remembered.</param>
internal sealed class WeakMemo<TKey, TValue>(Func<TValue, bool>? isLasting = null)
    where TKey : class
    where TValue : class
{
    private const int SmallestSweep = 64;

    private readonly Dictionary<int, List<WeakReference<TValue>>> _valuesByHash = [];

    /// <summary>A key may be a whole system, so it lives only as long as its value.</summary>
    private readonly ConditionalWeakTable<TValue, TKey> _keys = new();
    private int _addedSinceSweep;

    /// <summary>Computes outside the lock, so that a run which waits for nothing can always be cancelled.</summary>
    /// <param name="key">Compared by value.</param>
    /// <param name="compute">Must give a new object.</param>
    public TValue Get(TKey key, Func<TValue> compute)
    {
        var hash = key.GetHashCode();
        if (Find(key, hash) is { } known)
        {
            return known;
        }

        var value = compute();
        if (isLasting is null || isLasting(value))
        {
            Add(key, hash, value);
        }

        return value;
    }

    private TValue? Find(TKey key, int hash)
    {
        lock (_valuesByHash)
        {
            if (!_valuesByHash.TryGetValue(hash, out var references))
            {
                return null;
            }

            foreach (var reference in references)
            {
                if (reference.TryGetTarget(out var value) && _keys.TryGetValue(value, out var own) && key.Equals(own))
                {
                    return value;
                }
            }

            return null;
        }
    }

    private void Add(TKey key, int hash, TValue value)
    {
        lock (_valuesByHash)
        {
            if (!_valuesByHash.TryGetValue(hash, out var references))
            {
                _valuesByHash[hash] = references = [];
            }

            references.Add(new(value));
            _keys.Add(value, key);
            if (++_addedSinceSweep >= Math.Max(SmallestSweep, _valuesByHash.Count / 2))
            {
                Sweep();
            }
        }
    }

    private void Sweep()
    {
        foreach (var bucket in _valuesByHash.ToList())
        {
            bucket.Value.RemoveAll(reference => !reference.TryGetTarget(out _));
            if (bucket.Value.Count == 0)
            {
                _valuesByHash.Remove(bucket.Key);
            }
        }

        _addedSinceSweep = 0;
    }
}
