using VpfGenerators.Arithmetic;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// Chooses the shape of the count that orders one unknown. Written out, it grows with the number of later unknowns, and
/// the counts of all unknowns together grow with its square. Two shapes have a fixed size, and cost a little more in a
/// call.
/// </summary>
/// <example>
/// In 0 ≤ d1, …, d150 ≤ n the first unknown needs (n − t + 1)(n + 1)^149, or just its own factor n − t + 1.
/// </example>
/// <param name="unknowns">How many the whole system has.</param>
/// <param name="choice">A form to insist on.</param>
internal sealed class TailPlanner(int unknowns, FormChoice choice)
{
    /// <summary>
    /// Whether even the last unknowns take the fixed shapes, whose code is there for the first ones anyway.
    /// </summary>
    public bool IsLarge => unknowns >= Tails.ManyUnknowns || choice == FormChoice.Shifted;

    /// <summary>Whether to count the unknown's own block alone.</summary>
    /// <param name="others">The number of later unknowns in other blocks.</param>
    /// <param name="varying">How many of those are in blocks whose count is no constant.</param>
    public bool Factors(int others, int varying)
    {
        var leastOthers = choice == FormChoice.Shifted ? 1 : Tails.ManyOthers;
        return others >= leastOthers || varying >= (IsLarge ? 1 : Tails.ManyVaryingOthers);
    }

    /// <summary>Whether a chain or a sum of so many unknowns, with these caps, is a loop over binomials.</summary>
    public bool Loops(int parts, IEnumerable<AffineForm> caps)
    {
        var longCaps = caps.Count(cap => !cap.IsConstant || cap.Constant >= Tails.LongCap);
        var hasManyCaps = unknowns >= Tails.ManyCappedUnknowns && longCaps >= Tails.FewestCaps;
        return IsLarge || parts >= Tails.ManyParts || hasManyCaps;
    }
}
