using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that gives the share of the integer solutions of linear constraints that meet a further
/// condition.
/// </summary>
/// <remarks>
/// The method returns the <c>double</c> that is nearest to the exact ratio, or that ratio in lowest terms as
/// <c>(BigInteger Numerator, BigInteger Denominator)</c>. It throws <see cref="InvalidOperationException"/> at
/// arguments without a solution.
/// </remarks>
/// <example>
/// <code>
/// [Probability("1 &lt;= a, b &lt;= 6; a = 6 or b = 6", "a + b &gt;= t")]
/// public static partial double GivenASix(int t);   // 5/11 at t = 10
/// </code>
/// </example>
/// <param name="constraints">As for <see cref="CountSolutionsAttribute"/>.</param>
/// <param name="condition">
/// More constraints on the same unknowns and on the arguments.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class ProbabilityAttribute(string constraints, string condition) : Attribute
{
    /// <summary>The constraints.</summary>
    public string Constraints { get; } = constraints;

    /// <summary>The event whose probability is sought.</summary>
    public string Condition { get; } = condition;

    /// <summary>
    /// How often each solution counts, as a polynomial such as <c>"x * (n - x)"</c>. It must not be negative for any
    /// solution.
    /// </summary>
    public string? Weight { get; set; }

    /// <inheritdoc cref="CountSolutionsAttribute.WorkLimit"/>
    public int WorkLimit { get; set; } = 1;
}
