using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>Recognises the system x₀ + … + xₖ = total in natural numbers, whose count is one binomial.</summary>
/// <example>0 ≤ i ≤ j ≤ n has the slacks i, j − i and n − j, which take all values that add up to n.</example>
internal static class PlainSum
{
    /// <summary>The total as a form in the parameters, or null for any other system. Conditions are ignored.</summary>
    public static AffineForm? TotalOf(NormalForm system, WorkBudget budget)
    {
        var slacks = system.WithoutConditions().Slacks;
        if (slacks.Count != system.Dimension + 1)
        {
            return null;
        }

        budget.Spend((long)WorkBudget.BigStep * slacks.Count * slacks.Count);
        var sum = slacks.Aggregate((total, slack) => total + slack);
        if (!system.IsCondition(sum))
        {
            return null;
        }

        // The slacks could still be confined to a sublattice, as those of 0 ≤ 2x ≤ n are.
        var basis = Lattice.Echelon(slacks.Select(system.Normal), system.Dimension, budget);
        var takeAllValues = basis.Select((vector, j) => vector?[j]).All(leading => leading == BigInteger.One);
        return takeAllValues ? system.Offset(sum) : null;
    }
}
