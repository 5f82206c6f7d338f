namespace VpfGenerators.Generator.Implementing;

/// <summary>
/// Remembers a value for as long as something else holds it. The pipeline's state holds the values of the methods
/// that now exist, so what a user typed on the way there is not kept for the editor's lifetime.
/// </summary>
internal sealed class WeakMemo<TKey, TValue>
    where TKey : class
    where TValue : class
{
    private const int SmallestSweep = 64;

    private readonly Dictionary<TKey, WeakReference<TValue>> _entries = [];
    private int _sweepAt = SmallestSweep;

    /// <summary>Computes outside the lock, so that a run which waits for nothing can always be cancelled.</summary>
    public TValue Get(TKey key, Func<TValue> compute)
    {
        lock (_entries)
        {
            if (_entries.TryGetValue(key, out var entry) && entry.TryGetTarget(out var known))
            {
                return known;
            }
        }

        var value = compute();
        lock (_entries)
        {
            _entries[key] = new(value);
            if (_entries.Count >= _sweepAt)
            {
                Sweep();
            }
        }

        return value;
    }

    private void Sweep()
    {
        foreach (var key in _entries.Keys.Where(key => !_entries[key].TryGetTarget(out _)).ToList())
        {
            _entries.Remove(key);
        }

        _sweepAt = Math.Max(SmallestSweep, 2 * _entries.Count);
    }
}
