using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Projection;
using VpfGenerators.Systems;

namespace VpfGenerators.Extremes;

/// <summary>
/// The linear program of one polyhedron with cost ≤ t, for all arguments at once. Weights under which the unknowns
/// cancel add its inequalities up to a bound on t. They are the solutions of the dual program, and the best bound at
/// its vertices is the optimum over the rationals.
/// </summary>
/// <example>In a + 3b + 4c = n with a + b + c ≤ t, adding 3a ≥ 0 and b ≥ 0 gives 4t ≥ n, so t ≥ ⌈n/4⌉.</example>
internal sealed class Relaxation
{
    private readonly Fibre _fibre;
    private readonly WorkBudget _budget;

    /// <summary>The search for a direction that keeps every inequality, while t falls by at least 1.</summary>
    private readonly Simplex _descent;

    /// <param name="fibre">Its last argument is t, which occurs only in lower bounds on t.</param>
    /// <param name="budget">Pays for the programs.</param>
    public Relaxation(Fibre fibre, WorkBudget budget)
    {
        (_fibre, _budget) = (fibre, budget);
        AffineForm Change(AffineForm form) => new(Vectors.Concat(fibre.Normal(form), -form[LimitColumn]));
        _descent = Simplex.Solve(fibre.Inequalities.ConvertAll(Change), fibre.Hidden, budget);
    }

    /// <summary>
    /// A step of the hidden unknowns that lowers the cost and can be repeated for ever, if there is one.
    /// </summary>
    public BigInteger[]? Descent => _descent.Point is { } point ? Vectors.Slice(point, 0, _fibre.Hidden) : null;

    private int LimitColumn => _fibre.Arity - 1;

    /// <summary>The bound of one solution of the dual program. There must be no <see cref="Descent"/>.</summary>
    public Quotient OneBound() => Solved(Combine(_descent.Weights!));

    /// <summary>
    /// The bounds of all vertices that are the best somewhere. There must be no <see cref="Descent"/>.
    /// </summary>
    public List<Quotient> AllBounds()
    {
        var size = _fibre.Inequalities.Count;
        var columns = _fibre.Columns(_fibre.Inequalities);
        var cancelling = columns.SelectMany(column => new[] { column, Vectors.Scale(column, -1) });
        var weights = Cone.Space(size);
        foreach (var condition in cancelling.Concat(Vectors.Identity(size)))
        {
            weights = weights.Intersect(condition, _budget);
        }

        // The sums without t say where there are solutions at all, and a bound that is best only elsewhere is needless.
        var sums = Conjunction.Strongest(weights.Rays.Select(ray => Combine(ray.Direction))) ?? [];
        var bounds = Simplex.Irredundant(sums, _fibre.Known, _budget).FindAll(sum => sum[_fibre.Known - 1].Sign > 0);
        return bounds.Count == 0 ? [OneBound()] : bounds.ConvertAll(Solved);
    }

    /// <summary>The weighted sum of the inequalities, as a form in the arguments and t.</summary>
    private AffineForm Combine(BigInteger[] weights)
    {
        _budget.Spend(WorkBudget.BigStep * weights.Length * _fibre.Arity);
        var rows = _fibre.Inequalities.Select(form => form.Entries);
        var sum = new AffineForm(Vectors.WeightedSum(rows, i => weights[i], _fibre.Arity + 1));
        return sum.Drop(_fibre.Hidden).Tighten();
    }

    /// <summary>c·t + r ≥ 0 says t ≥ ⌊(c − 1 − r)/c⌋, whose dividend is a form in the other arguments.</summary>
    private static Quotient Solved(AffineForm bound)
    {
        var others = bound.Arity - 1;
        var rest = new AffineForm(Vectors.Concat(Vectors.Slice(bound.Entries, 0, others), bound.Constant));
        return new(-rest + (bound[others] - 1), bound[others]);
    }
}
