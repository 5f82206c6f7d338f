using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// A part of what is left of a system during a sweep. The <see cref="NodeTable"/> makes each node once, in its simplest
/// form, so nodes that look alike are one object and compare by reference.
/// </summary>
internal abstract class Node
{
    /// <summary>The level of whatever holds no short unknown.</summary>
    public const int NoLevel = int.MaxValue;

    protected Node(int id, IEnumerable<Node> parts)
    {
        Id = id;
        foreach (var part in parts)
        {
            Level = Math.Min(Level, part.Level);
            OpenChoice ??= part.OpenChoice;
        }
    }

    /// <summary>Nodes are numbered as they are made, which gives them a fixed order.</summary>
    public int Id { get; }

    /// <summary>The place in the sweep of the first short unknown that it holds.</summary>
    public int Level { get; protected init; } = NoLevel;

    /// <summary>
    /// The condition of a choice in it that no short unknown will settle, such as 3 ≥ t for an argument t.
    /// </summary>
    public Condition? OpenChoice { get; protected init; }

    public sealed override int GetHashCode() => Id;

    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);
}

/// <summary>An integer value that is no sum.</summary>
internal abstract class Atom(int id, Extent range, IEnumerable<Node> parts) : Node(id, parts)
{
    public Extent Range { get; } = range;
}

/// <summary>An unknown or an argument. Only a short one has a level and a range.</summary>
internal sealed class VariableAtom : Atom
{
    public VariableAtom(int id, Variable variable, int level, Extent range)
        : base(id, range, []) => (Variable, Level) = (variable, level);

    public Variable Variable { get; }
}

internal sealed class ChoiceAtom : Atom
{
    public ChoiceAtom(int id, Condition condition, Value then, Value otherwise)
        : base(id, then.Range.Hull(otherwise.Range), [condition, then.Sum, otherwise.Sum])
    {
        (Condition, Then, Otherwise) = (condition, then, otherwise);
        if (condition is { Level: NoLevel, OpenChoice: null })
        {
            OpenChoice = condition;
        }
    }

    public Condition Condition { get; }

    public Value Then { get; }

    public Value Otherwise { get; }
}

internal sealed class FunctionAtom(int id, ValueFunction function, Value[] operands)
    : Atom(id, function.RangeOf(Array.ConvertAll(operands, value => value.Range)), operands.Select(value => value.Sum))
{
    public ValueFunction Function { get; } = function;

    public Value[] Operands { get; } = operands;
}

/// <summary>
/// Σ coefficient · atom, in the order of the atoms. The constant is kept apart, so that many values share it.
/// </summary>
internal sealed class AtomSum(int id, AtomTerm[] terms) : Node(id, terms.Select(term => term.Atom))
{
    public AtomTerm[] Terms { get; } = terms;

    public Extent Range { get; } =
        terms.Aggregate(Extent.Exactly(0), (sum, term) => sum + (term.Coefficient * term.Atom.Range));

    /// <summary>
    /// The sum with coprime coefficients, the first positive, and what this one is in multiples of it.
    /// </summary>
    public (AtomSum Sum, BigInteger Multiple)? Primitive { get; set; }
}

internal readonly record struct AtomTerm(Atom Atom, BigInteger Coefficient);

/// <summary>sum + constant.</summary>
internal readonly record struct Value(AtomSum Sum, BigInteger Constant)
{
    public Extent Range => Sum.Range + Constant;
}

internal abstract class Condition(int id, IEnumerable<Node> parts) : Node(id, parts)
{
    /// <summary>The order of the parts of a junction. It keeps the tests of one sum together.</summary>
    public long SortKey { get; protected init; } = (long)id << 32;
}

/// <summary>Compares a primitive sum with a number. The ranges of its atoms do not decide it.</summary>
internal sealed class Test : Condition
{
    public Test(int id, AtomSum sum, Sense sense, BigInteger bound)
        : base(id, [sum]) => (Sum, Sense, Bound, SortKey) = (sum, sense, bound, ((long)sum.Id << 32) + id);

    public AtomSum Sum { get; }

    public Sense Sense { get; }

    public BigInteger Bound { get; }

    /// <summary>The least extent that holds every value of the sum that passes.</summary>
    public Extent Passing => Sense switch
    {
        Sense.AtLeast => new(Bound, null),
        Sense.AtMost => new(null, Bound),
        Sense.Equal => Extent.Exactly(Bound),
        _ => Extent.Everything,
    };

    public bool Passes(BigInteger sum) => Sense == Sense.Unequal ? sum != Bound : Passing.Contains(sum);
}

/// <summary>All or any of some conditions. All of none is true, and any of none is false.</summary>
internal sealed class Junction(int id, bool needsAll, Condition[] parts) : Condition(id, parts)
{
    public bool NeedsAll { get; } = needsAll;

    public Condition[] Parts { get; } = parts;
}

internal enum Sense
{
    AtLeast,
    AtMost,
    Equal,
    Unequal,
}
