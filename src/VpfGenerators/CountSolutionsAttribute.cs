using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that counts the integer solutions of linear constraints, by a closed form derived while
/// compiling. A name in the constraints is an argument if the method has such a parameter, and an unknown otherwise.
/// An integer constant goes in braces, as in <c>"x + y = {Total}"</c>.
/// </summary>
/// <remarks>The method has any of the signatures that <see cref="VectorPartitionAttribute"/> allows.</remarks>
/// <example>
/// <code>
/// [CountSolutions("x + 2y &lt;= a; x + y &lt;= b; x, y &gt;= 0")]
/// public static partial long Count(long a, long b);   // Count(5, 4) == 11
/// </code>
/// </example>
/// <param name="constraints">Linear equations, inequalities and congruences. No unknown has an implied bound.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class CountSolutionsAttribute(string constraints) : Attribute
{
    /// <summary>The constraints.</summary>
    public string Constraints { get; } = constraints;

    /// <summary>If set, the method gives the count modulo this number, which is at least 2.</summary>
    public long Modulus { get; set; }

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
