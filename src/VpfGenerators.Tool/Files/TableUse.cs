namespace VpfGenerators.Tool.Files;

/// <summary>What the command line says about the table in a file. The more it says, the fewer notes are due.</summary>
/// <param name="IsVertices">Whether the rows are points.</param>
/// <param name="HasRightHandSide">Whether <c>--rhs</c> is given, which says that the table is a matrix.</param>
/// <param name="IsPositive">Whether the unknowns are at least 1, and not at least 0.</param>
/// <param name="RightHandSides">The vectors b that the command line gives for A x = b.</param>
internal sealed record TableUse(
    bool IsVertices, bool HasRightHandSide, bool IsPositive, IReadOnlyList<BigInteger[]> RightHandSides);
