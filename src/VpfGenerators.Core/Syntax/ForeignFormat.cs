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

/// <summary>
/// Reads a file of another counter. A text brings its reader along, so that the generator, which reads no files, need
/// not contain any.
/// </summary>
internal interface IFileReader
{
    Problem Read(ProblemText text, WorkBudget budget);
}
