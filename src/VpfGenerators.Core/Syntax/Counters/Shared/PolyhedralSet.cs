namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>
/// What a file of another counter states: a union of polyhedra, each perhaps on a lattice. The columns of a row are the
/// unknowns, the hidden unknowns, the parameters and the constant.
/// </summary>
/// <param name="Dimension">The number of unknowns.</param>
/// <param name="Parts">The rows of each polyhedron.</param>
internal sealed record PolyhedralSet(int Dimension, List<List<Row>> Parts)
{
    /// <summary>The number of unknowns that are projected away.</summary>
    public int Hidden { get; init; }

    /// <summary>The names that the parameters have unless the user gives others.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>
    /// Set where the file gives the extreme rays of the cone over its only part. After the unknowns each has its
    /// height: the only parameter, whose rows then have no constants, or else the denominator.
    /// </summary>
    public IReadOnlyList<BigInteger[]>? Rays { get; init; }

    /// <summary>The names of the unknowns, if they are not x1, x2, ….</summary>
    public ValueList<string>? Unknowns { get; init; }

    /// <summary>Names the file's contents in plots and comments, as in "LattE's inequalities".</summary>
    public required string Origin { get; init; }

    /// <inheritdoc cref="Foreign.ForeignProblem.AdviceIfEndless"/>
    public string AdviceIfEndless { get; init; } = "";
}

/// <summary>An affine form, with its constant last, and what holds of its value.</summary>
internal sealed record Row(BigInteger[] Entries, RowKind Kind)
{
    /// <summary>Positive, for a <see cref="RowKind.Multiple"/>.</summary>
    public BigInteger Modulus { get; init; }

    /// <summary>The same with a further column, which holds 0, before the constant.</summary>
    public Row WithParameter() =>
        this with { Entries = [.. Entries.Take(Entries.Length - 1), BigInteger.Zero, Entries[^1]] };

    /// <summary>The same with a new constant, 0. The old one becomes the coefficient of a further variable.</summary>
    public Row Homogenised() => this with { Entries = [.. Entries, BigInteger.Zero] };
}

internal enum RowKind
{
    Zero,
    NonNegative,

    /// <summary>An open side. Unlike "≥ 1" it does not move when the polytope is dilated.</summary>
    Positive,

    /// <summary>A multiple of the modulus.</summary>
    Multiple,
}
