namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A member of a set: a range with both its ends, which are equal for a single value.</summary>
internal sealed record Interval(LinearExpression Low, LinearExpression High);

/// <summary>The values and ranges after an "in".</summary>
internal sealed class IntervalSet(IReadOnlyList<Interval> members)
{
    public IReadOnlyList<Interval> Members { get; } = members;

    /// <summary>
    /// The same integers as rising intervals with gaps between them, or null unless all ends are integer constants.
    /// </summary>
    /// <example>{5, 0, 1} becomes 0..1 and 5.</example>
    public IReadOnlyList<Interval>? Merged { get; } =
        members.All(member => member.Low.IsInteger && member.High.IsInteger) ? Merge(members) : null;

    private static List<Interval> Merge(IEnumerable<Interval> members)
    {
        static BigInteger Of(LinearExpression end) => end.Constant.Numerator;

        var merged = new List<Interval>();
        var inhabited = members.Where(member => Of(member.Low) <= Of(member.High));
        foreach (var next in inhabited.OrderBy(member => Of(member.Low)))
        {
            if (merged is not [.., var last] || Of(next.Low) > Of(last.High) + 1)
            {
                merged.Add(next);
            }
            else if (Of(next.High) > Of(last.High))
            {
                merged[merged.Count - 1] = last with { High = next.High };
            }
        }

        return merged;
    }
}
