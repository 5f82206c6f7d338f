using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that lists all solutions lazily, in lexicographic order.
/// </summary>
/// <remarks>Solutions have the types and the order that <see cref="NthSolutionAttribute"/> describes.</remarks>
/// <example>
/// <code>
/// [Solutions("0 &lt;= i &lt; j &lt; n")]
/// public static partial IEnumerable&lt;(long i, long j)&gt; All(long n);
/// </code>
/// </example>
/// <param name="system">
/// Constraints, as for <see cref="CountSolutionsAttribute"/>, or a matrix, as for
/// <see cref="VectorPartitionAttribute"/>.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class SolutionsAttribute(string system) : Attribute
{
    /// <summary>The constraints or the matrix.</summary>
    public string System { get; } = system;

    /// <summary>
    /// The name of the parameter that holds the index to start at, from 0 to the number of solutions. The solutions
    /// before it cost nothing. The other parameters are the arguments.
    /// </summary>
    public string? Start { get; set; }

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
