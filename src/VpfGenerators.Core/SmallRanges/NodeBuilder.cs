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
        comparison => nodes.Conditions.Compare(ValueOf(comparison.Form), comparison.Relation),
        all => nodes.Conditions.Join(needsAll: true, all.Parts.Select(ConditionOf)),
        any => nodes.Conditions.Join(needsAll: false, any.Parts.Select(ConditionOf)));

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
