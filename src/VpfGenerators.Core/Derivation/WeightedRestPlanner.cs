using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Sums by a sweep. The locals of the weight are named by new unknowns, which the sweep leaves alone, so each rest says
/// what they came to. Where it says a number and no other unknown is left, the weight is a factor and the rest is
/// counted, often as part of a table. Any other rest is summed by the elimination.
/// </summary>
/// <example>The sum of max(a, b) over two coins leaves t = 0 once and t = 1 three times, and so is 3.</example>
internal sealed class WeightedRestPlanner
{
    private readonly FormChoice _choice;
    private readonly WorkBudget _budget;
    private readonly SumPlanner _sums;
    private readonly Summation _named;
    private readonly int _ownUnknowns;

    /// <summary>The short unknowns of the original system.</summary>
    private readonly ShortUnknowns _swept;

    /// <summary>The same among the unknowns of <see cref="_named"/>.</summary>
    private readonly ShortUnknowns _sweptOfNamed;

    public WeightedRestPlanner(Summation summation, ShortUnknowns swept, FormChoice choice, WorkBudget budget)
    {
        (_swept, _choice, _budget) = (swept, choice, budget);
        _sums = new(budget, choice);
        _named = summation.WithLocalsNamed(VariableKind.Unknown, budget);
        _ownUnknowns = summation.System.UnknownCount;
        _sweptOfNamed =
            swept with { Ranges = [.. swept.Ranges, .. new Extent?[_named.System.UnknownCount - _ownUnknowns]] };
    }

    private Space Space => _named.System.Space;

    /// <summary>Null as soon as the sweep looks like taking more work than is left.</summary>
    /// <exception cref="UnboundedException">A rest has infinitely many solutions.</exception>
    public Formula? Sum()
    {
        var sweep = new Sweep(_named.System, _sweptOfNamed, _budget, _named.Weight);
        if (sweep.Run(_budget.Remaining) is not { } rests)
        {
            return null;
        }

        var settled = _swept.AreAll ? rests.ConvertAll(rest => Settle(rest, sweep.Conditions)) : null;
        var parts = settled is null || settled.Contains(null) ? ByElimination(rests) : ByCounting(settled!);
        var summands = parts.Select(part => new Summand(BigInteger.One, [part]));
        return new Planner(_budget, _choice).Combine(Space.Arguments, [.. summands], isNonnegative: false);
    }

    /// <summary>
    /// Takes the values of the new unknowns out of a rest. Null unless it gives each of them a number.
    /// </summary>
    private SettledRest? Settle(Rest rest, ConditionTable conditions)
    {
        var point = new BigInteger[Space.Arity];
        var others = new List<Condition>();
        var parts = new List<Condition>();
        ConditionTable.AddParts(parts, rest.Condition, needsAll: true);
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
        return isSettled ? new(rest with { Condition = conditions.Join(needsAll: true, others) }, point) : null;

        static bool IsUnknown(VariableAtom atom) => atom.Variable.Kind == VariableKind.Unknown;
    }

    /// <summary>One count of rests for each polynomial in the arguments that the weights hold.</summary>
    private List<Formula> ByCounting(List<SettledRest> rests)
    {
        var counted = new List<(Weight Factor, Rest Counted)>();
        foreach (var alike in rests.GroupBy(settled => settled.Rest.Remaining!))
        {
            foreach (var product in Separation.Of(alike.Key, column => column < Space.Sought, _budget))
            {
                var factor = product.Right.Map(Space.Arguments, form => form.Drop(Space.Sought), _budget);
                foreach (var (rest, point) in alike)
                {
                    _budget.Spend(IntegerPolynomial.TermPrice * (1 + product.Left.Numerator.Terms.Count));
                    var multiple = rest.Weight * product.Coefficient * product.Left.Evaluate(point);
                    counted.Add((factor, new(rest.Condition, multiple)));
                }
            }
        }

        var planner = new RestPlanner(_named.System, _swept, _choice, _budget);
        var byFactor = counted.GroupBy(entry => entry.Factor, entry => entry.Counted);
        return [.. byFactor.Select(group => _sums.Times(group.Key, planner.Count(Merged(group))))];
    }

    private static List<Rest> Merged(IEnumerable<Rest> rests) =>
    [
        .. rests.GroupBy(rest => rest.Condition, rest => rest.Weight)
            .Select(equal => new Rest(equal.Key, equal.Aggregate(BigInteger.Add)))
            .Where(rest => !rest.Weight.IsZero),
    ];

    /// <summary>One sum over rests for each weight that is left.</summary>
    private List<Formula> ByElimination(List<Rest> rests)
    {
        var longUnknowns = Enumerable.Range(0, Space.Unknowns)
            .Where(unknown => _sweptOfNamed.Ranges[unknown] is null)
            .ToList();
        Variable InRest(Variable variable) =>
            variable.Kind == VariableKind.Unknown ? Variable.Unknown(longUnknowns.IndexOf(variable.Index)) : variable;

        Formula SumOver(ConstraintSystem rest, Weight weight) =>
            _sums.Eliminate(new(rest, weight.Map(rest.Arity, form => Space.Move(form, rest.Space, InRest), _budget)));

        Formula AddUp(IGrouping<Weight, Rest> alike) =>
            new RestPlanner(_named.System, _sweptOfNamed, _choice, _budget)
            {
                Measure = rest => SumOver(rest, alike.Key),
            }
                .Count([.. alike]);

        try
        {
            return [.. rests.GroupBy(rest => rest.Remaining!).Select(AddUp)];
        }
        catch (UnboundedException unbounded)
        {
            throw unbounded.InFirst(_ownUnknowns);
        }
    }

    /// <summary>A rest in the arguments alone, and a point with the values of the new unknowns.</summary>
    private sealed record SettledRest(Rest Rest, BigInteger[] Point);
}
