using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Decides whether a system with an endless case has infinitely many solutions. It looks, depth first, for a choice
/// among the alternatives of "or" and "!=" that is endless and has an integer point.
/// </summary>
/// <example>
/// x ≥ y; x + y ≥ 1; 4x − y ≤ 2; z ≥ 0 never ends along z, but its triangle holds no integer point, so there is none.
/// </example>
/// <param name="original">The system.</param>
/// <param name="count">Counts a bounded system.</param>
/// <param name="budget">Pays for the search.</param>
internal sealed class EndlessSearch(ConstraintSystem original, Func<ConstraintSystem, Formula> count, WorkBudget budget)
{
    private const int BytesPerReference = 8;

    private readonly IntegerPointSearch _points = new(count, budget);

    /// <summary>
    /// The system with "e &lt; 0 or e &gt; 0" for each e ≠ 0. Its cases all lie within it, where those of
    /// [e ≠ 0] = 1 − [e = 0] do not. So if the search finds nothing, its endless cases are empty.
    /// </summary>
    public ConstraintSystem System { get; } = original with { Body = WithoutDifferences(original.Body) };

    public Verdict Run()
    {
        var choices = new Stack<List<Predicate>>();
        choices.Push([.. System.Body.Conjuncts()]);
        while (choices.Count > 0)
        {
            // What is bounded or empty stays so, whatever is chosen later.
            var conjuncts = choices.Pop();
            var chosen = System with { Body = new AllOf(new(conjuncts.OfType<Comparison>())) };
            if (Cases.Of(chosen, budget).Endless is not [var endless])
            {
                continue;
            }

            var open = conjuncts.FindIndex(conjunct => conjunct is AnyOf);
            if (open >= 0)
            {
                PushAlternatives(choices, conjuncts, open);
            }
            else if (_points.HasPoint(endless.Normalization.System))
            {
                return new(endless);
            }
        }

        return new(Witness: null);
    }

    /// <summary>
    /// A vector that can be added to the unknowns for ever. One that moves a single unknown explains the most.
    /// </summary>
    public BigInteger[] DirectionOf(SignedCase endless)
    {
        var (_, conjunction, normalization) = endless;
        var unknownCount = System.UnknownCount;
        for (var unknown = 0; unknown < unknownCount; unknown++)
        {
            foreach (var sign in (int[])[-1, 1])
            {
                var keepsEquations = conjunction.Equations.All(form => form[unknown].IsZero);
                if (keepsEquations && conjunction.Inequalities.All(form => form[unknown].Sign != -sign))
                {
                    return Vectors.Scale(Vectors.Unit(unknownCount, unknown), sign);
                }
            }
        }

        var direction = Recession.Of(normalization.System, budget).Direction!;
        var steps = normalization.Lattice.Variables.Select(variable => Vectors.Dot(direction, variable.Entries));
        return Vectors.Slice(Vectors.Primitive([.. steps]), 0, unknownCount);
    }

    private static Predicate WithoutDifferences(Predicate predicate) => predicate.Match(
        WithoutInequation,
        all => new AllOf(new(all.Parts.Select(WithoutDifferences))),
        any => any with { Parts = new(any.Parts.Select(WithoutDifferences)), IsCountedByFailure = false });

    private static Predicate WithoutInequation(Comparison comparison)
    {
        static Comparison Positive(AffineForm form) => new(form - 1, Relation.NonNegative);
        var form = comparison.Form;
        return comparison.IsPlain ? comparison : new AnyOf(new([Positive(form), Positive(-form)]));
    }

    private void PushAlternatives(Stack<List<Predicate>> choices, List<Predicate> conjuncts, int open)
    {
        foreach (var alternative in ((AnyOf)conjuncts[open]).Parts.Reverse())
        {
            budget.Keep((long)BytesPerReference * conjuncts.Count);
            choices.Push([.. conjuncts.Take(open), .. alternative.Conjuncts(), .. conjuncts.Skip(open + 1)]);
        }
    }

    /// <summary>The outcome: a case with infinitely many solutions, or null if there is none.</summary>
    internal sealed record Verdict(SignedCase? Witness);
}
