using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;

namespace VpfGenerators.Ordering;

/// <summary>
/// Chooses the shape of the count that orders one unknown. Written out, it grows with the number of later unknowns, and
/// the counts of all unknowns together grow with its square. Two shapes have a fixed size, and cost a little more in a
/// call.
/// </summary>
/// <example>
/// In 0 ≤ d1, …, d150 ≤ n the first unknown needs (n − t + 1)(n + 1)^149, or just its own factor n − t + 1.
/// </example>
/// <param name="unknowns">How many the whole system has.</param>
/// <param name="thresholds">Say which numbers of unknowns are many.</param>
internal sealed class TailShapes(int unknowns, Thresholds thresholds)
{
    /// <summary>So many unknowns of other blocks raise a count's degree by more than a division costs.</summary>
    private const int ManyVaryingOthers = 12;

    /// <summary>The polynomial of a chain or a sum of so many unknowns is no quicker than a loop.</summary>
    private const int ManyParts = 16;

    /// <summary>Nor are the chambers that upper bounds, or caps, make in a system of so many unknowns.</summary>
    private const int ManyCappedUnknowns = 5;

    /// <summary>With fewer later caps the formula is short, and a listing calls it for every solution.</summary>
    private const int FewestCaps = 2;

    /// <summary>A smaller cap is left to a graph, or to a formula in fewer arguments.</summary>
    private const int LongCap = 64;

    /// <summary>
    /// Whether even the last unknowns take the fixed shapes, whose code is there for the first ones anyway.
    /// </summary>
    public bool IsLarge => unknowns >= thresholds.ManyUnknownsToOrder;

    /// <summary>Whether to count the unknown's own block alone.</summary>
    /// <param name="others">The number of later unknowns in other blocks.</param>
    /// <param name="varying">How many of those are in blocks whose count is no constant.</param>
    public bool Factors(int others, int varying) =>
        others >= thresholds.ManyUnknownsInOtherBlocks || varying >= (IsLarge ? 1 : ManyVaryingOthers);

    /// <summary>Whether a chain or a sum of so many unknowns, with these caps, is a loop over binomials.</summary>
    public bool Loops(int parts, IEnumerable<AffineForm> caps)
    {
        var longCaps = caps.Count(cap => !cap.IsConstant || cap.Constant >= LongCap);
        var hasManyCaps = unknowns >= ManyCappedUnknowns && longCaps >= FewestCaps;
        return IsLarge || parts >= ManyParts || hasManyCaps;
    }
}
