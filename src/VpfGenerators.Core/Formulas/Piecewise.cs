using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>The expanded form: one quasi-polynomial for each chamber, and 0 off the lattice and outside the chambers.</summary>
internal sealed class Piecewise(int arity, ValueList<Congruence> lattice, IReadOnlyList<Chamber> chambers) : Formula(arity)
{
    private BigInteger[][]? _majorants;

    /// <summary>The equations and congruences that the arguments must satisfy.</summary>
    public ValueList<Congruence> Lattice { get; } = lattice;

    public IReadOnlyList<Chamber> Chambers { get; } = chambers;

    /// <summary>Another formula whose count is no smaller, and whose bound may be better.</summary>
    public Formula? Ceiling { get; init; }

    public override bool IsZero => Chambers.Count == 0;

    public override long Size => Chambers.Sum(chamber => chamber.QuasiPolynomial.Size);

    public override string Summary => $"an expanded formula of {Plural.Of(Chambers.Count, "chamber")} and {Plural.Of(Size, "coefficient")}";

    public static Piecewise Zero(int arity) => new(arity, ValueList<Congruence>.Empty, []);

    public static Piecewise One(int arity) => new(arity, ValueList<Congruence>.Empty, [new([], QuasiPolynomial.One(arity))]);

    public override BigInteger Evaluate(BigInteger[] arguments)
    {
        var chamber = Lattice.All(congruence => congruence.Holds(arguments))
            ? Chambers.FirstOrDefault(chamber => chamber.Cell.All(wall => wall.Evaluate(arguments).Sign >= 0))
            : null;
        return chamber?.QuasiPolynomial.Evaluate(arguments) ?? BigInteger.Zero;
    }

    public override BigInteger Bound(BigInteger radius)
    {
        var majorants = _majorants ??= [.. Chambers.Select(chamber => chamber.QuasiPolynomial.Majorant())];
        var bound = BigInteger.Zero;
        for (var i = 0; i < majorants.Length; i++)
        {
            var numerator = BigInteger.Zero;
            for (var degree = majorants[i].Length - 1; degree >= 0; degree--)
            {
                numerator = (numerator * radius) + majorants[i][degree];
            }

            bound = BigInteger.Max(bound, numerator / Chambers[i].QuasiPolynomial.Denominator);
        }

        return Ceiling is null ? bound : BigInteger.Min(bound, Ceiling.Bound(radius));
    }
}

/// <summary>A region of argument space and the count on it.</summary>
/// <param name="inequalities">Where the quasi-polynomial holds. Neighbours may share a wall, and agree on it.</param>
/// <param name="quasiPolynomial">The count.</param>
/// <param name="cell">The region without the walls that are left to a neighbour. No two cells share an integer point.</param>
internal sealed class Chamber(IReadOnlyList<AffineForm> inequalities, QuasiPolynomial quasiPolynomial, IReadOnlyList<AffineForm>? cell = null)
{
    public IReadOnlyList<AffineForm> Inequalities { get; } = inequalities;

    public QuasiPolynomial QuasiPolynomial { get; } = quasiPolynomial;

    public IReadOnlyList<AffineForm> Cell { get; } = cell ?? inequalities;
}
