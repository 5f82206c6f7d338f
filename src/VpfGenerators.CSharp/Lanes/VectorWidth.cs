namespace VpfGenerators.CSharp.Lanes;

/// <summary>One of the framework's portable vector types. Vector code is printed once for each.</summary>
internal sealed record VectorWidth(int Bits)
{
    private const int WordBits = 64;

    public static VectorWidth Widest { get; } = new(512);

    public static VectorWidth Wide { get; } = new(256);

    public static VectorWidth Narrow { get; } = new(128);

    /// <summary>In the order in which they are tried.</summary>
    public static IReadOnlyList<VectorWidth> All { get; } = [Widest, Wide, Narrow];

    /// <summary>The static class with its operations.</summary>
    public string Class => "global::System.Runtime.Intrinsics.Vector" + Suffix;

    /// <summary>Ends the names of its methods.</summary>
    public string Suffix => Bits.Text();

    /// <summary>A condition that the JIT settles.</summary>
    public string IsAccelerated => Class + ".IsHardwareAccelerated";

    /// <summary>The number of lanes for words or doubles.</summary>
    public int Words => Bits / WordBits;

    /// <summary>The number of lanes for 32-bit integers. A batch takes that many elements at a time.</summary>
    public int Ints => 2 * Words;

    public string Of(string element) => $"{Class}<{element}>";
}
