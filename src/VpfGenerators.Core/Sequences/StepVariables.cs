using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// The variables in which a state says what the rest of a sequence must satisfy. They are all counted from the next
/// position, so the same words after any number of steps are the same state. What a step reads has the lowest levels,
/// as the next unknown of a sweep has.
/// </summary>
internal sealed class StepVariables(NodeTable nodes)
{
    /// <summary>The levels of one position.</summary>
    public const int MostFeatures = 1024;

    private const int LaterLevel = Node.NoLevel - 1;

    private readonly Numbering<Slot> _slots = new();

    public static int LevelOf(Slot slot) =>
        slot.Kind == SlotKind.Feature ? (slot.Ahead * MostFeatures) + slot.Number : LaterLevel;

    public Value Of(Slot slot, Extent range) => nodes.Variable(Variable.Unknown(_slots.Of(slot)), LevelOf(slot), range);

    /// <summary>The number of steps that are left.</summary>
    public Value StepsLeft => Of(new(SlotKind.StepsLeft), new(0, null));

    /// <summary>A column of the system that only the call or the elimination knows.</summary>
    public Value Column(int column) => nodes.Variable(Variable.Argument(column), Node.NoLevel, Extent.Everything);

    /// <summary>A total that is no part of the states, at the end.</summary>
    public Value OpenTotal(int total) => nodes.Variable(Variable.Local(total), Node.NoLevel, Extent.Everything);

    /// <summary>A rewriter that replaces some of the variables, each given with its range.</summary>
    public Rewriter Replacing(Func<Slot, Extent, Value?> replacement) =>
        Rewriter.Replacing(nodes, atom => replacement(_slots.Items[atom.Variable.Index], atom.Range));
}

/// <summary>One of the <see cref="StepVariables"/>.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Number">Of the feature, the tally or the column.</param>
/// <param name="Ahead">How many positions after the next one it is read.</param>
internal sealed record Slot(SlotKind Kind, int Number = 0, int Ahead = 0);

internal enum SlotKind
{
    /// <summary>Something that a step reads.</summary>
    Feature,

    /// <summary>In a state, all steps that are left. In an item, those after its own.</summary>
    StepsLeft,

    /// <summary>In an item, the steps before its own that the item's constants do not yet count.</summary>
    StepsDone,

    /// <summary>What the later items will add to a sum, or the final value of a maximum.</summary>
    Total,

    /// <summary>What the items up to some position will add to a sum, or their maximum with all earlier ones.</summary>
    Prefix,

    /// <summary>
    /// An unknown of the system that gets each of its values before the first step, or after the last.
    /// </summary>
    Scalar,
}

/// <summary>What a step reads, and what decides where it leads.</summary>
internal abstract record Feature
{
    private Feature()
    {
    }

    /// <summary>The element of a family with few values.</summary>
    public sealed record Element(int Family) : Feature;

    /// <summary>
    /// Whether the elements at the position pass a comparison that holds an argument or a long range.
    /// </summary>
    public sealed record Passes(Comparison Comparison) : Feature;

    /// <summary>Whether an open total passes a guard after the step.</summary>
    public sealed record Guarded(Guard Guard) : Feature;
}

/// <summary>An aggregate in the variables of a step.</summary>
/// <param name="Item">What the next position adds, or puts up for the maximum.</param>
/// <param name="IsMaximum">Otherwise it is a sum.</param>
internal sealed record Tally(Value Item, bool IsMaximum)
{
    /// <summary>Stands for the maximum of no items. It is below every number that a text can hold.</summary>
    public static BigInteger Bottom { get; } = -(BigInteger.One << 4000);

    /// <summary>Holds the sum or the maximum of any number of items.</summary>
    public Extent Range { get; init; } = IsMaximum
        ? new(Bottom, Item.Range.High)
        : new(Item.Range.Low >= 0 ? 0 : null, Item.Range.High <= 0 ? 0 : null);
}
