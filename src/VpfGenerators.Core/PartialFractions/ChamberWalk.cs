using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Finds the chambers. One is the intersection of the cones of the bases that survive the elimination at a point in it,
/// and eliminating just beyond each of its facets gives its neighbours.
/// </summary>
internal static class ChamberWalk
{
    /// <summary>All chambers, from the one with the given bases, or null as soon as there are too many.</summary>
    /// <param name="graph">The system's bases.</param>
    /// <param name="first">The survivors of one elimination.</param>
    /// <param name="mostChambers">The most chambers to find.</param>
    /// <param name="mostBases">The most bases to find, each counted once for every chamber that has it.</param>
    /// <param name="budget">Pays for the walk.</param>
    public static List<BasisChamber>? Run(BasisGraph graph, List<Basis> first, long mostChambers, long mostBases, WorkBudget budget)
    {
        var arity = graph.System.Arity;
        var chambers = new List<BasisChamber>();

        // Chambers meet face to face, so the sum of a facet's rays names it from both sides.
        var unmatched = new HashSet<AffineForm>();
        var crossings = new Queue<Crossing>();
        for (var bases = first; bases is not null; bases = Cross())
        {
            mostBases -= bases.Count;
            if (chambers.Count >= mostChambers || mostBases < 0)
            {
                return null;
            }

            budget.Enter(() => $"the walk reached {chambers.Count.Grouped()} chambers", "Fix some arguments, or evaluate the count without its chambers");
            var cone = Polyhedron.Of(graph.WallsOf(bases), arity, budget).Cone;
            var lines = Lattice.Echelon(cone.Lines, cone.Dimension, budget);
            var facets = new List<AffineForm>();
            foreach (var index in cone.Facets(budget))
            {
                // Inequality 0 only bounds the homogenising coordinate.
                if (index > 0)
                {
                    facets.Add(new(cone.Inequalities[index]));
                    Meet(new(Centre(cone, index, lines), facets[^1]));
                }
            }

            budget.Keep(500 + (8L * bases.Count));
            chambers.Add(new(facets, bases));
            if (graph.System.HasOneChamber)
            {
                break;
            }
        }

        return chambers;

        void Meet(Crossing crossing)
        {
            if (!unmatched.Remove(crossing.Centre))
            {
                unmatched.Add(crossing.Centre);
                crossings.Enqueue(crossing);
            }
        }

        List<Basis>? Cross()
        {
            while (crossings.Count > 0)
            {
                var crossing = crossings.Dequeue();
                if (unmatched.Contains(crossing.Centre)
                    && Elimination.Run(graph, new(crossing.Centre.Entries, (-crossing.Facet).Entries), budget) is { Count: > 0 } bases)
                {
                    return bases;
                }
            }

            return null;
        }
    }

    /// <summary>A point in the relative interior of a facet that depends on the facet alone, as its rays are reduced by the lines.</summary>
    private static AffineForm Centre(Cone cone, int facet, BigInteger[]?[] lines)
    {
        var sum = new BigInteger[cone.Dimension];
        foreach (var ray in cone.Rays)
        {
            if (ray.Tight.Contains(facet))
            {
                var direction = ray.Direction;
                for (var j = 0; j < lines.Length; j++)
                {
                    direction = lines[j] is { } line ? Vectors.Primitive(Vectors.Combine(line[j], direction, -direction[j], line)) : direction;
                }

                sum = Vectors.Combine(BigInteger.One, sum, BigInteger.One, direction);
            }
        }

        return new(sum);
    }

    private sealed class Crossing(AffineForm centre, AffineForm facet)
    {
        public AffineForm Centre { get; } = centre;

        public AffineForm Facet { get; } = facet;
    }
}

/// <summary>A chamber before its formula: its facets, and the bases whose cones hold it.</summary>
internal sealed class BasisChamber(List<AffineForm> facets, List<Basis> bases)
{
    public List<AffineForm> Facets { get; } = facets;

    public List<Basis> Bases { get; } = bases;
}
