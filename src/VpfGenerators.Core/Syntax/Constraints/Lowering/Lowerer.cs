using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Lowering;

/// <summary>
/// Makes a system of a bound text. It simplifies the conditions, drops the locals that they no longer need, and turns
/// sparse values into forms in one <see cref="Space"/>.
/// </summary>
/// <example>"0 ≤ i &lt; min(a, b)" has one local when it is bound, and none as a system.</example>
internal sealed class Lowerer
{
    private readonly Space _space;

    /// <summary>The index in the system of each local that is kept, by its index in the bound text.</summary>
    private readonly Dictionary<int, int> _localIndices = [];

    /// <summary>The same for the unknowns.</summary>
    private readonly Dictionary<int, int> _unknownIndices = [];

    private Lowerer(Vocabulary vocabulary, IEnumerable<int> keptLocals)
    {
        foreach (var local in keptLocals)
        {
            _localIndices.Add(local, _localIndices.Count);
        }

        foreach (var unknown in vocabulary.Unknowns)
        {
            _unknownIndices.Add(unknown.BoundIndex, _unknownIndices.Count);
        }

        _space = new(vocabulary.Unknowns.Count, _localIndices.Count, vocabulary.Text.Parameters.Count);
    }

    public static ConstraintSystem Lower(BoundText text, WorkBudget budget) => Lower(text, values: [], budget).System;

    /// <summary>The system with the locals that some further values need too, and the form of each value.</summary>
    public static (ConstraintSystem System, List<AffineForm> Forms) Lower(
        BoundText text, IReadOnlyList<LinearExpression> values, WorkBudget budget)
    {
        var simplifier = new Simplifier(text.Locals, new(budget));
        var body = simplifier.Simplify(text.Body);
        var locals = NeededLocals(text.Locals, body.Values.Concat(values), simplifier);

        var lowerer = new Lowerer(text.Vocabulary, locals.Keys);
        var space = lowerer._space;
        var forms = body.Values.Concat(locals.Values.SelectMany(local => local.Inputs));
        InputLimits.CheckCoefficients(forms.Count() + values.Count, space.Arity);

        var predicate = lowerer.Lower(body);
        var definitions = locals.Values.Select(lowerer.Lower);
        var whole = predicate as AllOf ?? new(new([predicate]));
        return (new(space.Unknowns, new(definitions), space.Arguments, whole), [.. values.Select(lowerer.FormOf)]);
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
            if ((keepsAllFloors && locals[i] is FloorOf) || used.Contains(Variable.Local(i)))
            {
                needed[i] = locals[i] is ChoiceOf choice
                    ? choice with { Condition = simplifier.Simplify(choice.Condition) }
                    : locals[i];
                used.UnionWith(VariablesOf(needed[i].Inputs));
            }
        }

        return needed;
    }

    private Local Lower(Definition definition) => definition switch
    {
        FloorOf floor => new Quotient(FormOf(floor.Dividend), floor.Divisor),
        ChoiceOf choice => new Choice(Lower(choice.Condition), FormOf(choice.Then), FormOf(choice.Otherwise)),
        HighestOf highest => new Highest(highest.Count, new(highest.Items.Select(FormOf))),
        _ => throw new InvalidOperationException($"A {definition.GetType().Name} has no lowering."),
    };

    private Predicate Lower(Condition condition) => condition switch
    {
        Compared compared => new Comparison(FormOf(compared.Value), compared.Relation),
        Junction { Parts.Count: 0 } empty =>
            new Comparison(FormOf(LinearExpression.Zero), empty.NeedsAll ? Relation.Zero : Relation.NonZero),
        Junction { NeedsAll: true } all => new AllOf(new(all.Parts.Select(Lower))),
        Junction any => new AnyOf(new(any.Parts.Select(Lower)))
        {
            IsDisjoint = any.IsDisjoint,
            IsCountedByFailure = any.IsCountedByFailure,
        },
        _ => throw new InvalidOperationException($"A {condition.GetType().Name} has no lowering."),
    };

    private AffineForm FormOf(LinearExpression value)
    {
        Invariant.Assert(value.IsIntegral, "The binder left a denominator in a form.");
        var terms = value.Terms.Select(term => (InSystem(term.Variable), term.Coefficient.Numerator));
        return _space.FormOf(terms, value.Constant.Numerator);
    }

    private Variable InSystem(Variable variable) => variable.Kind switch
    {
        VariableKind.Unknown => Variable.Unknown(_unknownIndices[variable.Index]),
        VariableKind.Local => Variable.Local(_localIndices[variable.Index]),
        _ => variable,
    };
}
