namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Holds the results that were used last, even while no method does: a build and a cancelled run leave no state behind,
/// and an unclosed comment hides every method below it. A host runs for days, so their number and memory are limited.
/// </summary>
internal sealed class RecentResults(int mostResults, long mostBytes)
{
    private readonly LinkedList<Entry> _oldestFirst = new();
    private readonly Dictionary<object, LinkedListNode<Entry>> _nodes = [];
    private long _bytes;

    /// <summary>Adds a result, or makes it the latest again.</summary>
    /// <param name="result">Compared by reference.</param>
    /// <param name="bytes">An estimate of what it keeps alive.</param>
    public void Keep(object result, long bytes)
    {
        if (bytes > mostBytes)
        {
            return;
        }

        lock (_oldestFirst)
        {
            if (_nodes.TryGetValue(result, out var known))
            {
                Remove(known);
            }

            _nodes[result] = _oldestFirst.AddLast(new Entry(result, bytes));
            _bytes += bytes;
            while (_oldestFirst.Count > mostResults || _bytes > mostBytes)
            {
                Remove(_oldestFirst.First!);
            }
        }
    }

    private void Remove(LinkedListNode<Entry> node)
    {
        _oldestFirst.Remove(node);
        _nodes.Remove(node.Value.Result);
        _bytes -= node.Value.Bytes;
    }

    private sealed record Entry(object Result, long Bytes);
}
