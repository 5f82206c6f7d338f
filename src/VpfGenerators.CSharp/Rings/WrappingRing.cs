using VpfGenerators.Arithmetic;

namespace VpfGenerators.CSharp;

/// <summary>
/// The integers modulo 2^bits. With the denominator 2^s · odd, the numerator times the inverse of odd is count · 2^s,
/// whatever wrapped on the way. So the count is exact while count · 2^s fits.
/// </summary>
internal class WrappingRing(HelperClass helper, string type, int bits) : Ring(helper, type, bits.Text())
{
    private readonly BigInteger _modulus = BigInteger.One << bits;

    public int Bits { get; } = bits;

    public override string Conversion => Bits == 64
        ? "unchecked((long)(ulong)(x & ulong.MaxValue))"
        : $"unchecked(({Type})({IntegerType.UInt128.Name})(x & {IntegerType.UInt128.Name}.MaxValue))";

    /// <summary>Whether a number that is not negative stays as it is.</summary>
    public bool Holds(BigInteger value) => value < _modulus >> 1;

    public override BigInteger Reduce(BigInteger value) => -Integers.BalancedMod(-value, _modulus);

    public override Code Divide(Code numerator, BigInteger denominator)
    {
        var twos = Integers.Twos(denominator);
        var odd = denominator >> twos;
        var scaled = odd.IsOne ? numerator : TimesInverse(numerator, Integers.Inverse(odd, _modulus));
        return twos == 0 ? scaled : ShiftRight(scaled, twos);
    }

    protected virtual Code TimesInverse(Code numerator, BigInteger inverse) => Apply(numerator, '*', Literal(inverse));

    protected virtual Code ShiftRight(Code value, int places) => new($"{value.Within(Binding.Atom)} >> {places.Text()}", value.Type, Binding.Shift);

    protected override Code Literal(BigInteger value)
    {
        if (Integers.FitsLong(Reduce(value)))
        {
            return base.Literal(value);
        }

        var digits = Integers.Mod(value, _modulus);
        return new($"new {Type}({(digits >> 64).Text()}, {(digits & ulong.MaxValue).Text()})", Type);
    }
}
