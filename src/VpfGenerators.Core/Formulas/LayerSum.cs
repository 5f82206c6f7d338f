using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>The paths through an automaton with some totals, which a call adds up one layer at a time.</summary>
/// <param name="inputs">The length of the paths, and then what the weights and the guards refer to.</param>
/// <param name="data">As a <see cref="LayerCalculator"/> takes it.</param>
internal sealed class LayerSum(IReadOnlyList<Formula> inputs, BigInteger[][] data) : Procedure(inputs[0].Arity, inputs)
{
    /// <summary>The work for each number of the edges, at a length of a few hundred.</summary>
    private const long WorkPerNumber = 10_000;

    public override string Name => "layers";

    public override string CalculatorName => nameof(LayerCalculator);

    public override BigInteger[][] Data => data;

    public override BigInteger CallWork => WorkPerNumber * data[1].Length;

    public override string Summary
    {
        get
        {
            var paths = $"a sum over the paths through {Plural.Of((long)data[0][0], "state")}";
            return data[0][1].IsZero ? paths : $"{paths} with {Plural.Of((long)data[0][1], "total")}, layer by layer";
        }
    }

    protected override Calculator NewCalculator(long modulus, int resultBits) =>
        new LayerCalculator(data, modulus, resultBits);
}
