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

    [Theory]
    [InlineData("1 2", "n/2 + (3 + (−1)^n)/4 if n ≥ 0")]
    [InlineData("1 3", "n/3 + [3, 2, 1][n mod 3]/3 if n ≥ 0")]
    [InlineData("2 2", "n/2 + 1 if n ≡ 0 (mod 2) and n ≥ 0")]
    [InlineData("1 2 4", "n²/16 + (7 + (−1)^n)·n/16 + [16, 9, 12, 5][n mod 4]/16 if n ≥ 0")]
    public void Periodic_coefficients_are_signs_or_lists(string matrix, string expected) =>
        Assert.Equal($"f(n) =\n  {expected}\n  0 otherwise", CountingFunction.FromMatrix(matrix).ToString());

    [Theory]
    [InlineData("x12", "x_{12}")]
    [InlineData("λ1", @"\lambda_{1}")]
    [InlineData("row_sum", @"\textit{row\_sum}")]
    public void Latex_sets_letters_as_symbols_and_words_as_text(string name, string expected) =>
        Assert.Equal(expected, new LatexPrinter([name]).Name(0));

    [Theory]
    [InlineData(24, "a² + (7 + (−1)^a)/8 + b if a ≥ 0", "a² + (7 + (−1)^a)/8 + b", "if a ≥ 0")]
    [InlineData(16, "a² + ab + (7 + (−1)^a)/8", "a² + ab", "+ (7 + (−1)^a)/8")]
    [InlineData(12, "[10, 20, 30, 40, 50]", "[10, 20, 30,", "40, 50]")]
    [InlineData(4, "123456789 + a", "123456789", "+ a")]
    public void Lines_break_between_terms(int width, string line, params string[] pieces) =>
        Assert.Equal(pieces, LineWrapping.Wrap(line, width));
}
