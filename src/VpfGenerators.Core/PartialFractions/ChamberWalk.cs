using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Finds the chambers. One is the intersection of the cones of the bases that survive the elimination at a point in
/// it, and eliminating just beyond each of its facets gives its neighbours.
/// </summary>
/// <example>
/// In the paper's example, the facet a = b leads from 0 ≤ a ≤ b to b ≤ a ≤ 2b, and a = 2b leads on to 0 ≤ 2b ≤ a.
/// Beyond a = 0 and b = 0 no basis survives.
/// </example>
internal sealed class ChamberWalk
{
    private readonly BasisGraph _graph;
    private readonly Func<GenericPoint, List<Basis>> _eliminate;
    private readonly WorkBudget _budget;

    /// <summary>The centres of the facets that have a known chamber on only one side.</summary>
    private readonly HashSet<AffineForm> _unmatched = [];

    private readonly Queue<Crossing> _crossings = new();

    private ChamberWalk(BasisGraph graph, Func<GenericPoint, List<Basis>> eliminate, WorkBudget budget) =>
        (_graph, _eliminate, _budget) = (graph, eliminate, budget);

    /// <summary>All chambers, from the one with the given bases, or null as soon as there are too many.</summary>
    /// <param name="graph">The system's bases.</param>
    /// <param name="first">The survivors of one elimination.</param>
    /// <param name="eliminate">Gives the survivors at a point.</param>
    /// <param name="found">Takes the chambers.</param>
    /// <param name="budget">Pays for the walk.</param>
    public static List<BasisChamber>? Run(
        BasisGraph graph,
        List<Basis> first,
        Func<GenericPoint, List<Basis>> eliminate,
        ChamberList found,
        WorkBudget budget)
    {
        var walk = new ChamberWalk(graph, eliminate, budget);
        for (var bases = first; bases is not null; bases = graph.System.HasOneChamber ? null : walk.CrossNextFacet())
        {
            if (!found.TryAdd(bases, walk.FacetsOf))
            {
                return null;
            }
        }

        return found.Chambers;
    }

    /// <summary>
    /// The sum of a facet's rays, each reduced by the lines. It lies inside the facet and depends on nothing else.
    /// Chambers meet face to face, so it names the facet from both sides.
    /// </summary>
    private static AffineForm Centre(Cone cone, int facet, BigInteger[]?[] lines)
    {
        var sum = new BigInteger[cone.Dimension];
        foreach (var ray in cone.Rays)
        {
            if (ray.Tight.Contains(facet))
            {
                sum = Vectors.Add(sum, Reduce(ray.Direction, lines));
            }
        }

        return new(sum);
    }

    /// <summary>Slides a direction along triangular lines until it is 0 wherever one of them leads.</summary>
    private static BigInteger[] Reduce(BigInteger[] direction, BigInteger[]?[] lines)
    {
        for (var j = 0; j < lines.Length; j++)
        {
            if (lines[j] is { } line)
            {
                direction = Vectors.Primitive(Vectors.Combine(line[j], direction, -direction[j], line));
            }
        }

        return direction;
    }

    /// <summary>Intersects the cones of some bases, and notes the facets that are still to be crossed.</summary>
    private List<AffineForm> FacetsOf(List<Basis> bases)
    {
        var cone = Polyhedron.Of(_graph.WallsOf(bases), _graph.System.Arity, _budget).Cone;
        var lines = Lattice.Echelon(cone.Lines, cone.Dimension, _budget);
        var facets = new List<AffineForm>();
        foreach (var index in cone.Facets(_budget))
        {
            // Inequality 0 only bounds the homogenising coordinate.
            if (index == 0)
            {
                continue;
            }

            var facet = new AffineForm(cone.Inequalities[index]);
            facets.Add(facet);
            var centre = Centre(cone, index, lines);
            var isKnownFromBeyond = _unmatched.Remove(centre);
            if (!isKnownFromBeyond)
            {
                _unmatched.Add(centre);
                _crossings.Enqueue(new(centre, facet));
            }
        }

        return facets;
    }

    /// <summary>The bases of a chamber that is not yet visited, or null if there is none.</summary>
    private List<Basis>? CrossNextFacet()
    {
        while (_crossings.Count > 0)
        {
            var (centre, facet) = _crossings.Dequeue();
            if (!_unmatched.Contains(centre))
            {
                continue;
            }

            var justBeyond = new GenericPoint(centre.Entries, (-facet).Entries);
            var bases = _eliminate(justBeyond);
            if (bases.Count > 0)
            {
                return bases;
            }
        }

        return null;
    }

    private sealed record Crossing(AffineForm Centre, AffineForm Facet);
}
