using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// A system with families of unknowns whose length varies. Whatever runs over the length is an aggregate, which is
/// written down once, for one value of its index. The unknowns of the <see cref="System"/> only stand for things, and
/// their meanings say for which.
/// </summary>
/// <example>
/// "b[1..n] in 0..1; sum(b[1..n]) = k" has two aggregates from 1 to n. One counts the failures of 0 ≤ b[i] ≤ 1, and one
/// adds up b[i]. The body says that the first total is 0, and the second is k.
/// </example>
/// <param name="System">Its body is the condition on a whole sequence. Its locals serve the aggregates too.</param>
/// <param name="Meanings">One for each of its unknowns.</param>
/// <param name="Aggregates">Those that the body or the weight depends on.</param>
/// <param name="Length">
/// A constant, or a form in the arguments, or a multiple of a scalar. All ends are counted from it.
/// </param>
internal sealed record SequenceSystem(
    ConstraintSystem System, IReadOnlyList<Meaning> Meanings, IReadOnlyList<Aggregate> Aggregates, AffineForm Length)
{
    /// <summary>What to add up over the solutions in place of 1, if anything.</summary>
    public AffineForm? Weight { get; init; }

    /// <summary>For each local, the columns of the unknowns and arguments that go into it.</summary>
    private Dictionary<int, int[]> Sources { get; } = [];

    /// <summary>The meaning of a column, or null for a local or an argument.</summary>
    public Meaning? MeaningOf(int column) => column < Meanings.Count ? Meanings[column] : null;

    /// <summary>
    /// The columns of the unknowns and arguments that go into some forms, directly or through locals.
    /// </summary>
    public IEnumerable<int> SourcesOf(IEnumerable<AffineForm> forms) =>
        forms.SelectMany(form => form.Support).Where(column => column < System.Arity).SelectMany(SourcesOf).Distinct();

    public int[] SourcesOf(int column)
    {
        if (System.Space.VariableAt(column) is not { Kind: VariableKind.Local, Index: var local })
        {
            return [column];
        }

        // A local holds only earlier ones, so no recursion goes deeper than one step.
        for (var next = Sources.Count; next <= local; next++)
        {
            Sources[next] = [.. SourcesOf(System.Locals[next].Forms())];
        }

        return Sources[local];
    }

    /// <summary>The meanings of one kind that go into some forms.</summary>
    public IEnumerable<TMeaning> MeaningsIn<TMeaning>(IEnumerable<AffineForm> forms)
        where TMeaning : Meaning => SourcesOf(forms).Select(MeaningOf).OfType<TMeaning>();

    /// <summary>A condition as a system of its own, without the locals that it does not need.</summary>
    /// <param name="body">In this system's space.</param>
    /// <param name="unknownCount">The number of the new system's unknowns.</param>
    /// <param name="unknownOf">Gives the new unknown for each old one that the condition depends on.</param>
    public ConstraintSystem Extract(Predicate body, int unknownCount, Func<int, int> unknownOf) =>
        Subsystem.Of(System, body.Conjuncts(), further: [], unknownCount, unknownOf, budget: null).System;
}

/// <summary>What an unknown of a <see cref="SequenceSystem"/> stands for.</summary>
internal abstract record Meaning
{
    private Meaning()
    {
    }

    /// <summary>An ordinary unknown.</summary>
    public sealed record Scalar : Meaning;

    /// <summary>Nothing that the system depends on.</summary>
    public sealed record Unused : Meaning;

    /// <summary>
    /// The element of a family at some offset from 0, from the length, or from the index of an aggregate.
    /// </summary>
    public sealed record Element(int Family, Anchor Anchor, int Offset) : Meaning;

    /// <summary>The index of the aggregate that it occurs in.</summary>
    public sealed record Index : Meaning;

    /// <summary>An aggregate over its whole range.</summary>
    public sealed record Total(int Aggregate) : Meaning;

    /// <summary>An aggregate up to the index of the one that it occurs in, plus an offset.</summary>
    public sealed record Prefix(int Aggregate, int Offset) : Meaning;
}

/// <summary>What a position is counted from.</summary>
internal enum Anchor
{
    Start,
    Index,
    End,
}

/// <summary>
/// The sum or the maximum of an item, or the number of failures of a condition, over a range of an index.
/// </summary>
/// <param name="first">The first value of the index.</param>
/// <param name="last">Its last, less the length. Null for one that stands only in prefixes.</param>
internal sealed class Aggregate(int first, int? last)
{
    public int First { get; } = first;

    public int? Last { get; } = last;

    public AffineForm? Item { get; init; }

    public bool IsMaximum { get; init; }

    /// <summary>Set in place of an item.</summary>
    public Predicate? Condition { get; init; }

    public IEnumerable<AffineForm> Forms => Condition?.Forms() ?? [Item!];
}

/// <summary>
/// Ends the attempt to count a text as a sequence. It is never an error, as a more general way takes over.
/// </summary>
/// <param name="reason">For whoever debugs.</param>
internal sealed class DeclinedException(string reason) : Exception(reason);
