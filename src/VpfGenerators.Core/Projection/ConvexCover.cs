using VpfGenerators.Arithmetic;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// Covers the solutions of a system by polyhedra, one for each choice among the alternatives of "or" and "!=". They may
/// overlap, since only the existence of a solution matters. Every unknown and every local becomes a hidden unknown, in
/// the order of the system, except that the floors come last.
/// </summary>
/// <example>0 ≤ y ≤ n with y ≠ 3 is covered by 0 ≤ y ≤ min(n, 2) and 4 ≤ y ≤ n.</example>
internal static class ConvexCover
{
    private const int BytesPerReference = 8;

    /// <summary>The polyhedra that have a rational point. Each is found only when it is asked for.</summary>
    public static IEnumerable<Fibre> Of(ConstraintSystem system, WorkBudget budget)
    {
        var (everything, body) = Linearized(system, budget);
        var pending = new Stack<(Fibre Within, List<Predicate> Conjuncts)>([(everything, body)]);
        var found = 0;
        while (pending.Count > 0)
        {
            budget.Enter(
                () => $"the alternatives of 'or', '!=', 'min' and the like reached {Plural.Of(found, "case")}",
                "Use fewer of them on the unknowns that are hidden or optimised");
            var (within, conjuncts) = pending.Pop();
            if (Restrict(within, conjuncts, budget) is not { } fibre)
            {
                continue;
            }

            var open = conjuncts.FindAll(conjunct => !conjunct.IsPlain);
            if (open.Count == 0)
            {
                budget.Keep(WorkBudget.BigBytes * fibre.Inequalities.Count * fibre.Arity);
                found++;
                yield return fibre;
                continue;
            }

            foreach (var alternative in AlternativesOf(open[0]).Reverse())
            {
                budget.Keep((long)BytesPerReference * open.Count);
                pending.Push((fibre, [.. alternative.Conjuncts(), .. open.Skip(1)]));
            }
        }
    }

    /// <summary>One polyhedron around all the others, which ignores the alternatives. Null if it is empty.</summary>
    public static Fibre? Hull(ConstraintSystem system, WorkBudget budget)
    {
        var (everything, body) = Linearized(system, budget);
        return Restrict(everything, body, budget);
    }

    /// <summary>The definitions of the floors, and the conjuncts of the body with those of the other locals.</summary>
    private static (Fibre Everything, List<Predicate> Body) Linearized(ConstraintSystem system, WorkBudget budget)
    {
        var linear = LocalCases.Apply(ConvexMaxima.Relax(system), budget);
        var definitions = Enumerable.Range(0, linear.Locals.Count).SelectMany(linear.DefinitionOfFloor);
        var everything = Fibre.Of(linear.Space.Sought, linear.ParameterCount, definitions, budget);
        Invariant.Assert(everything is not null, "The definition of a floor is false.");
        return (everything, [.. linear.Body.Conjuncts()]);
    }

    /// <summary>
    /// The part where the equations and inequalities among some conjuncts hold, or null if it is empty.
    /// </summary>
    private static Fibre? Restrict(Fibre fibre, List<Predicate> conjuncts, WorkBudget budget)
    {
        var stated = conjuncts.OfType<Comparison>().SelectMany(comparison => comparison.Inequalities());
        var restricted = fibre.With(fibre.Inequalities.Concat(stated), budget);
        return restricted is not null && restricted.IsFeasible(budget) ? restricted : null;
    }

    private static IEnumerable<Predicate> AlternativesOf(Predicate predicate)
    {
        static Comparison Positive(AffineForm form) => new(form - 1, Relation.NonNegative);
        return predicate.Match<IEnumerable<Predicate>>(
            nonZero => [Positive(-nonZero.Form), Positive(nonZero.Form)],
            all => [all],
            any => any.Parts);
    }
}
