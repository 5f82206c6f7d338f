using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// The placing triangulation of a cone: each ray in turn is joined to the facets so far that it lies beyond. So a
/// simplex is one pivot away from the one that it stands on, and they form a tree. That is walked depth first, which
/// needs neither the cone's facets nor memory for its simplices.
/// </summary>
/// <example>The square abcd starts as abc. Then d lies beyond ac, and adds acd.</example>
internal sealed class Triangulation
{
    private const int ProbeCount = 64;

    private readonly Tableau _start;
    private readonly WorkBudget _budget;

    /// <summary>The simplices on the way from the first to the current one.</summary>
    private readonly List<PlacedSimplex> _path = [];

    public Triangulation(GradedCone cone, WorkBudget budget)
    {
        // Rays of a low degree come first, and so are in the most simplices, whose determinants they keep small.
        List<BigInteger[]> rays = [.. cone.Rays.OrderBy(ray => ray[^1])];
        var dimension = cone.Dimension;
        var dictionary = new SlackDictionary(rays.ConvertAll(AffineForm.Linear), dimension, dimension, budget);
        Invariant.Assert(Array.TrueForAll(dictionary.Nonbasic, ray => ray >= 0), "A cone lacks a dimension.");
        var tableau = dictionary.Tableau;
        var rowsOfRays = dictionary.RowsOfSlacks();
        var rows = rowsOfRays.Concat(dictionary.RowsThatLatticeNeeds(rays, budget));
        _start = new([.. rows.Select(row => tableau.Row(row, 0, dimension))], dimension, tableau.Determinant);
        Degrees = [.. dictionary.Nonbasic.Concat(rowsOfRays).Select(ray => rays[ray][^1])];
        _budget = budget;
    }

    /// <summary>Of the rays, by the numbers that the simplices give them.</summary>
    public BigInteger[] Degrees { get; }

    /// <summary>Each is valid until the next is taken.</summary>
    public IEnumerable<PlacedSimplex> Simplices()
    {
        yield return At(0);
        var exitsTaken = new int[Degrees.Length];
        for (var depth = 0; depth >= 0;)
        {
            if (exitsTaken[depth] == _path[depth].ExitCount)
            {
                depth--;
                continue;
            }

            At(depth + 1).Follow(_path[depth], exitsTaken[depth]++, _budget);
            exitsTaken[++depth] = 0;
            yield return _path[depth];
        }
    }

    /// <summary>
    /// About what it takes to visit all simplices, and to pay a price for each. A simplex on a random path stands for
    /// as many as the product of the exits before it (Knuth). The paths have a fixed seed, and decide no count.
    /// </summary>
    public BigInteger EstimateWork(Func<PlacedSimplex, BigInteger> priceOf)
    {
        var (total, choices) = (BigInteger.Zero, new SeededChoices());
        for (var probe = 0; probe < ProbeCount; probe++)
        {
            total += priceOf(At(0));
            var paths = BigInteger.One;
            for (var depth = 0; _path[depth].ExitCount > 0; depth++)
            {
                var (simplex, next, before) = (_path[depth], At(depth + 1), _budget.Spent);
                next.Follow(simplex, (int)choices.Below(simplex.ExitCount), _budget);
                paths *= simplex.ExitCount;
                total += paths * (_budget.Spent - before + priceOf(next));
            }
        }

        return total / ProbeCount;
    }

    private PlacedSimplex At(int depth)
    {
        if (depth == _path.Count)
        {
            _path.Add(new(_start, Degrees.Length, _budget));
        }

        return _path[depth];
    }
}
