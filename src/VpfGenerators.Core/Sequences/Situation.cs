using VpfGenerators.SmallRanges;

namespace VpfGenerators.Sequences;

/// <summary>
/// A state of the automaton while it is being found: what the elements so far leave of a <see cref="StepModel"/>.
/// Equal nodes are one object, so equal states are found by a lookup.
/// </summary>
/// <param name="Condition">What the rest of the sequence must satisfy.</param>
/// <param name="Totals">What the rest will add to each open total, and then to the weight.</param>
/// <param name="Running">For each tally, the maximum so far. During a step it is what a prefix sum gains.</param>
/// <param name="Items">For each tally, its item at the next position.</param>
/// <param name="EmptySteps">How many steps come before the first element.</param>
internal sealed record Situation(Condition Condition, Value[] Totals, Value[] Running, Value[] Items, int EmptySteps)
{
    /// <summary>The lowest level of anything but the items.</summary>
    public int Level =>
        Totals.Concat(Running).Aggregate(Condition.Level, (level, value) => Math.Min(level, value.Sum.Level));

    /// <summary>Rewrites all but the items.</summary>
    public Situation With(Rewriter rewriter) => this with
    {
        Condition = rewriter.Apply(Condition),
        Totals = Array.ConvertAll(Totals, rewriter.Apply),
        Running = Array.ConvertAll(Running, rewriter.Apply),
    };

    public bool Equals(Situation? other) =>
        other is not null
        && (Condition, EmptySteps) == (other.Condition, other.EmptySteps)
        && Values.SequenceEqual(other.Values);

    public override int GetHashCode() =>
        Values.Aggregate(Condition.Id, (hash, value) => unchecked((hash * 1_000_003) + value.GetHashCode()));

    private IEnumerable<Value> Values => Totals.Concat(Running).Concat(Items);
}
