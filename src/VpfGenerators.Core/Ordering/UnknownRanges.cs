using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>Limits an unknown in terms of what is known before it. The range holds all solutions, but its ends need not be any.</summary>
/// <example>In 0 ≤ i &lt; j &lt; n the text gives i ≥ 0, and adding i &lt; j to j &lt; n gives i ≤ n − 2.</example>
internal sealed class UnknownRanges
{
    private readonly OrderedSystem _system;
    private readonly WorkBudget _budget;

    /// <summary>The inequalities that every solution meets.</summary>
    private readonly List<AffineForm> _common;

    public UnknownRanges(OrderedSystem system, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        var stated = system.Plain.SelectMany(plain => plain.Relation == Relation.Zero ? BothWays(plain.Form) : [plain.Form]);
        var definitions = Enumerable.Range(0, system.Space.Locals).SelectMany(system.System.DefinitionOfFloor);
        _common = [.. stated, .. definitions];
    }

    /// <summary>Polyhedra that together hold all solutions.</summary>
    private List<List<AffineForm>> Covering => field ??=
    [
        .. from term in InclusionExclusion.Expand(_system.System, _budget)
           where term.Coefficient.Sign > 0
           select term.Conjunction.Equations.SelectMany(BothWays).Concat(term.Conjunction.Inequalities).ToList(),
    ];

    /// <summary>All the bounds that the text states on this side; else one that it implies; else one for each case of an "or".</summary>
    public Limit Limit(int unknown, bool isLower)
    {
        var sign = isLower ? 1 : -1;
        var bounds = _common.FindAll(form => _system.Coefficient(form, unknown).Sign == sign && _system.EndsAt(form, unknown));
        if (bounds.Count == 0 && Implied(_common, unknown, sign) is { } implied)
        {
            bounds.Add(implied);
        }

        if (bounds.Count > 0)
        {
            return new(Solved(bounds, unknown), IsGreatest: isLower);
        }

        // A case that is not bounded has no integer point, or the count would have been infinite.
        var perCase = Covering.Select(polyhedron => Implied(polyhedron, unknown, sign)).OfType<AffineForm>();
        return new(Solved(perCase, unknown), IsGreatest: !isLower);
    }

    private static AffineForm[] BothWays(AffineForm equation) => [equation, -equation];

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
    private AffineForm? Implied(List<AffineForm> inequalities, int unknown, int sign)
    {
        var first = _system.Space.ColumnOf(Variable.Unknown(unknown));
        var openCount = _system.Space.Sought - first;
        AffineForm OpenPart(AffineForm form) => new(Vectors.Concat(Vectors.Slice(form.Entries, first, openCount), BigInteger.Zero));
        var movesPast = (-sign * AffineForm.Variable(openCount, 0)) - 1;
        if (Simplex.Solve([.. inequalities.Select(OpenPart), movesPast], openCount, _budget).Weights is not { } weights)
        {
            return null;
        }

        return new(Vectors.WeightedSum(inequalities.Select(form => form.Entries), i => weights[i], _system.Space.Arity + 1));
    }
}
