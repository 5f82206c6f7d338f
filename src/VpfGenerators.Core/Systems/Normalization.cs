using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Systems;

/// <summary>A conjunction as a normal form in the coordinates of the lattice that its equations leave.</summary>
internal sealed record Normalization(SolutionLattice Lattice, NormalForm System)
{
    /// <summary>Finding the redundant slacks takes a linear program for each, which stops paying beyond this many.</summary>
    private const int MostSlacksToThin = 80;

    /// <summary>The price, for each coefficient, of restricting, tightening and comparing an inequality.</summary>
    private const long CoefficientPrice = 60;

    /// <summary>Null if the conjunction is plainly empty. The result may be unbounded.</summary>
    public static Normalization? Of(Conjunction conjunction, WorkBudget budget)
    {
        budget.Enter(
            () => $"solving for {conjunction.Space.Sought.Grouped()} unknowns took too many steps",
            "Use fewer unknowns and constraints, or smaller numbers");

        // Lower bounds first: the elimination starts from them, and of two opposite bounds the later may become a shift.
        var inequalities = conjunction.Inequalities.Where(IsLowerBound).Concat(conjunction.Inequalities.Where(form => !IsLowerBound(form))).ToList();
        var equations = conjunction.Equations.ToList();
        while (SolutionLattice.Of(equations, conjunction.Space.Sought, conjunction.Space.Arguments, budget) is { } lattice)
        {
            var arity = lattice.Dimension + lattice.Coordinates.Count;
            var restricted = new List<AffineForm>();
            foreach (var inequality in inequalities)
            {
                budget.Spend(CoefficientPrice * conjunction.Arity);
                restricted.Add(lattice.Restrict(inequality));
            }

            if (Conjunction.Strongest(restricted) is not { } slacks || AlwaysZero(slacks, arity, budget) is not { } zeros)
            {
                return null;
            }

            if (zeros.Count == 0)
            {
                var mayBeRedundant = slacks.Count > arity && slacks.Count <= MostSlacksToThin;
                return new(lattice, new(lattice.Dimension, lattice.Coordinates.Count, new(mayBeRedundant ? Simplex.Irredundant(slacks, arity, budget) : slacks)));
            }

            for (var i = 0; i < inequalities.Count; i++)
            {
                if (zeros.Contains(restricted[i].Tighten()))
                {
                    // The inequality's value is then what tightening cut off.
                    equations.Add(inequalities[i] - Integers.Mod(restricted[i].Constant, Vectors.Content(restricted[i].Entries, arity)));
                }
            }
        }

        return null;

        bool IsLowerBound(AffineForm form) =>
            form.Leading < conjunction.Space.Sought && form[form.Leading].Sign > 0
            && !form.Involves(form.Leading + 1, conjunction.Space.Sought);
    }

    /// <summary>Some slacks that are 0 in every solution, none if all can be positive, or null if there is no solution.</summary>
    private static HashSet<AffineForm>? AlwaysZero(List<AffineForm> slacks, int arity, WorkBudget budget)
    {
        var zeros = new HashSet<AffineForm>(slacks);
        zeros.IntersectWith(slacks.Select(slack => -slack));
        if (zeros.Count == 0 && Simplex.SolveStrictly(slacks, arity, budget).Weights is { } weights)
        {
            return weights[slacks.Count].IsZero ? [.. slacks.Where((_, k) => !weights[k].IsZero)] : null;
        }

        return zeros;
    }
}
