using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Lowering;

/// <summary>Makes the system of the solutions whose weights are negative.</summary>
internal static class NegativeWeights
{
    /// <summary>The system, and whether it is exact. One that is not may have more solutions.</summary>
    public static (ConstraintSystem System, bool IsExact) Of(
        BoundText constraints, BoundWeighting weighting, WorkBudget budget)
    {
        var text = constraints with { Locals = weighting.Locals };
        ConstraintSystem Where(Condition condition) =>
            Lowerer.Lower(text with { Body = Junction.All([text.Body, condition]) }, budget);

        // The ranges settle most weights, and spare them a count.
        var (system, parts) = Lowerer.Lower(text, weighting.Parts, budget);
        var ranges = new SmallRanges.ConstantRanges(system, budget);
        ranges.Propagate();
        if (parts.TrueForAll(part => ranges.ExtentOf(part).Low >= 0))
        {
            var empty = new ConstraintSystem(0, ValueList<Local>.Empty, system.ParameterCount, system.Body);
            return (empty.WithoutSolutions(), IsExact: true);
        }

        try
        {
            return (Where(weighting.ByValues ?? weighting.Doubt), IsExact: true);
        }
        catch (FaultException exception) when (exception.Fault.Kind == FaultKind.MalformedConstraints)
        {
            // Some product has no short factor.
            return (Where(weighting.Doubt), IsExact: false);
        }
    }
}
