using VpfGenerators.Syntax;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class InputLimitTests
{
    [Theory]
    [InlineData("x <= 1e999999999", "digits")]
    [InlineData("x <= 1e-99999999999999999999", "digits")]
    [InlineData("x <= 1e600 * 1e600", "digits")]
    [InlineData("x <= 9^(9^9)", "digits")]
    [InlineData("1/3^2000 x + 1/7^1000 y <= n", "digits")]
    [InlineData("x1 + ... + x999999999 = n", "variables")]
    [InlineData("x1 + ... + x1500 = y1 + ... + y1500", "variables")]
    [InlineData("x1, ..., x200 <= y1, ..., y201", "comparisons")]
    [InlineData("x1, ..., x1900 <= y1, ..., y9", "coefficients")]
    [InlineData("x[1..999999999999999999999] >= 0", "variables")]
    [InlineData("x[1..100, 1..100] >= 0", "variables")]
    [InlineData("dice(10^30, 6) = n", "variables")]
    [InlineData("x >= i for i in 1..10^30", "repetition")]
    [InlineData("x >= 0 for i in 1..999 for j in 1..999 for k in 1..999 if i < 0", "repetition")]
    [InlineData("sum(sum(sum(1 for i in 1..999) for j in 1..999) for k in 1..999) = n", "repetition")]
    [InlineData("x = 0 for i in 1..1 if any(y[1..999] > 0) for j in 1..9999", "repetition")]
    [InlineData("distinct(x[1..999])", "comparisons")]
    [InlineData("x[1..200] <= min(y[1..200])", "comparisons")]
    [InlineData("max(x[1..1500]) = max(k * x[1] for k in 1..9999)", "coefficients")]
    public void Short_texts_that_stand_for_huge_systems_are_refused(string text, string limit) =>
        AssertRefused(() => Constraints(text), limit);

    [Fact]
    public void Huge_texts_are_refused()
    {
        AssertRefused(() => Matrix(Repeat("1 ", 500_001)), "characters");
        AssertRefused(() => Matrix(Repeat("1 ", 2_000)), "rows and columns");
        AssertRefused(() => Matrix(Repeat("9", 1_001)), "digits");
        AssertRefused(() => Matrix(Repeat("[", 100_000)), "nested");
        AssertRefused(() => Vertices(Repeat("1;", 20_001)), "vertices");
        AssertRefused(() => Constraints(Repeat("(", 100_000)), "nested");
        AssertRefused(() => Constraints(Repeat("x1 + ... + x1999 + ", 1_000) + "1 = n"), "characters");
        AssertRefused(() => Constraints("x" + Repeat(" % 7", 3_000) + " = n"), "variables");
        AssertRefused(() => Constraints("x = (" + Repeat("n > 0 ? ", 5_000) + "1)"), "nested");
        AssertRefused(() => Constraints("x = n" + Repeat(" for i in 1..1", 5_000)), "in a row");
    }

    [Fact]
    public void Large_real_systems_are_read()
    {
        static string Column(int i) => string.Join(" + ", Enumerable.Range(1, 8).Select(j => $"x{j}{i}"));
        var cells = Enumerable.Range(1, 8).Select(i => $"x{i}1 + ... + x{i}8 = n; {Column(i)} = n");
        Assert.Equal(64, Constraints(string.Join("\n", cells)).Unknowns.Count);
        Assert.Equal(1000, Constraints("d1 + ... + d1000 = n; 0 <= d1, ..., d1000 <= 9").Unknowns.Count);
    }

    [Fact]
    public void Long_and_deep_texts_within_the_limits_need_little_stack()
    {
        string[] texts =
        [
            Repeat("(", 64) + "x = n" + Repeat(")", 64),
            Repeat("floor(", 64) + "x" + Repeat("/2)", 64) + " = n",
            Repeat("- ", 499_990) + "x = n",
            Repeat("1+", 499_990) + "x = n",
            Repeat("1*", 50_000) + "x = n",
            "7" + Repeat("%2%3", 249_990) + " = x + n",
            "x" + string.Concat(Enumerable.Range(2, 300).Select(modulus => $"%{modulus}")) + " = n",
            Repeat("not ", 50_000) + "x = n",
            Repeat("x = n -> ", 10_000) + "x = 0",
            "x = (" + Repeat("1 > 2 ? n : ", 10_000) + "0)",
            Repeat("count(", 64) + "x" + Repeat(" > 0)", 64) + " = n",
            Repeat("max(n, ", 64) + "x" + Repeat(")", 64) + " <= 9",
            Repeat("not any(", 64) + "x = n" + Repeat(")", 64),
            Repeat("x = n or ", 10_000) + "x = 0",
        ];
        var lines = 0;
        void ReadAll() => lines = texts.Sum(text => Constraints(text).Describe(["n"]).Count);
        var thread = new Thread(ReadAll, maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal(texts.Length, lines);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void AssertRefused(Func<Problem> read, string limit)
    {
        var fault = FaultOf(read);
        Assert.Equal(FaultKind.InputTooLarge, fault.Kind);
        Assert.Contains(limit, fault.Message, StringComparison.Ordinal);
    }
}
