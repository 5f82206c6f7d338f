using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Sequences;

/// <summary>
/// A weighted automaton with totals. A path starts in state 0 with all totals at 0, takes some edges and then an exit,
/// and weighs the product of their weights. The value for a length is the sum over the paths with so many edges.
/// </summary>
/// <param name="StateCount">At least 1.</param>
/// <param name="Edges">With the exits.</param>
internal sealed record Automaton(int StateCount, IReadOnlyList<Edge> Edges)
{
    private const int EdgePrice = 150;

    public IEnumerable<Edge> Exits => Edges.Where(edge => edge.IsExit);

    /// <summary>The edges that are no exits.</summary>
    public IEnumerable<Edge> Moves => Edges.Where(edge => !edge.IsExit);

    /// <summary>Trimmed and merged, after the totals that no guard looks at have lost their steps.</summary>
    public Automaton Reduced(WorkBudget budget)
    {
        var trimmed = Trimmed();
        HashSet<int> guarded = [.. trimmed.Edges.SelectMany(edge => edge.Guards).Select(guard => guard.Total)];
        Steps Guarded(Steps steps) =>
            new(Enumerable.Range(0, steps.Count).Select(total => guarded.Contains(total) ? steps[total] : 0));
        var edges = trimmed.Edges.Select(edge => edge with { Steps = Guarded(edge.Steps) });
        return new Automaton(trimmed.StateCount, [.. edges]).Merged(budget).Trimmed();
    }

    /// <summary>The same values with only the states that lie on a path.</summary>
    public Automaton Trimmed()
    {
        var forwards = Moves.ToLookup(edge => edge.Source, edge => edge.Target);
        var backwards = Moves.ToLookup(edge => edge.Target, edge => edge.Source);
        var useful = Reachable([0], forwards);
        useful.IntersectWith(Reachable(Exits.Select(exit => exit.Source), backwards));
        var kept = Edges.Where(edge => useful.Contains(edge.Source) && (edge.IsExit || useful.Contains(edge.Target)));
        var numbers = useful.Append(0).Distinct().OrderBy(state => state).ToList();
        return new(numbers.Count, [.. kept.Select(edge => edge.Renumbered(numbers.BinarySearch))]);
    }

    /// <summary>
    /// The same values with the states merged that have the same future: those from which the edges of each kind into
    /// each merged state weigh the same. Edges that differ only in their factors become one.
    /// </summary>
    /// <example>
    /// The four states of "the next colour differs from this one" become one, with a loop of weight 3.
    /// </example>
    public Automaton Merged(WorkBudget budget)
    {
        var kinds = new Numbering<Edge>();
        int KindOf(Edge edge) => kinds.Of(edge with { Source = 0, Target = 0, Factor = 0 });
        var rows = Edges.ToLookup(edge => edge.Source, edge => (Kind: KindOf(edge), edge.Target, edge.Factor));
        var classes = new int[StateCount];
        IEnumerable<(int Kind, int Target, BigInteger Factor)> RowOf(int state) => rows[state]
            .GroupBy(
                edge => (edge.Kind, Target: edge.Target == Edge.Out ? Edge.Out : classes[edge.Target]),
                edge => edge.Factor)
            .Select(alike => (alike.Key.Kind, alike.Key.Target, Factor: alike.Aggregate(BigInteger.Add)))
            .Where(edge => !edge.Factor.IsZero)
            .OrderBy(edge => (edge.Kind, edge.Target));

        for (var count = 0; ;)
        {
            budget.Spend((long)EdgePrice * (Edges.Count + StateCount));
            var futures = new Numbering<AffineForm>();
            AffineForm FutureOf(int state) =>
                new([classes[state], .. RowOf(state).SelectMany(to => new[] { to.Kind, to.Target, to.Factor })]);

            classes = [.. Enumerable.Range(0, StateCount).Select(state => futures.Of(FutureOf(state))).ToList()];
            if (futures.Items.Count == count)
            {
                break;
            }

            count = futures.Items.Count;
        }

        var members = Enumerable.Range(0, StateCount).GroupBy(state => classes[state]).ToList();
        var edges =
            from alike in members
            from edge in RowOf(alike.First())
            select kinds.Items[edge.Kind] with { Source = alike.Key, Target = edge.Target, Factor = edge.Factor };
        return new(members.Count, [.. edges]);
    }

