using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// The system of a <see cref="TailCount"/>: what is known before the unknown x becomes arguments, and x ≥ t joins the
/// constraints. Where the known variables occur only in a few sums, those sums are the arguments.
/// </summary>
/// <example>At c in a + b + c + d = n, the tail is c + d = s with c ≥ t and d ≥ 0, for the one sum s = n − a − b.</example>
internal sealed class TailSystem
{
    private const long CoefficientPrice = 40 * WorkBudget.BigStep;

    private readonly OrderedSystem _whole;
    private readonly int _unknown;
    private readonly Space _space;

    /// <summary>The tail's argument for each direction of a known part.</summary>
    private readonly Numbering<AffineForm> _arguments = new();

    /// <summary>Whether the arguments are whole known parts of forms, and not single variables.</summary>
    private readonly bool _hasSums;

    public TailSystem(OrderedSystem whole, int unknown, WorkBudget budget)
    {
        (_whole, _unknown) = (whole, unknown);
        budget.Spend(CoefficientPrice * whole.Space.Arity * (whole.Conjuncts.Count + whole.Space.Locals));

        // Loosening is left out where there are cases, as it could revive one that is empty but not bounded.
        var locals = whole.System.Locals;
        var mayLoosen = whole.Conjuncts.All(part => part is Comparison) && locals.All(local => local is Quotient);
        var kept = whole.Conjuncts.Where(conjunct => !mayLoosen || !IsSettled((Comparison)conjunct)).ToList();
        var forms = kept.SelectMany(conjunct => conjunct.Forms()).Concat(locals.SelectMany(local => local.Forms()));
        var knownParts = forms.Select(KnownTerms).Where(terms => terms.Count > 0).ToList();
        var sums = knownParts.Select(Direction).Distinct().ToList();
        var variables = InKnownOrder(knownParts.SelectMany(terms => terms).Select(term => term.Variable).Distinct(), v => v);
        _hasSums = mayLoosen && sums.Count < variables.Count;
        foreach (var argument in _hasSums ? sums : variables.Select(whole.Space.FormOf))
        {
            _arguments.Of(argument);
        }

        _space = new(whole.Space.Unknowns - unknown, whole.Space.Locals, Arguments.Count + 1);
        var threshold = Variable.Argument(Arguments.Count);
        var atLeast = new Comparison(_space.FormOf(Variable.Unknown(0)) - _space.FormOf(threshold), Relation.NonNegative);
        var body = new AllOf(new([atLeast, .. kept.Select(conjunct => conjunct.Map(Restate))]));
        System = new(_space.Unknowns, new(locals.Select(local => local.Map(Restate))), _space.Arguments, body);
    }

    public ConstraintSystem System { get; }

    /// <summary>The arguments before t, as forms in the whole system's space.</summary>
    public IReadOnlyList<AffineForm> Arguments => _arguments.Items;

    /// <summary>The whole system's arguments first, and then the prefix.</summary>
    private static List<T> InKnownOrder<T>(IEnumerable<T> items, Func<T, Variable> variableOf) =>
        [.. items.OrderBy(item => variableOf(item).Kind == VariableKind.Unknown).ThenBy(item => variableOf(item).Index)];

    /// <summary>
    /// The prefix meets its own constraints, and x ≥ t replaces the lower bounds on x. Dropping both leaves the tail
    /// with no more facets than the whole.
    /// </summary>
    private bool IsSettled(Comparison comparison)
    {
        var (form, relation) = comparison;
        var isLowerBound = relation == Relation.NonNegative && _whole.Coefficient(form, _unknown).Sign > 0;
        return _whole.EndsBefore(form, _unknown) || (isLowerBound && _whole.EndsAt(form, _unknown));
    }

    private bool IsKnown(Variable variable) =>
        variable.Kind == VariableKind.Argument || (variable.Kind == VariableKind.Unknown && variable.Index < _unknown);

    private List<(Variable Variable, BigInteger Coefficient)> KnownTerms(AffineForm form) =>
        InKnownOrder(_whole.Space.TermsOf(form).Where(term => IsKnown(term.Variable)), term => term.Variable);

    /// <summary>The sum of some terms, scaled to coprime coefficients of which the first is positive.</summary>
    private AffineForm Direction(List<(Variable Variable, BigInteger Coefficient)> terms) =>
        (terms[0].Coefficient.Sign * _whole.Space.FormOf(terms, BigInteger.Zero)).Primitive();

    /// <summary>A form of the whole system in the tail's space.</summary>
    private AffineForm Restate(AffineForm form)
    {
        Variable InTail(Variable open) => open.Kind == VariableKind.Unknown ? Variable.Unknown(open.Index - _unknown) : open;
        var open = _whole.Space.TermsOf(form).Where(term => !IsKnown(term.Variable));
        var terms = open.Select(term => (InTail(term.Variable), term.Coefficient)).Concat(AsArguments(KnownTerms(form)));
        return _space.FormOf(terms, form.Constant);
    }

    private IEnumerable<(Variable, BigInteger)> AsArguments(List<(Variable Variable, BigInteger Coefficient)> known)
    {
        Variable ArgumentFor(AffineForm form) => Variable.Argument(_arguments.Of(form));
        if (!_hasSums || known.Count == 0)
        {
            return known.Select(term => (ArgumentFor(_whole.Space.FormOf(term.Variable)), term.Coefficient));
        }

        var sum = Direction(known);
        var multiple = known[0].Coefficient / _whole.Space.Coefficient(sum, known[0].Variable);
        return [(ArgumentFor(sum), multiple)];
    }
}
