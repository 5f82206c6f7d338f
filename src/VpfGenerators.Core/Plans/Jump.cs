using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Two neighbouring chambers as one formula without a branch. Their counts agree at the wall, so they differ by a
/// multiple of the distance past it, and that distance is 0 on the near side. The difference is short in these terms,
/// often shorter than the far chamber's own formula.
/// </summary>
/// <example>b + 1 where b ≤ a and a + 1 beyond is b + 1 − m, for m = max(b − a, 0).</example>
internal static class Jump
{
    /// <summary>Beside longer formulas than this together, a mispredicted branch matters little.</summary>
    private const int MostTerms = 32;

    /// <summary>A caller who stays in one chamber pays no more multiply-adds than this, on average.</summary>
    private const int MostExtraCost = 2;

    /// <summary>The shortest jump for a branch between two chambers, or null if the branch is better.</summary>
    /// <param name="branch">Any branch.</param>
    /// <param name="costOf">What a chamber costs alone.</param>
    /// <param name="budget">Pays for the substitutions.</param>
    public static Shortcut? Of(Branch branch, Func<Leaf, int> costOf, WorkBudget budget)
    {
        if (branch is not { Inside: Leaf { Chamber: not null } first, Beyond: Leaf { Chamber: not null } second })
        {
            return null;
        }

        var (inside, beyond) = (first.Chamber.QuasiPolynomial, second.Chamber.QuasiPolynomial);
        if (inside.TermCount + beyond.TermCount > MostTerms || !WrapsHarmlessly(inside) || !WrapsHarmlessly(beyond))
        {
            return null;
        }

        // The counts may agree on the last layer of points before the wall, or on the first after it.
        var wall = branch.Wall;
        var jumps = All(-wall, inside, beyond, budget)
            .Concat(All(wall, beyond, inside, budget))
            .Concat(All(-wall - 1, inside, beyond, budget))
            .Concat(All(wall + 1, beyond, inside, budget));
        if (jumps.OrderBy(jump => jump.Cost).FirstOrDefault() is not { } cheapest)
        {
            return null;
        }

        var best = Shear.Shorten(cheapest, wall.Arity + 1, budget);
        return 2 * (best.Cost - MostExtraCost) <= costOf(first) + costOf(second) ? best : null;
    }

    /// <summary>No range is proved for the forms of a jump's residues, so they must read only low bits.</summary>
    private static bool WrapsHarmlessly(QuasiPolynomial count) => count.Waves.SelectMany(wave => wave.Residues)
        .All(residue => residue.Divisor.IsOne && Integers.IsPowerOfTwo(residue.Modulus));

    /// <summary>One for each argument that the distance can replace, if the counts agree where that is 0.</summary>
    private static IEnumerable<Shortcut> All(
        AffineForm distance, QuasiPolynomial near, QuasiPolynomial far, WorkBudget budget)
    {
        var arity = distance.Arity;
        var variables = AffineForm.Variables(arity + 1);
        var (arguments, past) = (variables.Take(arity).ToArray(), variables[arity]);
        var difference = far.Plus(near.Times(BigInteger.MinusOne), budget);
        var lifted = distance.Substitute(arguments, arity + 1);
        foreach (var replaced in Enumerable.Range(0, arity).Where(i => BigInteger.Abs(distance[i]).IsOne))
        {
            QuasiPolynomial DifferenceAt(AffineForm value)
            {
                var solved = arguments.Select((x, i) => i == replaced ? x.Plus(distance[i], value - lifted) : x);
                return Shortcut.At(difference, [.. solved], arity + 1, budget);
            }

            if (DifferenceAt(0 * past).IsZero)
            {
                var both = Shortcut.At(near, arguments, arity + 1, budget).Plus(DifferenceAt(past), budget);
                yield return new([new(distance, IsClamped: true)], both);
            }
        }
    }
}
