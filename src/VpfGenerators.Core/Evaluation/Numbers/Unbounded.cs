namespace VpfGenerators.Evaluation.Numbers;

/// <summary>A <see cref="BigInteger"/>. Adding 0 and multiplying by 1 are common here, and copy nothing.</summary>
internal readonly struct Unbounded(BigInteger value) : IInteger<Unbounded>, IElement<Unbounded, Unbounded>
{
    public BigInteger Value { get; } = value;

    public bool IsZero => Value.IsZero;

    public Unbounded Of(BigInteger value) => new(value);

    public Unbounded Lift(Unbounded argument) => argument;

    public BigInteger ToBigInteger() => Value;

    public bool IsBelow(Unbounded other) => Value < other.Value;

    public Unbounded Plus(Unbounded other)
    {
        if (IsZero)
        {
            return other;
        }

        return other.IsZero ? this : new(Value + other.Value);
    }

    public Unbounded Minus(Unbounded other) => new(Value - other.Value);

    public Unbounded Times(Unbounded other)
    {
        if (Value.IsOne)
        {
            return other;
        }

        return other.Value.IsOne ? this : new(Value * other.Value);
    }

    public Unbounded Divide(Unbounded divisor, int shift) => new(shift >= 0 ? Value >> shift : Value / divisor.Value);

    public Unbounded FloorDivide(Unbounded divisor) =>
        divisor.Value.IsOne ? this : new(Integers.FloorDivide(Value, divisor.Value));

    public int Mod(int modulus) => (int)Integers.Mod(Value, modulus);

    public bool IsMultipleOf(Unbounded divisor) => (Value % divisor.Value).IsZero;
}
