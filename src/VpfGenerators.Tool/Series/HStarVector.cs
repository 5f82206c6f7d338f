using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Tool.Series;

/// <summary>The Ehrhart series of a lattice polytope of dimension d is (h*₀ + h*₁z + … + h*_d z^d) / (1 − z)^(d + 1).</summary>
internal static class HStarVector
{
    /// <summary>A cube has few facets and a short series, but may have too many vertices to list.</summary>
    private const long VertexWork = 500_000_000;

    /// <summary>Null unless the system is found to dilate a closed lattice polytope.</summary>
    public static BigInteger[]? Of(RationalFunction series, Problem problem, WorkBudget budget)
    {
        var system = problem.System;
        if (series.Denominator is not [{ Base: [{ Coefficient.IsOne: true }, { Coefficient.Sign: < 0, Exponent.IsOne: true }], Exponent: var length }]
            || system.IsInterior || system.Quotients.Count > 0 || !Homogeneity.Holds(system)
            || !(ListsIntegerPoints(problem) || HasIntegerVertices(system, budget)))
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
    private static bool HasIntegerVertices(ConstraintSystem system, WorkBudget budget)
    {
        budget.Enter(() => "the polytope has many vertices, which decide whether it has an h*-vector", "Use a smaller polytope");
        return Inequalities(system.Body) is { } inequalities
            && budget.Attempt(VertexWork, () => Polyhedron.Of(inequalities, system.UnknownCount, budget)) is { } polytope
            && polytope.Cone.Rays.All(ray => Vectors.Primitive(ray.Direction)[^1].IsOne);
    }

    private static bool ListsIntegerPoints(Problem problem) =>
        problem is VertexProblem
        && TableReader.Read(new(problem.Text.Text, FaultKind.MalformedMatrix), TableWords.Vertices).TrueForAll(row => row.Denominator().IsOne);
}
