using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Inclusion and exclusion over the edges of a <see cref="DifferenceGraph"/>, with merged cases. The free unknowns go
/// one at a time. The edges of each become a signed sum over the sets of neighbours that it equals, and then it is
/// dropped: with the size of its palette as a factor, if no later unknown has to equal it. So a case only says which
/// unknowns of the <em>frontier</em> are equal, which are those that are left and have a neighbour that is gone. Its
/// coefficient is a polynomial in the sizes of the palettes.
/// </summary>
/// <example>
/// In a triangle with k colours, x equals y, z or neither, but not both, since y ≠ z. All three leave the same case,
/// with the coefficient k − 1 − 1. Then y leaves k − 1 and z leaves k, and the count is k(k − 1)(k − 2).
/// </example>
internal sealed class Colouring
{
    private const long CasePrice = 250, MemberPrice = 10, TermPrice = 60;
    private const long BytesPerCase = 200, BytesPerTerm = 80;

    private readonly DifferenceGraph _graph;
    private readonly WorkBudget _budget;
    private readonly List<int> _order = [];

    /// <summary>
    /// A case has two entries for each unknown of the frontier: the position of the last that it equals, and the
    /// palette of them all.
    /// </summary>
    private Dictionary<int[], Dictionary<Monomial, BigInteger>> _cases = new(ArrayComparer<int>.Instance);

    /// <summary>The unknown that is being dropped comes first.</summary>
    private List<int> _frontier = [];

    /// <summary>The most memory that the cases have taken at one time.</summary>
    private long _paidBytes, _bytes;

    public Colouring(DifferenceGraph graph, WorkBudget budget)
    {
        (_graph, _budget, Palettes) = (graph, budget, new(graph, budget));
        ChooseOrder();
    }

    public Palettes Palettes { get; }

    /// <summary>The longest frontier, or 0 if no unknown is free or none has a neighbour left.</summary>
    public int Width { get; private set; }

    /// <summary>The systems that are left, one for each case.</summary>
    public List<ColouredRest> Run()
    {
        _budget.Enter(
            () => $"merging the cases of '!=' reached {_cases.Count.Grouped()} of them", "Use fewer of those");
        _cases.Add([], new() { [Monomial.One(int.MaxValue)] = BigInteger.One });
        var gone = new HashSet<int>();
        foreach (var unknown in _order)
        {
            gone.Add(unknown);
            Drop(unknown, [.. _graph.Neighbours[unknown].Where(neighbour => !gone.Contains(neighbour))]);
        }

        return
        [
            .. from entry in _cases
               select new ColouredRest(RestOf(entry.Key), [.. entry.Value.Select(term => (term.Key, term.Value))]),
        ];
    }

    /// <summary>The next unknown lengthens the frontier least, and of those has been in it longest.</summary>
    private void ChooseOrder()
    {
        var neighbours = _graph.Neighbours;
        var left = Enumerable.Range(0, neighbours.Length).Where(_graph.IsFree).ToList();
        var unseenNeighbours = Array.ConvertAll(neighbours, set => set.Count);
        var arrivals = Array.ConvertAll(neighbours, _ => int.MaxValue);
        var seenCount = 0;
        (int, int) Priority(int unknown) =>
            (unseenNeighbours[unknown] - (arrivals[unknown] < int.MaxValue ? 1 : 0), arrivals[unknown]);

        while (left.Count > 0)
        {
            _budget.Spend(CasePrice + (2 * MemberPrice * left.Count));
            var next = left.Aggregate((best, other) => Priority(other).CompareTo(Priority(best)) < 0 ? other : best);
            left.Remove(next);
            _order.Add(next);
            foreach (var seen in neighbours[next].Prepend(next).Where(unknown => arrivals[unknown] == int.MaxValue))
            {
                arrivals[seen] = seenCount++;
                foreach (var neighbour in neighbours[seen])
                {
                    unseenNeighbours[neighbour]--;
                }
            }

            Width = Math.Max(Width, seenCount - _order.Count);
        }
    }

    private void Drop(int unknown, List<int> neighbours)
    {
        var (earlierFrontier, earlierCases) = (_frontier, _cases);
        _frontier = [.. earlierFrontier.Prepend(unknown).Union(neighbours)];
        (_cases, _bytes) = (new(ArrayComparer<int>.Instance), 0);
        _budget.Spend(MemberPrice * _frontier.Count * _frontier.Count);
        var sources = _frontier.ConvertAll(member => earlierFrontier.IndexOf(member));
        var positions = neighbours.ConvertAll(neighbour => _frontier.IndexOf(neighbour));
        foreach (var entry in earlierCases)
        {
            var extended = Extend(entry.Key, sources);
            int[] classes = [.. positions.Select(position => extended[2 * position]).Distinct()];
            Branch(extended, classes, first: 0, sign: 1, entry.Value);
        }

        _frontier.RemoveAt(0);
    }

