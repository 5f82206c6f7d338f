using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;

namespace VpfGenerators.Polyhedra;

/// <summary>A polyhedral cone in double description: the inequalities that cut it out, and the lines and rays that span it.</summary>
internal sealed class Cone
{
    private Cone(int dimension, BigInteger[][] inequalities, List<BigInteger[]> lines, List<Ray> rays) =>
        (Dimension, Inequalities, Lines, Rays) = (dimension, inequalities, lines, rays);

    /// <summary>The dimension of the surrounding space.</summary>
    public int Dimension { get; }

    /// <summary>Those that cut something off when they came. Later ones may have made them redundant.</summary>
    public BigInteger[][] Inequalities { get; }

    public IReadOnlyList<BigInteger[]> Lines { get; }

    /// <summary>The extreme rays, modulo the lines.</summary>
    public IReadOnlyList<Ray> Rays { get; }

    public static Cone Space(int dimension) => new(dimension, [], [.. Vectors.Identity(dimension)], []);

    /// <summary>The part of the cone where a linear form is nonnegative.</summary>
    public Cone Intersect(BigInteger[] form, WorkBudget budget)
    {
        var price = WorkBudget.PriceOf(Vectors.Height(form)) * Dimension;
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

    /// <summary>The indices of the inequalities that are facets. The cone must have full dimension.</summary>
    public List<int> Facets(WorkBudget budget)
    {
        budget.Spend(10L * Inequalities.Length * (Inequalities.Length + Rays.Count));
        var faces = new BitSet[Inequalities.Length];
        for (var i = 0; i < faces.Length; i++)
        {
            faces[i] = BitSet.Empty;
            for (var r = 0; r < Rays.Count; r++)
            {
                faces[i] = Rays[r].Tight.Contains(i) ? faces[i].With(r) : faces[i];
            }
        }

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
        BigInteger[] Slide(BigInteger[] vector) => Vectors.Primitive(Vectors.Combine(height, vector, -Vectors.Dot(form, vector), half));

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
        var rays = new List<Ray>();
        for (var inside = 0; inside < values.Length; inside++)
        {
            var ray = Rays[inside];
            if (values[inside].Sign >= 0)
            {
                rays.Add(values[inside].IsZero ? new Ray(ray.Direction, ray.Tight.With(Inequalities.Length)) : ray);
            }

            for (var outside = 0; outside < values.Length && values[inside].Sign > 0; outside++)
            {
                if (values[outside].Sign < 0 && Edge(ray, Rays[outside], budget) is { } edge)
                {
                    var crossing = Vectors.Combine(values[inside], Rays[outside].Direction, -values[outside], ray.Direction);
                    budget.Spend(100 + (6 * WorkBudget.PriceOf(Vectors.Height(crossing)) * Dimension));
                    rays.Add(new Ray(Vectors.Primitive(crossing), edge.With(Inequalities.Length)));
                }
            }
        }

        return new(Dimension, [.. Inequalities, form], [.. Lines], rays);
    }

    /// <summary>The inequalities tight on both rays, if no third ray is tight on all of them.</summary>
    private BitSet? Edge(Ray first, Ray second, WorkBudget budget)
    {
        budget.Spend(40 + (Inequalities.Length / 16));
        var common = first.Tight.Intersect(second.Tight);
        if (common.Count < Dimension - Lines.Count - 2)
        {
            return null;
        }

        budget.Spend(3L * Rays.Count);
        for (var i = 0; i < Rays.Count; i++)
        {
            if (Rays[i] != first && Rays[i] != second && common.IsSubsetOf(Rays[i].Tight))
            {
                return null;
            }
        }

        return common;
    }
}

/// <summary>An extreme ray, with the indices of the inequalities that are zero on it.</summary>
internal sealed class Ray(BigInteger[] direction, BitSet tight)
{
    public BigInteger[] Direction { get; } = direction;

    public BitSet Tight { get; } = tight;
}
