using VpfGenerators.Arithmetic;

namespace VpfGenerators.CSharp;

/// <summary>Four words at a time, with AVX2.</summary>
/// <param name="helper">Receives the support methods.</param>
/// <param name="hasSmallFactors">Whether both factors of every product fit 32 bits, which takes one instruction and not six.</param>
internal sealed class VectorRing(HelperClass helper, bool hasSmallFactors) : WrappingRing(helper, Vector + "<long>", 64)
{
    public const string Vector = "global::System.Runtime.Intrinsics.Vector256";
    public const string Avx2 = "global::System.Runtime.Intrinsics.X86.Avx2";
    public const int Lanes = 4;

    /// <summary>All bits set in the lanes where left &gt; right.</summary>
    public string Greater(Code left, Code right) => $"{Method("Greater", "x, y", $"{Avx2}.CompareGreaterThan(x, y)")}({left}, {right})";

    public string Equal(Code left, Code right) => $"{Method("Equal", "x, y", $"{Avx2}.CompareEqual(x, y)")}({left}, {right})";

    public string Select(string mask, string set, string clear) =>
        $"{Method("Select", "mask, x, y", $"{Vector}.ConditionalSelect(mask, x, y)")}({mask}, {set}, {clear})";

    public string Splat(BigInteger value) =>
        $"{Helper.Support.Method("Splat", name => $"{Type} {name}(long x) => {Vector}.Create(x);")}({Reduce(value).Text()})";

    protected override Code Literal(BigInteger value) => new(Splat(value), Type);

    protected override Code Apply(Code left, char @operator, Code right) =>
        @operator != '*' ? base.Apply(left, @operator, right)
        : hasSmallFactors ? new($"{Method("Times", "x, y", $"{Avx2}.Multiply({Vector}.AsInt32(x), {Vector}.AsInt32(y))")}({left}, {right})", Type)
        : FullProduct(left, right);

    protected override Code TimesInverse(Code numerator, BigInteger inverse) => FullProduct(numerator, Literal(inverse));

    /// <summary>A count is not negative, and AVX2 has no signed shift of words.</summary>
    protected override Code ShiftRight(Code value, int places) => new($"{Down()}({value}, {places.Text()})", Type);

    private string Down() => Helper.Support.Method("Down", name => $"{Type} {name}({Type} x, int places) => {Vector}.ShiftRightLogical(x, places);");

    private Code FullProduct(Code left, Code right)
    {
        const string Avx512 = "global::System.Runtime.Intrinsics.X86.Avx512DQ.VL";
        var low = Method("Low", "x, y", $"{Vector}.AsInt64({Avx2}.Multiply({Vector}.AsUInt32(x), {Vector}.AsUInt32(y)))");
        var byHalves = $"{low}(x, y) + {Vector}.ShiftLeft({low}({Down()}(x, 32), y) + {low}(x, {Down()}(y, 32)), 32)";
        return new($"{Method("Product", "x, y", $"{Avx512}.IsSupported ? {Avx512}.MultiplyLow(x, y) : {byHalves}")}({left}, {right})", Type);
    }

    private string Method(string stem, string parameters, string value) =>
        Helper.Support.Method(stem, name => $"{Type} {name}({Type} {parameters.Replace(", ", $", {Type} ")}) => {value};");
}
