namespace VpfGenerators.Evaluation.Numbers;

/// <summary>A <c>double</c>, whose roundings the plan has counted.</summary>
internal readonly struct Estimate(double value) : IElement<Word, Estimate>
{
    public double Value { get; } = value;

    public Estimate Of(BigInteger value) => new((double)value);

    public Estimate Lift(Word argument) => new(argument.Value);

    public Estimate Plus(Estimate other) => new(Value + other.Value);

    public Estimate Times(Estimate other) => new(Value * other.Value);

    public Estimate Divide(Estimate divisor, int shift) => new(Value / divisor.Value);
}
