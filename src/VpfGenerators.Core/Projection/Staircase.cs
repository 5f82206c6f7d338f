using VpfGenerators.Arithmetic;

namespace VpfGenerators.Projection;

/// <summary>
/// Keeps one point of each fibre: the best, in the sense of a <see cref="TestSet"/>. Those are the slack vectors that
/// lie above none of its corners, and this cuts them into boxes (a Stanley decomposition). The slacks that a box bounds
/// determine the hidden unknowns, since a lattice vector in the other slacks alone would lead to a better point.
/// </summary>
/// <example>
/// Of the ways to pay m = 6a + 9b + 20c, that with the largest a has b ≤ 1 and c ≤ 2. So there is one box, and its six
/// pairs (b, c) give one condition on m each, such as m ≥ 49 and m ≡ 1 (mod 6).
/// </example>
internal sealed class Staircase
{
    private const long EntryPrice = 2L * WorkBudget.BigStep;

    private readonly Fibre _fibre;
    private readonly List<AffineForm> _slacks;
    private readonly WorkBudget _budget;

    /// <param name="fibre">A bounded fibre.</param>
    /// <param name="raisesSteepFirst">
    /// Whether the best point has the slacks with the longest normals as large as can be, or those with the shortest.
    /// The others bound the boxes. Short normals leave few points there, but long ones pin by a floor.
    /// </param>
    /// <param name="budget">Pays for the basis and the boxes.</param>
    public Staircase(Fibre fibre, bool raisesSteepFirst, WorkBudget budget)
    {
        (_fibre, _budget) = (fibre, budget);
        BigInteger SquaredLength(AffineForm slack) => Vectors.Dot(fibre.Normal(slack), slack.Entries);
        var sign = raisesSteepFirst ? 1 : -1;
        _slacks = [.. fibre.Slacks.OrderBy(slack => sign * SquaredLength(slack))];
    }

    /// <summary>
    /// Fibres with at most one point each. Their projections are disjoint, and make up that of the whole.
    /// </summary>
    public IEnumerable<Fibre> Boxes()
    {
        var corners = TestSet.Corners(_fibre.Columns(_slacks), _budget);
        var pending = new Stack<Box>();
        pending.Push(new(_fibre.Inequalities, new BigInteger[_slacks.Count], corners));
        while (pending.Count > 0)
        {
            var box = pending.Pop();
            _budget.Spend(EntryPrice * box.Corners.Count * _slacks.Count);
            box = WithoutSingleSteps(box);
            var fibre = box.Corners.Exists(Vectors.IsZero) ? null : _fibre.With(box.Inequalities, _budget);
            if (fibre is null || !fibre.IsFeasible(_budget))
            {
                continue;
            }

            if (box.Corners.Count == 0)
            {
                yield return fibre;
                continue;
            }

            var (slack, height) = Cut(box.Corners);
            pending.Push(Above(box, slack, height));
            pending.Push(Below(box, slack, height));
        }
    }

    /// <summary>The slack that most corners raise, and the least height by which one does.</summary>
    private (int Slack, BigInteger Height) Cut(List<BigInteger[]> corners)
    {
        var slack = Enumerable.Range(0, _slacks.Count)
            .OrderByDescending(k => corners.Count(corner => !corner[k].IsZero))
            .First();
        return (slack, corners.Select(corner => corner[slack]).Where(height => !height.IsZero).Min());
    }

    /// <summary>A corner that raises a single slack is an upper bound on it, and needs no cut.</summary>
    private Box WithoutSingleSteps(Box box)
    {
        while (box.Corners.Find(corner => Vectors.Support(corner).Length == 1) is { } step)
        {
            var slack = Vectors.Leading(step);
            box = Below(box, slack, step[slack]);
        }

        return box;
    }

    private Box Below(Box box, int slack, BigInteger height)
    {
        var reaches = _slacks[slack] - (box.Base[slack] + height);
        var corners = box.Corners.FindAll(corner => corner[slack] < height);
        return new([.. box.Inequalities, reaches.Complement()], box.Base, corners);
    }

    private Box Above(Box box, int slack, BigInteger height)
    {
        BigInteger[] With(BigInteger[] vector, BigInteger entry) =>
            [.. vector.Select((old, k) => k == slack ? entry : old)];

        var newBase = With(box.Base, box.Base[slack] + height);
        var corners = box.Corners.ConvertAll(corner => With(corner, BigInteger.Max(corner[slack] - height, 0)));
        return new([.. box.Inequalities, _slacks[slack] - newBase[slack]], newBase, Lowest(corners));
    }

    /// <summary>The corners that lie above no other.</summary>
    private List<BigInteger[]> Lowest(List<BigInteger[]> corners)
    {
        static bool IsAbove(BigInteger[] corner, BigInteger[] other) =>
            Enumerable.Range(0, corner.Length).All(k => corner[k] >= other[k]);

        var lowest = new List<BigInteger[]>();
        foreach (var corner in corners.OrderBy(corner => corner.Aggregate(BigInteger.Add)))
        {
            _budget.Spend(EntryPrice * lowest.Count * corner.Length);
            if (!lowest.Exists(other => IsAbove(corner, other)))
            {
                lowest.Add(corner);
            }
        }

        return lowest;
    }

    /// <summary>
    /// The slack vectors from a base upwards that meet some inequalities, and the corners among them, less the base.
    /// </summary>
    private sealed record Box(List<AffineForm> Inequalities, BigInteger[] Base, List<BigInteger[]> Corners);
}
