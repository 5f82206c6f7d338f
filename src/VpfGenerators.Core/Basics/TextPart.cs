namespace VpfGenerators.Basics;

/// <summary>The texts that a problem can have.</summary>
internal enum TextPart
{
    /// <summary>The matrix, the constraints or the vertices.</summary>
    Main,

    /// <summary>The right-hand side of a dilation, or what a question is of.</summary>
    Second,

    /// <summary>How often each solution counts in a mean or a probability.</summary>
    Weight,
}
