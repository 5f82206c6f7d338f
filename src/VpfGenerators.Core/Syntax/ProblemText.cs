using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>A counting problem as its user wrote it.</summary>
/// <param name="Notation">How to read the text.</param>
/// <param name="Text">The matrix, the constraints or the vertices.</param>
/// <param name="Parameters">The names of the arguments. Only constraints refer to them.</param>
internal sealed record ProblemText(Notation Notation, string Text, ValueList<string> Parameters)
{
    /// <summary>The b of a dilated { x ≥ 0 : A x = b }.</summary>
    public string? RightHandSide { get; init; }

    /// <summary>For a matrix: count x &gt; 0.</summary>
    public bool Positive { get; init; }

    /// <summary>For a polytope: count the relative interior.</summary>
    public bool Interior { get; init; }
}

internal enum Notation
{
    Matrix,
    Constraints,
    Dilation,
    Vertices,
}
