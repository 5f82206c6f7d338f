using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// Puts numbers in for some or all arguments of a system, as if they had been typed into its text. A local whose value
/// then follows goes away, and so does a comparison that is decided.
/// </summary>
/// <example>At n = 7, "0 ≤ x ≤ ⌊n/2⌋; n &lt; 0 or x ≠ 1" becomes 0 ≤ x ≤ 3 and x ≠ 1.</example>
internal sealed class FixedArguments
{
    private readonly Space _source, _target;

    /// <summary>What each variable that goes away is equal to, in the variables that stay.</summary>
    private readonly Dictionary<Variable, AffineForm> _values = [];

    /// <summary>The new place of each local and argument that stays.</summary>
    private readonly Dictionary<Variable, Variable> _places = [];

    /// <param name="system">An ordinary system, and not the interior of one.</param>
    /// <param name="values">One for each argument, or null for one that stays.</param>
    public FixedArguments(ConstraintSystem system, IReadOnlyList<BigInteger?> values)
    {
        _source = system.Space;
        var argumentCount = 0;
        foreach (var argument in _source.All(VariableKind.Argument))
        {
            if (values[argument.Index] is { } value)
            {
                _values.Add(argument, AffineForm.Of(_source.Arity, value));
            }
            else
            {
                _places.Add(argument, Variable.Argument(argumentCount++));
            }
        }

        var locals = new List<Local>();
        foreach (var local in _source.All(VariableKind.Local))
        {
            var definition = WithValues(system.Locals[local.Index]);
            if (ValueOf(definition) is { } value)
            {
                _values.Add(local, value);
            }
            else
            {
                _places.Add(local, Variable.Local(locals.Count));
                locals.Add(definition);
            }
        }

        _target = new(_source.Unknowns, locals.Count, argumentCount);
        var body = new AllOf(new(Decide(system.Body.Map(WithValues)).Conjuncts()));
        System = (system with { Locals = new(locals), Body = body }).Map(_target, InTarget);
    }

    public ConstraintSystem System { get; }

    /// <summary>Brings a form of the original system into the new one.</summary>
    public AffineForm Move(AffineForm form) => InTarget(WithValues(form));

    /// <summary>The same predicate, which is a single comparison of constants if it is decided.</summary>
    private static Predicate Decide(Predicate predicate) => predicate.Match(
        comparison => comparison,
        all => Decide(all.Parts, decisive: false, open => new AllOf(open)),
        any => Decide(any.Parts, decisive: true, open => any with { Parts = open }));

    /// <param name="parts">Joined by "and" or by "or".</param>
    /// <param name="decisive">The truth of one part that settles the whole.</param>
    /// <param name="join">Joins the parts that stay open.</param>
    private static Predicate Decide(
        ValueList<Predicate> parts, bool decisive, Func<ValueList<Predicate>, Predicate> join)
    {
        var decided = parts.Select(Decide).ToList();
        if (decided.Find(part => TruthOf(part) == decisive) is { } settling)
        {
            return settling;
        }

        return decided.FindAll(part => TruthOf(part) is null) switch
        {
            [] when decided.Count > 0 => decided[0],
            [var only] => only,
            var open => join(new(open)),
        };
    }

    private static bool? TruthOf(Predicate predicate) =>
        predicate is Comparison { Form.IsConstant: true } constant ? constant.HoldsFor(constant.Form.Constant) : null;

    /// <summary>The form that a local is equal to, or null if it needs its definition.</summary>
    private AffineForm? ValueOf(Local local)
    {
        if (local is Choice choice && TruthOf(choice.Condition) is { } holds)
        {
            return holds ? choice.Then : choice.Otherwise;
        }

        var isConstant = local.Forms().All(form => form.IsConstant);
        return isConstant ? AffineForm.Of(_source.Arity, local.Evaluate(new BigInteger[_source.Arity])) : null;
    }

    private Local WithValues(Local local)
    {
        var mapped = local.Map(WithValues);
        return mapped is Choice choice ? choice with { Condition = Decide(choice.Condition) } : mapped;
    }

    private AffineForm WithValues(AffineForm form)
    {
        var terms = new List<(Variable, BigInteger)>();
        var constant = form.Constant;
        foreach (var (variable, coefficient) in _source.TermsOf(form))
        {
            if (_values.TryGetValue(variable, out var value))
            {
                terms.AddRange(_source.TermsOf(value).Select(term => (term.Variable, coefficient * term.Coefficient)));
                constant += coefficient * value.Constant;
            }
            else
            {
                terms.Add((variable, coefficient));
            }
        }

        return _source.FormOf(terms, constant);
    }

    private AffineForm InTarget(AffineForm form) =>
        _source.Move(form, _target, old => old.Kind == VariableKind.Unknown ? old : _places[old]);
}
