using VpfGenerators.CSharp.Packing;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Members;

/// <summary>The support classes that a method's code calls, which are then copied into the user's project.</summary>
/// <param name="space">The namespace of the copies.</param>
internal sealed class RuntimeUses(string space)
{
    /// <summary>The support classes that a loop over binomials needs.</summary>
    public static readonly string[] LoopClasses =
    [
        nameof(BinomialWalk), nameof(Bracket), nameof(Compositions), nameof(TwoWords), nameof(WideCompositions),
        nameof(WordBinomials), nameof(WordCompositions), nameof(Words), nameof(WordTailSearch),
    ];

    /// <summary>The support classes that an unexpanded sum needs.</summary>
    public static readonly string[] TermClasses =
    [
        nameof(ActiveTerms), nameof(ConeIndex), nameof(ConeSum), nameof(Denumerant), nameof(Exponents),
        nameof(FloorForms), nameof(IntegerList), nameof(MixedRadix), nameof(PackedIntegers), nameof(PackedTerms),
        nameof(PrimeField), nameof(TermCall), nameof(TermData), nameof(TermImage), nameof(TermTable), nameof(TermWave),
        nameof(VariableChange), nameof(WaveSeries), nameof(WordModulus), nameof(Words),
    ];

    /// <summary>Each kind of <see cref="Calculator"/>, followed by the support classes that it needs.</summary>
    public static readonly string[][] CalculatorClasses =
    [
        .. new string[][]
        {
            [nameof(RecurrenceCalculator), nameof(ModularRecurrence)],
            [nameof(DiceCalculator), nameof(BinomialWalk), nameof(RatioSum)],
            [nameof(PowerCalculator), nameof(BinomialPower), nameof(PolynomialPower), nameof(RatioSum)],
            [
                nameof(LayerCalculator), nameof(LayerCells), nameof(LayerEdge), nameof(LayerWalk), nameof(LayerWindows),
                nameof(MatrixPower),
            ],
            [nameof(DigitCalculator)],
        }.Select(own => (string[])[.. own, nameof(Calculator), nameof(ResidueRing), nameof(Words)]),
    ];

    private readonly SortedSet<string> _classes = new(StringComparer.Ordinal);

    public ValueList<string> Classes => new(_classes);

    /// <summary>The full name of a support class, given the others that it calls.</summary>
    public string Use(string name, params string[] needs)
    {
        _classes.UnionWith([name, .. needs]);
        return $"global::{space}.{name}";
    }
}
