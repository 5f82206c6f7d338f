using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that gives the index of a solution, counted from 0, or −1 for what is no solution.
/// The solution is the last parameter, unless <see cref="Unknowns"/> names several.
/// </summary>
/// <remarks>Solutions have the types and the order that <see cref="NthSolutionAttribute"/> describes.</remarks>
/// <example>
/// <code>
/// [SolutionIndex("0 &lt;= i &lt; j &lt; n")]
/// public static partial long IndexOf(long n, (long i, long j) solution);   // IndexOf(4, (1, 2)) == 3
/// </code>
/// </example>
/// <param name="system">
/// Constraints, as for <see cref="CountSolutionsAttribute"/>, or a matrix, as for
/// <see cref="VectorPartitionAttribute"/>.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class SolutionIndexAttribute(string system) : Attribute
{
    /// <summary>The constraints or the matrix.</summary>
    public string System { get; } = system;

    /// <summary>
    /// The parameters that hold the solution, such as <c>"i, j, k"</c>, with the one that changes most slowly first.
    /// The others are the arguments. Without it, <c>F(int n, int i, int j, int k)</c> ranks <c>k</c> alone.
    /// </summary>
    public string? Unknowns { get; set; }

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
