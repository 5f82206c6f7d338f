using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>Turns a system into nodes.</summary>
/// <param name="nodes">Makes them.</param>
/// <param name="system">What to turn.</param>
/// <param name="valueOf">What stands for each unknown and argument.</param>
/// <param name="sortedGroups">Groups whose unknowns are known to fall from first to last.</param>
internal sealed class NodeBuilder(
    NodeTable nodes, ConstraintSystem system, Func<Variable, Value> valueOf, IReadOnlyList<SymmetricGroup> sortedGroups)
{
    private readonly Space _space = system.Space;
    private readonly List<Value> _locals = [];

    public Condition Build()
    {
        foreach (var local in system.Locals)
        {
            _locals.Add(local is Choice(var condition, var then, var otherwise)
                ? nodes.Choice(ConditionOf(condition), ValueOf(then), ValueOf(otherwise))
                : ValueOf((FunctionLocal)local));
        }

        return ConditionOf(system.Body);
    }

    private Condition ConditionOf(Predicate predicate) => predicate.Match(
        comparison => Compare(ValueOf(comparison.Form), comparison.Relation),
        all => nodes.Conditions.Join(needsAll: true, all.Parts.Select(ConditionOf)),
        any => nodes.Conditions.Join(needsAll: false, any.Parts.Select(ConditionOf)));

    /// <summary>
    /// An element that a short unknown selects is compared in one condition for each element: x[k] = 3 becomes
    /// "k ≠ j or x[j] = 3" for each j. A state then remembers of x[j] only whether it is 3, so more states merge.
    /// </summary>
    private Condition Compare(Value value, Relation relation)
    {
        var conditions = nodes.Conditions;
        if (value.Sum.Terms is not [(FunctionAtom { Function: SelectionFunction selection } atom, var factor)]
            || atom.Operands[0].Sum is not { Terms: [{ Atom: VariableAtom }], Level: not Node.NoLevel }
            || selection.Alternatives.Any(alternative => !alternative.Divisor.IsOne))
        {
            return conditions.Compare(value, relation);
        }

        var (selector, alternatives) = (atom.Operands[0], selection.Alternatives);
        Condition HoldsIfSelected(Alternative alternative, int i)
        {
            var element = nodes.Combine([(atom.Operands[i + 1], factor)], value.Constant);
            var isEarlier = i == 0
                ? conditions.False
                : conditions.Compare(selector, Sense.AtMost, alternatives[i - 1].Value);
            var isLater = i == alternatives.Count - 1
                ? conditions.False
                : conditions.Compare(selector, Sense.AtLeast, alternative.Value + 1);
            return conditions.Join(needsAll: false, [isEarlier, isLater, conditions.Compare(element, relation)]);
        }

        return conditions.Join(needsAll: true, alternatives.Select(HoldsIfSelected));
    }

    private Value ValueOf(FunctionLocal local)
    {
        var ofGroups = sortedGroups.Select(group => group.HighestItems(local, _space));
        var known = ofGroups.FirstOrDefault(items => items is not null);
        return known is null
            ? nodes.Call(local.Function, [.. local.Forms().Select(ValueOf)])
            : ValueOf(known.Aggregate((sum, item) => sum + item));
    }

    private Value ValueOf(AffineForm form)
    {
        Value Of(Variable variable) =>
            variable.Kind == VariableKind.Local ? _locals[variable.Index] : valueOf(variable);
        return nodes.Combine(_space.TermsOf(form).Select(term => (Of(term.Variable), term.Coefficient)), form.Constant);
    }
}
