namespace VpfGenerators.Tests;

/// <summary>What bounds the unknowns of a <see cref="RandomSystem"/>. Seeds take turns among several kinds.</summary>
[Flags]
internal enum SystemKinds
{
    /// <summary>Bounds that are constants or follow a parameter, as in 1 − p ≤ x1 ≤ 3.</summary>
    Box = 1,

    /// <summary>A loop nest, whose bounds may also follow an outer unknown. A loop may have two ranges.</summary>
    Nest = 2,

    /// <summary>Ranges from −2 to about p.</summary>
    LongRanges = 4,

    /// <summary>Ranges within −1..3, though the last may end at p. The conditions are rich in functions.</summary>
    ShortRanges = 8,

    /// <summary>Equal short ranges, and conditions in which the unknowns are interchangeable.</summary>
    Dice = 16,

    /// <summary>A box and a cut without constants, so that p dilates a polytope.</summary>
    Cone = 32,

    /// <summary>Unknowns with caps, whose total is p or at most p.</summary>
    CappedTotal = 64,

    /// <summary>Unknowns from 0 up, whose weighted total is about the sum of the parameters, or at most that.</summary>
    Coins = 128,

    /// <summary>A x = b for a matrix with negative entries, parallel columns and dependent rows.</summary>
    Matrix = 256,

    /// <summary>The dilations of { x ≥ 0 : A x = b }, where b often lies on a wall or a face of the cone.</summary>
    Equations = 512,

    /// <summary>The dilations of the closed or open hull of rational points, which may repeat or lie inside.</summary>
    Vertices = 1024,

    /// <summary>The kinds whose ranges a sweep can go through.</summary>
    Small = ShortRanges | Dice,

    /// <summary>A kind for each way in which a sum is reduced.</summary>
    ForSums = Nest | Dice | Cone | CappedTotal | Coins,
}
