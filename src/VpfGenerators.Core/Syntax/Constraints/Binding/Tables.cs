namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>The values that "let" gives. An entry is found by its name, so price[3] is also price3.</summary>
internal sealed class Tables
{
    private readonly Dictionary<string, LinearExpression> _values = [];
    private readonly Dictionary<string, List<string>> _entries = [];

    /// <summary>Null for a name that has no such value.</summary>
    public LinearExpression? ValueOf(string name) => _values.TryGetValue(name, out var value) ? value : null;

    /// <summary>The names of a table's entries, or null for a family that is no table.</summary>
    public List<string>? EntriesOf(string family) => _entries.TryGetValue(family, out var names) ? names : null;

    /// <param name="table">Its name.</param>
    /// <param name="name">That of the entry. A single value has that of its table.</param>
    /// <param name="value">Holds no unknown.</param>
    public void Add(string table, string name, LinearExpression value)
    {
        _values.Add(name, value);
        _entries[table] = EntriesOf(table) ?? [];
        _entries[table].Add(name);
    }
}
