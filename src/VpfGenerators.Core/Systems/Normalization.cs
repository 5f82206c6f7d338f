using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Systems;

/// <summary>
/// A conjunction as a normal form, in the coordinates of the lattice that its equations leave. The equations are solved
/// over the integers, and the inequalities become slacks. An inequality that turns out to be tight in every solution is
/// one more equation, so the steps repeat until all slacks can be positive at once.
/// </summary>
/// <example>
/// In x + y ≤ n; x + y ≥ n; x, y ≥ 0 the first round finds that x + y = n. The second leaves one coordinate u, and the
/// slacks u and n − u.
/// </example>
internal sealed record Normalization(SolutionLattice Lattice, NormalForm System)
{
    /// <summary>Finding the redundant slacks takes a linear program for each, which is too slow for more.</summary>
    private const int MostSlacksToThin = 80;

    /// <summary>The price, for each coefficient, of restricting, tightening and comparing an inequality.</summary>
    private const long CoefficientPrice = 60;

    /// <summary>Null if the conjunction is plainly empty. The result may be unbounded.</summary>
    public static Normalization? Of(Conjunction conjunction, WorkBudget budget)
    {
        var space = conjunction.Space;
        budget.Enter(
            () => $"solving for {space.Sought.Grouped()} unknowns took too many steps",
            "Use fewer unknowns and constraints, or smaller numbers");

        var inequalities = LowerBoundsFirst(conjunction);
        var equations = conjunction.Equations.ToList();
        while (SolutionLattice.Of(equations, space.Sought, space.Arguments, budget) is { } lattice)
        {
            var arity = lattice.Dimension + lattice.Coordinates.Count;
            var restricted = new List<AffineForm>();
            foreach (var inequality in inequalities)
            {
                budget.Spend(CoefficientPrice * conjunction.Arity);
                restricted.Add(lattice.Restrict(inequality));
            }

            var slacks = Conjunction.Strongest(restricted);
            if (slacks is null)
            {
                return null;
            }

            var zeros = AlwaysZero(slacks, arity, budget);
            if (zeros is null)
            {
                return null;
            }

            if (zeros.Count == 0)
            {
                var needed = Thin(slacks, arity, budget);
                return new(lattice, new NormalForm(lattice.Dimension, lattice.Coordinates.Count, new(needed)));
            }

            for (var i = 0; i < inequalities.Count; i++)
            {
                if (zeros.Contains(restricted[i].Tighten()))
                {
                    // The inequality's value is what tightening cut off: 2u + 1 becomes u, and is 1 where u = 0.
                    var content = Vectors.Content(restricted[i].Entries, arity);
                    var value = Integers.Mod(restricted[i].Constant, content);
                    equations.Add(inequalities[i] - value);
                }
            }
        }

        return null;
    }

    /// <summary>The elimination starts from the first slacks, and of two opposite ones the later may shift.</summary>
    private static List<AffineForm> LowerBoundsFirst(Conjunction conjunction)
    {
        var sought = conjunction.Space.Sought;
        bool IsLowerBound(AffineForm form) =>
            form.Leading < sought && form[form.Leading].Sign > 0 && !form.Involves(form.Leading + 1, sought);

        var lowerBounds = conjunction.Inequalities.Where(IsLowerBound);
        var others = conjunction.Inequalities.Where(form => !IsLowerBound(form));
        return [.. lowerBounds, .. others];
    }

    /// <summary>Drops the slacks that the others imply, where there may be some and looking is cheap.</summary>
    private static List<AffineForm> Thin(List<AffineForm> slacks, int arity, WorkBudget budget)
    {
        var isWorthLooking = slacks.Count > arity && slacks.Count <= MostSlacksToThin;
        return isWorthLooking ? Simplex.Irredundant(slacks, arity, budget) : slacks;
    }

    /// <summary>Some slacks that are always 0: none if all can be positive, and null if there is no solution.</summary>
    private static HashSet<AffineForm>? AlwaysZero(List<AffineForm> slacks, int arity, WorkBudget budget)
    {
        var opposites = new HashSet<AffineForm>(slacks);
        opposites.IntersectWith(slacks.Select(slack => -slack));
        if (opposites.Count > 0)
        {
            return opposites;
        }

        var weights = Simplex.SolveStrictly(slacks, arity, budget).Weights;
        if (weights is null)
        {
            return [];
        }

        // Σ weight · slack is a constant, the negative of the last weight. If it is 0, so is each slack in the sum.
        var sumIsNegative = !weights[slacks.Count].IsZero;
        return sumIsNegative ? null : [.. slacks.Where((_, k) => !weights[k].IsZero)];
    }
}
