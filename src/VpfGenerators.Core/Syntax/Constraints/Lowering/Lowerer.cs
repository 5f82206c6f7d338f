using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Lowering;

/// <summary>
/// Makes a system of a bound text. It simplifies the conditions, drops the locals that they no longer need, and turns
/// sparse values into forms in one <see cref="Space"/>.
/// </summary>
/// <example>"0 ≤ i &lt; min(a, b)" has one local when it is bound, and none as a system.</example>
internal static class Lowerer
{
    public static ConstraintSystem Lower(BoundText text, WorkBudget budget) => Lower(text, values: [], budget).System;

    /// <summary>The system with the locals that some further values need too, and the form of each value.</summary>
    public static (ConstraintSystem System, List<AffineForm> Forms) Lower(
        BoundText text, IReadOnlyList<LinearExpression> values, WorkBudget budget)
    {
        var simplifier = new Simplifier(text.Locals, new(budget));
        var body = simplifier.Simplify(text.Body);
        var locals = NeededLocals(text.Locals, body.Values.Concat(values), simplifier);

        var layout = new SystemLayout(
            [.. text.Vocabulary.Unknowns.Select(unknown => Variable.Unknown(unknown.BoundIndex))],
            [.. locals.Keys.Select(Variable.Local)],
            [.. text.Vocabulary.Text.Parameters.Select((_, index) => Variable.Argument(index))]);
        var forms = body.Values.Concat(locals.Values.SelectMany(local => local.Inputs));
        InputLimits.CheckCoefficients(forms.Count() + values.Count, layout.Space.Arity);
        return (layout.SystemOf([.. locals.Values], body, budget), [.. values.Select(layout.FormOf)]);
    }

    /// <summary>
    /// Every floor, and the other locals that a root or a needed local holds, with their conditions simplified.
    /// A definition holds only earlier locals, so one pass from the last finds them all. After an "exists" a floor
    /// may hold a hidden name, so there floors too are kept only where they are needed.
    /// </summary>
    private static SortedDictionary<int, Definition> NeededLocals(
        ValueList<Definition> locals, IEnumerable<LinearExpression> roots, Simplifier simplifier)
    {
        static IEnumerable<Variable> VariablesOf(IEnumerable<LinearExpression> values) =>
            values.SelectMany(value => value.Terms).Select(term => term.Variable);

        var needed = new SortedDictionary<int, Definition>();
        var used = new HashSet<Variable>(VariablesOf(roots));
        var keepsAllFloors = !locals.Any(local => local is HiddenName);
        for (var i = locals.Count - 1; i >= 0; i--)
        {
            var isFloor = locals[i] is CallOf { Function: FloorFunction };
            if ((keepsAllFloors && isFloor) || used.Contains(Variable.Local(i)))
            {
                needed[i] = locals[i] is ChoiceOf choice
                    ? choice with { Condition = simplifier.Simplify(choice.Condition) }
                    : locals[i];
                used.UnionWith(VariablesOf(needed[i].Inputs));
            }
        }

        return needed;
    }
}
