using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that counts the integer vectors x ≥ 0 with A x = b, by a closed form derived while
/// compiling. The method has one integer parameter for each entry of b.
/// </summary>
/// <remarks>
/// The method returns the exact count as <c>int</c>, <c>uint</c>, <c>long</c>, <c>ulong</c>, <c>Int128</c>,
/// <c>UInt128</c> or <c>BigInteger</c>, and throws <see cref="OverflowException"/> where it does not fit.
/// It may instead return <c>bool</c> with the count in a last <c>out</c> parameter, or count a batch from spans into a
/// last span.
/// </remarks>
/// <example>
/// <code>
/// [VectorPartition("1 2 1 0; 1 1 0 1")]
/// public static partial long Count(long a, long b);   // Count(5, 4) == 11
/// </code>
/// </example>
/// <param name="matrix">The integer matrix A, with semicolons or line breaks between its rows.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class VectorPartitionAttribute(string matrix) : Attribute
{
    /// <summary>The matrix A.</summary>
    public string Matrix { get; } = matrix;

    /// <summary>Counts only the vectors whose entries are all at least 1.</summary>
    public bool Positive { get; set; }

    /// <summary>If set, the method gives the count modulo this number, which is at least 2.</summary>
    public long Modulus { get; set; }

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
