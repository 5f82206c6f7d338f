using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// The integer values of some hidden unknowns that meet some inequalities, for given values of the known variables. A
/// projection only asks whether there are any, so each step may change the fibre as long as it keeps that answer. The
/// columns of a form are the hidden unknowns, then the arguments, then the floors that earlier steps made.
/// </summary>
/// <example>
/// Over x, the fibre of 0 ≤ x − 3y ≤ 1 has a point if x − 3⌊x/3⌋ ≤ 1, which has no hidden unknown left.
/// </example>
/// <param name="Hidden">The number of hidden unknowns.</param>
/// <param name="Arguments">The number of arguments.</param>
/// <param name="Floors">
/// Each dividend is a form in the arguments and the floors before it, and has no other column.
/// </param>
/// <param name="Inequalities">Tightened, not constant, and the strongest of their directions.</param>
internal sealed record Fibre(int Hidden, int Arguments, IReadOnlyList<Quotient> Floors, List<AffineForm> Inequalities)
{
    /// <summary>The price, for each coefficient, of rewriting, tightening and comparing an inequality.</summary>
    private const long CoefficientPrice = 60;

    public int Known => Arguments + Floors.Count;

    public int Arity => Hidden + Known;

    /// <summary>The inequalities in which a hidden unknown occurs.</summary>
    public List<AffineForm> Slacks => Inequalities.FindAll(form => form.Leading < Hidden);

    /// <summary>Null if an inequality is plainly false.</summary>
    public static Fibre? Of(int hidden, int arguments, IEnumerable<AffineForm> inequalities, WorkBudget budget) =>
        new Fibre(hidden, arguments, [], []).With(inequalities, budget);

    /// <summary>The coefficients of the hidden unknowns.</summary>
    public BigInteger[] Normal(AffineForm form) => Vectors.Slice(form.Entries, 0, Hidden);

    /// <summary>The greatest common divisor of the coefficients of the hidden unknowns.</summary>
    public BigInteger Step(AffineForm form) => Vectors.Content(form.Entries, Hidden);

    /// <summary>The fibre of other inequalities in the same variables, or null if one is plainly false.</summary>
    public Fibre? With(IEnumerable<AffineForm> inequalities, WorkBudget budget)
    {
        var given = inequalities.ToList();
        budget.Spend(CoefficientPrice * given.Count * (Arity + 1));
        return Conjunction.Strongest(given) is { } strongest ? this with { Inequalities = strongest } : null;
    }

    /// <summary>Whether the inequalities have a rational solution, for some values of the known variables.</summary>
    public bool IsFeasible(WorkBudget budget) => Simplex.Solve(Inequalities, Arity, budget).IsFeasible;

    /// <summary>The same fibre without the inequalities that the others imply.</summary>
    public Fibre Thinned(WorkBudget budget) =>
        this with { Inequalities = Simplex.Irredundant(Inequalities, Arity, budget) };

    /// <summary>For each hidden unknown, how much a step in it changes each of some forms.</summary>
    public BigInteger[][] Columns(List<AffineForm> forms)
    {
        var rows = forms.ConvertAll(form => form.Entries);
        return [.. Enumerable.Range(0, Hidden).Select(column => Vectors.Column(rows, column))];
    }

    /// <summary>The same fibre in other hidden unknowns, whose columns in the slacks span the same lattice.</summary>
    public Fibre WithColumns(IReadOnlyList<BigInteger[]> columns)
    {
        var conditions = Inequalities.Where(form => form.Leading >= Hidden);
        AffineForm Join(BigInteger[] normal, AffineForm form) => new(Vectors.Concat(normal, form.Drop(Hidden).Entries));

        var newSlacks = Slacks.Select((slack, k) => Join(Vectors.Column(columns, k), slack));
        var newConditions = conditions.Select(form => Join(new BigInteger[columns.Count], form));
        return this with { Hidden = columns.Count, Inequalities = [.. newSlacks, .. newConditions] };
    }

    /// <summary>The same fibre without the hidden unknowns that occur nowhere.</summary>
    public Fibre WithoutUnused() => WithColumns(Array.FindAll(Columns(Slacks), column => !Vectors.IsZero(column)));

    /// <summary>
    /// The same fibre in hidden unknowns whose steps change the slacks little. They must be independent, as they are in
    /// a <see cref="Bounded"/> fibre.
    /// </summary>
    public Fibre WithShortColumns(WorkBudget budget) => WithColumns(LatticeReduction.Reduce(Columns(Slacks), budget));

    /// <summary>
    /// A bounded fibre that has a point wherever this one has. A slack that grows along an endless direction can always
    /// be met, so it is dropped, and a direction that changes no slack is no unknown.
    /// </summary>
    /// <example>
    /// 1 ≤ 3y − 3z + x ≤ 2; y ≥ 0 never ends along (1, 1). That drops y ≥ 0, and leaves 1 ≤ 3u + x ≤ 2.
    /// </example>
    public Fibre Bounded(WorkBudget budget)
    {
        var fibre = WithoutLines(budget);
        while (fibre.EndlessDirection(budget) is { } direction)
        {
            var steady = fibre.Inequalities.FindAll(form => Vectors.Dot(direction, form.Entries).IsZero);
            fibre = (fibre with { Inequalities = steady }).WithoutLines(budget);
        }

        return fibre;
    }

    /// <summary>The fibre's points as the solutions of an ordinary system. It must have no floors.</summary>
    public ConstraintSystem ToSystem()
    {
        Invariant.Assert(Floors.Count == 0, "A fibre's floors were taken for arguments.");
        var comparisons = Strip.AllOf(Inequalities).SelectMany(strip => strip.Comparisons());
        return new(Hidden, ValueList<Local>.Empty, Arguments, new AllOf(new(comparisons)));
    }

    private BigInteger[]? EndlessDirection(WorkBudget budget) =>
        Hidden == 0 ? null : Recession.Of(new NormalForm(Hidden, Known, new(Slacks)), budget).Direction;

    private Fibre WithoutLines(WorkBudget budget)
    {
        var slacks = Slacks;
        var basis = Lattice.Echelon(Columns(slacks), slacks.Count, budget).OfType<BigInteger[]>().ToList();
        return basis.Count == Hidden ? this : WithColumns(basis);
    }
}
