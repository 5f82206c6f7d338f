using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;

namespace VpfGenerators.Systems;

/// <summary>
/// Splits a system into bounded cases, or finds that its count is infinite. A case with a direction in which it never
/// ends has infinitely many integer points if it has one, and otherwise counts 0.
/// </summary>
/// <example>
/// x ≥ y; x + y ≥ 1; 4x − y ≤ 2; z ≥ 0 never ends along z, but its triangle holds no integer point, so it has no case.
/// </example>
/// <param name="count">Counts a bounded system.</param>
/// <param name="budget">Pays for the search.</param>
internal sealed class Finiteness(Func<ConstraintSystem, Formula> count, WorkBudget budget)
{
    /// <summary>An endless case is nearly always a forgotten bound, whose error should not wait for a long search.</summary>
    private const long MostSearchWork = 1_000_000_000;

    private const int BytesPerReference = 8;

    private readonly IntegerPointSearch _points = new(count, budget);

    /// <summary>The system as a signed sum of bounded conjunctions.</summary>
    /// <exception cref="UnboundedException">The count is infinite, or is either infinite or too hard to tell from 0.</exception>
    public BoundedCases CasesOf(ConstraintSystem system)
    {
        var cases = Split(system, out var endless);
        if (endless.Count == 0)
        {
            return new(system, cases);
        }

        // [e ≠ 0] = 1 − [e = 0] has cases that are larger than the system. Those of "e < 0 or e > 0" all lie within it.
        var ordered = system with { Body = WithoutInequations(system.Body) };
        var verdict = budget.Attempt(MostSearchWork, () => new Verdict(FindEndlessSolutions(ordered)));
        if (verdict is null || verdict.EndlessCase is not null)
        {
            var culprit = verdict?.EndlessCase ?? endless[0];
            throw new UnboundedException(DirectionOf(culprit, system.UnknownCount)) { MayBeEmpty = verdict is null };
        }

        return ordered == system ? new(system, cases) : new(ordered, Split(ordered, out _));
    }

    private static Predicate WithoutInequations(Predicate predicate) => predicate switch
    {
        Comparison { Relation: Relation.NonZero, Form: var form } => new AnyOf(new([Positive(form), Positive(-form)])),
        AllOf all => new AllOf(new(all.Parts.Select(WithoutInequations))),
        AnyOf any => new AnyOf(new(any.Parts.Select(WithoutInequations))),
        _ => predicate,
    };

    private static Comparison Positive(AffineForm form) => new(form - 1, Relation.NonNegative);

    /// <summary>The cases that are bounded. Those that are neither bounded nor plainly empty go to the second list.</summary>
    private List<SignedCase> Split(ConstraintSystem system, out List<SignedCase> endless)
    {
        var bounded = new List<SignedCase>();
        endless = [];
        foreach (var (coefficient, conjunction) in InclusionExclusion.Expand(system, budget))
        {
            if (Normalization.Of(conjunction, budget) is { } normalization)
            {
                var isBounded = Recession.Of(normalization.System, budget).Direction is null;
                (isBounded ? bounded : endless).Add(new(coefficient, conjunction, normalization));
            }
        }

        return bounded;
    }

    /// <summary>
    /// Looks, depth first, for a choice among the alternatives that is endless and has an integer point. A choice that is
    /// already bounded or empty stays so, whatever is chosen later.
    /// </summary>
    private SignedCase? FindEndlessSolutions(ConstraintSystem system)
    {
        var choices = new Stack<List<Predicate>>();
        choices.Push([.. InclusionExclusion.Conjuncts(system.Body)]);
        while (choices.Count > 0)
        {
            var conjuncts = choices.Pop();
            Split(system with { Body = new AllOf(new(conjuncts.OfType<Comparison>())) }, out var endless);
            if (endless is not [var relaxed])
            {
                continue;
            }

            var open = conjuncts.FindIndex(conjunct => conjunct is AnyOf);
            if (open < 0)
            {
                if (_points.HasPoint(relaxed.Normalization.System))
                {
                    return relaxed;
                }

                continue;
            }

            foreach (var alternative in ((AnyOf)conjuncts[open]).Parts.Reverse())
            {
                budget.Keep((long)BytesPerReference * conjuncts.Count);
                choices.Push([.. conjuncts.Take(open), .. InclusionExclusion.Conjuncts(alternative), .. conjuncts.Skip(open + 1)]);
            }
        }

        return null;
    }

    /// <summary>A vector that can be added to the unknowns for ever. One that moves a single unknown explains the most.</summary>
    private BigInteger[] DirectionOf(SignedCase endless, int unknownCount)
    {
        var (_, conjunction, normalization) = endless;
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

    private sealed record Verdict(SignedCase? EndlessCase);
}

/// <summary>A system whose count is the signed sum of those of bounded cases.</summary>
/// <param name="System">The system, stated so that its cases which are not listed have no integer point.</param>
/// <param name="Cases">The bounded cases.</param>
internal sealed record BoundedCases(ConstraintSystem System, IReadOnlyList<SignedCase> Cases);

internal sealed record SignedCase(BigInteger Coefficient, Conjunction Conjunction, Normalization Normalization);
