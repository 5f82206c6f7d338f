using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Finds the chambers of a system in one parameter, but unlike a <see cref="ChamberWalk"/> only those that an integer
/// needs. From the end of a chamber it goes on to the next integer, however many walls lie before that.
/// </summary>
/// <example>After the chamber 0 ≤ 2n ≤ 3 it eliminates just below n = 2, and never sees a wall at n = 5/3.</example>
internal static class LineWalk
{
    /// <summary>All those chambers, from the one with the given bases, or null as soon as there are too many.</summary>
    /// <param name="graph">The system's bases.</param>
    /// <param name="first">The survivors at the sample. A wall belongs to the side that this is on.</param>
    /// <param name="eliminate">Gives the survivors at a point.</param>
    /// <param name="found">Takes the chambers.</param>
    public static List<BasisChamber>? Run(
        BasisGraph graph, List<Basis> first, Func<GenericPoint, List<Basis>> eliminate, ChamberList found)
    {
        bool TryAdd(List<Basis> bases) => found.TryAdd(bases, _ => NearestWalls(graph.WallsOf(bases)));

        if (!TryAdd(first))
        {
            return null;
        }

        foreach (var direction in new[] { -1, 1 })
        {
            var chamber = found.Chambers[0];
            while (JustBefore(chamber, direction) is { } point && eliminate(point) is { Count: > 0 } bases)
            {
                if (!TryAdd(bases))
                {
                    return null;
                }

                chamber = found.Chambers[^1];
            }
        }

        return found.Chambers;
    }

    /// <summary>A point just before the first integer beyond a chamber, or null if that has no end.</summary>
    private static GenericPoint? JustBefore(BasisChamber chamber, int direction) =>
        chamber.Facets.Find(facet => facet[0].Sign == -direction) is { } end
            ? new([direction * (end.Tighten().Constant + 1), 1], [-direction, 0])
            : null;

    /// <summary>The nearest wall on each side.</summary>
    private static List<AffineForm> NearestWalls(List<AffineForm> walls)
    {
        static AffineForm Nearer(AffineForm a, AffineForm b) =>
            a.Constant * BigInteger.Abs(b[0]) <= b.Constant * BigInteger.Abs(a[0]) ? a : b;

        var sides = walls.Where(wall => !wall.IsConstant).GroupBy(wall => wall[0].Sign);
        return [.. sides.OrderByDescending(side => side.Key).Select(side => side.Aggregate(Nearer))];
    }
}
