using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Syntax;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>Texts that their authors may mean in two ways: each is an error, with a fix for each reading.</summary>
public class TwoReadingsTests
{
    [Theory]
    [InlineData("«9d6» = n; 1 <= d6 <= 6", "'dice(9, 6)'", "dice(9, 6) = n", "9*d6 = n; 1 <= d6 <= 6")]
    [InlineData("d6 in 1..6; «2d6» = n", "'dice(2, 6)'", "dice(2, 6) = n", "d6 in 1..6; 2*d6 = n")]
    [InlineData("«2d6» + d6 = n", "roll of dice", "dice(2, 6) + dice(1, 6) = n", "2*d6 + d6 = n")]
    [InlineData("n - «2d8» = 1; d8 >= 2", "unknown d8", "n - 2*d8 = 1; d8 >= 2")]
    [InlineData("d1 + «2d2» = n", "unknown d2", "d1 + dice(2, 2) = n", "d1 + 2*d2 = n")]
    [InlineData("2d6 + «d4» = n", "'1d4'", "2d6 + dice(1, 4) = n", "2d6 + 1*d4 = n")]
    [InlineData("(2 + 1)«d6» = n", "'dice(…, 6)'", "(2 + 1)*d6 = n")]
    [InlineData("«4d6kh3» = n", "highest(3", "4*d6kh3 = n")]
    [InlineData("x <= 1 + 2(y - n) «//» 3", "comment", "x <= 1 + floor(2(y - n)/3)", "x <= 1 + 2(y - n) # 3")]
    [InlineData("x <= -n «//» 3", "comment", "x <= floor(-n/3)", "x <= -n # 3")]
    [InlineData(
        "x[1..2] <= n; «x[1..2] <= y[0..1]»",
        "in pairs",
        "x[1..2] <= n; (x[i] <= y[i - 1] for i in 1..2)",
        "x[1..2] <= n; (u <= v for u in x[1..2] for v in y[0..1])")]
    [InlineData(
        "exists i, «j»: x = 2i + 3k; x < n",
        "Use it there",
        "exists i, j: x = 2i + 3j; x < n",
        "exists i, j: j = 2i + 3k; j < n",
        "exists i: x = 2i + 3k; x < n")]
    [InlineData("x < n; not exists «k»: x = 2", "Use it there", "x < n; not (x = 2)")]
    [InlineData("«2e0» = y + n", "the number 2 ", "2*e0 = y + n", "2 = y + n")]
    [InlineData("x + «3e2» = n", "the number 300 ", "x + 3*e2 = n", "x + 300 = n")]
    [InlineData("«2e-1» = n", "the number 1/5 ", "2*e-1 = n", "1/5 = n")]
    [InlineData("«2e3» = n", "the number 2000 ", "2*e3 = n", "2000 = n")]
    [InlineData("x11 + «...» + x31 = n", "21 names", "x11 + x21 + x31 = n", "x11 + ... + x20 + ... + x31 = n")]
    [InlineData("x12 + «...» + x22 = n", "11 names", "x12 + x22 = n", "x12 + ... + x20 + ... + x22 = n")]
    [InlineData("x13 + «...» + x31 = n", "19 names", "x13 + x22 + x31 = n", "x13 + ... + x20 + ... + x31 = n")]
    [InlineData(
        "2a31 + «…» + 2a11 = n", "a31, a30, …, a11", "2a31 + 2a21 + 2a11 = n", "2a31 + ... + 2a20 + ... + 2a11 = n")]
    [InlineData(
        "x11, «...», x33 >= n",
        "23 names",
        "x11, x12, x13, x21, x22, x23, x31, x32, x33 >= n",
        "x11, x22, x33 >= n",
        "x11, ..., x20, ..., x33 >= n")]
    [InlineData(
        "x11, x12, «...», x23 >= n",
        "12 names",
        "x11, x12, x13, x21, x22, x23 >= n",
        "x11, x12, ..., x20, ..., x23 >= n")]
    [InlineData("x00 + «...» + x20 = n", "21 names", "x00 + x10 + x20 = n", "x00 + ... + x09 + ... + x20 = n")]
    [InlineData("x111 + «...» + x131 = n", "21 names", "x111 + x121 + x131 = n", "x111 + ... + x120 + ... + x131 = n")]
    public void The_error_shows_the_readings_and_each_fix_ends_it(string marked, string phrase, params string[] mended)
    {
        var error = AssertFault(FaultIn, marked, FaultKind.AmbiguousText, phrase);

        Assert.Equal(mended, error.Fixes.Select(fix => Apply(fix, Unmarked(marked))));
        Assert.All(mended, text => Assert.Empty(Constraints(text).Warnings));
    }

