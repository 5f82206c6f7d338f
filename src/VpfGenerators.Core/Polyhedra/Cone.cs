using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>A polyhedral cone in double description: the inequalities that cut it out, and the lines and rays that span it.</summary>
internal sealed class Cone
{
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
        var price = WorkBudget.PriceOf(Vectors.Height(form) + (Rays.Count > 0 ? Vectors.Height(_rays[^1].Direction) : 0)) * Dimension;
        budget.Spend(100 + (price * (Lines.Count + Rays.Count)));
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
        budget.Spend(10L * Inequalities.Length * Rays.Count);
        var faces = new BitSet[Inequalities.Length];
        for (var i = 0; i < faces.Length; i++)
        {
            faces[i] = BitSet.Empty;
            for (var r = 0; r < Rays.Count; r++)
            {
                faces[i] = Rays[r].Tight.Contains(i) ? faces[i].With(r) : faces[i];
            }
        }

        return faces;
    }

    /// <summary>The indices of the inequalities that are facets. The cone must have full dimension.</summary>
    public List<int> Facets(WorkBudget budget)
    {
        budget.Spend(10L * Inequalities.Length * Inequalities.Length);
        var faces = Faces(budget);
        var facets = new List<int>();
        for (var i = 0; i < faces.Length; i++)
        {
            var face = faces[i];
            if (!Array.Exists(faces, other => face.IsSubsetOf(other) && !other.IsSubsetOf(face)))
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

        return new(
            Dimension,
            [.. Inequalities, form],
            [.. Lines.Where(other => other != line).Select(Slide)],
            [.. Rays.Select(ray => new Ray(Slide(ray.Direction), ray.Tight.With(Inequalities.Length))), new Ray(half, earlier)]);
    }

    /// <summary>Rays outside go, and each edge that crosses the wall gives a new one.</summary>
    private Cone CutRays(BigInteger[] form, BigInteger[] values, WorkBudget budget)
    {
        var setPrice = 20L + (Inequalities.Length / 16);
        budget.Spend(2 * setPrice * values.Length);
        List<Ray> rays = [], crossings = [];
        for (var i = 0; i < values.Length; i++)
        {
            var ray = _rays[i];
            if (values[i].Sign >= 0)
            {
                rays.Add(values[i].IsZero ? new Ray(ray.Direction, ray.Tight.With(Inequalities.Length)) : ray);
                continue;
            }

            // Two rays span an edge if no third is tight on all the inequalities that they share.
            budget.Spend(setPrice * values.Length);
            var near = Near(ray);
            foreach (var inside in near)
            {
                budget.Spend(values[inside].Sign > 0 ? 50 + (setPrice * near.Count / 3) : 0);
                if (values[inside].Sign > 0 && ray.Tight.Intersect(_rays[inside].Tight) is var edge && IsOnlyOn(edge, inside, near))
                {
                    var crossing = Vectors.Combine(values[inside], ray.Direction, -values[i], _rays[inside].Direction);
                    budget.Spend(100 + (6 * WorkBudget.PriceOf(Vectors.Height(crossing)) * Dimension));
                    crossings.Add(new Ray(Vectors.Primitive(crossing), edge.With(Inequalities.Length)));
                }
            }
        }

        rays.AddRange(crossings);
        return new(Dimension, [.. Inequalities, form], [.. Lines], rays);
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