    /// <summary>A case on the new frontier, given the earlier position of each member, or −1.</summary>
    private int[] Extend(int[] earlier, List<int> sources)
    {
        var extended = new int[2 * sources.Count];
        var lastOfClass = new int?[earlier.Length / 2];
        for (var i = sources.Count - 1; i >= 0; i--)
        {
            var source = sources[i];
            extended[2 * i] = source < 0 ? i : lastOfClass[earlier[2 * source]] ??= i;
            extended[(2 * i) + 1] = source < 0 ? Palettes.OfUnknowns[_frontier[i]] : earlier[(2 * source) + 1];
        }

        return extended;
    }

    /// <summary>Goes through the sets of further classes that the first unknown may also equal.</summary>
    private void Branch(int[] current, int[] classes, int first, int sign, Dictionary<Monomial, BigInteger> coefficient)
    {
        Add(current, sign, coefficient);
        for (var i = first; i < classes.Length; i++)
        {
            if (!HoldsEdge(current, classes[i]))
            {
                Branch(Join(current, classes[i]), classes, i + 1, -sign, coefficient);
            }
        }
    }

    /// <summary>Whether an edge that is still to come joins a class to that of the first unknown.</summary>
    private bool HoldsEdge(int[] current, int other)
    {
        _budget.Spend(MemberPrice);
        for (var i = current[0]; i > 0; i--)
        {
            for (var j = other; j > 0 && current[2 * i] == current[0]; j--)
            {
                if (current[2 * j] == other && _graph.Neighbours[_frontier[i]].Contains(_frontier[j]))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The case in which the first unknown also equals another class.</summary>
    private int[] Join(int[] current, int other)
    {
        var joined = (int[])current.Clone();
        var (last, palette) = (Math.Max(current[0], other), Palettes.Intersect(current[1], current[(2 * other) + 1]));
        for (var i = 0; i < joined.Length; i += 2)
        {
            if (current[i] == current[0] || current[i] == other)
            {
                (joined[i], joined[i + 1]) = (last, palette);
            }
        }

        return joined;
    }

    /// <summary>Drops the first unknown from a case, and merges what is left with the cases so far.</summary>
    private void Add(int[] current, int sign, Dictionary<Monomial, BigInteger> coefficient)
    {
        _budget.Spend(CasePrice + (MemberPrice * current.Length) + (TermPrice * coefficient.Count));
        var rest = new int[current.Length - 2];
        for (var i = 0; i < rest.Length; i += 2)
        {
            (rest[i], rest[i + 1]) = (current[i + 2] - 1, current[i + 3]);
        }

        if (!_cases.TryGetValue(rest, out var sum))
        {
            _cases.Add(rest, sum = []);
            _bytes += BytesPerCase + (sizeof(int) * rest.Length);
        }

        var (isAlone, earlierCount) = (current[0] == 0, sum.Count);
        foreach (var term in coefficient)
        {
            var monomial = isAlone ? term.Key.Times(current[1]) : term.Key;
            sum.TryGetValue(monomial, out var known);
            sum[monomial] = sign > 0 ? known + term.Value : known - term.Value;
        }

        _bytes += BytesPerTerm * (sum.Count - earlierCount);
        _budget.Keep(Math.Max(_bytes - _paidBytes, 0));
        _paidBytes = Math.Max(_paidBytes, _bytes);
    }

    private ConstraintSystem RestOf(int[] final)
    {
        var (system, space) = (_graph.System, _graph.System.Space);
        _budget.Keep(WorkBudget.BigBytes * system.Arity * system.Forms().Count());
        var kept = _graph.Others.Where(other => _graph.OwnerOf(other) is not { } owner || !_graph.IsFree(owner));
        var pins = _order.Select(unknown => new Comparison(space.FormOf(Variable.Unknown(unknown)), Relation.Zero));
        List<Predicate> conjuncts = [.. kept, .. pins, .. _graph.EdgesAmong(unknown => !_graph.IsFree(unknown))];
        for (var i = 0; i < _frontier.Count; i++)
        {
            var last = final[2 * i];
            conjuncts.AddRange(last == i
                ? Palettes.ConditionsOn(_frontier[i], final[(2 * i) + 1])
                : [new Comparison(_graph.Difference(_frontier[i], _frontier[last]), Relation.Zero)]);
        }

        return system with { Body = new AllOf(new(conjuncts)) };
    }
}

/// <param name="System">What is left of a system in one case. Each free unknown is 0 there.</param>
/// <param name="Terms">Those of its coefficient, in which each variable is the size of that palette.</param>
internal sealed record ColouredRest(ConstraintSystem System, List<(Monomial Monomial, BigInteger Coefficient)> Terms);
