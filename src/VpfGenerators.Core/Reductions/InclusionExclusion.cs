using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Writes a system as a signed sum of conjunctions: [e ≠ 0] = 1 − [e = 0] and [a or b] = [a] + (1 − [a])·[b].
/// Empty ones are dropped and equal ones merged on the way, so n different unknowns cost a term per set partition.
/// </summary>
internal sealed class InclusionExclusion
{
    private readonly ConstraintSystem _system;
    private readonly WorkBudget _budget;
    private int _largestSum;

    private InclusionExclusion(ConstraintSystem system, WorkBudget budget) => (_system, _budget) = (system, budget);

    /// <summary>The conjunctions have the system's quotients as further unknowns, each with one value in every solution.</summary>
    public static List<SignedConjunction> Expand(ConstraintSystem system, WorkBudget budget)
    {
        var expansion = new InclusionExclusion(system, budget);
        var conjuncts = system.Body.Conjuncts().ToList();
        var none = ValueList<AffineForm>.Empty;
        var everything = new Conjunction(system.Space, none, none);
        var sum = conjuncts.TrueForAll(conjunct => conjunct.IsPlain)
            ? [new(BigInteger.One, expansion.And(everything, [.. conjuncts.Cast<Comparison>()]))]
            : expansion.Expand(everything);
        return system.Quotients.Count == 0 ? sum : sum.ConvertAll(expansion.PinUnusedQuotients);
    }

    /// <summary>A positive multiple of the form, with the equations' leading variables eliminated.</summary>
    /// <param name="form">Any form.</param>
    /// <param name="equations">In reduced echelon form, with positive leading coefficients.</param>
    private AffineForm Eliminate(AffineForm form, IEnumerable<AffineForm> equations)
    {
        var entries = form.Entries;
        foreach (var equation in equations)
        {
            var (pivot, entry) = (equation[equation.Leading], entries[equation.Leading]);
            if (!entry.IsZero)
            {
                // With long numbers one step takes milliseconds, so each may be cancelled.
                _budget.Spend(0L);
                var common = Integers.Gcd(pivot, entry);
                entries = Vectors.Combine(pivot / common, entries, -entry / common, equation.Entries);
            }
        }

        return entries == form.Entries ? form : new(Vectors.Primitive(entries));
    }

    private List<SignedConjunction> Expand(Conjunction everything)
    {
        _budget.Enter(
            () => $"inclusion and exclusion over 'or' and '!=' reached {_largestSum.Grouped()} cases",
            "Use fewer of them, for instance by ordering interchangeable unknowns with '<'");
        return Restrict([new(BigInteger.One, everything)], _system.Body);
    }

    /// <summary>The sum times the indicator of a predicate.</summary>
    private List<SignedConjunction> Restrict(List<SignedConjunction> sum, Predicate predicate)
    {
        switch (predicate)
        {
            case Comparison { Relation: Relation.NonZero } comparison:
                return Add(sum, BigInteger.MinusOne, Restrict(sum, comparison with { Relation = Relation.Zero }));
            case AnyOf any:
                List<SignedConjunction> union = [], rest = sum;
                foreach (var part in any.Parts)
                {
                    var found = Restrict(rest, part);
                    union = Add(union, BigInteger.One, found);
                    rest = Add(rest, BigInteger.MinusOne, found);
                }

                return union;
            default:
                var conjuncts = predicate.Conjuncts().ToList();
                var plain = conjuncts.Where(part => part.IsPlain).Cast<Comparison>().ToList();
                var restricted =
                    from term in sum
                    let conjunction = Canonical(And(term.Conjunction, plain))
                    where conjunction is not null
                    select term with { Conjunction = conjunction };
                return conjuncts.Where(part => !part.IsPlain).Aggregate(Add([], BigInteger.One, [.. restricted]), Restrict);
        }
    }

    private List<SignedConjunction> Add(List<SignedConjunction> a, BigInteger factor, List<SignedConjunction> b)
    {
        _budget.Spend(1000L * (a.Count + b.Count));
        _largestSum = Math.Max(_largestSum, a.Count);
        return
        [
            .. from term in a.Concat(b.Select(term => term with { Coefficient = factor * term.Coefficient }))
               group term.Coefficient by term.Conjunction into equal
               let coefficient = equal.Aggregate(BigInteger.Add)
               where !coefficient.IsZero
               select new SignedConjunction(coefficient, equal.Key),
        ];
    }

    /// <summary>Adds comparisons, and 0 ≤ e − mk ≤ m − 1 for each quotient k = ⌊e/m⌋ that they depend on.</summary>
    private Conjunction And(Conjunction conjunction, List<Comparison> comparisons)
    {
        var forms = comparisons.ConvertAll(comparison => comparison.Form);
        var inequalities = comparisons.FindAll(comparison => comparison.Relation == Relation.NonNegative).ConvertAll(comparison => comparison.Form);
        for (var i = _system.Quotients.Count - 1; i >= 0; i--)
        {
            var variable = _system.Space.ColumnOf(Variable.Local(i));
            if (forms.Exists(form => !form[variable].IsZero))
            {
                inequalities.AddRange(_system.DefinitionOf(i));
                forms.Add(_system.Quotients[i].Dividend);
            }
        }

        var equations = comparisons.Where(comparison => comparison.Relation == Relation.Zero).Select(comparison => comparison.Form);
        return conjunction with
        {
            Equations = new(conjunction.Equations.Concat(equations)),
            Inequalities = new(conjunction.Inequalities.Concat(inequalities)),
        };
    }

    /// <summary>The equations in reduced echelon form and the inequalities reduced by them; null if nothing is left.</summary>
    private Conjunction? Canonical(Conjunction conjunction)
    {
        var size = (conjunction.Equations.Count + conjunction.Inequalities.Count) * (conjunction.Arity + 8L);
        _budget.Keep(16 * size);
        _budget.Spend(WorkBudget.BigStep * size * conjunction.Equations.Count);
        var equations = new List<AffineForm>();
        foreach (var given in conjunction.Equations)
        {
            var equation = Oriented(Eliminate(given, equations));
            if (!equation.IsConstant)
            {
                equations = [.. equations.Select(other => Eliminate(other, [equation])), equation];
            }
            else if (!equation.Constant.IsZero)
            {
                return null;
            }
        }

        var inequalities = Conjunction.Strongest(conjunction.Inequalities.Select(form => Eliminate(form, equations)));
        if (inequalities is null || !Simplex.Solve(inequalities, conjunction.Arity, _budget).IsFeasible)
        {
            return null;
        }

        return conjunction with
        {
            Equations = new(equations.OrderByDescending(form => form)),
            Inequalities = new(inequalities.OrderByDescending(form => form)),
        };

        static AffineForm Oriented(AffineForm form) => (form.IsConstant || form[form.Leading].Sign > 0 ? form : -form).Primitive();
    }

    private SignedConjunction PinUnusedQuotients(SignedConjunction term)
    {
        var conjunction = term.Conjunction;
        var pins =
            from variable in _system.Space.All(VariableKind.Local).Select(_system.Space.ColumnOf)
            where conjunction.Equations.Concat(conjunction.Inequalities).All(form => form[variable].IsZero)
            select AffineForm.Variable(_system.Arity, variable);
        return term with { Conjunction = conjunction with { Equations = new(conjunction.Equations.Concat(pins)) } };
    }
}

internal sealed record SignedConjunction(BigInteger Coefficient, Conjunction Conjunction);
