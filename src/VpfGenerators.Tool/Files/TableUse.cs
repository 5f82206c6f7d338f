namespace VpfGenerators.Tool.Files;

/// <summary>What the options say about the table in a file.</summary>
internal enum TableUse
{
    Unknown,

    /// <summary>By <c>--rhs</c> or <c>--positive</c>.</summary>
    Matrix,

    /// <summary>By <c>--vertices</c>.</summary>
    Vertices,
}
