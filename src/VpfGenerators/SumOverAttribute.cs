using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that adds up a weight over the integer solutions of linear constraints, by a closed form
/// derived while compiling. The sum may be negative.
/// </summary>
/// <remarks>
/// The method has any of the signatures that <see cref="VectorPartitionAttribute"/> allows, or one of those of
/// <see cref="MeanAttribute"/>. A weight that can be a fraction needs the latter.
/// </remarks>
/// <example>
/// <code>
/// [SumOver("0 &lt;= k &lt; n", "(n - k - 1) + 2(n - k - 1)^2")]
/// public static partial long Flops(long n);   // Flops(10) == 615
/// </code>
/// </example>
/// <param name="constraints">As for <see cref="CountSolutionsAttribute"/>.</param>
/// <param name="weight">
/// A polynomial of degree at most 64 in the unknowns, the arguments, and values such as floor, min, max and count.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class SumOverAttribute(string constraints, string weight) : Attribute
{
    /// <summary>The constraints.</summary>
    public string Constraints { get; } = constraints;

    /// <summary>What is added up.</summary>
    public string Weight { get; } = weight;

    /// <summary>
    /// If set, the method gives the sum modulo this number, which is at least 2, as a value from 0 up.
    /// </summary>
    public long Modulus { get; set; }

    /// <inheritdoc cref="CountSolutionsAttribute.WorkLimit"/>
    public int WorkLimit { get; set; } = 1;
}
