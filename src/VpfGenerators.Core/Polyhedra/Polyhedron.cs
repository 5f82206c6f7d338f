using VpfGenerators.Arithmetic;

namespace VpfGenerators.Polyhedra;

/// <summary>
/// A region of argument space, held as the cone over it. The last coordinate of a ray is positive for a vertex and
/// zero for a direction, and the cone's inequality 0 says that it is not negative.
/// </summary>
/// <example>1 ≤ n ≤ 5 has the rays (1, 1) and (5, 1). Without its upper bound it has (1, 1) and (1, 0).</example>
internal sealed class Polyhedron
{
    private Polyhedron(Cone cone) => Cone = cone;

    public Cone Cone { get; }

    public int Arity => Cone.Dimension - 1;

    public bool IsEmpty => Cone.Rays.All(ray => ray.Direction[Arity].IsZero);

    public IEnumerable<AffineForm> Inequalities => Cone.Inequalities.Skip(1).Select(entries => new AffineForm(entries));

    public static Polyhedron Of(IEnumerable<AffineForm> inequalities, int arity, WorkBudget budget)
    {
        var homogenising = AffineForm.Of(arity, BigInteger.One);
        var space = new Polyhedron(Cone.Space(arity + 1));
        return space.Intersect(inequalities.Prepend(homogenising), budget);
    }

    public Polyhedron Intersect(AffineForm inequality, WorkBudget budget) =>
        new(Cone.Intersect(inequality.Entries, budget));

    public Polyhedron Intersect(IEnumerable<AffineForm> inequalities, WorkBudget budget) =>
        new(inequalities.Aggregate(Cone, (cone, inequality) => cone.Intersect(inequality.Entries, budget)));

    /// <summary>The region within those walls of each of two regions that hold on the other.</summary>
    public Polyhedron Envelope(Polyhedron other, WorkBudget budget)
    {
        var own = Inequalities.Where(wall => other.Side(wall, budget) > 0);
        var others = other.Inequalities.Where(wall => Side(wall, budget) > 0);
        return Of(own.Concat(others), Arity, budget);
    }

    /// <summary>Disjoint regions that hold the integer points of this one that the other lacks.</summary>
    public IEnumerable<Polyhedron> Subtract(Polyhedron other, WorkBudget budget)
    {
        if (Intersect(other.Inequalities, budget).IsEmpty)
        {
            yield return this;
            yield break;
        }

        var rest = this;
        foreach (var inequality in other.Inequalities.Reverse())
        {
            if (rest.Side(inequality, budget) <= 0)
            {
                yield return rest.Intersect(inequality.Complement(), budget);
                rest = rest.Intersect(inequality, budget);
            }
        }
    }

    /// <summary>
    /// 1 if every integer point satisfies the inequality, −1 if none does, and 0 if the vertices do not tell.
    /// An integer form that is above −1 is at least 0, so the inequality holds if it is above −1 at every vertex.
    /// </summary>
    public int Side(AffineForm inequality, WorkBudget budget)
    {
        budget.Spend(WorkBudget.BigStep * Cone.Dimension * (Cone.Lines.Count + Cone.Rays.Count));
        if (Cone.Lines.Any(line => !Vectors.Dot(inequality.Entries, line).IsZero))
        {
            return 0;
        }

        bool holds = true, fails = true;
        for (var i = 0; i < Cone.Rays.Count && (holds || fails); i++)
        {
            var ray = Cone.Rays[i].Direction;
            var value = Vectors.Dot(inequality.Entries, ray);
            holds &= value.Sign >= 0 || -value < ray[Arity];
            fails &= value.Sign < 0 || (value.IsZero && ray[Arity].IsZero);
        }

        if (holds)
        {
            return 1;
        }

        return fails ? -1 : 0;
    }

    /// <summary>The integer points, or null if the box around the region holds more than the limit.</summary>
    public List<BigInteger[]>? IntegerPoints(int limit)
    {
        if (Cone.Lines.Count > 0 || Cone.Rays.Any(ray => ray.Direction[Arity].IsZero))
        {
            return IsEmpty ? [] : null;
        }

        // The box grows by one coordinate at a time.
        List<BigInteger[]> points = Cone.Rays.Count == 0 ? [] : [[]];
        for (var i = 0; i < Arity && points.Count > 0; i++)
        {
            var low = Cone.Rays.Min(ray => Integers.CeilingDivide(ray.Direction[i], ray.Direction[Arity]));
            var high = Cone.Rays.Max(ray => Integers.FloorDivide(ray.Direction[i], ray.Direction[Arity]));
            var width = high - low + 1;
            if (width * points.Count > limit)
            {
                return null;
            }

            var values = Enumerable.Range(0, (int)width).Select(step => low + step);
            points = [.. points.SelectMany(point => values.Select(value => Vectors.Concat(point, value)))];
        }

        return points.FindAll(point => Inequalities.All(inequality => inequality.Evaluate(point).Sign >= 0));
    }
}
