using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// A system as a signed sum of conjunctions in normal form. Those that are plainly empty are left out.
/// </summary>
/// <param name="System">The system.</param>
/// <param name="Bounded">The cases with finitely many solutions.</param>
/// <param name="Endless">
/// The cases that never end in some direction. Each has infinitely many solutions or none.
/// </param>
internal sealed record Cases(
    ConstraintSystem System, IReadOnlyList<SignedCase> Bounded, IReadOnlyList<SignedCase> Endless)
{
    public static Cases Of(ConstraintSystem system, WorkBudget budget)
    {
        List<SignedCase> bounded = [], endless = [];
        foreach (var (coefficient, conjunction) in InclusionExclusion.Expand(system, budget))
        {
            if (Normalization.Of(conjunction, budget) is { } normalization)
            {
                var isBounded = Recession.Of(normalization.System, budget).Direction is null;
                (isBounded ? bounded : endless).Add(new(coefficient, conjunction, normalization));
            }
        }

        return new(system, bounded, endless);
    }
}

internal sealed record SignedCase(BigInteger Coefficient, Conjunction Conjunction, Normalization Normalization);
