namespace VpfGenerators.Basics;

/// <summary>Compares arrays by their items, for use as keys.</summary>
internal sealed class ArrayComparer<T> : IEqualityComparer<T[]>
    where T : notnull
{
    public static ArrayComparer<T> Instance { get; } = new();

    public bool Equals(T[]? x, T[]? y)
    {
        var length = x!.Length == y!.Length ? 0 : -1;
        while (length >= 0 && length < x.Length && EqualityComparer<T>.Default.Equals(x[length], y[length]))
        {
            length++;
        }

        return length == x.Length;
    }

    public int GetHashCode(T[] items)
    {
        var hash = 0;
        foreach (var item in items)
        {
            hash = unchecked((hash * 1_000_003) + item.GetHashCode());
        }

        return hash;
    }
}
