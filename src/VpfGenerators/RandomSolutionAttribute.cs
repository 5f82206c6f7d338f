using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that draws a solution exactly uniformly, from the <see cref="Random"/> in its last
/// parameter. Where there is no solution it throws <see cref="InvalidOperationException"/>, unless it
/// returns <c>bool</c> and gives the solution in an <c>out</c> parameter or a <c>Span</c>.
/// </summary>
/// <remarks>Solutions have the types and the order that <see cref="NthSolutionAttribute"/> describes.</remarks>
/// <example>
/// <code>
/// [RandomSolution("0 &lt;= i &lt; j &lt; n")]
/// public static partial (long i, long j) Draw(long n, Random random);
/// </code>
/// </example>
/// <param name="system">
/// Constraints, as for <see cref="CountSolutionsAttribute"/>, or a matrix, as for
/// <see cref="VectorPartitionAttribute"/>.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class RandomSolutionAttribute(string system) : Attribute
{
    /// <summary>The constraints or the matrix.</summary>
    public string System { get; } = system;

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
