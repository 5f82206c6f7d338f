using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Syntax.Vertices;
using VpfGenerators.Systems;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Series;

/// <summary>
/// The Ehrhart series of a lattice polytope of dimension d is (h*₀ + h*₁z + … + h*_d z^d) / (1 − z)^(d + 1).
/// </summary>
/// <example>The unit square has the series (1 + z) / (1 − z)³, and so h* = (1, 1, 0).</example>
internal static class HStarVector
{
    /// <summary>A cube has few facets and a short series, but may have too many vertices to list.</summary>
    private const long VertexWork = 500_000_000;

    /// <summary>Null unless the series counts the points of a closed lattice polytope.</summary>
    /// <param name="series">The problem's generating function, reduced.</param>
    /// <param name="problem">A problem with one parameter.</param>
    /// <param name="budget">Pays for finding the vertices.</param>
    public static BigInteger[]? Of(RationalFunction series, Problem problem, WorkBudget budget)
    {
        if (series.Denominator is not [var factor] || !IsOneMinusZ(factor.Base))
        {
            return null;
        }

        var system = problem.System;
        var isClosedDilation = !system.IsInterior && system.Locals.Count == 0 && Homogeneity.Holds(system);
        if (!isClosedDilation || problem.Second is not null)
        {
            return null;
        }

        var isLatticePolytope = ListsIntegerPoints(problem) || HasIntegerVertices(system, budget);
        if (!isLatticePolytope)
        {
            return null;
        }

        var vector = new BigInteger[factor.Exponent];
        foreach (var (coefficient, exponent) in series.Numerator)
        {
            vector[(int)exponent] = coefficient;
        }

        return vector;
    }

    private static bool IsOneMinusZ(IReadOnlyList<PowerTerm> polynomial) =>
        polynomial.SequenceEqual(Factor.Binomial(period: 1, exponent: 1).Base);

    /// <summary>
    /// The inequalities at t = 1, where t's coefficient becomes the constant. The predicate must be homogeneous.
    /// Null if it is not convex.
    /// </summary>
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

    /// <summary>
    /// Lists the vertices, and gives false if they are too many. The series alone does not tell: some polytopes with
    /// fractional vertices have a polynomial count too.
    /// </summary>
    private static bool HasIntegerVertices(ConstraintSystem system, WorkBudget budget)
    {
        budget.Enter(
            () => "the polytope has many vertices, which decide whether it has an h*-vector", "Use a smaller polytope");
        var inequalities = Inequalities(system.Body);
        if (inequalities is null)
        {
            return false;
        }

        var polytope = budget.Attempt(VertexWork, () => Polyhedron.Of(inequalities, system.UnknownCount, budget));
        if (polytope is null)
        {
            return false;
        }

        // The vertex v is the ray through (v, 1), so the last entry of the primitive vector is v's denominator.
        var denominators = polytope.Cone.Rays.Select(ray => Vectors.Primitive(ray.Direction)[^1]);
        return denominators.All(denominator => denominator.IsOne);
    }

    private static bool ListsIntegerPoints(Problem problem)
    {
        if (problem is not VertexProblem)
        {
            return false;
        }

        var points = TableReader.Read(new(problem.Text.Text, FaultKind.MalformedMatrix), TableWords.Vertices);
        return points.TrueForAll(point => point.Denominator().IsOne);
    }
}
