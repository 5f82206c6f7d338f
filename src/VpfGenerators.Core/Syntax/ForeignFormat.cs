namespace VpfGenerators.Syntax;

/// <summary>The notation of another counter. The public <c>InputFormat</c> has the same values.</summary>
internal enum ForeignFormat
{
    Isl,
    PolyLib,
    Latte,
    LatteVertices,
    Cdd,
    Normaliz,
    FourTiTwo,
}

/// <summary>What becomes of a set in another counter's notation that has no parameter of its own.</summary>
internal enum FixedSet
{
    AsItIs,

    /// <summary>It is counted by degree if it has a grading, and is dilated otherwise.</summary>
    WithParameter,

    Dilated,
}

/// <summary>A file of a 4ti2 project beside the matrix.</summary>
/// <param name="Extension">Such as ".rhs".</param>
/// <param name="Text">What it holds.</param>
internal sealed record Companion(string Extension, string Text);
