using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;

namespace VpfGenerators.Sequences;

/// <summary>
/// An automaton whose totals are as few and as short as they can be, and its <see cref="PowerSum"/> or
/// <see cref="LayerSum"/>. Each old total is a multiple of a new one plus a multiple of the number of edges so far.
/// The new totals have coprime steps from 0 up.
/// </summary>
/// <example>
/// Steps of −1 and 1 add up to 2U − p after p edges, where U has the steps 0 and 1. So do prefixes of them.
/// </example>
internal sealed class LayerForm
{
    /// <summary>With more exits, one pass through the layers is quicker than a power for each.</summary>
    private const int MostPowers = 4;

    /// <summary>No step may be longer, and no guard may change by more in one step.</summary>
    private const int LongestStep = 1 << 20, LargestChange = 1 << 30;

    private readonly AffineForm _length;
    private readonly ArgumentValues _values;
    private readonly Planner _planner;
    private readonly List<Edge> _moves;

    /// <summary>For each new total, its step on each move.</summary>
    private readonly Numbering<Steps> _columns = new();

    /// <summary>For each old total with a guard, the new total or none, its multiple, and that of the edges.</summary>
    private readonly Dictionary<int, (int Total, BigInteger Scale, BigInteger Drift)> _restated = [];

    /// <param name="automaton">No exit has steps.</param>
    /// <param name="length">The number of edges, in the system's space.</param>
    /// <param name="values">Gives the inputs.</param>
    /// <param name="weights">Turns a guard on the length alone into a weight.</param>
    /// <param name="planner">Adds formulas.</param>
    /// <exception cref="DeclinedException">The steps are too long.</exception>
    public LayerForm(
        Automaton automaton, AffineForm length, ArgumentValues values, EdgeWeights weights, Planner planner)
    {
        (_length, _values, _planner, _moves) = (length, values, planner, [.. automaton.Moves]);
        foreach (var total in automaton.Edges.SelectMany(edge => edge.Guards).Select(guard => guard.Total).Distinct())
        {
            _restated[total] = Restate([.. _moves.Select(edge => edge.Steps[total])]);
        }

        Edge? WithoutIdleGuards(Edge exit)
        {
            var isIdle = exit.Guards.ToLookup(guard => _restated[guard.Total].Scale.IsZero);
            Edge? rest = exit with { Guards = new(isIdle[false]) };
            foreach (var guard in isIdle[true])
            {
                rest = rest is null ? null : weights.Weighted(rest, weights.Indicator(AtEnd(guard).Form));
            }

            return rest;
        }

        Automaton = automaton with { Edges = [.. _moves, .. automaton.Exits.Select(WithoutIdleGuards).OfType<Edge>()] };
    }

    /// <summary>With the old totals, but without the guards of exits that only the length decides.</summary>
    public Automaton Automaton { get; }

    private int Arity => _values.Of(_length).Arity;

    /// <summary>
    /// A summand for each exit, or null unless the elements are independent. The length must not be 0.
    /// </summary>
    public List<Summand>? AsPowers(IReadOnlyList<AffineForm> domain)
    {
        if (Automaton.StateCount > 1 || _columns.Items.Count > 1 || _moves.Count == 0
            || Automaton.Exits.Count() > MostPowers
            || _moves.Exists(edge => edge.Guards.Count > 0 || edge.Factor.Sign < 0)
            || Automaton.Exits.Any(exit => exit.Count is not null))
        {
            return null;
        }

        var terms = _moves.Select((edge, i) => (edge, Degree: _columns.Items is [var steps] ? steps[i] : 0))
            .GroupBy(term => term.Degree, term => term.edge)
            .OrderBy(term => term.Key)
            .ToList();
        List<Formula> coefficients = [.. terms.Select(WeightOf)];
        Summand PowerOf(Edge exit)
        {
            var (least, most, walls) = _values.Solve(exit.Guards.Select(AtEnd));
            var degrees = terms.Select(term => term.Key);
            var power = new PowerSum(_values.Of(_length), least, most, coefficients, [.. degrees])
            {
                Domain = [.. domain, .. walls],
                IsNonnegative = true,
            };
            return new(exit.Factor, [power]);
        }

        return [.. Automaton.Exits.Select(PowerOf)];
    }

