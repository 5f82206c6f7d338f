using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Tool.Series;

/// <summary>The Ehrhart series of a lattice polytope of dimension d is (h*₀ + h*₁z + … + h*_d z^d) / (1 − z)^(d + 1).</summary>
internal static class HStarVector
{
    /// <summary>A cube has few facets and a short series, but may have too many vertices to list.</summary>
    private const long VertexWork = 2_000_000_000;

    /// <summary>Null unless the system is found to dilate a closed lattice polytope.</summary>
    public static BigInteger[]? Of(RationalFunction series, ConstraintSystem system, WorkBudget budget)
    {
        if (series.Denominator is not [{ Base: [{ Coefficient.IsOne: true }, { Coefficient.Sign: < 0, Exponent.IsOne: true }], Exponent: var length }]
            || system.IsInterior || system.Quotients.Count > 0 || !Homogeneity.Holds(system)
            || Inequalities(system.Body) is not { } inequalities || !HasIntegerVertices(inequalities, system.UnknownCount, budget))
        {
            return null;
        }

        var vector = new BigInteger[length];
        foreach (var (coefficient, exponent) in series.Numerator)
        {
            vector[(int)exponent] = coefficient;
        }

        return vector;
    }

    /// <summary>The inequalities at t = 1, where t's coefficient becomes the constant. Null if the system is not convex.</summary>
    private static List<AffineForm>? Inequalities(Predicate predicate)
    {
        switch (predicate)
        {
            case Comparison { Relation: not Relation.NonZero and var relation, Form: var form }:
                var atOne = new AffineForm(form.Entries[..^1]);
                return relation == Relation.Zero ? [atOne, -atOne] : [atOne];
            case AllOf all:
                var parts = all.Parts.Select(Inequalities).ToList();
                return parts.Contains(null) ? null : [.. parts.SelectMany(part => part!)];
            default:
                return null;
        }
    }

    /// <summary>The series alone does not tell: some polytopes with fractional vertices have a polynomial count too.</summary>
    private static bool HasIntegerVertices(List<AffineForm> inequalities, int dimension, WorkBudget budget)
    {
        budget.Enter(() => "the polytope has too many vertices to tell whether it has an h*-vector", "Use a smaller polytope");
        var polytope = budget.Attempt(VertexWork, () => Polyhedron.Of(inequalities, dimension, budget));
        return polytope is not null && polytope.Cone.Rays.All(ray => Vectors.Primitive(ray.Direction)[dimension].IsOne);
    }
}
