using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>What the user's target framework offers to generated code.</summary>
/// <param name="HasInt128">Whether <c>System.UInt128</c> is public.</param>
/// <param name="HasVectors">Whether there are vectors of up to 512 bits, as from .NET 8.</param>
/// <param name="RuntimeNamespace">
/// Where the support classes are emitted. Each assembly has its own, so that visible internals do not clash.
/// </param>
internal sealed record Platform(bool HasInt128, bool HasVectors, string RuntimeNamespace)
{
    /// <summary>Whether the project references VpfGenerators.Core.</summary>
    public bool HasLibrary { get; init; }

    public PlanBuilder NewPlanBuilder(WorkBudget budget) => new(HasInt128, budget) { SeeksShortcuts = true };
}
