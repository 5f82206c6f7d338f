using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>Turns the states of a sweep back into systems, in the long unknowns and all the arguments.</summary>
internal sealed class StateSystems
{
    private const int CoefficientPrice = 40;

    private readonly Numbering<Variable> _unknowns;
    private readonly Numbering<Atom> _locals = new();
    private readonly Space _space;
    private readonly WorkBudget _budget;

    private StateSystems(Condition state, Numbering<Variable> unknowns, int argumentCount, WorkBudget budget)
    {
        (_unknowns, _budget) = (unknowns, budget);
        NumberLocals(state);
        _space = new(unknowns.Items.Count, _locals.Items.Count, argumentCount);
    }

    public static List<RepeatedSystem> Of(List<State> states, ShortUnknowns swept, int argumentCount, WorkBudget budget)
    {
        var unknowns = new Numbering<Variable>();
        foreach (var unknown in Enumerable.Range(0, swept.Ranges.Count).Where(unknown => swept.Ranges[unknown] is null))
        {
            unknowns.Of(Variable.Unknown(unknown));
        }

        ConstraintSystem SystemOf(Condition state) =>
            new StateSystems(state, unknowns, argumentCount, budget).Build(state);
        return states.ConvertAll(state => new RepeatedSystem(SystemOf(state.Condition), state.Multiplicity));
    }

    private ConstraintSystem Build(Condition state)
    {
        var body = new AllOf(new(PredicateOf(state).Conjuncts()));
        return new(_space.Unknowns, new(_locals.Items.Select(LocalOf)), _space.Arguments, body);
    }

    /// <summary>Numbers each atom that is no variable after those that it depends on.</summary>
    private void NumberLocals(Condition rest)
    {
        foreach (var node in NodeOrder.PartsFirst(rest, isWanted: _ => true))
        {
            if (node is Atom atom and not VariableAtom)
            {
                _locals.Of(atom);
            }
        }
    }

    private Local LocalOf(Atom atom) => atom switch
    {
        ChoiceAtom choice => new Choice(PredicateOf(choice.Condition), FormOf(choice.Then), FormOf(choice.Otherwise)),
        FunctionAtom call => call.Function.Of(call.Operands.Select(FormOf)),
        _ => throw new ArgumentException("A variable has no definition.", nameof(atom)),
    };

    private Predicate PredicateOf(Condition condition)
    {
        if (condition is Junction junction)
        {
            var parts = new ValueList<Predicate>(junction.Parts.Select(PredicateOf));
            return junction.NeedsAll ? new AllOf(parts) : new AnyOf(parts);
        }

        var test = (Test)condition;
        var excess = FormOf(new(test.Sum, -test.Bound));
        return test.Sense switch
        {
            Sense.AtLeast => new Comparison(excess, Relation.NonNegative),
            Sense.AtMost => new Comparison(-excess, Relation.NonNegative),
            _ => new Comparison(excess, test.Sense == Sense.Equal ? Relation.Zero : Relation.NonZero),
        };
    }

    private AffineForm FormOf(Value value)
    {
        _budget.Keep((long)CoefficientPrice * (_space.Arity + 2));
        return _space.FormOf(value.Sum.Terms.Select(term => (VariableOf(term.Atom), term.Coefficient)), value.Constant);
    }

    private Variable VariableOf(Atom atom) => atom switch
    {
        VariableAtom { Variable.Kind: VariableKind.Unknown } old => Variable.Unknown(_unknowns.Of(old.Variable)),
        VariableAtom argument => argument.Variable,
        _ => Variable.Local(_locals.Of(atom)),
    };
}

internal sealed record RepeatedSystem(ConstraintSystem System, BigInteger Multiplicity);
