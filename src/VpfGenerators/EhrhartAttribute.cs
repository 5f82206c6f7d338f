using System.Diagnostics;

namespace VpfGenerators;

/// <summary>
/// Implements a partial method that counts the lattice points of a rational polytope dilated by the method's one
/// argument, by a closed form derived while compiling. A negative argument gives 0.
/// </summary>
/// <remarks>The method has any of the signatures that <see cref="VectorPartitionAttribute"/> allows.</remarks>
/// <example>
/// <code>
/// [Ehrhart(Vertices = "0 0; 4 0; 3 1; 0 5/2")]
/// public static partial long Points(long t);   // Points(1) == 11
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
[Conditional(Attributes.Condition)]
public sealed class EhrhartAttribute : Attribute
{
    /// <summary>Takes the polytope from <see cref="Vertices"/>.</summary>
    public EhrhartAttribute()
    {
    }

    /// <summary>Takes the polytope { x ≥ 0 : A x = b }.</summary>
    /// <param name="matrix">The integer matrix A, with semicolons or line breaks between its rows.</param>
    /// <param name="rightHandSide">The vector b, with one entry for each row.</param>
    public EhrhartAttribute(string matrix, string rightHandSide)
    {
        Matrix = matrix;
        RightHandSide = rightHandSide;
    }

    /// <summary>The matrix A, unless the polytope is given by its vertices.</summary>
    public string? Matrix { get; }

    /// <summary>The vector b, unless the polytope is given by its vertices.</summary>
    public string? RightHandSide { get; }

    /// <summary>
    /// Rational points, with semicolons or line breaks between them. The polytope is their convex hull.
    /// </summary>
    public string? Vertices { get; set; }

    /// <summary>Counts only the points of the relative interior.</summary>
    public bool Interior { get; set; }

    /// <summary>If set, the method gives the count modulo this number, which is at least 2.</summary>
    public long Modulus { get; set; }

    /// <summary>
    /// Multiplies the work that the compiler may spend on this method before it gives up with error VPF007.
    /// The default is 1.
    /// </summary>
    public int WorkLimit { get; set; } = 1;
}
