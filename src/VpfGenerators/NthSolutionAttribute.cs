using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that finds the solution at a given index, counted from 0, without visiting those before
/// it. The index is the last parameter. One that is out of range throws <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
/// <remarks>
/// A solution is a tuple, record or struct that names every unknown, an array of the unknowns in order of first
/// appearance, or a plain integer for a single unknown. For a matrix it follows the columns. Solutions are in
/// lexicographic order, and may be infinitely many if each has an index. Elements are <c>int</c> or <c>long</c>, and an
/// index may also be <c>Int128</c> or <c>BigInteger</c>. In place of returning the solution, a method may fill a last
/// <c>Span</c>, or return <c>bool</c> and give it in an <c>out</c> parameter.
/// </remarks>
/// <example>
/// <code>
/// [NthSolution("0 &lt;= i &lt; j &lt; n")]
/// public static partial (long i, long j) At(long n, long index);   // At(4, 3) == (1, 2)
/// </code>
/// </example>
/// <param name="system">
/// Constraints, as for <see cref="CountSolutionsAttribute"/>, or a matrix, as for
/// <see cref="VectorPartitionAttribute"/>.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class NthSolutionAttribute(string system) : Attribute
{
    /// <summary>The constraints or the matrix.</summary>
    public string System { get; } = system;

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
