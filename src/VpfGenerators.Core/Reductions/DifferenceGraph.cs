using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// The conjuncts x ≠ y of a system, as the edges of a graph on its unknowns. An unknown is <em>free</em> if it has
/// edges, and otherwise only conditions of its own, which name no other unknown.
/// </summary>
/// <example>In 1 ≤ x, y, z ≤ k; x ≠ y ≠ z; y &lt; z the graph is a path, and x alone is free.</example>
internal sealed class DifferenceGraph
{
    private const long FormPrice = 200, EntryPrice = 4;

    private readonly bool[] _isTied;

    /// <param name="system">Its body is taken apart.</param>
    /// <param name="observed">Further forms, whose unknowns are not free.</param>
    /// <param name="budget">Pays for reading the forms.</param>
    public DifferenceGraph(ConstraintSystem system, IEnumerable<AffineForm> observed, WorkBudget budget)
    {
        System = system;
        Neighbours = [.. Enumerable.Range(0, system.UnknownCount).Select(_ => new SortedSet<int>())];
        _isTied = new bool[system.UnknownCount];
        budget.Spend(system.Forms().Count() * (FormPrice + (EntryPrice * system.Arity)));
        Tie(observed.Concat(system.Locals.SelectMany(local => local.Forms())));
        foreach (var conjunct in system.Body.Conjuncts())
        {
            if (EdgeOf(conjunct, system.Space) is var (x, y))
            {
                Neighbours[x].Add(y);
                Neighbours[y].Add(x);
                continue;
            }

            Others.Add(conjunct);
            if (OwnerOf(conjunct) is null)
            {
                Tie(conjunct.Forms());
            }
        }
    }

    public ConstraintSystem System { get; }

    public SortedSet<int>[] Neighbours { get; }

    /// <summary>The conjuncts that are no edges.</summary>
    public List<Predicate> Others { get; } = [];

    /// <summary>The two unknowns of x ≠ y, or null for any other predicate.</summary>
    public static (int X, int Y)? EdgeOf(Predicate predicate, Space space) =>
        predicate is Comparison { Relation: Relation.NonZero, Form: { Support: [var x, var y] } form }
        && y < space.Unknowns
        && form[x] == -form[y]
            ? (x, y)
            : null;

    public bool IsFree(int unknown) => Neighbours[unknown].Count > 0 && !_isTied[unknown];

    /// <summary>The unknown that a predicate names, if it names no other and no local.</summary>
    public int? OwnerOf(Predicate predicate)
    {
        var sought = predicate.Forms().SelectMany(form => form.Support).Where(column => column < System.Space.Sought);
        return sought.Distinct().Take(2).ToList() is [var only] && only < System.UnknownCount ? only : null;
    }

    /// <summary>The edges between the unknowns that stay, as conjuncts.</summary>
    public IEnumerable<Predicate> EdgesAmong(Func<int, bool> stays) =>
        from x in Enumerable.Range(0, System.UnknownCount).Where(stays)
        from y in Neighbours[x]
        where y > x && stays(y)
        select new Comparison(Difference(x, y), Relation.NonZero);

    /// <summary>The components in which every two unknowns are joined, each in rising order.</summary>
    public IEnumerable<List<int>> Cliques()
    {
        for (var first = 0; first < Neighbours.Length; first++)
        {
            var others = Neighbours[first];
            bool HasSameNeighbours(int other) =>
                Neighbours[other].Count == others.Count
                && Neighbours[other].All(unknown => unknown == first || others.Contains(unknown));

            if (others.Count > 0 && others.Min > first && others.All(HasSameNeighbours))
            {
                yield return [first, .. others];
            }
        }
    }

    public AffineForm Difference(int x, int y) =>
        System.Space.FormOf([(Variable.Unknown(x), 1), (Variable.Unknown(y), -1)], BigInteger.Zero);

    private void Tie(IEnumerable<AffineForm> forms)
    {
        foreach (var unknown in forms.SelectMany(form => form.Support).Where(column => column < _isTied.Length))
        {
            _isTied[unknown] = true;
        }
    }
}
