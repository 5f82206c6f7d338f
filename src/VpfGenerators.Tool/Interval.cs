using VpfGenerators.Arithmetic;

namespace VpfGenerators.Tool;

/// <summary>The integers of a region in one parameter. Null stands for no end.</summary>
internal sealed record Interval(BigInteger? Low, BigInteger? High)
{
    public static Interval Of(IReadOnlyList<AffineForm> inequalities) => new(
        inequalities.Where(form => form[0].Sign > 0).Max(form => (BigInteger?)-Integers.FloorDivide(form.Constant, form[0])),
        inequalities.Where(form => form[0].Sign < 0).Min(form => (BigInteger?)Integers.FloorDivide(form.Constant, -form[0])));

    public IEnumerable<BigInteger> Ends => new[] { Low, High }.OfType<BigInteger>();
}
