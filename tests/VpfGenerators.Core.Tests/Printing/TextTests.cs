using VpfGenerators.Arithmetic;
using VpfGenerators.Printing;

namespace VpfGenerators.Core.Tests.Printing;

public class TextTests
{
    [Theory]
    [InlineData("1 0 0 0; -1 1 0 0", "0 ≤ a ≤ b")]
    [InlineData("1 -2 0 0; 0 1 0 0", "0 ≤ 2b ≤ a")]
    [InlineData("1 -1 0 0; -1 2 0 0", "b ≤ a ≤ 2b")]
    [InlineData("1 -1 0 1; -1 2 0 3", "b − 1 ≤ a ≤ 2b + 3")]
    [InlineData("0 -1 1 -1; 1 0 0 -2; -1 1 0 0", "2 ≤ a ≤ b < c")]
    [InlineData("1 0 0 0; -1 1 0 2; 0 -1 1 0", "0 ≤ a ≤ b + 2 and b ≤ c")]
    [InlineData("1 0 0 -3; -1 0 0 3; 0 1 1 4", "a = 3 and b + c ≥ −4")]
    [InlineData("-1 0 0 -2; 0 1 -1 -2", "a ≤ −2 and c + 2 ≤ b")]
    public void Inequalities_are_chained(string rows, string expected)
    {
        var forms = rows.Split("; ").Select(row => new AffineForm([.. row.Split(' ').Select(BigInteger.Parse)]));

        Assert.Equal(expected, new TextPrinter(["a", "b", "c"]).Region([.. forms]));
    }
}
