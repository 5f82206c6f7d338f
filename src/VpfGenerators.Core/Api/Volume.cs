using VpfGenerators.Arithmetic;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using static VpfGenerators.Requests;

namespace VpfGenerators;

/// <summary>
/// The exact leading coefficient of a count with one argument n, as n grows. It is the volume of the polytope that n
/// dilates, and takes far less work than the count. Arguments at which that coefficient is 0, such as the odd n of
/// 2x + 2y = n, are left out. A count that ends at some n has the volume 0.
/// </summary>
/// <example>
/// <code>
/// var volume = Volume.FromConstraints("0 &lt;= i &lt; j &lt; k &lt; n", "n");   // 1/6, of degree 3
/// </code>
/// </example>
public sealed class Volume
{
    private readonly Rational _value;

    internal Volume(CountingRequest request, Answer<LeadingTerm> term)
    {
        _value = term.Value.Coefficients.SingleOrDefault()?.Value ?? Rational.Zero;
        Degree = term.Value.Degree;
        Warnings = WarningsOf(term.Warnings, request);
    }

    /// <summary>The numerator in lowest terms.</summary>
    public BigInteger Numerator => _value.Numerator;

    /// <summary>The positive denominator in lowest terms.</summary>
    public BigInteger Denominator => _value.Denominator;

    /// <summary>The power of the argument whose coefficient it is.</summary>
    public int Degree { get; }

    /// <inheritdoc cref="CountingFunction.Warnings"/>
    public IReadOnlyList<CountingWarning> Warnings { get; }

    /// <summary>The leading coefficient of the number of solutions of linear constraints.</summary>
    /// <param name="constraints">As for <see cref="CountingFunction.FromConstraints(string, string[])"/>.</param>
    /// <param name="parameter">The name that is the argument.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite or has several leading coefficients, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Volume FromConstraints(
        string constraints, string parameter, int workLimit = 1, CancellationToken cancellationToken = default)
    {
        var text = Text(Notation.Constraints, NotNull(constraints), [NotNull(parameter)]);
        return Derive(text, workLimit, cancellationToken);
    }

    /// <summary>The volume of a rational polytope, relative to the lattice of its affine hull.</summary>
    /// <param name="vertices">Rational points, with semicolons or line breaks between them.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite or has several leading coefficients, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Volume FromVertices(
        string vertices, int workLimit = 1, CancellationToken cancellationToken = default)
    {
        var text = Text(Notation.Vertices, NotNull(vertices), parameters: null);
        return Derive(text, workLimit, cancellationToken);
    }

    /// <summary>The volume of the polytope { x ≥ 0 : A x = b }, relative to the lattice of its affine hull.</summary>
    /// <param name="matrix">The integer matrix A, with semicolons or line breaks between its rows.</param>
    /// <param name="rightHandSide">The vector b, with one entry for each row.</param>
    /// <param name="workLimit">Multiplies the work that the derivation may spend before it gives up.</param>
    /// <param name="cancellationToken">Stops the derivation.</param>
    /// <exception cref="CountingException">
    /// The input is faulty, the count is infinite or has several leading coefficients, or the work limit was reached.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Volume FromPolytope(
        string matrix, string rightHandSide, int workLimit = 1, CancellationToken cancellationToken = default)
    {
        var dilation = Text(Notation.Dilation, NotNull(matrix), parameters: null);
        var text = dilation with { RightHandSide = NotNull(rightHandSide) };
        return Derive(text, workLimit, cancellationToken);
    }

    /// <summary>The fraction, as in "1/6", or the integer.</summary>
    public override string ToString() => _value.ToString();

    internal static Volume Derive(ProblemText text, int workLimit, CancellationToken cancellation) =>
        Answer(text, new(workLimit), (request, work) => new Volume(request, request.Volume(work)), cancellation);
}