    /// <summary>The states that a path can be in after at least so many edges.</summary>
    public HashSet<int> StatesAfter(int length)
    {
        var targets = Moves.ToLookup(edge => edge.Source, edge => edge.Target);
        HashSet<int> states = [0];
        for (var i = 0; i < length; i++)
        {
            states = [.. states.SelectMany(state => targets[state])];
        }

        return Reachable(states, targets);
    }

    /// <summary>
    /// The automaton in which each path counts as often as its last total says. It has two copies of each state, and
    /// a path crosses over by just one edge, which then weighs its step times as much.
    /// </summary>
    public Automaton SummingLastTotal()
    {
        var edges = new List<Edge>();
        foreach (var whole in Edges)
        {
            var edge = whole with { Steps = whole.Steps.WithoutLast() };
            var later = edge.Renumbered(state => StateCount + state);
            var step = whole.Steps[whole.Steps.Count - 1];
            var crossing = later with { Source = edge.Source, Factor = edge.Factor * step };
            edges.AddRange(edge.IsExit ? [later, crossing] : [edge, later, crossing]);
        }

        return new(2 * StateCount, edges.FindAll(edge => !edge.Factor.IsZero));
    }

    private static HashSet<int> Reachable(IEnumerable<int> starts, ILookup<int, int> next)
    {
        HashSet<int> reached = [.. starts];
        var pending = new Stack<int>(reached);
        while (pending.Count > 0)
        {
            foreach (var state in next[pending.Pop()].Where(reached.Add))
            {
                pending.Push(state);
            }
        }

        return reached;
    }
}

/// <summary>An edge or an exit of an <see cref="Automaton"/>.</summary>
/// <param name="Source">The state that it leaves.</param>
/// <param name="Target">The state that it leads to, or <see cref="Out"/>.</param>
/// <param name="Factor">Its weight is this times the count.</param>
/// <param name="Count">A formula in the arguments that is never negative, or null for 1.</param>
/// <param name="Steps">What it adds to each total.</param>
/// <param name="Guards">What the totals must then satisfy.</param>
internal sealed record Edge(
    int Source, int Target, BigInteger Factor, Formula? Count, Steps Steps, ValueList<Guard> Guards)
{
    public const int Out = -1;

    /// <summary>The count of an edge that has no finite weight. No path that matters may take one.</summary>
    public static Formula Undefined { get; } = Piecewise.One(0);

    public bool IsExit => Target == Out;

    public Edge Renumbered(Func<int, int> numberOf) =>
        this with { Source = numberOf(Source), Target = IsExit ? Out : numberOf(Target) };
}

/// <summary>
/// factor · total + known ≥ 0, where the arguments determine the known form, which is in the system's space.
/// </summary>
internal sealed record Guard(int Total, BigInteger Factor, AffineForm Known)
{
    public Guard Complement() => this with { Factor = -Factor, Known = Known.Complement() };

    /// <summary>The same guard on the totals before some steps are added.</summary>
    public Guard Before(Steps steps) => this with { Known = Known + (Factor * steps[Total]) };

    /// <summary>The same guard on the totals after some more steps.</summary>
    public Guard After(Steps steps) => this with { Known = Known - (Factor * steps[Total]) };
}

/// <summary>An integer for each total.</summary>
internal sealed record Steps
{
    private readonly AffineForm _entries;

    public Steps(IEnumerable<BigInteger> entries) => _entries = AffineForm.Linear([.. entries]);

    public int Count => _entries.Arity;

    public BigInteger this[int total] => _entries[total];

    public static Steps operator +(Steps a, Steps b) => new((a._entries + b._entries).Entries.Take(a.Count));

    public static Steps None(int count) => new(new BigInteger[count]);

    public Steps WithoutLast() => new(_entries.Entries.Take(Count - 1));
}