    /// <exception cref="DeclinedException">A guard changes too fast.</exception>
    public LayerSum AsLayers(IReadOnlyList<AffineForm> domain)
    {
        var inputs = new Numbering<Formula>();
        inputs.Of(_values.Of(_length));
        List<BigInteger> edges = [], guards = [];
        Steps StepsOf(int move) => new(_columns.Items.Select(column => move < _moves.Count ? column[move] : 0));
        var parallel = Automaton.Edges.Select((edge, i) => edge with { Steps = StepsOf(i) })
            .GroupBy(edge => (edge.Source, edge.Target, edge.Steps, edge.Guards, edge.Factor.Sign));
        foreach (var alike in parallel)
        {
            var (source, target, steps, conditions, sign) = alike.Key;
            var (factor, count) = alike.All(edge => edge.Count == alike.First().Count)
                ? (alike.Select(edge => edge.Factor).Aggregate(BigInteger.Add), alike.First().Count)
                : (sign, WeightOf(alike));
            var input = count is null ? LayerCalculator.None : inputs.Of(count);
            edges.AddRange([source, target, factor, input, conditions.Count]);
            edges.AddRange(Enumerable.Range(0, steps.Count).Select(total => steps[total]));
            foreach (var guard in conditions)
            {
                var (total, scale, drift) = _restated[guard.Total];
                var longest = total == LayerCalculator.None
                    ? 0
                    : Enumerable.Range(0, _moves.Count).Max(move => _columns.Items[total][move]);
                var change = BigInteger.Abs(guard.Factor) * ((BigInteger.Abs(scale) * longest) + BigInteger.Abs(drift));
                if (change > LargestChange)
                {
                    throw new DeclinedException("a guard that changes too fast");
                }

                var known = inputs.Of(_values.Of(guard.Known));
                guards.AddRange([total, guard.Factor * scale, guard.Factor * drift, known]);
            }
        }

        return new(inputs.Items, [[Automaton.StateCount, _columns.Items.Count], [.. edges], [.. guards]])
        {
            Domain = domain,
            IsNonnegative = Automaton.Edges.All(edge => edge.Factor.Sign > 0),
        };
    }

    private (int Total, BigInteger Scale, BigInteger Drift) Restate(BigInteger[] steps)
    {
        var (least, most) = (steps.DefaultIfEmpty().Min(), steps.DefaultIfEmpty().Max());
        if (least == most)
        {
            return (LayerCalculator.None, 0, least);
        }

        var scale = steps.Aggregate(BigInteger.Zero, (gcd, step) => Integers.Gcd(gcd, step - least));
        if ((most - least) / scale > LongestStep)
        {
            throw new DeclinedException("too long steps");
        }

        var falling = new Steps(steps.Select(step => (most - step) / scale));
        return _columns.Items.Contains(falling)
            ? (_columns.Of(falling), -scale, most)
            : (_columns.Of(new(steps.Select(step => (step - least) / scale))), scale, least);
    }

    /// <summary>The guard of an exit as factor · new total + form ≥ 0.</summary>
    private (BigInteger Factor, AffineForm Form) AtEnd(Guard guard)
    {
        var (_, scale, drift) = _restated[guard.Total];
        return (guard.Factor * scale, guard.Known.Plus(guard.Factor * drift, _length));
    }

    /// <summary>The sizes of some edges' weights, added up.</summary>
    private Formula WeightOf(IEnumerable<Edge> edges)
    {
        var summands = edges
            .Select(edge => new Summand(BigInteger.Abs(edge.Factor), [edge.Count ?? Piecewise.One(Arity)]));
        return _planner.Tidy(_planner.Algebra.Add(Arity, summands, isCount: true));
    }
}
