using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>The expanded form: a quasi-polynomial for each chamber, and 0 off the lattice or outside them.</summary>
/// <example>0 ≤ x ≤ a; x ≤ b has a + 1 solutions where 0 ≤ a ≤ b, and b + 1 where 0 ≤ b ≤ a.</example>
internal sealed class Piecewise(int arity, ValueList<Congruence> lattice, IReadOnlyList<Chamber> chambers)
    : Formula(arity)
{
    private BigInteger[][]? _majorants;

    /// <summary>The equations and congruences that the arguments must satisfy.</summary>
    public ValueList<Congruence> Lattice { get; } = lattice;

    public IReadOnlyList<Chamber> Chambers { get; } = chambers;

    /// <summary>Another formula whose bounds hold for this one too, and may be tighter.</summary>
    public Formula? BoundedBy { get; init; }

    /// <summary>Set for a count in several arguments, whose terms may be far larger than their sum.</summary>
    public SimplexBound? CountBound { get; init; }

    public override bool IsZero => Chambers.Count == 0;

    public override Piecewise Expanded => this;

    public override long Size => Chambers.Sum(chamber => chamber.QuasiPolynomial.Size);

    public override string Summary =>
        $"an expanded formula of {Plural.Of(Chambers.Count, "chamber")} and {Plural.Of(Size, "coefficient")}";

    public static Piecewise Zero(int arity) => new(arity, ValueList<Congruence>.Empty, []) { IsNonnegative = true };

    public static Piecewise One(int arity) =>
        new(arity, ValueList<Congruence>.Empty, [new([], QuasiPolynomial.One(arity))]) { IsNonnegative = true };

    public static Piecewise Constant(int arity, BigInteger value) => value.IsZero
        ? Zero(arity)
        : new(arity, ValueList<Congruence>.Empty, [new([], QuasiPolynomial.One(arity).Times(value))])
        {
            IsNonnegative = value.Sign > 0,
        };

    /// <summary>The same function, in other chambers.</summary>
    public Piecewise With(IReadOnlyList<Chamber> others) =>
        new(Arity, Lattice, others) { IsNonnegative = IsNonnegative, BoundedBy = BoundedBy, CountBound = CountBound };

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => piecewise(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Lattice.All(congruence => congruence.Holds(arguments)))
        {
            return BigInteger.Zero;
        }

        bool HoldsArguments(Chamber chamber) => chamber.Cell.All(wall => wall.Evaluate(arguments).Sign >= 0);

        var chamber = Chambers.FirstOrDefault(HoldsArguments);
        return chamber?.QuasiPolynomial.Evaluate(arguments) ?? BigInteger.Zero;
    }

    /// <summary>No quasi-polynomial is larger in size than its majorant is at the radius.</summary>
    protected override Bounds BoundsOfForm(BigInteger radius)
    {
        _majorants ??= [.. Chambers.Select(chamber => chamber.QuasiPolynomial.Majorant())];
        var majorants = _majorants;
        var magnitude = BigInteger.Zero;
        for (var i = 0; i < majorants.Length; i++)
        {
            var numerator = BigInteger.Zero;
            for (var degree = majorants[i].Length - 1; degree >= 0; degree--)
            {
                numerator = (numerator * radius) + majorants[i][degree];
            }

            magnitude = BigInteger.Max(magnitude, numerator / Chambers[i].QuasiPolynomial.Denominator);
        }

        var bounds = Bounds.Within(BigInteger.Min(magnitude, CountBound?.Within(radius) ?? magnitude));
        return BoundedBy is null ? bounds : bounds.Intersect(BoundedBy.BoundsWithin(radius));
    }
}

/// <summary>A region of argument space and the count on it.</summary>
/// <param name="inequalities">Where the quasi-polynomial holds. Neighbours may share a wall, and agree on it.</param>
/// <param name="quasiPolynomial">The count.</param>
/// <param name="cell">The region less the walls that are left to a neighbour. Cells share no integer point.</param>
internal sealed class Chamber(
    IReadOnlyList<AffineForm> inequalities,
    QuasiPolynomial quasiPolynomial,
    IReadOnlyList<AffineForm>? cell = null)
{
    public IReadOnlyList<AffineForm> Inequalities { get; } = inequalities;

    public QuasiPolynomial QuasiPolynomial { get; } = quasiPolynomial;

    public IReadOnlyList<AffineForm> Cell { get; } = cell ?? inequalities;
}
