using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>The paths through a graph whose first values are the digits of a number between two bounds.</summary>
/// <param name="arity">The number of arguments.</param>
/// <param name="inputs">The two bounds, and the value of each layer before the digits.</param>
/// <param name="graph">What a <see cref="DigitCalculator"/> takes after its first list.</param>
internal sealed class DigitRank(int arity, IReadOnlyList<Formula?> inputs, BigInteger[][] graph)
    : Procedure(arity, inputs)
{
    private const int WorkPerDigit = 8;

    public override string Name => "digits";

    public override string CalculatorName => nameof(DigitCalculator);

    public override BigInteger[][] Data => [Presence(0, 1), .. graph];

    public override BigInteger CallWork => WorkPerDigit * DigitCount;

    public override string Summary =>
        $"a rank by {Plural.Of(DigitCount, "digit")} in a graph of {Plural.Of(graph[4].Length, "node")}";

    private int DigitCount => graph[2].Length;

    protected override Calculator NewCalculator(long modulus, int resultBits) =>
        new DigitCalculator(Data, modulus, resultBits);
}