    /// <summary>The counts are those of the readings at n = 10, by enumeration, in the order of the fixes.</summary>
    [Theory]
    [InlineData("d[1..3] in {2, 3, 3, 4, 4, 5}; sum(d[1..3]) = n - 1", 35, 10)]
    [InlineData("a, b in {1..6, 6, -1..2}; a + b <= n", 113, 61)]
    [InlineData("x in {0, 0, 1}; x < n", 3, 2)]
    [InlineData("x in 1..n; count(x in {2, 2, 3}) = 1", 2)]
    [InlineData("x in 0..n; x = sum(c for c in {1, 5, 5})", 0, 1)]
    [InlineData("x[1..3] <= y[1..3]; x[1..3], y[1..3] in 0..1; n > 0", 27, 15)]
    [InlineData("0 <= x[1..2, 1..2] <= y[0..1, 2..3] <= 1; n > 0", 81, 31)]
    [InlineData("x[1..2] = y[1..2] mod 2; x[1..2], y[1..2] in 0..1; n > 0", 4, 2)]
    [InlineData("a, b < c, d; a, b, c, d in 0..2; n > 0", 9, 7)]
    [InlineData("x1, ..., x3 <= y1, ..., y3; x[1..3], y[1..3] in 0..1; n > 0", 27, 15)]
    [InlineData("count(dice(4, 6) >= 5) >= n - 8", 528, 0)]
    [InlineData("any(2d6 + 4 = n)", 11, 5)]
    [InlineData("0 <= x, y <= n; x = 1 -> exists k: y = 2k; x + y <= 3", 9, 112)]
    [InlineData("0 <= x <= n; x = 1 or exists k: x = 2k; x >= 5", 3, 4)]
    [InlineData("0 <= x <= n\nx = 1 or exists k: x = 2k # even\nx >= 5\n", 3, 4)]
    [InlineData("0 <= x <= n; (x = 1 or exists i: exists j: x = 2i + 4j; x >= 5)", 3, 4)]
    [InlineData("0 <= x <= 3n; not exists k: x = 2k; not exists j: x = 3j", 10, 21)]
    [InlineData("0 <= x <= n; not exists k: x = 2k and x > 3", 3, 7)]
    [InlineData("0 <= x <= n; not exists k: x = 2k, x > 3", 3, 7)]
    [InlineData("x[1..3] in 1..3; n > 0; x1 = 1, x[i] >= 2 for i in 4..3", 9, 27)]
    [InlineData("x[1..3] in 1..3; n > 0; x1 = 1 and x[i] >= 2 for i in 1..3 if i > 3", 9, 27)]
    [InlineData("x[1..2], y in 0..n; y, x[i] <= 1 for i in 3..2", 242, 1331)]
    [InlineData("x[1..2], y in 0..n; 1 <= y, x[i] <= 3 for i in 3..2", 363, 1331)]
    [InlineData("x[1..2] in 0..n; x[i] <= 2, x[i] < x[j] for i in 1..2 for j in i+1..2", 3, 27)]
    [InlineData("x[1..2], y in 0..1; count(y > 0, x[i] > 0 for i in 1..2) = n - 8", 3, 2)]
    [InlineData("x[1..2] in 0..1; 1d6 > 2, x[i] < n for i in 1..2", 16, 64)]
    [InlineData("x[1..2] in 0..n; exists k: x[i] = 2k for i in 1..2", 36, 6)]
    [InlineData("x[1..2] in 0..n; not exists k: x[i] = 2k for i in 1..2", 25, 115)]
    [InlineData("x in 0..n; exists k: x = 2k -> x > 6", 7, 11)]
    [InlineData("x in 0..n; x = 0 mod 2 and x < 3 or x > 7", 5, 4)]
    [InlineData("x, y, z in 1..3; x != y != z; n > 0", 6, 12)]
    [InlineData("d[1..2] in 0..n; not d[1..2] > 2", 121 - 64, 9)]
    [InlineData("x in [1, 6]; x < n", 6, 2)]
    [InlineData("x, y in 0..2; x + y mod 2 = 1; n > 0", 4, 3)]
    [InlineData("x in 0..n; 2x > 3, x + 1 = 5 -> x > 6", 8, 10)]
    public void Each_fix_counts_one_reading(string text, params int[] counts)
    {
        var error = FaultIn(text);

        Assert.Equal(FaultKind.AmbiguousText, error.Kind);
        Assert.Equal(counts, error.Fixes.Select(fix => (int)Constraints(Apply(fix, text)).Derive().At(10)));
    }

