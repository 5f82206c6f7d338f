using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Formulas;

/// <summary>A value that a call computes from two forms, before it evaluates a <see cref="Floored"/> formula.</summary>
/// <param name="Kind">What is done with the forms.</param>
/// <param name="Left">A dividend or a factor.</param>
/// <param name="Right">The divisor or the other factor.</param>
internal sealed record ComputedValue(ComputedKind Kind, AffineForm Left, AffineForm Right)
{
    /// <summary>The usual name for such a value.</summary>
    public string Letter => Kind switch
    {
        ComputedKind.Floor => "q",
        ComputedKind.Remainder => "r",
        _ => "p",
    };

    public static ComputedValue Of(Quotient floor) =>
        new(ComputedKind.Floor, floor.Dividend, AffineForm.Of(floor.Dividend.Arity, floor.Divisor));

    /// <summary>Null where it would divide by a number that is not positive.</summary>
    public BigInteger? Evaluate(BigInteger[] point)
    {
        var (left, right) = (Left.Evaluate(point), Right.Evaluate(point));
        return Kind switch
        {
            ComputedKind.Product => left * right,
            _ when right.Sign <= 0 => null,
            ComputedKind.Floor => Integers.FloorDivide(left, right),
            _ => Integers.Mod(left, right),
        };
    }
}

internal enum ComputedKind
{
    /// <summary>⌊left / right⌋.</summary>
    Floor,

    /// <summary>left − right·⌊left / right⌋. That floor is the value before it, so one division gives both.</summary>
    Remainder,

    Product,
}
