using VpfGenerators.Tool.Tests.Harness;

namespace VpfGenerators.Tool.Tests;

public class QuestionTests
{
    private const string Range = "1 <= x <= n";

    [Theory]
    [InlineData("-55\n0", "sum", Range, "--of", "-x", "--at", "10", "--at", "0")]
    [InlineData("1", "sum", Range, "--of", "-x", "--at", "10", "--modulus", "7")]
    [InlineData("5/2", "sum", Range, "--of", "1/2 x^2", "--at", "2")]
    [InlineData("-7/2", "mean", Range, "--of", "-x", "--at", "6")]
    [InlineData("1/3\n0", "probability", Range, "--of", "x % 3 = 0", "--at", "6;2")]
    [InlineData("1", "volume", Range)]
    [InlineData("1/7500", "volume", "1 5 10 25")]
    [InlineData("1/2", "volume", "--vertices", "0 0; 1 0; 0 1")]
    [InlineData("(z + z²)/(1 − z)⁴", "series", Range, "--of", "x^2")]
    [InlineData("−z/(1 − z)³", "series", "0 <= x <= n", "--of", "-x")]
    public void A_question_gets_its_exact_answer(string answer, params string[] words) =>
        Assert.Equal(answer, Run.Print([.. words, "--params", "n"]));

    [Theory]
    [InlineData("text", "n²/2 + n/2")]
    [InlineData("json", "\"1/2\"")]
    [InlineData("csharp", "public static long Sum(long n)")]
    public void A_formula_may_be_of_a_sum(string format, string part) =>
        Assert.Contains(part, Run.Print("formula", Range, "--of", "x", "--params", "n", "--format", format));

    [Theory]
    [InlineData("VPF008", "--of", "sum", Range, "--at", "1")]
    [InlineData("VPF008", "must be constraints", "sum", "1 2", "--of", "x1", "--at", "1")]
    [InlineData("VPF008", "no option '--modulus'", "mean", Range, "--of", "x", "--modulus", "7")]
    [InlineData("VPF014", "no solution at (0), and so no mean", "mean", Range, "--of", "x", "--at", "1;0")]
    [InlineData("VPF010", "\n  x + y\n      ^", "mean", Range, "--of", "x + y", "--at", "1")]
    [InlineData("VPF003", "multiply it by 2", "formula", Range, "--of", "1/2 x")]
    [InlineData("VPF005", "exactly one parameter", "volume", "1 <= x <= n + m", "--params", "m")]
    public void A_faulty_question_gets_its_error(string id, string reason, params string[] words) =>
        Run.Of([.. words, "--params", "n"]).AssertFails(id, reason);
}
