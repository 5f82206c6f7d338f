using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>The system of a <see cref="TailCount"/>: the variables before x become parameters, and x ≥ t joins the constraints.</summary>
internal sealed class TailSystem
{
    private readonly OrderedSystem _whole;
    private readonly int _variable;
    private readonly List<AffineForm> _arguments;

    /// <summary>Whether the arguments are whole parts of forms, such as n − x1 − x2, and not single variables.</summary>
    private readonly bool _hasSums;

    public TailSystem(OrderedSystem whole, int variable, WorkBudget budget)
    {
        (_whole, _variable) = (whole, variable);
        budget.Spend(40L * WorkBudget.BigStep * whole.Arity * (whole.Conjuncts.Count + whole.Quotients.Count));

        // Loosening is left out under an "or", where it could revive a case that is empty but not bounded.
        var mayLoosen = whole.Conjuncts.All(conjunct => conjunct is Comparison);
        var kept = whole.Conjuncts.Where(conjunct => !mayLoosen || !IsSettled((Comparison)conjunct)).ToList();
        var sums = kept.SelectMany(conjunct => conjunct.Forms())
            .Concat(whole.Quotients.Select(quotient => quotient.Dividend))
            .Select(KnownPart)
            .Where(part => !part.IsConstant)
            .Select(Direction)
            .Distinct()
            .ToList();
        var variables = Enumerable.Range(0, variable).Where(i => sums.Exists(sum => !sum[i].IsZero)).ToList();
        _hasSums = mayLoosen && sums.Count < variables.Count;
        _arguments = _hasSums ? sums : variables.ConvertAll(i => AffineForm.Variable(whole.Arity, i));

        var arity = whole.Arity - variable + _arguments.Count + 1;
        var atLeast = new Comparison(AffineForm.Variable(arity, 0) - AffineForm.Variable(arity, arity - 1), Relation.NonNegative);
        System = new(
            whole.FirstQuotient - variable,
            new(whole.Quotients.Select(quotient => quotient with { Dividend = Restate(quotient.Dividend) })),
            _arguments.Count + 1,
            new AllOf(new([atLeast, .. kept.Select(conjunct => OrderedSystem.Map(conjunct, Restate))])));
    }

    public ConstraintSystem System { get; }

    /// <summary>The parameters before t, as forms in the whole system's variables.</summary>
    public IReadOnlyList<AffineForm> Arguments => _arguments;

    private static AffineForm Direction(AffineForm part) => (part[part.Leading].Sign * part).Primitive();

    /// <summary>The prefix meets its own constraints, and x ≥ t replaces the lower bounds on x, so the tail has no more facets than the whole.</summary>
    private bool IsSettled(Comparison comparison) =>
        _whole.EndsBefore(comparison.Form, _variable)
        || (comparison.Relation == Relation.NonNegative && comparison.Form[_variable].Sign > 0 && _whole.EndsAt(comparison.Form, _variable));

    private AffineForm KnownPart(AffineForm form) =>
        new(Vectors.Concat(Vectors.Slice(form.Entries, 0, _variable), new BigInteger[form.Entries.Length - _variable]));

    private AffineForm Restate(AffineForm form)
    {
        var known = KnownPart(form);
        var direction = known.IsConstant ? null : Direction(known);
        var coefficients = _arguments.Select(argument =>
            _hasSums && !argument.Equals(direction) ? BigInteger.Zero : known[argument.Leading] / argument[argument.Leading]);
        return new([.. Vectors.Slice(form.Entries, _variable, _whole.Arity - _variable), .. coefficients, BigInteger.Zero, form.Constant]);
    }
}
