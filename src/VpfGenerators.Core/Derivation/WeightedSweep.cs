using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Sums by a sweep. The locals of the weight are named by new unknowns, which the sweep leaves alone, so each state
/// says what they came to. Where it says a number and no other unknown is left, the weight is a factor and the state is
/// counted, often as part of a table. Any other state is summed by the elimination.
/// A local of a single short unknown needs no name, since it is one of the <see cref="Multiplicities"/>.
/// </summary>
/// <example>The sum of max(a, b) over two coins leaves t = 0 once and t = 1 three times, and so is 3.</example>
internal sealed class WeightedSweep
{
    private readonly WorkBudget _budget;
    private readonly Planner _planner;
    private readonly Summation _named;
    private readonly int _ownUnknowns;

    /// <summary>The short unknowns of the original system.</summary>
    private readonly ShortUnknowns _swept;

    /// <summary>The same among the unknowns of <see cref="_named"/>.</summary>
    private readonly ShortUnknowns _sweptOfNamed;

    public WeightedSweep(Summation summation, ShortUnknowns swept, Planner planner)
    {
        (_swept, _planner, _budget) = (swept, planner, planner.Budget);
        var multiplicities = new Multiplicities(summation, swept.Ranges, _budget);
        _named = summation.WithLocalsNamed(VariableKind.Unknown, _budget, stays: multiplicities.Has);
        _ownUnknowns = summation.System.UnknownCount;
        _sweptOfNamed =
            swept with { Ranges = [.. swept.Ranges, .. new Extent?[_named.System.UnknownCount - _ownUnknowns]] };
    }

    private Space Space => _named.System.Space;

    /// <summary>Null as soon as the sweep looks like taking more work than is left.</summary>
    /// <exception cref="UnboundedException">A state has infinitely many solutions.</exception>
    public Formula? Sum()
    {
        var sweep = new Sweep(_named.System, _sweptOfNamed, _budget, _named.Weight);
        if (sweep.Run() is not { } states)
        {
            return null;
        }

        var settled = _swept.AreAll ? states.ConvertAll(state => Settle(state, sweep.Conditions)) : null;
        var parts = settled is null || settled.Contains(null) ? ByElimination(states) : ByCounting(settled!);
        var summands = parts.Select(part => new Summand(BigInteger.One, [part]));
        return _planner.Algebra.Add(Space.Arguments, summands, isCount: false);
    }

    /// <summary>
    /// Takes the values of the new unknowns out of a state. Null unless it gives each of them a number.
    /// </summary>
    private SettledState? Settle(State state, ConditionTable conditions)
    {
        var point = new BigInteger[Space.Arity];
        var others = new List<Condition>();
        var parts = new List<Condition>();
        ConditionTable.AddParts(parts, state.Condition, needsAll: true);
        _budget.Keep(WorkBudget.BigBytes * (point.Length + parts.Count));
        foreach (var part in parts)
        {
            if (part is Test { Sense: Sense.Equal, Sum.Terms: [{ Atom: VariableAtom atom }] } test && IsUnknown(atom))
            {
                point[Space.ColumnOf(atom.Variable)] = test.Bound;
            }
            else
            {
                others.Add(part);
            }
        }

        var isSettled = parts.Count - others.Count == Space.Unknowns - _ownUnknowns;
        return isSettled ? new(state with { Condition = conditions.Join(needsAll: true, others) }, point) : null;

        static bool IsUnknown(VariableAtom atom) => atom.Variable.Kind == VariableKind.Unknown;
    }

    /// <summary>One count of states for each polynomial in the arguments that the weights hold.</summary>
    private List<Formula> ByCounting(List<SettledState> states)
    {
        var counted = new List<(Weight Factor, State Counted)>();
        foreach (var alike in states.GroupBy(settled => settled.State.Weight!))
        {
            foreach (var product in Separation.Of(alike.Key, column => column < Space.Sought, _budget))
            {
                var factor = product.Right.Map(Space.Arguments, form => form.Drop(Space.Sought), _budget);
                foreach (var (state, point) in alike)
                {
                    _budget.Spend(IntegerPolynomial.TermPrice * (1 + product.Left.Numerator.Terms.Count));
                    var multiple = state.Multiplicity * product.Coefficient * product.Left.Evaluate(point);
                    counted.Add((factor, new(state.Condition, multiple)));
                }
            }
        }

        var sum = new StateSum(Space.Arguments, _swept, _planner);
        var byFactor = counted.GroupBy(entry => entry.Factor, entry => entry.Counted);
        return [.. byFactor.Select(group => _planner.Algebra.Times(group.Key, 0, sum.Of(Merged(group))))];
    }

    private static List<State> Merged(IEnumerable<State> states) =>
    [
        .. states.GroupBy(state => state.Condition, state => state.Multiplicity)
            .Select(equal => new State(equal.Key, equal.Aggregate(BigInteger.Add)))
            .Where(state => !state.Multiplicity.IsZero),
    ];

    /// <summary>One sum over states for each weight that is left.</summary>
    private List<Formula> ByElimination(List<State> states)
    {
        var longUnknowns = Enumerable.Range(0, Space.Unknowns)
            .Where(unknown => _sweptOfNamed.Ranges[unknown] is null)
            .ToList();
        Variable InState(Variable variable) =>
            variable.Kind == VariableKind.Unknown ? Variable.Unknown(longUnknowns.IndexOf(variable.Index)) : variable;

        Formula SumOver(ConstraintSystem state, Weight weight)
        {
            var moved = weight.Map(state.Arity, form => Space.Move(form, state.Space, InState), _budget);
            return _planner.Elimination.Sum(state, moved);
        }

        Formula AddUp(IGrouping<Weight, State> alike)
        {
            Formula SumOfOne(ConstraintSystem state) => SumOver(state, alike.Key);

            var sum = new StateSum(Space.Arguments, _sweptOfNamed, _planner) { SumOver = SumOfOne };
            return sum.Of([.. alike]);
        }

        try
        {
            return [.. states.GroupBy(state => state.Weight!).Select(AddUp)];
        }
        catch (UnboundedException unbounded)
        {
            throw unbounded.InFirst(_ownUnknowns);
        }
    }

    /// <summary>A state in the arguments alone, and a point with the values of the new unknowns.</summary>
    private sealed record SettledState(State State, BigInteger[] Point);
}
