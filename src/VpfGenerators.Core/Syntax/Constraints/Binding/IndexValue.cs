namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>The value that a "for" gives its index, and those of the indices around it.</summary>
/// <param name="Name">The index.</param>
/// <param name="Value">A constant, or a member of a list, as in "for v in d[1..10]".</param>
/// <param name="Position">Which of the values of the "for" it is, counted from 1.</param>
/// <param name="Outer">The index of the next "for" outwards.</param>
internal sealed record IndexValue(string Name, LinearExpression Value, int Position, IndexValue? Outer)
{
    /// <summary>Whether its list holds an unknown that is read as a number.</summary>
    public bool IsOfWrittenUnknown { get; init; }

    public IndexValue? Find(string name)
    {
        var index = this;
        while (index is not null && index.Name != name)
        {
            index = index.Outer;
        }

        return index;
    }

    /// <summary>"i = 3 and j = 2", from the outermost inwards.</summary>
    public string Describe()
    {
        var values = new List<string>();
        for (var index = this; index is not null; index = index.Outer)
        {
            values.Add(index.Value.IsConstant
                ? $"{index.Name} = {index.Value.Constant}"
                : $"{index.Name} is item {index.Position.Text()} of its list");
        }

        values.Reverse();
        return Prose.List(values);
    }
}
