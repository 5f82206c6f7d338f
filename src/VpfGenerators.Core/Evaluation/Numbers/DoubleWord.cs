#if NET
namespace VpfGenerators.Evaluation.Numbers;

/// <summary>An <see cref="Int128"/> whose sums and products wrap.</summary>
internal readonly struct DoubleWord(Int128 value) : IElement<Word, DoubleWord>
{
    public Int128 Value { get; } = value;

    public DoubleWord Of(BigInteger value) => new(Int128.CreateTruncating(value));

    public DoubleWord Lift(Word argument) => new(argument.Value);

    public DoubleWord Plus(DoubleWord other) => new(unchecked(Value + other.Value));

    public DoubleWord Times(DoubleWord other) => new(unchecked(Value * other.Value));

    /// <summary>This ring divides only by powers of two.</summary>
    public DoubleWord Divide(DoubleWord divisor, int shift) => new(Value >> shift);
}
#endif
