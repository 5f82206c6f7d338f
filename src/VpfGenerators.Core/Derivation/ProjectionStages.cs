using VpfGenerators.Projection;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Eliminates the unknowns of the block of an "exists". The system holds no names, so renaming one does not repeat it.
/// </summary>
internal sealed record ProjectionStage(ConstraintSystem System) : Stage<Region>
{
    public override object Subject => System;

    /// <summary>The result may be remembered, so it lets go of the budget, which keeps the work's data alive.</summary>
    public override Region Run(Work work) => Projector.Project(System, work.Budget).PaidBy(new WorkBudget());
}

/// <summary>Gives the arguments outside a projection, in the floors that the projection has.</summary>
/// <param name="Region">Compared by reference. Equal blocks get the same one from a memo.</param>
internal sealed record ComplementStage(Region Region) : Stage<ConstraintSystem>
{
    public override object Subject => Region;

    public override ConstraintSystem Run(Work work) => Projector.Negate(Region.PaidBy(work.Budget));
}