    [Fact]
    public void Each_place_gets_its_error_in_turn()
    {
        var text = "x11 + ... + x31 = n; x11, ..., x31 >= 0";
        text = Apply(FaultIn(text).Fix!, text);
        text = Apply(FaultIn(text).Fix!, text);

        Assert.Equal(3, Constraints(text).Derive().At(1));
    }

    [Fact]
    public void Half_of_a_weight_is_rounded_or_exact()
    {
        const string Dice = "d[1..8] in 1..6", Weight = "sum(d[1..8]) / 2";
        var text = new ProblemText(Notation.Constraints, Dice, new([]))
        {
            Question = Question.Mean,
            Of = Weight,
        };
        var fixes = FaultOf(() => Read(text)).Fixes;

        // The total has the mean 28, and is odd in half of the rolls.
        Assert.Equal([13.75, 14], fixes.Select(fix => RatioFunction.FromMean(Dice, Apply(fix, Weight)).Evaluate()));
    }

    [Theory]
    [InlineData("x in {1, 2, n, n}")]
    [InlineData("x[i] in {i, 2} for i in 1..3; x1 < n")]
    [InlineData("x not in {2, 2, n}")]
    [InlineData("exists k in {1, 1, 2}: x = k + n")]
    [InlineData("x in {1..3, 4..6, 5..4}; x < n")]
    [InlineData("x[1..2] <= y[1..3] <= n")]
    [InlineData("count(dice(1, 6) >= 5) = n")]
    [InlineData("count(dice(2, 6) = 7 for i in 1..3) = n")]
    [InlineData("x = n or exists k: x = 3k; k > 1")]
    [InlineData("x = n or exists b[1..2]: x = b[1]; x > 0; b2 > b1")]
    [InlineData("x = n or exists i: exists j: x = i; i = 2j; j > 0;")]
    [InlineData("x > 0 and exists k: x = 2k; x < n")]
    [InlineData("x > 0; (not exists k: x = 2k; x < n)")]
    [InlineData("not exists k: k > 0; x[i] = k + n for i in 1..3 if i > 1 and i < 3")]
    [InlineData("exists k: x[i] = k for i in 1..3; k < n")]
    [InlineData("exists b[1..2]: x[i] = 2b[i] + n for i in 1..2")]
    [InlineData("(exists k: i = 1 or x[i] = 2k) for i in 1..1; y < n")]
    [InlineData("exists k: x = 0*k + n")]
    [InlineData("(exists k: i = 1 or x[i] = 2k + n) for i in 1..2")]
    [InlineData("x1 = n, x[i] >= 2 for i in 2..3")]
    [InlineData("x[i] <= n, x[i] >= 2 for i in 4..3")]
    [InlineData("y, z <= x[i] + n for i in 4..3")]
    [InlineData("0 <= x <= 1e6; x <= n")]
    [InlineData("0 <= x <= 5e2; x + 2e6 <= n")]
    [InlineData("x + y = 2e3; x <= n")]
    [InlineData("2e1 x + y * 3e1 + 2e-1(x + y) <= n")]
    [InlineData("x + 2.5e1 + 2e+01 <= n; x % 2e1 = 1")]
    [InlineData("n <= 2e9")]
    [InlineData("x1 + ... + x31 = n")]
    [InlineData("x11 + ... + x13 = n")]
    [InlineData("x11 + ... + x20 = n")]
    [InlineData("x17 + ... + x23 = n")]
    [InlineData("d01 + ... + d31 = n")]
    [InlineData("x11 + ... + x31 = n; x1, ..., x40 >= 0")]
    [InlineData("x11 + x12 + ... + x31 = n")]
    public void A_plain_text_is_read_quietly(string text) => Assert.Empty(Constraints(text).Warnings);

    private static Fault FaultIn(string text) => FaultOf(() => Constraints(text));
}
