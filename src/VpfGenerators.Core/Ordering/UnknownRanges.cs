using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// Limits each unknown in terms of what is known before it. A range holds all solutions, but its ends need not be any.
/// </summary>
/// <example>In 0 ≤ i &lt; j &lt; n the text gives i ≥ 0, and adding i &lt; j to j &lt; n gives i ≤ n − 2.</example>
internal sealed class UnknownRanges
{
    private readonly OrderedSystem _system;
    private readonly Func<Cases> _cases;
    private readonly WorkBudget _budget;

    /// <summary>The inequalities that every solution meets.</summary>
    private readonly List<AffineForm> _common;

    /// <param name="system">It has finitely many solutions.</param>
    /// <param name="cases">Takes it apart. That may be dear, and is the last resort.</param>
    /// <param name="budget">Pays for the linear programs.</param>
    public UnknownRanges(OrderedSystem system, Func<Cases> cases, WorkBudget budget)
    {
        (_system, _cases, _budget) = (system, cases, budget);
        var stated = system.Plain.SelectMany(plain => plain.Inequalities());
        _common = [.. stated, .. Enumerable.Range(0, system.Space.Locals).SelectMany(BoundsOnLocal)];

        var unknowns = Enumerable.Range(0, system.Space.Unknowns);
        Limits = [.. unknowns.Select(unknown => (LimitOf(unknown, isLower: true), LimitOf(unknown, isLower: false)))];
    }

    public IReadOnlyList<(Limit Lower, Limit Upper)> Limits { get; }

    /// <summary>
    /// Whether some limit rests on the alternatives of an "or" or of a local, and not on inequalities alone.
    /// </summary>
    public bool NeedsCases { get; private set; }

    /// <summary>Polyhedra that together hold all solutions. Their locals may stand in other columns.</summary>
    private List<List<AffineForm>> Covering => field ??=
    [
        .. from term in _cases().Bounded
           where term.Coefficient.Sign > 0
           let halves = term.Conjunction.Equations.SelectMany(equation => new[] { equation, -equation })
           select halves.Concat(term.Conjunction.Inequalities).ToList(),
    ];

    private IReadOnlyList<Extent> Constants => field ??= Propagated();

    /// <summary>
    /// The bounds that the text states on this side; else one that it implies; else one from its cases.
    /// </summary>
    private Limit LimitOf(int unknown, bool isLower)
    {
        var sign = isLower ? 1 : -1;
        var onThisSide = _common.Where(form => _system.Coefficient(form, unknown).Sign == sign);
        var bounds = onThisSide.Where(form => _system.EndsAt(form, unknown)).ToList();
        if (bounds.Count == 0 && Implied(_common, unknown, sign, mayUseLocals: true) is { } implied)
        {
            bounds.Add(implied);
        }

        if (bounds.Count > 0)
        {
            return new(Solved(bounds, unknown), IsGreatest: isLower);
        }

        NeedsCases = true;
        if ((isLower ? Constants[unknown].Low : Constants[unknown].High) is { } end)
        {
            return new([new(AffineForm.Of(_system.Space.Arity, end), BigInteger.One)], IsGreatest: isLower);
        }

        var perCase = Covering.Select(polyhedron => Implied(polyhedron, unknown, sign, mayUseLocals: false));
        return new(Solved(perCase.OfType<AffineForm>(), unknown), IsGreatest: !isLower);
    }

    private IReadOnlyList<Extent> Propagated()
    {
        var ranges = new ConstantRanges(_system.System, _budget);
        ranges.Propagate();
        return ranges.OfUnknowns;
    }

    /// <summary>Inequalities that hold for a local in all its cases.</summary>
    private IEnumerable<AffineForm> BoundsOnLocal(int local)
    {
        var self = _system.Space.FormOf(Variable.Local(local));
        IEnumerable<AffineForm> Between(AffineForm a, AffineForm b) =>
            (b - a).Constant.Sign >= 0 ? [self - a, b - self] : [self - b, a - self];

        return _system.System.Locals[local] switch
        {
            Quotient => _system.System.DefinitionOfFloor(local),
            Choice(_, var then, var otherwise) when (then - otherwise).IsConstant => Between(then, otherwise),
            FunctionCall(HighestFunction { Count: 1 }, var items) => items.Select(item => self - item),
            _ => [],
        };
    }

    /// <summary>c·x + r ≥ 0 says x ≥ ⌊(c − 1 − r)/c⌋ for a positive c, and x ≤ ⌊r/−c⌋ for a negative one.</summary>
    private List<Quotient> Solved(IEnumerable<AffineForm> bounds, int unknown) =>
    [
        .. from bound in bounds.Select(form => form.Tighten()).Distinct()
           let factor = _system.Coefficient(bound, unknown)
           let rest = bound.Plus(-factor, _system.Space.FormOf(Variable.Unknown(unknown)))
           select factor.Sign > 0 ? new Quotient(-rest + (factor - 1), factor) : new Quotient(rest, -factor),
    ];

    /// <summary>
    /// If no direction of the polyhedron moves the unknown past this side, Farkas's lemma gives weights under which
    /// the inequalities add up to one without later variables.
    /// </summary>
    private AffineForm? Implied(List<AffineForm> inequalities, int unknown, int sign, bool mayUseLocals)
    {
        var space = _system.Space;
        bool IsOpen(Variable variable) =>
            !_system.IsKnownBefore(variable, unknown) || (variable.Kind == VariableKind.Local && !mayUseLocals);

        // The unknown itself is the first that is open.
        int[] open = [.. space.Variables.Where(IsOpen).Select(space.ColumnOf)];
        AffineForm OpenPart(AffineForm form) => AffineForm.Linear(Array.ConvertAll(open, column => form[column]));
        var movesPast = (-sign * AffineForm.Variable(open.Length, 0)) - 1;
        var search = Simplex.Solve([.. inequalities.Select(OpenPart), movesPast], open.Length, _budget);
        if (search.Weights is not { } weights)
        {
            return null;
        }

        return new(Vectors.WeightedSum(inequalities.Select(form => form.Entries), i => weights[i], space.Arity + 1));
    }
}
