using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that gives the greatest value of an objective over the integer solutions of linear
/// constraints.
/// </summary>
/// <remarks>
/// The method returns an integer type. If that is nullable it gives null at arguments without a solution, and otherwise
/// it throws <see cref="InvalidOperationException"/> there. A last <c>out</c> parameter may take the lexicographically
/// first solution with that value, in any type that <see cref="NthSolutionAttribute"/> can return.
/// </remarks>
/// <example>
/// <code>
/// [Maximum("7x + 11y &lt;= weight; x, y &gt;= 0", "9x + 15y")]
/// public static partial long BestLoad(long weight, out (long x, long y) load);   // BestLoad(29, out _) == 39
/// </code>
/// </example>
/// <param name="constraints">
/// As for <see cref="CountSolutionsAttribute"/>, but the solutions may be infinitely many.
/// </param>
/// <param name="objective">
/// A linear value in the unknowns and the arguments, which may hold floor, min, max, abs, count and '?:'.
/// With fractions, the method returns a <c>double</c> or a tuple of two <c>BigInteger</c>s.
/// </param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class MaximumAttribute(string constraints, string objective) : Attribute
{
    /// <summary>The constraints.</summary>
    public string Constraints { get; } = constraints;

    /// <summary>The value whose greatest is sought.</summary>
    public string Objective { get; } = objective;

    /// <inheritdoc cref="CountSolutionsAttribute.WorkLimit"/>
    public int WorkLimit { get; set; } = 1;
}
