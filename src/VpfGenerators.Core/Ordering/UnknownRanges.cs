using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>Limits an unknown in terms of the variables before it. The range holds all solutions, but its ends need not be any.</summary>
internal sealed class UnknownRanges
{
    private readonly OrderedSystem _system;
    private readonly WorkBudget _budget;

    /// <summary>The inequalities that every solution meets.</summary>
    private readonly List<AffineForm> _common;

    /// <summary>Polyhedra that together hold all solutions.</summary>
    private List<List<AffineForm>>? _cases;

    public UnknownRanges(OrderedSystem system, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        _common = [.. system.Plain.SelectMany(comparison => comparison.Relation == Relation.Zero ? BothWays(comparison.Form) : [comparison.Form])];
        _common.AddRange(system.Quotients.SelectMany((quotient, i) => quotient.Inequalities(system.FirstQuotient + i)));
    }

    /// <summary>All the bounds that the text states on this side; failing that, one that it implies; failing that, one for each case of an "or".</summary>
    public Limit Limit(int variable, bool isLower)
    {
        var sign = isLower ? 1 : -1;
        var bounds = _common.FindAll(form => form[variable].Sign == sign && _system.EndsAt(form, variable));
        if (bounds.Count == 0 && Implied(_common, variable, sign) is { } implied)
        {
            bounds.Add(implied);
        }

        // A case that is not bounded has no integer point, or the count would have been infinite.
        return bounds.Count > 0
            ? new(Solved(bounds, variable), IsGreatest: isLower)
            : new(Solved(Cases().Select(forms => Implied(forms, variable, sign)).OfType<AffineForm>(), variable), IsGreatest: !isLower);
    }

    private static AffineForm[] BothWays(AffineForm equation) => [equation, -equation];

    /// <summary>c·x + r ≥ 0 says x ≥ ⌊(c − 1 − r)/c⌋ for a positive c, and x ≤ ⌊r/−c⌋ for a negative one.</summary>
    private static List<Quotient> Solved(IEnumerable<AffineForm> bounds, int variable) =>
    [
        .. from bound in bounds.Select(form => form.Tighten()).Distinct()
           let factor = bound[variable]
           let rest = bound.Plus(-factor, AffineForm.Variable(bound.Arity, variable))
           select factor.Sign > 0 ? new Quotient(-rest + (factor - 1), factor) : new Quotient(rest, -factor),
    ];

    private List<List<AffineForm>> Cases() => _cases ??=
    [
        .. from term in InclusionExclusion.Expand(_system.Original, _budget)
           where term.Coefficient.Sign > 0
           select term.Conjunction.Equations.SelectMany(BothWays).Concat(term.Conjunction.Inequalities).Select(_system.Reorder).ToList(),
    ];

    /// <summary>
    /// If no direction of the polyhedron moves the unknown past this side, Farkas's lemma gives weights under which
    /// the inequalities add up to one without later variables.
    /// </summary>
    private AffineForm? Implied(List<AffineForm> inequalities, int variable, int sign)
    {
        var free = _system.Arity - variable;
        var directions = inequalities.ConvertAll(form => form.Drop(variable).WithConstant(0));
        directions.Add((-sign * AffineForm.Variable(free, 0)) - 1);
        if (Simplex.Solve(directions, free, _budget).Weights is not { } weights)
        {
            return null;
        }

        return new(Vectors.WeightedSum(inequalities.Select(form => form.Entries), i => weights[i], _system.Arity + 1));
    }
}
