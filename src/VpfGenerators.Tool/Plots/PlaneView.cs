using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Tool.Plots;

/// <summary>
/// Chooses the part of the plane to draw. It holds every vertex of the chambers, reaches out along the unbounded ones,
/// and has their mean slope as its diagonal. A vertex (x, y) / q is the vector (x, y, q), and a direction is (x, y, 0).
/// </summary>
/// <example>The cone between (1, 0) and (1, 4) is shown for 0 ≤ x ≤ 8 and 0 ≤ y ≤ 32.</example>
internal static class PlaneView
{
    /// <summary>The least length that an unbounded side gets.</summary>
    private const int LeastReach = 8;

    /// <summary>A bounded side gets a room of 1, and 1 more for this much of the axis's length.</summary>
    private const int LengthPerRoom = 20;

    /// <summary>The precision of a slope, in bits.</summary>
    private const int SlopeBits = 10;

    public static (Scale X, Scale Y) Of(List<Polyhedron> chambers)
    {
        var rays = chambers.SelectMany(chamber => chamber.Cone.Rays).Select(ray => ray.Direction).ToList();
        var vertices = rays.FindAll(ray => !ray[2].IsZero);
        if (vertices.Count == 0)
        {
            vertices.Add([0, 0, 1]);
        }

        var lines = chambers.SelectMany(chamber => chamber.Cone.Lines);
        var bothWays = lines.SelectMany(line => new[] { line, Vectors.Scale(line, -1) });
        var unbounded = rays.Where(ray => ray[2].IsZero).Concat(bothWays);
        var directions = unbounded.DistinctBy(direction => (direction[0], direction[1])).ToList();

        var x = ExtentOf(vertices, axis: 0);
        var y = ExtentOf(vertices, axis: 1);
        var reach = Reach(x, y, directions);
        return (Widened(x, reach.X, directions, axis: 0), Widened(y, reach.Y, directions, axis: 1));
    }

    private static Extent ExtentOf(List<BigInteger[]> vertices, int axis)
    {
        var floors = vertices.Select(vertex => Integers.FloorDivide(vertex[axis], vertex[2]));
        var ceilings = vertices.Select(vertex => Integers.CeilingDivide(vertex[axis], vertex[2]));
        return new(floors.Min(), ceilings.Max());
    }

    /// <summary>How far each axis goes beyond the vertices. Their ratio is the geometric mean of the slopes.</summary>
    private static (BigInteger X, BigInteger Y) Reach(Extent x, Extent y, List<BigInteger[]> directions)
    {
        var width = BigInteger.Max(LeastReach, x.High - x.Low);
        var height = BigInteger.Max(LeastReach, y.High - y.Low);
        var slanted = directions.FindAll(direction => !direction[0].IsZero && !direction[1].IsZero);
        if (slanted.Count == 0)
        {
            return (width, height);
        }

        var logSlope = slanted.Average(direction => Log2OfSize(direction[1]) - Log2OfSize(direction[0]));
        var widthForHeight = TimesPowerOfTwo(height, -logSlope);
        var heightForWidth = TimesPowerOfTwo(width, logSlope);
        return (BigInteger.Max(width, widthForHeight), BigInteger.Max(height, heightForWidth));
    }

    /// <summary>Adds the reach on an unbounded side, and a little room on a bounded one that is not at 0.</summary>
    private static Scale Widened(Extent extent, BigInteger reach, List<BigInteger[]> directions, int axis)
    {
        var isOpenBelow = directions.Exists(direction => direction[axis].Sign < 0);
        var isOpenAbove = directions.Exists(direction => direction[axis].Sign > 0);
        var low = isOpenBelow ? extent.Low - reach : extent.Low;
        var high = isOpenAbove ? extent.High + reach : extent.High;
        low = Scale.LowWithOrigin(low, high);

        var room = 1 + ((high - low) / LengthPerRoom);
        var roomBelow = isOpenBelow || low.IsZero ? 0 : room;
        var roomAbove = isOpenAbove ? 0 : room;
        return new(low - roomBelow, high + roomAbove);
    }

    private static double Log2OfSize(BigInteger value) => BigInteger.Log(BigInteger.Abs(value), 2);

    /// <summary>value · 2^exponent, about, and rounded up.</summary>
    private static BigInteger TimesPowerOfTwo(BigInteger value, double exponent)
    {
        var whole = (int)Math.Floor(exponent);
        var fixedPointFactor = (int)Math.Round((1 << SlopeBits) * Math.Pow(2, exponent - whole));
        var scaled = value * fixedPointFactor;

        // A shift by a negative count rounds down, so shifting the negated number rounds up.
        return -(-scaled << (whole - SlopeBits));
    }

    /// <summary>The integers around the vertices on one axis. The two may be equal.</summary>
    private sealed record Extent(BigInteger Low, BigInteger High);
}
