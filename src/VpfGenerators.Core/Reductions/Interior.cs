using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>The points in the relative interior of a dilated polytope tP.</summary>
/// <example>The segment [0, t] has L(t) = t + 1 points, and −L(−t) = t − 1 of them have 0 &lt; x &lt; t.</example>
internal static class Interior
{
    /// <summary>Ehrhart–Macdonald reciprocity: for t ≥ 1 there are (−1)^dimension · L(−t), if L counts all.</summary>
    public static Piecewise ByReciprocity(Piecewise closed, int dimension, WorkBudget budget)
    {
        var t = AffineForm.Variable(1, 0);
        var ehrhart = closed.Chambers.Single(chamber => chamber.Cell.All(wall => wall[0].Sign > 0)).QuasiPolynomial;
        var reflected = new Substitution([-t], 1, BigInteger.One, budget).Apply(ehrhart);
        var count = reflected.Times(dimension % 2 == 0 ? 1 : -1);
        return new(1, closed.Lattice, [new([t - 1], count)]) { IsNonnegative = true, BoundedBy = closed };
    }

    /// <summary>The interior by its definition: every inequality that is not always tight becomes strict.</summary>
    public static Conjunction Strict(Conjunction dilation, Normalization normalization)
    {
        bool IsAlwaysTight(AffineForm form) => normalization.Lattice.Restrict(form).IsConstant;
        var strict = dilation.Inequalities.Select(form => IsAlwaysTight(form) ? form : form - 1);
        return dilation with { Inequalities = new(strict) };
    }

    /// <summary>An ordinary system with the same solutions. A point is its own interior, even at t = 0.</summary>
    public static ConstraintSystem AsOrdinary(ConstraintSystem system, WorkBudget budget)
    {
        var closed = system with { IsInterior = false };
        if (!system.IsInterior)
        {
            return closed;
        }

        var cases = Cases.Of(closed, budget);
        if (cases.Bounded is not [var polytope] || polytope.Normalization.System.Dimension == 0)
        {
            return closed;
        }

        var strict = Strict(polytope.Conjunction, polytope.Normalization);
        var equations = strict.Equations.Select(form => new Comparison(form, Relation.Zero));
        var inequalities = strict.Inequalities.Select(form => new Comparison(form, Relation.NonNegative));
        return closed with { Body = new AllOf(new(equations.Concat(inequalities))) };
    }
}
