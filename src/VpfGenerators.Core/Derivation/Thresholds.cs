namespace VpfGenerators.Derivation;

/// <summary>
/// The numbers that decide which steps the elimination takes. None changes a count, so a test can set one to an extreme
/// to reach a step with a small system. An allowance is the most work that a step may take before it is given up.
/// </summary>
internal sealed record Thresholds
{
    /// <summary>
    /// Upper bounds become shifts if there are at least this many. Left alone, each doubles the terms.
    /// </summary>
    public int FewestBoundsToShift { get; init; } = 3;

    /// <summary>
    /// Shifts need the system without its bounds for all right-hand sides, so that may have only this many equations.
    /// </summary>
    public int HighestRankToShift { get; init; } = 3;

    /// <summary>A shift of a count in several arguments must save this many terms.</summary>
    public int TermsPerShift { get; init; } = 4;

    /// <summary>A dilated polytope of a lower dimension is never cut into simplices.</summary>
    public int LowestDimensionToCut { get; init; } = 4;

    /// <summary>It is cut if it has more facets than this for each dimension, which would make many terms.</summary>
    public int FacetsPerDimension { get; init; } = 4;

    /// <summary>The cut is given up where the polytope has more vertices than this for each facet.</summary>
    public int VerticesPerFacet { get; init; } = 1;

    /// <summary>The allowance for visiting the points of the simplices.</summary>
    public long SimplexPointsAllowance { get; init; } = 4_000_000_000;

    /// <summary>With more ways than this to choose a vertex's facets, the elimination goes depth first.</summary>
    public int FewBases { get; init; } = 1000;

    /// <summary>The terms of a system with more chambers stay unexpanded.</summary>
    public int MostChambers { get; init; } = 1000;

    /// <summary>A larger determinant is split into signed terms, in place of a table of that length.</summary>
    public int LongestTable { get; init; } = 4096;

    /// <summary>
    /// One equation can merge its terms in place of splitting them, but the first call must then fill long tables. So
    /// splitting may take as much work as those tables would, within these bounds.
    /// </summary>
    public (long Least, long Most) SplittingAllowance { get; init; } = (0, 1_000_000_000);

    /// <summary>For multiplying a sum, a product or shifts out into chambers: once, and for each coefficient.</summary>
    public (long Once, long PerCoefficient) OverlayAllowance { get; init; } = (30_000_000, 1000);

    /// <summary>From this many unknowns on, all counts that order the solutions take shapes of a fixed size.</summary>
    public int ManyUnknownsToOrder { get; init; } = 32;

    /// <summary>
    /// An unknown is ordered by the count of its own block alone if this many lie in other blocks. They would make the
    /// count longer than a word.
    /// </summary>
    public int ManyUnknownsInOtherBlocks { get; init; } = 64;
}
