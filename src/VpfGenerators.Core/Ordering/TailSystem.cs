using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// The system of a <see cref="TailCount"/>: what is known before the unknown x becomes arguments, and x ≥ t joins the
/// constraints. Where the known variables occur only in a few sums, those sums are the arguments.
/// </summary>
/// <example>
/// At c in a + b + c + d = n, the tail is c + d = s with c ≥ t and d ≥ 0, for the one sum s = n − a − b.
/// </example>
internal sealed class TailSystem
{
    private const long CoefficientPrice = 40 * WorkBudget.BigStep;

    private readonly OrderedSystem _whole;
    private readonly Space _space;

    /// <summary>What each variable that the tail solves for is called in it. All others are known.</summary>
    private readonly Dictionary<Variable, Variable> _open = [];

    /// <summary>The tail's argument for each direction of a known part.</summary>
    private readonly Numbering<AffineForm> _arguments = new();

    /// <summary>Whether the arguments are whole known parts of forms, and not single variables.</summary>
    private readonly bool _hasSums;

    /// <param name="whole">The system.</param>
    /// <param name="remainder">What to count.</param>
    /// <param name="mayLoosen">Whether the tail stays finite even for arguments that no prefix gives.</param>
    /// <param name="budget">Pays for the forms.</param>
    public TailSystem(OrderedSystem whole, Remainder remainder, bool mayLoosen, WorkBudget budget)
    {
        _whole = whole;
        budget.Spend(CoefficientPrice * remainder.Variables.Count * (remainder.Conjuncts.Count + whole.Space.Locals));
        var unknownCount = remainder.UnknownCount;
        foreach (var variable in remainder.Variables)
        {
            var index = variable.Kind == VariableKind.Unknown ? _open.Count : _open.Count - unknownCount;
            _open.Add(variable, variable with { Index = index });
        }

        var kept = mayLoosen ? WithoutLowerBounds(remainder) : remainder;
        var knownParts = kept.Forms(whole).Select(KnownTerms).Where(terms => terms.Count > 0).ToList();
        var sums = knownParts.Select(Direction).Distinct().ToList();
        var known = knownParts.SelectMany(terms => terms).Select(term => term.Variable).Distinct();
        var variables = InKnownOrder(known, variable => variable);
        _hasSums = mayLoosen && sums.Count < variables.Count;
        foreach (var argument in _hasSums ? sums : variables.Select(whole.Space.FormOf))
        {
            _arguments.Of(argument);
        }

        _space = new(unknownCount, _open.Count - unknownCount, Arguments.Count + 1);
        var excess = _space.FormOf(Variable.Unknown(0)) - _space.FormOf(Variable.Argument(Arguments.Count));
        var conjuncts = kept.Conjuncts.Select(conjunct => conjunct.Map(Restate));
        var body = new AllOf(new([new Comparison(excess, Relation.NonNegative), .. conjuncts]));
        var locals = kept.Locals(whole).Select(local => local.Map(Restate));
        System = new(_space.Unknowns, new(locals), _space.Arguments, body);
    }

    public ConstraintSystem System { get; }

    /// <summary>The arguments before t, as forms in the whole system's space.</summary>
    public IReadOnlyList<AffineForm> Arguments => _arguments.Items;

    /// <summary>The whole system's arguments first, and then the prefix.</summary>
    private static List<T> InKnownOrder<T>(IEnumerable<T> items, Func<T, Variable> variableOf) =>
    [
        .. from item in items
           let variable = variableOf(item)
           orderby variable.Kind != VariableKind.Argument, variable.Kind, variable.Index
           select item,
    ];

    /// <summary>
    /// x ≥ t replaces the lower bounds on x, which leaves the tail no more facets than the whole. Where there are
    /// cases, the bounds stay: they rule some out, and may give x a small range.
    /// </summary>
    private Remainder WithoutLowerBounds(Remainder remainder)
    {
        var unknown = remainder.Variables[0].Index;
        bool IsLowerBound(Predicate conjunct) =>
            conjunct is Comparison { Relation: Relation.NonNegative, Form: var form }
            && _whole.Coefficient(form, unknown).Sign > 0
            && _whole.EndsAt(form, unknown);

        var hasCases = remainder.Conjuncts.Any(conjunct => conjunct is not Comparison)
            || remainder.Locals(_whole).Any(local => local is not Quotient);
        var others = remainder.Conjuncts.Where(conjunct => !IsLowerBound(conjunct));
        return hasCases ? remainder : remainder with { Conjuncts = [.. others] };
    }

    private List<(Variable Variable, BigInteger Coefficient)> KnownTerms(AffineForm form) =>
        InKnownOrder(
            _whole.Space.TermsOf(form).Where(term => !_open.ContainsKey(term.Variable)), term => term.Variable);

    /// <summary>The sum of some terms, scaled to coprime coefficients of which the first is positive.</summary>
    private AffineForm Direction(List<(Variable Variable, BigInteger Coefficient)> terms) =>
        (terms[0].Coefficient.Sign * _whole.Space.FormOf(terms, BigInteger.Zero)).Primitive();

    /// <summary>A form of the whole system in the tail's space.</summary>
    private AffineForm Restate(AffineForm form)
    {
        var open = _whole.Space.TermsOf(form).Where(term => _open.ContainsKey(term.Variable));
        var terms = open.Select(term => (_open[term.Variable], term.Coefficient)).Concat(AsArguments(KnownTerms(form)));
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
