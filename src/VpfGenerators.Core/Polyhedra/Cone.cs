using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// A polyhedral cone in double description: the inequalities that cut it out, and the lines and rays that span it. It
/// starts as the whole space, and takes one inequality at a time (Motzkin's method).
/// </summary>
/// <example>Cut by x − y ≥ 0, the quadrant keeps its ray (1, 0), loses (0, 1) and gains (1, 1) between them.</example>
internal sealed class Cone
{
    private const long CutPrice = 100;

    /// <summary>The price of asking whether a ray or a face lies on an inequality.</summary>
    private const long IncidencePrice = 10;

    /// <summary>An operation on sets of inequalities costs this, and a unit more for so many inequalities.</summary>
    private const long SetPrice = 20, InequalitiesPerUnit = 16;

    /// <summary>Sorting out a ray takes this many operations on sets.</summary>
    private const long SetOperationsPerRay = 2;

    /// <summary>The test for an edge costs this, and on average looks at one in so many of the near rays.</summary>
    private const long EdgeTestPrice = 50, NearRaysPerLook = 3;

    /// <summary>A new ray costs this, and so many operations for each entry.</summary>
    private const long RayPrice = 100, RayOperations = 6;

    private readonly List<Ray> _rays;

    private Cone(int dimension, BigInteger[][] inequalities, List<BigInteger[]> lines, List<Ray> rays) =>
        (Dimension, Inequalities, Lines, _rays) = (dimension, inequalities, lines, rays);

    /// <summary>The dimension of the surrounding space.</summary>
    public int Dimension { get; }

    /// <summary>Those that cut something off when they came. Later ones may have made them redundant.</summary>
    public BigInteger[][] Inequalities { get; }

    public IReadOnlyList<BigInteger[]> Lines { get; }

    /// <summary>The extreme rays, modulo the lines.</summary>
    public IReadOnlyList<Ray> Rays => _rays;

    public static Cone Space(int dimension) => new(dimension, [], [.. Vectors.Identity(dimension)], []);

    /// <summary>The part of the cone where a linear form is nonnegative.</summary>
    public Cone Intersect(BigInteger[] form, WorkBudget budget)
    {
        var typicalRayHeight = Rays.Count > 0 ? Vectors.Height(_rays[^1].Direction) : BigInteger.Zero;
        var productPrice = WorkBudget.PriceOf(Vectors.Height(form) + typicalRayHeight) * Dimension;
        budget.Spend(CutPrice + (productPrice * (Lines.Count + Rays.Count)));
        foreach (var line in Lines)
        {
            if (!Vectors.Dot(form, line).IsZero)
            {
                return CutLine(form, line);
            }
        }

        var values = new BigInteger[Rays.Count];
        var cuts = false;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Vectors.Dot(form, Rays[i].Direction);
            cuts |= values[i].Sign < 0;
        }

