using VpfGenerators.Formulas;

namespace VpfGenerators.Derivation;

/// <summary>Beck's partial fractions, which count every system. The <see cref="CaseSolver"/> has the steps.</summary>
internal sealed class EliminationWay : Way
{
    public override bool CountsInteriors => true;

    public override bool Applies(SystemFacts facts, Goal goal) => true;

    /// <summary>Its work cannot be foretold. So it stands first in the list, and starts without an estimate.</summary>
    public override BigInteger? Estimate(SystemFacts facts) => long.MaxValue;

    public override Formula Run(SystemFacts facts, Planner planner) =>
        planner.Elimination.Sum(facts.System, facts.Weight);
}
