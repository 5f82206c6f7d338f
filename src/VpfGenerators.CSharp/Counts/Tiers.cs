using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>Chooses the rings in which a formula is written, from the fastest to <c>BigInteger</c>.</summary>
internal static class Tiers
{
    /// <summary>A formula of up to this many multiply-adds is inlined into its callers.</summary>
    private const int MostInlinedTerms = 32;

    private const int ManyLostBits = 12;

    /// <summary>A later ring is worth its code only if it at least doubles the range of the first.</summary>
    public static List<Tier> For(HelperClass helper, Formula formula, long? modulus)
    {
        var range = new SafeRange(helper);
        var tiers = new List<Tier>();
        foreach (var ring in (Ring?[])[helper.Word, Modular(helper, formula, modulus) ?? (Ring?)helper.DoubleWord])
        {
            if (ring is not null && range.Radius(formula, ring) is var radius && radius > 0 && (tiers.Count == 0 || radius / 2 >= tiers[0].Radius))
            {
                tiers.Add(new(ring, radius));
            }
        }

        if (modulus is null && tiers is [{ Radius: < long.MaxValue } words, ..] && words.Ring == helper.Word
            && formula is Piecewise expanded && GainsFromEstimate(helper, expanded)
            && range.EstimateRadius(expanded) is var reach && reach / 2 >= words.Radius)
        {
            tiers[0] = words with { CallRadius = reach };
            tiers.Insert(1, new(helper.Estimate, reach));
        }

        return [.. tiers, new(helper.Big, null)];
    }

    public static bool IsSmall(HelperClass helper, Formula formula) => formula is Piecewise expanded && helper.PlanOf(expanded).TermCount <= MostInlinedTerms;

    /// <summary>
    /// Many counts that fit a word lie beyond the proved range, if the last shift loses many bits, or if several arguments
    /// make the bound crude. Without 128 bits even a few matter. A floor's numerator must not wrap, so it gives no low bits.
    /// </summary>
    private static bool GainsFromEstimate(HelperClass helper, Piecewise formula) =>
        helper.PlanOf(formula) is { Floor: null } plan
        && (helper.DoubleWord is null || (formula.Arity > 1 && !IsSmall(helper, formula)) || Integers.Twos(plan.Denominator) >= ManyLostBits);

    private static ModularRing? Modular(HelperClass helper, Formula formula, long? modulus)
    {
        var denominators = formula.Descendants().OfType<Piecewise>().Select(part => helper.PlanOf(part).Denominator);
        return modulus is null ? null : ModularRing.For(helper, modulus.Value, denominators.Aggregate(BigInteger.One, Integers.Lcm));
    }
}

/// <summary>A ring, with the largest size of an argument that it is safe for, or null for any.</summary>
internal sealed record Tier(Ring Ring, long? Radius)
{
    /// <summary>The largest size that its method is called with. An estimate takes the low bits from words beyond their own radius.</summary>
    public long? CallRadius { get; init; } = Radius;
}
