using VpfGenerators.Formulas;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Sweeps a <see cref="DiceSystem"/>. Each group of unknowns that acts as one die is counted once for all groups that
/// equal it, and is then one unknown whose values have multiplicities. A die of the text is such a group too.
/// </summary>
/// <example>Ten dice that explode twice are 40 unknowns, and become ten interchangeable dice of 28 values.</example>
internal sealed class DiceWay : Way
{
    /// <summary>With more forms that split it into cases, the elimination is not worth waiting for.</summary>
    private const int ManyForks = 40;

    private const long ShortWait = 2_000_000;

    public override bool Applies(SystemFacts facts, Goal goal) => facts.System.UnknownCount > 2 && !facts.IsConvex;

    public override long HeadStart(SystemFacts facts) => facts.Forks > ManyForks ? ShortWait : base.HeadStart(facts);

    public override BigInteger? Estimate(SystemFacts facts)
    {
        if (facts.AsDice is not var (reduced, unknowns))
        {
            return null;
        }

        var work = SweepWay.WorkOf(reduced, unknowns);
        return facts.Forks > ManyForks && unknowns.AreAll ? BigInteger.Min(work, ShortWait) : work;
    }

    public override Formula? Run(SystemFacts facts, Planner planner)
    {
        try
        {
            return facts.AsDice is var (reduced, unknowns) ? SweepWay.Sum(reduced, unknowns, planner) : null;
        }
        catch (UnboundedException)
        {
            // Its direction is in other unknowns. The ways that keep the unknowns find the right one.
            return null;
        }
    }
}
