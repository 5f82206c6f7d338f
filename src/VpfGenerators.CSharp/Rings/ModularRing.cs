using VpfGenerators.Arithmetic;

namespace VpfGenerators.CSharp;

/// <summary>
/// The integers modulo m·d, where d is the part of the denominators that shares primes with m. A numerator can be
/// divided by that part and multiplied by the inverse of the rest, which leaves the count modulo m.
/// </summary>
internal sealed class ModularRing : Ring
{
    private readonly BigInteger _modulus;

    private ModularRing(HelperClass helper, BigInteger modulus)
        : base(helper, Long, "Mod") => _modulus = modulus;

    public override bool RoundsDown => false;

    public override string Conversion => $"(long)((x % {M} + {M}) % {M})";

    private string M => _modulus.Text();

    /// <summary>Null where m·d is too large for a word.</summary>
    public static ModularRing? For(HelperClass helper, long modulus, BigInteger denominator) =>
        modulus * (denominator / CoprimePart(denominator, modulus)) is var working && Integers.FitsLong(working) ? new(helper, working) : null;

    public override BigInteger Reduce(BigInteger value) => Integers.Mod(value, _modulus);

    public override Code Lift(Code argument, CodeWriter code) =>
        new(code.Declare(Long, argument.Text.TrimStart('@') + "Mod", $"{Helper.Support.Mod(Arguments)}({argument}, {M})"), Long);

    public override Code Divide(Code numerator, BigInteger denominator)
    {
        var coprime = CoprimePart(denominator, _modulus);
        var scaled = coprime.IsOne ? numerator : Apply(numerator, '*', Literal(Integers.Inverse(coprime, _modulus)));
        return coprime == denominator ? scaled : new($"{scaled} / {(denominator / coprime).Text()}", Long, Binding.Product);
    }

    protected override Code Apply(Code left, char @operator, Code right) =>
        new($"{@operator switch { '+' => Add(), '-' => Subtract(), _ => Multiply() }}({left}, {right})", Long);

    private static BigInteger CoprimePart(BigInteger value, BigInteger other)
    {
        for (var common = Integers.Gcd(value, other); !common.IsOne; common = Integers.Gcd(value, common))
        {
            value /= common;
        }

        return value;
    }

    private string Subtract() => Helper.Support.Method("Subtract", name => $"long {name}(long x, long y) => x - y + ((x - y) >> 63 & {M});");

    private string Add() => Helper.Support.Method("Add", name => $"long {name}(long x, long y) => {Subtract()}(x, {M} - y);");

    private string Multiply() => Helper.Support.Method("Multiply", name => _modulus <= uint.MaxValue
        ? $"long {name}(long x, long y) => (long)((ulong)x * (ulong)y % {M});"
        : $"long {name}(long x, long y) => {Add()}({Scale()}({Scale()}(x, y >> 32), 1L << 32), {Scale()}(x, y & uint.MaxValue));");

    /// <summary>
    /// x·y mod M, for 0 ≤ x &lt; M &lt; 2^63 and 0 ≤ y ≤ 2^32. The quotient x·y / M is below 2^32 and is rounded five times (x, M,
    /// the product, the division and the added half), each by at most 2^−20. So the integer q is within 0.501 of it, and
    /// |x·y − q·M| &lt; M. That difference fits a word, so it is exact although both products wrap.
    /// </summary>
    private string Scale() => Helper.Support.Method("Scale", name =>
        $"long {name}(long x, long y) => {Subtract()}(unchecked(x * y - (long)((double)x * y / {M} + 0.5) * {M}), 0);");
}
