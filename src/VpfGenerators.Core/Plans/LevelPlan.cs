using VpfGenerators.Arithmetic;

namespace VpfGenerators.Plans;

/// <summary>
/// How a walk settles one unknown, after a prefix that some solution has. Its value lies from <see cref="Lower"/> to
/// <see cref="Upper"/>, which depend on the arguments and the prefix.
/// </summary>
internal abstract record LevelPlan(Quantity Lower, Quantity Upper)
{
    /// <summary>
    /// The locals to compute first, in this order: those that become known here, and that some level reads.
    /// </summary>
    public IReadOnlyList<int> Locals { get; init; } = [];

    /// <summary>The one way to take a level apart.</summary>
    public abstract T Match<T>(
        Func<DeterminedLevel, T> determined,
        Func<RangeLevel, T> range,
        Func<SearchedLevel, T> searched);
}

/// <summary>An equation makes the unknown equal to its lower limit.</summary>
internal sealed record DeterminedLevel(Quantity Lower, Quantity Upper) : LevelPlan(Lower, Upper)
{
    public override T Match<T>(
        Func<DeterminedLevel, T> determined,
        Func<RangeLevel, T> range,
        Func<SearchedLevel, T> searched) => determined(this);
}

/// <summary>The last unknown, of which each value from the lower to the upper limit is one solution.</summary>
internal sealed record RangeLevel(Quantity Lower, Quantity Upper) : LevelPlan(Lower, Upper)
{
    public override T Match<T>(
        Func<DeterminedLevel, T> determined,
        Func<RangeLevel, T> range,
        Func<SearchedLevel, T> searched) => range(this);
}

/// <summary>
/// The unknown is found by a search on a falling count. In the solution that is number r from the end among those with
/// the prefix, it is the largest t whose tail is at least r. Then r less the tail of t + 1 goes on to the next level.
/// </summary>
/// <param name="Lower">Need not be the value of any solution.</param>
/// <param name="Upper">Nor need this.</param>
/// <param name="Arguments">Forms in the system's arguments and the prefix.</param>
/// <param name="Tail">
/// A function of those forms and then t: how many solutions with the prefix have the unknown at t or above. It holds
/// for any t from the lower limit on, and never exceeds the total.
/// </param>
internal sealed record SearchedLevel(
    Quantity Lower,
    Quantity Upper,
    IReadOnlyList<AffineForm> Arguments,
    TailPlan Tail) : LevelPlan(Lower, Upper)
{
    /// <summary>
    /// Set where the true tail is a multiple of <see cref="Tail"/>. At the lower limit it is the number of all
    /// solutions with the prefix, which gives the multiple.
    /// </summary>
    public bool IsFactor { get; init; }

    public override T Match<T>(
        Func<DeterminedLevel, T> determined,
        Func<RangeLevel, T> range,
        Func<SearchedLevel, T> searched) => searched(this);
}

/// <summary>
/// How to evaluate the tail of a <see cref="SearchedLevel"/>. Levels with equal ones may share their code.
/// </summary>
internal abstract record TailPlan
{
    /// <summary>Whether it takes longer than a <see cref="Runtime.Bracket"/> does to guess a probe.</summary>
    public virtual bool IsDear => true;

    /// <summary>The one way to take a tail apart.</summary>
    public abstract T Match<T>(Func<FormulaTail, T> formula, Func<LoopTail, T> loop);
}

internal sealed record FormulaTail(CountPlan Count) : TailPlan
{
    public override bool IsDear => !Count.IsSmall;

    public override T Match<T>(Func<FormulaTail, T> formula, Func<LoopTail, T> loop) => formula(this);
}

/// <inheritdoc cref="Ordering.CompositionCount"/>
internal sealed record LoopTail(bool SumFalls, int Arity) : TailPlan
{
    /// <summary>The numbers that come before those of further caps.</summary>
    public const int FixedArity = 5;

    public override T Match<T>(Func<FormulaTail, T> formula, Func<LoopTail, T> loop) => loop(this);
}
