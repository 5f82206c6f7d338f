namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Holds the latest results even while no method does: a cancelled run leaves no state behind, and an unclosed comment
/// hides every method below it. An editor runs for days, so both their number and their memory are limited.
/// </summary>
internal sealed class RecentResults
{
    public const int MostResults = 32;
    public const long MostBytes = 32_000_000;

    private readonly Queue<(object Result, long Bytes)> _oldestFirst = new();
    private long _bytes;

    public void Add(object result, long bytes)
    {
        if (bytes > MostBytes)
        {
            return;
        }

        lock (_oldestFirst)
        {
            _oldestFirst.Enqueue((result, bytes));
            _bytes += bytes;
            while (_oldestFirst.Count > MostResults || _bytes > MostBytes)
            {
                _bytes -= _oldestFirst.Dequeue().Bytes;
            }
        }
    }
}
