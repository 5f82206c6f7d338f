using System.Collections.Concurrent;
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

    /// <summary>The computations that are running. One that fails or is cancelled gives null.</summary>
    private readonly ConcurrentDictionary<TKey, Task<TValue?>> _running = new();
    private int _addedSinceSweep;

    /// <summary>
    /// Compilations for several frameworks run side by side. One of them computes a value, and the others wait for it.
    /// </summary>
    /// <param name="key">Compared by value.</param>
    /// <param name="compute">Must give a new object.</param>
    /// <param name="cancellation">Ends the wait for another thread.</param>
    public TValue Get(TKey key, Func<TValue> compute, CancellationToken cancellation)
    {
        var own = new TaskCompletionSource<TValue?>();
        while (_running.GetOrAdd(key, own.Task) is var first && first != own.Task)
        {
            first.Wait(cancellation);
            if (first.Result is { } computed)
            {
                return computed;
            }
        }

        TValue? value = null;
        try
        {
            value = FindOrCompute(key, compute);
            return value;
        }
        finally
        {
            _running.TryRemove(key, out _);
            own.SetResult(value);
        }
    }

    private TValue FindOrCompute(TKey key, Func<TValue> compute)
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
