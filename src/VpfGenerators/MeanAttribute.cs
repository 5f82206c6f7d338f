using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that gives the mean of a value over the integer solutions of linear constraints. They
/// are equally likely, unless <see cref="Weight"/> is set.
/// </summary>
/// <remarks>
/// The method returns the <c>double</c> that is nearest to the exact ratio, or that ratio in lowest terms as
/// <c>(BigInteger Numerator, BigInteger Denominator)</c>. It throws <see cref="InvalidOperationException"/> at
/// arguments without a solution.
/// </remarks>
/// <example>
/// <code>
/// [Mean("1 &lt;= a, b, c, d &lt;= 6", "a + b + c + d - min(a, b, c, d)")]
/// public static partial double Ability();   // 15869/1296
/// </code>
/// </example>
/// <param name="constraints">As for <see cref="CountSolutionsAttribute"/>.</param>
/// <param name="weight">
/// What is averaged: a polynomial of degree at most 64 in the unknowns, the arguments, and values such as floor, min,
/// max and count.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class MeanAttribute(string constraints, string weight) : Attribute
{
    /// <summary>The constraints.</summary>
    public string Constraints { get; } = constraints;

    /// <summary>What is averaged.</summary>
    public string Value { get; } = weight;

    /// <inheritdoc cref="ProbabilityAttribute.Weight"/>
    public string? Weight { get; set; }

    /// <inheritdoc cref="CountSolutionsAttribute.WorkLimit"/>
    public int WorkLimit { get; set; } = 1;
}
