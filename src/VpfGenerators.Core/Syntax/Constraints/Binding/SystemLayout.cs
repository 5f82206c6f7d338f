using VpfGenerators.Arithmetic;
using VpfGenerators.Divisors;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Gives the variables of a text their columns in a system, and turns sparse values into forms there. It serves a whole
/// text, and the block of an "exists", in which the hidden names are the unknowns.
/// </summary>
internal sealed class SystemLayout
{
    private readonly Dictionary<Variable, Variable> _roles = [];

    /// <summary>Each list has the variables of the text that take this role, in the order of their columns.</summary>
    public SystemLayout(List<Variable> unknowns, List<Variable> locals, List<Variable> arguments)
    {
        Space = new(unknowns.Count, locals.Count, arguments.Count);
        foreach (var variable in unknowns.Concat(locals).Concat(arguments))
        {
            _roles.Add(variable, Space.VariableAt(_roles.Count));
        }
    }

    public Space Space { get; }

    /// <param name="locals">The definition of each local of the layout.</param>
    /// <param name="body">What must hold.</param>
    /// <param name="budget">Pays for splitting products and their like by value.</param>
    public ConstraintSystem SystemOf(List<Definition> locals, Condition body, WorkBudget budget)
    {
        var predicate = PredicateOf(body, isNegated: false);
        var whole = predicate as AllOf ?? new(new([predicate]));
        var system = new ConstraintSystem(Space.Unknowns, new(locals.Select(LocalOf)), Space.Arguments, whole);
        return ShortOperands.Split(system, local => new FaultException(((CallOf)locals[local]).IfLong!), budget);
    }

    public AffineForm FormOf(LinearExpression value)
    {
        Invariant.Assert(value.IsIntegral, "The binder left a denominator in a form.");
        var terms = value.Terms.Select(term => (_roles[term.Variable], term.Coefficient.Numerator));
        return Space.FormOf(terms, value.Constant.Numerator);
    }

    private Local LocalOf(Definition definition) => definition switch
    {
        CallOf call => call.Function.Of(call.Operands.Select(FormOf)),
        ProductOf product => new ArgumentProduct().Of(product.Factors.Select(FormOf)),
        ReciprocalOf => throw new DeclinedException("a quotient is used before it is rounded"),
        ChoiceOf choice =>
            new Choice(PredicateOf(choice.Condition, isNegated: false), FormOf(choice.Then), FormOf(choice.Otherwise)),
        _ => throw new InvalidOperationException($"A {definition.GetType().Name} is no local of a system."),
    };

    private Predicate PredicateOf(Condition condition, bool isNegated) => condition switch
    {
        Negation negation => PredicateOf(negation.Operand, !isNegated),
        Projected projected => PredicateOf(projected.Side(isNegated), isNegated: false),
        Compared compared => Compare(compared.Value, compared.Relation, isNegated),
        Junction { Parts.Count: 0 } truth =>
            Compare(LinearExpression.Zero, truth.NeedsAll ? Relation.Zero : Relation.NonZero, isNegated),
        _ => Join((Junction)condition, isNegated),
    };

    private Predicate Compare(LinearExpression value, Relation relation, bool isNegated)
    {
        var comparison = new Comparison(FormOf(value), relation);
        return isNegated ? comparison.Negated() : comparison;
    }

    /// <summary>Only an "or" has the two marks, and its negation is an "and", which needs none.</summary>
    private Predicate Join(Junction junction, bool isNegated)
    {
        var parts = new ValueList<Predicate>(junction.Parts.Select(part => PredicateOf(part, isNegated)));
        return junction.NeedsAll == isNegated
            ? new AnyOf(parts) { IsDisjoint = junction.IsDisjoint, IsCountedByFailure = junction.IsCountedByFailure }
            : new AllOf(parts);
    }
}
