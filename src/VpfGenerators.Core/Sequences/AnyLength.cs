using VpfGenerators.Arithmetic;

namespace VpfGenerators.Sequences;

/// <summary>
/// Sums an automaton over all lengths, where that is finite, by making a total that every exit bounds the new length.
/// An edge that adds s to it becomes a chain of s edges, and a path that ends below the bound waits in a last state.
/// </summary>
/// <example>
/// Steps of 1 to 3 stairs that add up to a height have one state with three loops. They become three states, which
/// say how many stairs of the step are left, and the length is the height.
/// </example>
internal sealed class AnyLength
{
    private const int MostStates = 50_000, BytesPerEdge = 150;

    private readonly EdgeWeights _weights;
    private readonly WorkBudget _budget;
    private readonly Steps _noSteps;

    /// <summary>The edges from each state, with how many edges of the new automaton each stands for.</summary>
    private readonly ILookup<int, (Edge Edge, BigInteger Time)> _timed;

    private readonly Dictionary<int, List<(Edge Edge, BigInteger Time)>> _direct = [];

    private AnyLength(
        IEnumerable<(Edge Edge, BigInteger Time)> timed, Steps noSteps, EdgeWeights weights, WorkBudget budget) =>
        (_timed, _noSteps, _weights, _budget) = (timed.ToLookup(each => each.Edge.Source), noSteps, weights, budget);

    /// <summary>An automaton, and the length at which it gives the sum.</summary>
    /// <param name="automaton">Trimmed, with at least one exit. No exit has steps.</param>
    /// <param name="arity">That of the system's forms.</param>
    /// <param name="weights">Multiplies counts.</param>
    /// <param name="budget">Pays for the new edges.</param>
    /// <exception cref="DeclinedException">Nothing shows the sum to be finite.</exception>
    public static (Automaton Automaton, AffineForm Length) Of(
        Automaton automaton, int arity, EdgeWeights weights, WorkBudget budget)
    {
        var noSteps = Steps.None(automaton.Edges[0].Steps.Count);
        var clock = automaton.Exits.First().Guards.Where(guard => IsClock(guard, automaton))
            .OrderByDescending(guard => automaton.Moves.All(edge => !edge.Steps[guard.Total].IsZero))
            .ThenByDescending(guard =>
                automaton.Exits.All(exit => exit.Guards.Any(other => Gap(guard, other, sign: -1) is not null)))
            .FirstOrDefault();
        if (clock is null && automaton.StatesAfter(automaton.StateCount).Count > 0)
        {
            throw new DeclinedException("a length without a bound");
        }

        // Without a clock no path has a circle, so the number of states bounds the length.
        var slack = clock is null
            ? 0
            : automaton.Exits.Max(exit => exit.Guards.Min(guard => Gap(clock, guard, sign: 1)))!.Value;
        var length = clock is null ? AffineForm.Of(arity, automaton.StateCount) : clock.Known + slack;
        var (done, waiting) = (automaton.StateCount, automaton.StateCount + 1);
        Edge Plain(int source, int target) => new(source, target, 1, Count: null, noSteps, ValueList<Guard>.Empty);

        List<(Edge, BigInteger)> timed =
            [(Plain(done, Edge.Out), 0), (Plain(waiting, Edge.Out), 0), (Plain(waiting, waiting), 1)];
        BigInteger TimeOf(Edge edge) => clock is null ? 1 : edge.Steps[clock.Total] * -clock.Factor;
        timed.AddRange(automaton.Moves.Select(edge => (edge, TimeOf(edge))));
        foreach (var exit in automaton.Exits)
        {
            var bound = exit.Guards.Where(guard => clock is not null && Gap(clock, guard, sign: 1) is not null)
                .OrderBy(guard => guard.Known.Constant)
                .FirstOrDefault();
            var opposite = bound is null ? null : bound with { Factor = -bound.Factor, Known = -bound.Known };
            var others = exit.Guards.Where(guard => guard != bound && guard != opposite);
            var last = exit with { Target = exit.Guards.Contains(opposite!) ? done : waiting, Guards = new(others) };
            timed.Add((last, bound is null ? 0 : (length - bound.Known).Constant));
        }

        return (new AnyLength(timed, noSteps, weights, budget).Chains(), length);
    }

    /// <summary>
    /// Whether a guard says that a total which never falls is at most some value, and every exit has such a one.
    /// </summary>
    private static bool IsClock(Guard guard, Automaton automaton) =>
        automaton.Moves.All(edge => edge.Steps[guard.Total] * guard.Factor <= 0)
        && automaton.Exits.All(exit => exit.Guards.Any(other => Gap(guard, other, sign: 1) is not null));

    /// <summary>
    /// By how much a guard is looser than another, or than its mirror image, if only their constants differ.
    /// </summary>
    private static BigInteger? Gap(Guard guard, Guard other, int sign) =>
        other.Total == guard.Total && other.Factor == sign * guard.Factor
        && (sign * other.Known) - guard.Known is { IsConstant: true } gap
            ? gap.Constant
            : null;

    /// <summary>A state of the result is one of the old, and the time until a path arrives there.</summary>
    private Automaton Chains()
    {
        var states = new Numbering<(int State, BigInteger Delay)>();
        var edges = new List<Edge>();
        for (var next = states.Of((0, 0)); next < states.Items.Count; next++)
        {
            var (state, delay) = states.Items[next];
            var leaving = delay.IsZero
                ? DirectFrom(state, depth: 0)
                : [(new(0, state, 1, Count: null, _noSteps, ValueList<Guard>.Empty), delay)];
            _budget.Keep((long)BytesPerEdge * leaving.Count);
            foreach (var (edge, time) in leaving)
            {
                var target = edge.IsExit ? Edge.Out : states.Of((edge.Target, time - 1));
                edges.Add(edge with { Source = next, Target = target });
            }

            if (states.Items.Count > MostStates)
            {
                throw new DeclinedException("too long steps");
            }
        }

        return new(states.Items.Count, edges);
    }

    /// <summary>The exits and the edges that take time, each after any edges that take none.</summary>
    private List<(Edge Edge, BigInteger Time)> DirectFrom(int state, int depth)
    {
        const int MostTimelessEdges = 200;
        if (_direct.TryGetValue(state, out var edges))
        {
            return edges;
        }

        edges = depth <= MostTimelessEdges ? [] : throw new DeclinedException("a circle that adds nothing");
        foreach (var (first, time) in _timed[state])
        {
            if (first.IsExit || !time.IsZero)
            {
                edges.Add((first, time));
                continue;
            }

            foreach (var (second, later) in DirectFrom(first.Target, depth + 1))
            {
                _budget.Keep(BytesPerEdge);
                var both = second with
                {
                    Factor = first.Factor * second.Factor,
                    Steps = first.Steps + second.Steps,
                    Guards = new([.. first.Guards.Select(guard => guard.After(second.Steps)), .. second.Guards]),
                };
                edges.Add((first.Count is null ? both : _weights.Weighted(both, first.Count)!, later));
            }
        }

        return _direct[state] = edges;
    }
}
