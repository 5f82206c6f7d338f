using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// A system whose count is one quasi-polynomial wherever it has a real solution. So it is for a dilation, and for a
/// system in one parameter that is a dilation but for its strict inequalities, or more generally has a point (y, p) at
/// which every slack lies in [−1, 0]. With that point as the origin, shrinking all constants towards 0 gains no integer
/// point. The smaller they are, the more the system looks as it does for a large parameter.
/// </summary>
/// <example>
/// x &gt; y ≥ 0; x + y &lt; n has the slacks x − y − 1, y and n − x − y − 1, which are −1, 0 and −1 at the origin.
/// </example>
/// <param name="Facets">The arguments at which there may be solutions.</param>
/// <param name="Point">Where to eliminate.</param>
internal sealed record SingleChamber(List<AffineForm> Facets, GenericPoint Point)
{
    /// <summary>With long numbers, the linear programs could take longer than the elimination.</summary>
    private const long Allowance = 20_000_000;

    /// <summary>Null unless the system is known to have one chamber.</summary>
    /// <param name="system">A bounded one.</param>
    /// <param name="sample">A point inside its feasible arguments.</param>
    /// <param name="budget">Pays for the linear programs.</param>
    public static SingleChamber? Of(NormalForm system, GenericPoint sample, WorkBudget budget)
    {
        if (system.Arity != 1 || system.Slacks.Count == 0)
        {
            return system.Arity == 0 ? new([], sample) : null;
        }

        var parameter = AffineForm.Variable(1, 0);
        return system.IsHomogeneous
            ? new([sample.Sign(parameter) * parameter], sample)
            : budget.Attempt(Allowance, () => OfNearDilation(system, budget));
    }

    private static SingleChamber? OfNearDilation(NormalForm system, WorkBudget budget)
    {
        var arity = system.Dimension + 1;
        var nearlyTight = system.WithoutConditions().Slacks.SelectMany(slack => new[] { -slack, slack + 1 });
        if (!Simplex.Solve([.. nearlyTight], arity, budget).IsFeasible)
        {
            return null;
        }

        var parameter = AffineForm.Variable(1, 0);
        var extents = LinearProgram.Extents(system.Slacks, [AffineForm.Variable(arity, arity - 1)], arity, budget);
        return extents![0] switch
        {
            ({ } least, null) => new([parameter - least], new([1, 0], [0, 1])),
            (null, { } most) => new([-parameter + most], new([-1, 0], [0, 1])),
            _ => null,
        };
    }
}
