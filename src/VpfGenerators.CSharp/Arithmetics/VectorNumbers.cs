using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using static VpfGenerators.CSharp.Text.Spelled;

namespace VpfGenerators.CSharp.Arithmetics;

/// <summary>Four words at a time, with AVX2. A mask has all bits set in the lanes where its condition holds.</summary>
/// <param name="helper">Receives the one-line methods.</param>
/// <param name="hasSmallFactors">See <see cref="VectorPlan.HasSmallFactors"/>.</param>
internal sealed class VectorNumbers(HelperClass helper, bool hasSmallFactors)
    : Numbers(helper, Element.Word with { Type = Vector256 + "<long>" }, "Lanes")
{
    public const int Lanes = 4;

    public Code Greater(Code left, Code right) =>
        Call(Binary("Greater", $"{Avx2}.CompareGreaterThan(x, y)"), left, right);

    public Code Equal(Code left, Code right) => Call(Binary("Equal", $"{Avx2}.CompareEqual(x, y)"), left, right);

    public Code Select(Code mask, Code whereSet, Code whereClear)
    {
        var method = Method("Select", $"{Type} mask, {Type} x, {Type} y", $"{Vector256}.ConditionalSelect(mask, x, y)");
        return Call(method, mask, whereSet, whereClear);
    }

    public override Code Literal(BigInteger value) =>
        new($"{Method("Splat", "long x", $"{Vector256}.Create(x)")}({Ring.Reduce(value).Text()})", Type);

    protected override Code Apply(Code left, Operator @operator, Code right)
    {
        if (@operator != Operator.Multiply)
        {
            return base.Apply(left, @operator, right);
        }

        return Call(hasSmallFactors ? SmallProduct() : FullProduct(), left, right);
    }

    protected override Code TimesInverse(Code numerator, Code inverse) => Call(FullProduct(), numerator, inverse);

    /// <summary>
    /// AVX2 has no signed shift of words. Adding 2^63 first makes any word natural, and is undone after.
    /// </summary>
    protected override Code Quotient(Code dividend, Division division)
    {
        Invariant.Assert(division.Kind == DivisionKind.Shift, "Vectors were asked for a true division.");
        var places = Integers.Twos(division.Divisor);
        if (!division.IsSigned)
        {
            return ShiftedDown(dividend, places);
        }

        var bias = Ring.Word.Modulus / 2;
        var natural = Apply(dividend, Operator.Add, Literal(bias));
        return Apply(ShiftedDown(natural, places), Operator.Subtract, Literal(bias >> places));
    }

    private Code ShiftedDown(Code value, int places) => new($"{Down()}({value}, {places.Text()})", Type);

    private string Down() => Method("Down", $"{Type} x, int places", $"{Vector256}.ShiftRightLogical(x, places)");

    private string SmallProduct() =>
        Binary("Times", $"{Avx2}.Multiply({Vector256}.AsInt32(x), {Vector256}.AsInt32(y))");

    /// <summary>One instruction with AVX-512, and otherwise three products of halves.</summary>
    private string FullProduct()
    {
        var ofLowHalves = $"{Avx2}.Multiply({Vector256}.AsUInt32(x), {Vector256}.AsUInt32(y))";
        var low = Binary("Low", $"{Vector256}.AsInt64({ofLowHalves})");
        var crossTerms = $"{low}({Down()}(x, 32), y) + {low}(x, {Down()}(y, 32))";
        var byHalves = $"{low}(x, y) + {Vector256}.ShiftLeft({crossTerms}, 32)";
        return Binary("Product", $"{Avx512}.IsSupported ? {Avx512}.MultiplyLow(x, y) : {byHalves}");
    }

    private Code Call(string method, params Code[] operands) =>
        new($"{method}({List(operands.Select(operand => operand.Text))})", Type);

    private string Binary(string stem, string value) => Method(stem, $"{Type} x, {Type} y", value);

    private string Method(string stem, string parameters, string value) =>
        Helper.Support.Method(stem, name => $"{Type} {name}({parameters}) => {value};");
}
