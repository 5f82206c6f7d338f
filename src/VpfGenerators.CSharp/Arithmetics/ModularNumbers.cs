using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Arithmetics;

/// <summary>Words from 0 to M − 1, with a one-line method for each operation modulo M.</summary>
/// <param name="helper">Receives those methods.</param>
/// <param name="ring">Has the modulus M.</param>
/// <param name="words">The arithmetic of the arguments.</param>
internal sealed class ModularNumbers(HelperClass helper, ModularRing ring, IntegerNumbers words)
    : Numbers(helper, new(ring, Spelled.Long, Reduction(ring.Modulus.Text())), "Mod")
{
    private string M => ring.Modulus.Text();

    public override Code Lift(Code argument, CodeWriter code) =>
        new(code.Declare(Type, argument.Text.TrimStart('@') + "Mod", $"{words.Mod()}({argument}, {M})"), Type);

    /// <summary>The divisor may be M itself, so it is not reduced.</summary>
    protected override Code Quotient(Code dividend, Division division) =>
        new($"{dividend} / {division.Divisor.Text()}", Type, Binding.Product);

    protected override Code Apply(Code left, Operator @operator, Code right)
    {
        var method = @operator switch
        {
            Operator.Add => Add(),
            Operator.Subtract => Subtract(),
            _ => Multiply(),
        };
        return new($"{method}({left}, {right})", Type);
    }

    private static string Reduction(string modulus) => $"(long)((x % {modulus} + {modulus}) % {modulus})";

    private string Subtract() => Method("Subtract", () => $"x - y + ((x - y) >> 63 & {M})");

    private string Add() => Method("Add", () => $"{Subtract()}(x, {M} - y)");

    /// <summary>A large modulus takes y in two halves of 32 bits.</summary>
    private string Multiply() => Method("Multiply", () => ring.Modulus <= uint.MaxValue
        ? $"(long)((ulong)x * (ulong)y % {M})"
        : $"{Add()}({Scale()}({Scale()}(x, y >> 32), 1L << 32), {Scale()}(x, y & uint.MaxValue))");

    /// <summary>
    /// x·y mod M, for 0 ≤ x &lt; M &lt; 2^63 and 0 ≤ y ≤ 2^32. The quotient x·y / M is below 2^32 and is rounded five
    /// times (x, M, the product, the division and the added half), each by at most 2^−20. So the integer q is within
    /// 0.501 of it, and |x·y − q·M| &lt; M. That difference fits a word, so it is exact although both products wrap.
    /// </summary>
    private string Scale() =>
        Method("Scale", () => $"{Subtract()}(unchecked(x * y - (long)((double)x * y / {M} + 0.5) * {M}), 0)");

    private string Method(string stem, Func<string> value) =>
        Helper.Support.Method(stem, name => $"long {name}(long x, long y) => {value()};");
}
