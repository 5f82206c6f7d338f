namespace VpfGenerators.Evaluation.Numbers;

/// <summary>An exact integer: an argument, a wall, a residue or an unknown. The plan proves that it fits.</summary>
internal interface IInteger<T> : IArithmetic<T>
    where T : struct, IInteger<T>
{
    bool IsZero { get; }

    BigInteger ToBigInteger();

    bool IsBelow(T other);

    T Minus(T other);

    /// <summary>The quotient by a positive number, rounded down.</summary>
    T FloorDivide(T divisor);

    /// <summary>The remainder, from 0 up, by a positive number.</summary>
    int Mod(int modulus);

    bool IsMultipleOf(T divisor);
}
