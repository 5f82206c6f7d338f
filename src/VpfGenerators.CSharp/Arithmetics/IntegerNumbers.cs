using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Arithmetics;

/// <summary>
/// One of C#'s integer types with its own operators: <c>long</c>, <c>Int128</c> or <c>BigInteger</c>.
/// </summary>
internal sealed class IntegerNumbers : Numbers
{
    private const string ToInt128 = $"unchecked(({Spelled.Int128})({Spelled.UInt128})(x & {Spelled.UInt128}.MaxValue))";

    private IntegerNumbers(HelperClass helper, Element element, string suffix)
        : base(helper, element, suffix)
    {
    }

    protected override bool HasNegation => true;

    public static IntegerNumbers Words(HelperClass helper) => new(helper, Element.Word, "64");

    public static IntegerNumbers DoubleWords(HelperClass helper) =>
        new(helper, new(Ring.DoubleWord, Spelled.Int128, ToInt128), "128");

    public static IntegerNumbers Unbounded(HelperClass helper) =>
        new(helper, new(Ring.Unbounded, Spelled.BigInteger, "x"), "Big");

    public override Code Literal(BigInteger value)
    {
        if (Ring != Ring.DoubleWord || Integers.FitsLong(Ring.Reduce(value)))
        {
            return base.Literal(value);
        }

        var digits = Integers.Mod(value, Ring.DoubleWord.Modulus);
        return new($"new {Type}({(digits >> Ring.Word.Bits).Text()}, {(digits & ulong.MaxValue).Text()})", Type);
    }

    /// <summary>The name of a method for the remainder that is not negative.</summary>
    public string Mod()
    {
        var remainder = Type switch
        {
            Spelled.Long => "x % m + (x % m >> 63 & m)",
            Spelled.Int128 => "unchecked(x < 0 ? m - 1 - ~x % m : x % m)",
            _ => "x.Sign < 0 ? m - 1 - ~x % m : x % m",
        };
        return Helper.Support.Method("Mod", name => $"{Type} {name}({Type} x, {Type} m) => {remainder};");
    }

    /// <summary>The name of a method for ⌊x / d⌋, where d is positive.</summary>
    public string Floor() =>
        Helper.Support.Method("Floor", name => $"{Type} {name}({Type} x, {Type} d) => x < 0 ? ~(~x / d) : x / d;");

    /// <summary>The name of a method for the greater or the lesser of two numbers.</summary>
    public string Extreme(bool isGreatest)
    {
        var (stem, relation) = isGreatest ? ("Max", '>') : ("Min", '<');
        return Helper.Support.Method(stem, name => $"{Type} {name}({Type} x, {Type} y) => x {relation} y ? x : y;");
    }

    /// <summary>
    /// The cast for a natural dividend. Unsigned division of words is quicker, and more so in 32 bits.
    /// </summary>
    public string Unsigned(ProvedRange range)
    {
        Invariant.Assert(range != ProvedRange.Signed, "A number that may be negative was taken for unsigned.");
        if (Ring != Ring.Word)
        {
            return "";
        }

        return range == ProvedRange.Natural32 ? "(uint)" : "(ulong)";
    }

    protected override Code Quotient(Code dividend, Division division)
    {
        var operand = dividend.Within(Binding.Atom);
        return division.Kind switch
        {
            DivisionKind.Shift =>
                new($"{operand} >> {Integers.Twos(division.Divisor).Text()}", dividend.Type, Binding.Shift),
            DivisionKind.Unsigned => new($"(long)((ulong){operand} / {division.Divisor.Text()})", Type, Binding.Unary),
            _ => base.Quotient(dividend, division),
        };
    }
}
