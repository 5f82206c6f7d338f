using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// One unknown, after a prefix that some solution has. It is determined by an equation, or is the last and takes every
/// value of its range, or has a <see cref="Tail"/> to search on.
/// </summary>
internal sealed record Level(Limit Lower, Limit Upper)
{
    /// <summary>Whether the unknown always equals its lower limit.</summary>
    public bool IsDetermined { get; init; }

    public TailCount? Tail { get; init; }

    /// <summary>All forms that a walk evaluates here.</summary>
    public IEnumerable<AffineForm> Forms() =>
        Lower.Candidates.Concat(Upper.Candidates).Select(candidate => candidate.Dividend).Concat(Tail?.Arguments ?? []);
}

/// <summary>The greatest or the least of some rounded-down forms in what is known before an unknown.</summary>
internal sealed record Limit(IReadOnlyList<Quotient> Candidates, bool IsGreatest);

/// <summary>
/// The number of solutions with a given prefix whose next unknown is at least t, for any t from its lower limit on.
/// </summary>
/// <param name="Function">A function of the arguments and then t. Levels may have equal ones.</param>
/// <param name="Arguments">Forms in what is known before the unknown.</param>
internal sealed record TailCount(TailFunction Function, IReadOnlyList<AffineForm> Arguments)
{
    /// <summary>
    /// Set where it counts only the unknown's own block. The other blocks multiply it by a number that does not depend
    /// on t, and that a walk finds by dividing all solutions with the prefix by the tail at the lower limit.
    /// </summary>
    public bool IsFactor { get; init; }
}

internal abstract record TailFunction
{
    /// <summary>The one way to take a function apart.</summary>
    public abstract T Match<T>(Func<FormulaCount, T> formula, Func<CompositionCount, T> compositions);
}

internal sealed record FormulaCount(Formula Formula) : TailFunction
{
    public override T Match<T>(Func<FormulaCount, T> formula, Func<CompositionCount, T> compositions) => formula(this);
}

/// <summary>The tail of <see cref="Runtime.Compositions"/>, whose numbers are the arguments.</summary>
/// <param name="SumFalls">Whether t is taken from the sum.</param>
/// <param name="Arity">How many numbers there are.</param>
internal sealed record CompositionCount(bool SumFalls, int Arity) : TailFunction
{
    public override T Match<T>(Func<FormulaCount, T> formula, Func<CompositionCount, T> compositions) =>
        compositions(this);
}
