using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Lowering;

/// <summary>Lays a bound text out as a system: its sparse values become forms in one <see cref="Space"/>.</summary>
internal sealed class Lowerer
{
    private readonly Space _space;

    private Lowerer(Space space) => _space = space;

    public static ConstraintSystem Lower(BoundText text)
    {
        var space = new Space(text.Vocabulary.Unknowns.Count, text.Locals.Count, text.Vocabulary.Text.Parameters.Count);
        var lowerer = new Lowerer(space);
        var locals = text.Locals.Select(lowerer.Lower);
        var body = lowerer.Lower(text.Body);
        return new(space.Unknowns, new(locals), space.Arguments, body as AllOf ?? new(new([body])));
    }

    private Quotient Lower(Definition definition) => definition switch
    {
        FloorOf floor => new(FormOf(floor.Dividend), floor.Divisor),
        _ => throw new InvalidOperationException($"A {definition.GetType().Name} has no lowering."),
    };

    private Predicate Lower(Condition condition) => condition switch
    {
        Compared compared => new Comparison(FormOf(compared.Value), compared.Relation),
        Junction { NeedsAll: true } all => new AllOf(new(all.Parts.Select(Lower))),
        Junction any => new AnyOf(new(any.Parts.Select(Lower))),
        _ => throw new InvalidOperationException($"A {condition.GetType().Name} has no lowering."),
    };

    private AffineForm FormOf(LinearExpression value)
    {
        Invariant.Assert(value.IsIntegral, "The binder left a denominator in a form.");
        var terms = value.Terms.Select(term => (term.Variable, term.Coefficient.Numerator));
        return _space.FormOf(terms, value.Constant.Numerator);
    }
}
