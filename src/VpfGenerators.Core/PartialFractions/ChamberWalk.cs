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
    private const long BytesPerChamber = 500;
    private const long BytesPerBasis = 8;

    private readonly BasisGraph _graph;
    private readonly WorkBudget _budget;

    /// <summary>The centres of the facets that have a known chamber on only one side.</summary>
    private readonly HashSet<AffineForm> _unmatched = [];

    private readonly Queue<Crossing> _crossings = new();

    private ChamberWalk(BasisGraph graph, WorkBudget budget) => (_graph, _budget) = (graph, budget);

    /// <summary>All chambers, from the one with the given bases, or null as soon as there are too many.</summary>
    /// <param name="graph">The system's bases.</param>
    /// <param name="first">The survivors of one elimination.</param>
    /// <param name="mostChambers">The most chambers to find.</param>
    /// <param name="mostBases">The most bases to find, each counted once for every chamber that has it.</param>
    /// <param name="budget">Pays for the walk.</param>
    public static List<BasisChamber>? Run(
        BasisGraph graph, List<Basis> first, long mostChambers, long mostBases, WorkBudget budget)
    {
        var walk = new ChamberWalk(graph, budget);
        var chambers = new List<BasisChamber>();
        long basisCount = 0;
        var bases = first;
        while (bases is not null)
        {
            basisCount += bases.Count;
            if (chambers.Count >= mostChambers || basisCount > mostBases)
            {
                return null;
            }

            budget.Enter(
                () => $"the walk reached {chambers.Count.Grouped()} chambers",
                "Fix some arguments, or evaluate the count without its chambers");
            chambers.Add(walk.Visit(bases));
            bases = graph.System.HasOneChamber ? null : walk.CrossNextFacet();
        }

        return chambers;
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
    private BasisChamber Visit(List<Basis> bases)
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

        _budget.Keep(BytesPerChamber + (BytesPerBasis * bases.Count));
        return new(facets, bases);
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
            var bases = Elimination.Run(_graph, justBeyond, _budget);
            if (bases.Count > 0)
            {
                return bases;
            }
        }

        return null;
    }

    private sealed record Crossing(AffineForm Centre, AffineForm Facet);
}

/// <summary>A chamber before its formula: its facets, and the bases whose cones hold it.</summary>
internal sealed class BasisChamber(List<AffineForm> facets, List<Basis> bases)
{
    public List<AffineForm> Facets { get; } = facets;

    public List<Basis> Bases { get; } = bases;
}
