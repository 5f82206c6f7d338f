using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// Σ coefficient · inner(arguments / divisor) over some shifts, and 0 off the lattice or outside the domain.
/// With a single shift it is a change of variables. No shift's count exceeds that of the first.
/// </summary>
internal sealed class ShiftedSum(int arity, Formula inner, IReadOnlyList<Shift> shifts) : Formula(arity)
{
    public Formula Inner { get; } = inner;

    public IReadOnlyList<Shift> Shifts { get; } = shifts;

    /// <summary>Divides every shift's arguments exactly on the lattice.</summary>
    public BigInteger Divisor { get; init; } = BigInteger.One;

    public ValueList<Congruence> Lattice { get; init; } = ValueList<Congruence>.Empty;

    public IReadOnlyList<AffineForm> Domain { get; init; } = [];

    /// <summary>The sides of a box that holds all solutions, if there is one.</summary>
    public IReadOnlyList<AffineForm>? Box { get; init; }

    public override IEnumerable<Formula> Parts => [Inner];

    public override long Size => Inner.Size + Shifts.Count;

    public override string Summary =>
        Shifts.Count == 1 ? Inner.Summary : $"a signed sum of {Plural.Of(Shifts.Count, "shift")} of {Inner.Summary}";

    public override BigInteger Evaluate(BigInteger[] arguments)
    {
        if (!Lattice.All(congruence => congruence.Holds(arguments)) || Domain.Any(wall => wall.Evaluate(arguments).Sign < 0))
        {
            return BigInteger.Zero;
        }

        var sum = BigInteger.Zero;
        foreach (var shift in Shifts)
        {
            sum += shift.Coefficient * Inner.Evaluate([.. shift.Arguments.Select(argument => argument.Evaluate(arguments) / Divisor)]);
        }

        return sum;
    }

    public override BigInteger Bound(BigInteger radius)
    {
        var bound = Inner.Bound(Shifts[0].Reach(radius) / Divisor);
        return Box is null ? bound : BigInteger.Min(bound, Box.Aggregate(BigInteger.One, (volume, side) => volume * side.Reach(radius)));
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
