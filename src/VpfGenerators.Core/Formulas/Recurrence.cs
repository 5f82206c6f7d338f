using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// A term of a sequence that starts with some given terms, and goes on by a(k) = c₁ a(k − 1) + … + c_r a(k − r).
/// </summary>
/// <example>The strings of n bits without two ones in a row number 1, 2 and then f(n − 1) + f(n − 2).</example>
/// <param name="index">Which term.</param>
/// <param name="start">The index of the first term.</param>
/// <param name="terms">At least as many as there are coefficients.</param>
/// <param name="coefficients">The last is not 0.</param>
internal sealed class Recurrence(Formula index, BigInteger start, BigInteger[] terms, BigInteger[] coefficients)
    : Procedure(index.Arity, [index])
{
    private const int WorkPerProduct = 60;

    public BigInteger Start { get; } = start;

    /// <summary>The value at every index below the start.</summary>
    public BigInteger Before { get; init; }

    public BigInteger[] Terms { get; } = terms;

    public BigInteger[] Coefficients { get; } = coefficients;

    /// <summary>Whether the index is the only argument itself.</summary>
    public bool IsInOwnArgument { get; init; }

    public override string Name => "recurrence";

    public override string CalculatorName => nameof(RecurrenceCalculator);

    public override BigInteger[][] Data => [[Start, Before], Terms, Coefficients];

    public override BigInteger CallWork => (long)WorkPerProduct * Coefficients.Length * Coefficients.Length;

    public override bool IsWrittenOut => true;

    public override IEnumerable<(string Name, BigInteger[] Numbers)> Constants =>
        [("start", [Start]), ("before", [Before]), ("terms", Terms), ("coefficients", Coefficients)];

    public override string Summary => $"a linear recurrence of order {Coefficients.Length.Grouped()}";

    public override Symbolic Write(MathNotation notation) => notation.TermOf(this, notation.Of(Inputs[0]!));

    protected override Calculator NewCalculator(long modulus, int resultBits) =>
        new RecurrenceCalculator(Data, modulus, resultBits);
}
