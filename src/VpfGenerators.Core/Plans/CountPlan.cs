using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// How to evaluate a formula exactly for all arguments. A call gives 0 if one of the <see cref="Naturals"/> is
/// negative. Otherwise it runs the routine of the first tier whose radius holds all its arguments, and takes the result
/// modulo <see cref="Modulus"/>, if there is one, to a number from 0 up. A back end may skip any tier but the last.
/// </summary>
/// <example>
/// 0 ≤ x, y, z &lt; n runs in 64 bits up to n = 2,088,960, in 128 bits up to about 5.5·10^12, and unbounded beyond.
/// </example>
internal sealed class CountPlan(
    Formula formula,
    IReadOnlyDictionary<Formula, PiecewisePlan> pieces,
    IReadOnlyList<int> naturals,
    IReadOnlyList<Tier> tiers)
{
    public Formula Formula { get; } = formula;

    /// <summary>The arguments that give 0 when they are negative. The routines assume that they are not.</summary>
    public IReadOnlyList<int> Naturals { get; } = naturals;

    /// <summary>From the fastest to the last, which is unbounded.</summary>
    public IReadOnlyList<Tier> Tiers { get; } = tiers;

    public required long? Modulus { get; init; }

    /// <summary>Whether it is so short that a call would cost about as much as the arithmetic.</summary>
    public required bool IsSmall { get; init; }

    /// <summary>
    /// Set if the second tier is <see cref="Ring.Estimate"/>. The first is then <see cref="Ring.Word"/>.
    /// </summary>
    public required EstimateProof? Estimate { get; init; }

    /// <summary>The plan of the formula itself, if it is expanded.</summary>
    public PiecewisePlan? Chambers => Formula.Expanded is { } expanded ? pieces[expanded] : null;

    /// <summary>If set, a call takes this in place of the tiers.</summary>
    public TermPath? Terms { get; init; }

    /// <summary>If set, a call tries this before the tiers.</summary>
    public ProcedurePath? Procedure { get; init; }

    /// <summary>The radius of the tier in words, or <see cref="Radius.None"/>.</summary>
    public long WordRadius => Tiers[0].Ring == Ring.Word ? Tiers[0].Radius!.Value : Radius.None;

    /// <summary>
    /// The steps of one tier. Most callers need few tiers, so each call builds them anew, in about the time that it
    /// takes to read the formula, and the caller keeps them.
    /// </summary>
    public Routine RoutineOf(Tier tier) =>
        new RoutineBuilder(pieces, tier.Ring).Build(Formula, new(Naturals, tier.CallRadius));
}

/// <summary>A ring, and where it is proved right.</summary>
/// <param name="Ring">What the tier computes in.</param>
/// <param name="Radius">The largest size of an argument that it is right for, or null for any.</param>
internal sealed record Tier(Ring Ring, long? Radius)
{
    /// <summary>
    /// The largest size that its routine is called with. An estimate calls words beyond their radius.
    /// </summary>
    public long? CallRadius { get; init; } = Radius;

    /// <summary>Bounds on what its routine gives within the radius, in a wrapping or a modular ring.</summary>
    public Bounds? Values { get; init; }
}