        return cuts ? CutRays(form, values, budget) : this;
    }

    /// <summary>For each inequality, the indices of the rays on which it is zero.</summary>
    public BitSet[] Faces(WorkBudget budget)
    {
        budget.Spend(IncidencePrice * Inequalities.Length * Rays.Count);
        var faces = new BitSet[Inequalities.Length];
        var rays = new List<int>();
        for (var i = 0; i < faces.Length; i++)
        {
            rays.Clear();
            for (var r = 0; r < _rays.Count; r++)
            {
                if (_rays[r].Tight.Contains(i))
                {
                    rays.Add(r);
                }
            }

            faces[i] = BitSet.Of([.. rays]);
        }

        return faces;
    }

    /// <summary>The indices of the inequalities that are facets. The cone must have full dimension.</summary>
    public List<int> Facets(WorkBudget budget) => FacetsAmong(Faces(budget), budget);

    /// <summary>The same, where the <see cref="Faces"/> are at hand.</summary>
    public static List<int> FacetsAmong(BitSet[] faces, WorkBudget budget)
    {
        budget.Spend(IncidencePrice * faces.Length * faces.Length);
        var facets = new List<int>();
        for (var i = 0; i < faces.Length; i++)
        {
            var face = faces[i];
            var liesInLargerFace = Array.Exists(faces, other => face.IsSubsetOf(other) && !other.IsSubsetOf(face));
            if (!liesInLargerFace)
            {
                facets.Add(i);
            }
        }

        return facets;
    }

    /// <summary>Half of the line becomes a ray, and everything else slides along the line onto the new wall.</summary>
    private Cone CutLine(BigInteger[] form, BigInteger[] line)
    {
        var half = Vectors.Scale(line, Vectors.Dot(form, line).Sign);
        var height = Vectors.Dot(form, half);
        BigInteger[] Slide(BigInteger[] vector)
        {
            var value = Vectors.Dot(form, vector);
            if (value.IsZero)
            {
                return vector;
            }

            var common = Integers.Gcd(height, value);
            return Vectors.Primitive(Vectors.Combine(height / common, vector, -value / common, half));
        }

        var earlier = BitSet.Empty;
        for (var i = 0; i < Inequalities.Length; i++)
        {
            earlier = earlier.With(i);
        }

        var lines = Lines.Where(other => other != line).Select(Slide);
        var rays = Rays.Select(ray => new Ray(Slide(ray.Direction), ray.Tight.With(Inequalities.Length)));
        return new(Dimension, [.. Inequalities, form], [.. lines], [.. rays, new Ray(half, earlier)]);
    }

    /// <summary>Rays outside go, and each edge that crosses the wall gives a new one.</summary>
    private Cone CutRays(BigInteger[] form, BigInteger[] values, WorkBudget budget)
    {
        var wall = Inequalities.Length;
        var setPrice = SetPrice + (Inequalities.Length / InequalitiesPerUnit);
        budget.Spend(SetOperationsPerRay * setPrice * values.Length);
        List<Ray> kept = [], crossings = [];
        for (var i = 0; i < values.Length; i++)
        {
            var ray = _rays[i];
            if (values[i].Sign >= 0)
            {
                kept.Add(values[i].IsZero ? new Ray(ray.Direction, ray.Tight.With(wall)) : ray);
                continue;
            }

            budget.Spend(setPrice * values.Length);
            var near = Near(ray);
            foreach (var inside in near)
            {
                if (values[inside].Sign <= 0)
                {
                    continue;
                }

                // Two rays span an edge if no third is tight on all the inequalities that they share.
                budget.Spend(EdgeTestPrice + (setPrice * near.Count / NearRaysPerLook));
                var shared = ray.Tight.Intersect(_rays[inside].Tight);
                if (IsOnlyOn(shared, inside, near))
                {
                    var crossing = Vectors.Combine(values[inside], ray.Direction, -values[i], _rays[inside].Direction);
                    budget.Spend(RayPrice + (RayOperations * WorkBudget.PriceOf(Vectors.Height(crossing)) * Dimension));
                    crossings.Add(new Ray(Vectors.Primitive(crossing), shared.With(wall)));
                }
            }
        }

        kept.AddRange(crossings);
        return new(Dimension, [.. Inequalities, form], [.. Lines], kept);
    }

    /// <summary>The other rays that share enough tight inequalities with one to span an edge with it.</summary>
    private List<int> Near(Ray ray)
    {
        var least = Dimension - Lines.Count - 2;
        var near = new List<int>();
        for (var i = 0; i < _rays.Count; i++)
        {
            if (_rays[i] != ray && ray.Tight.CountShared(_rays[i].Tight) >= least)
            {
                near.Add(i);
            }
        }

        return near;
    }

    private bool IsOnlyOn(BitSet face, int ray, List<int> candidates)
    {
        foreach (var other in candidates)
        {
            if (other != ray && face.IsSubsetOf(_rays[other].Tight))
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>An extreme ray, with the indices of the inequalities that are zero on it.</summary>
internal sealed class Ray(BigInteger[] direction, BitSet tight)
{
    public BigInteger[] Direction { get; } = direction;

    public BitSet Tight { get; } = tight;
}
