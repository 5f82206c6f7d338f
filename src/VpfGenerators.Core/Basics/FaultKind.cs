namespace VpfGenerators.Basics;

/// <summary>What can be wrong with a user's input. The value is the number in the diagnostic's id.</summary>
/// <remarks>An id that AnalyzerReleases.Shipped.md lists as removed is never given out again.</remarks>
internal enum FaultKind
{
    MalformedMatrix = 1,
    InfiniteCount = 2,
    WrongSignature = 3,
    NotPartial = 4,
    WrongParameterCount = 5,
    InputTooLarge = 6,
    WorkLimit = 7,
    InvalidOption = 8,
    InternalError = 9,
    MalformedConstraints = 10,
    AmbiguousText = 11,
    MisspeltParameter = 12,
    EmptyPolytope = 13,
    NoSolutions = 14,
    UnusedParameter = 15,
    ConstantAsUnknown = 16,
    PartlyRanked = 18,
    SlowCall = 19,
    NoFormula = 20,
}
