namespace VpfGenerators.Syntax.Counters.FourTiTwo;

/// <summary>A file of a 4ti2 project beside the matrix.</summary>
/// <param name="Extension">Such as ".rhs".</param>
/// <param name="Text">What it holds.</param>
internal sealed record Companion(string Extension, string Text);
