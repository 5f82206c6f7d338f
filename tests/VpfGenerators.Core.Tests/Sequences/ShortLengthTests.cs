namespace VpfGenerators.Core.Tests.Sequences;

/// <summary>
/// Far below 0 one ordinary text serves for all lengths, though the length may have other uses in it.
/// </summary>
public class ShortLengthTests
{
    [Theory]
    [InlineData("x[1..n-5] in 0..1; 0 <= y[j] <= n for j in 1..2")]
    [InlineData("x[6..n] in 0..1; y[1..2] in 0..9; sum(y[j] - n for j in 1..2) <= 0")]
    [InlineData("x[1..n] in 0..1; n <= y[j] <= 0 for j in 1..2")]
    [InlineData("x[1..n] in 0..1; y in -9..9; y >= j for j in n..n+1")]
    [InlineData("x[1..n] in 0..1; y in -9..9; y >= sum(j for j in n-1..n)")]
    [InlineData("x[1..n] in 0..1; y in -9..9; y >= j for j in {n, -4}")]
    [InlineData("x[1..n] in 0..1; y in -9..9; y >= count(j > n for j in -5..0)")]
    [InlineData("x[1..n] in 0..1; y in -9..9; y != j for j in n..0")]
    [InlineData("x[1..n] in 0..1; y in -9..9; y != j for j in -5..0 if j > n")]
    public void A_length_keeps_its_value_wherever_else_it_stands(string text)
    {
        var function = CountingFunction.FromConstraints(text, "n");
        var lengths = new Lengths(text, "n");
        Assert.All(Enumerable.Range(-7, 16), n => Assert.Equal(lengths.Written([n]), function.Evaluate(n)));
    }
}
