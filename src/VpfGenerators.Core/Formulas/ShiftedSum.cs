using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// Σ coefficient · inner(arguments / divisor) over some shifts, and 0 off the lattice or outside the domain.
/// With a single shift it is a change of variables.
/// </summary>
/// <example>Two dice show n in g(n − 2) − 2g(n − 8) + g(n − 14) ways, where g(u) = max(u + 1, 0).</example>
internal sealed class ShiftedSum(int arity, Formula inner, IReadOnlyList<Shift> shifts) : Formula(arity)
{
    private Lazy<BinomialShifts?>? _binomials;

    public Formula Inner { get; } = inner;

    public IReadOnlyList<Shift> Shifts { get; } = shifts;

    /// <summary>Divides every shift's arguments exactly on the lattice.</summary>
    public BigInteger Divisor { get; init; } = BigInteger.One;

    public ValueList<Congruence> Lattice { get; init; } = ValueList<Congruence>.Empty;

    public IReadOnlyList<AffineForm> Domain { get; init; } = [];

    /// <summary>
    /// Set where the sum and each of its shifts count a part of what the first shift counts, so that all of them lie
    /// between 0 and the inner formula's value there.
    /// </summary>
    public bool IsWithinFirstShift { get; init; }

    /// <summary>The sides of a box whose volume the value does not exceed in size, if there is one.</summary>
    public IReadOnlyList<AffineForm>? Box { get; init; }

    /// <summary>Set where the inner formula is one binomial.</summary>
    public BinomialShifts? Binomials => (_binomials ??= new(() => BinomialShifts.Of(this))).Value;

    public override IEnumerable<Formula> Parts => [Inner];

    public override long Size => Inner.Size + Shifts.Count;

    public override string Summary =>
        Shifts.Count == 1 ? Inner.Summary : $"a signed sum of {Plural.Of(Shifts.Count, "shift")} of {Inner.Summary}";

    /// <summary>The same sum of another formula with the same values.</summary>
    public ShiftedSum Over(Formula other) => new(Arity, other, Shifts)
    {
        IsNonnegative = IsNonnegative,
        Divisor = Divisor,
        Lattice = Lattice,
        Domain = Domain,
        IsWithinFirstShift = IsWithinFirstShift,
        Box = Box,
    };

    /// <summary>A radius at which the inner formula bounds every shift, for arguments within the given one.</summary>
    public BigInteger InnerRadius(BigInteger radius) =>
        (IsWithinFirstShift ? Shifts[0].Reach(radius) : Shifts.Max(shift => shift.Reach(radius))) / Divisor;

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => shiftedSum(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        var isOnLattice = Lattice.All(congruence => congruence.Holds(arguments));
        if (!isOnLattice || Domain.Any(wall => wall.Evaluate(arguments).Sign < 0))
        {
            return BigInteger.Zero;
        }

        var sum = BigInteger.Zero;
        var binomials = Binomials;
        var walk = new BinomialWalk(binomials?.K ?? 0, cancellation);
        foreach (var shift in binomials?.Shifts ?? Shifts)
        {
            cancellation.ThrowIfCancellationRequested();
            BigInteger[] shifted = [.. shift.Arguments.Select(argument => argument.Evaluate(arguments) / Divisor)];
            var value = binomials is null
                ? Inner.Evaluate(shifted, cancellation)
                : walk.At(shifted[0] + binomials.Offset);
            sum = value.IsZero ? sum : sum + (shift.Coefficient * value);
        }

        return sum;
    }

    protected override Bounds BoundsOfForm(BigInteger radius)
    {
        var inner = Inner.BoundsWithin(InnerRadius(radius));
        var bounds = IsWithinFirstShift
            ? inner
            : Shifts.Aggregate(Bounds.Exactly(0), (sum, shift) => sum + (Bounds.Exactly(shift.Coefficient) * inner));
        if (Box is null)
        {
            return bounds;
        }

        var volume = Box.Aggregate(BigInteger.One, (product, side) => product * side.Reach(radius));
        return bounds.Intersect(Bounds.Within(volume));
    }
}

internal sealed class Shift(BigInteger coefficient, IReadOnlyList<AffineForm> arguments)
{
    public BigInteger Coefficient { get; } = coefficient;

    public IReadOnlyList<AffineForm> Arguments { get; } = arguments;

    /// <summary>The largest <see cref="AffineForm.Reach"/> of an argument.</summary>
    public BigInteger Reach(BigInteger radius) =>
        Arguments.Aggregate(BigInteger.Zero, (reach, argument) => BigInteger.Max(reach, argument.Reach(radius)));
}
