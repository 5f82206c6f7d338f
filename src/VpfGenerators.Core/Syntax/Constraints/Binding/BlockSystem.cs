using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Lays out the block of an "exists" as a system of its own, in which the variables of the text have new roles.
/// </summary>
internal sealed class BlockSystem
{
    private readonly Space _space;
    private readonly List<Variable> _locals;
    private readonly Dictionary<Variable, Variable> _roles = [];
    private readonly WorkBudget _budget;

    /// <param name="unknowns">The hidden names.</param>
    /// <param name="locals">The locals that depend on them, in the order of their definitions.</param>
    /// <param name="arguments">All other variables of the block.</param>
    /// <param name="budget">Pays for the forms.</param>
    public BlockSystem(List<Variable> unknowns, List<Variable> locals, List<Variable> arguments, WorkBudget budget)
    {
        (_space, _locals, _budget) = (new(unknowns.Count, locals.Count, arguments.Count), locals, budget);
        foreach (var variable in unknowns.Concat(locals).Concat(arguments))
        {
            _roles.Add(variable, _space.VariableAt(_roles.Count));
        }
    }

    /// <param name="block">What must hold.</param>
    /// <param name="definitions">Those of all locals of the text.</param>
    public ConstraintSystem Of(Condition block, IReadOnlyList<Definition> definitions)
    {
        var locals = _locals.Select(local => LocalOf(definitions[local.Index]));
        return new(_space.Unknowns, new(locals), _space.Arguments, PredicateOf(block, isNegated: false));
    }

    private Local LocalOf(Definition definition) => definition switch
    {
        FloorOf floor => new Quotient(FormOf(floor.Dividend), floor.Divisor),
        ChoiceOf choice =>
            new Choice(PredicateOf(choice.Condition, isNegated: false), FormOf(choice.Then), FormOf(choice.Otherwise)),
        HighestOf highest => new Highest(highest.Count, new(highest.Items.Select(FormOf))),
        _ => throw new InvalidOperationException($"A {definition.GetType().Name} is no local of a block."),
    };

    private Predicate PredicateOf(Condition condition, bool isNegated) => condition switch
    {
        Negation negation => PredicateOf(negation.Operand, !isNegated),
        Projected projected => PredicateOf(projected.Side(isNegated), isNegated: false),
        Compared compared => Compare(compared, isNegated),
        Junction junction => Join(junction, isNegated),
        _ => throw new InvalidOperationException($"A {condition.GetType().Name} is no part of a block."),
    };

    private Predicate Compare(Compared compared, bool isNegated)
    {
        var comparison = new Comparison(FormOf(compared.Value), compared.Relation);
        return isNegated ? comparison.Negated() : comparison;
    }

    private Predicate Join(Junction junction, bool isNegated)
    {
        var parts = new ValueList<Predicate>(junction.Parts.Select(part => PredicateOf(part, isNegated)));
        return junction.NeedsAll == isNegated ? new AnyOf(parts) : new AllOf(parts);
    }

    private AffineForm FormOf(LinearExpression value)
    {
        _budget.Keep(WorkBudget.BigBytes * _space.Arity);
        var terms = value.Terms.Select(term => (_roles[term.Variable], term.Coefficient.Numerator));
        return _space.FormOf(terms, value.Constant.Numerator);
    }
}
