using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>Valid texts that were probably meant in another way.</summary>
public class DoubtTests
{
    [Theory]
    [InlineData("«3d6» = n", "3 times the one unknown d6", "dice(3, 6) = n", "3*d6 = n")]
    [InlineData("«1D20» + 5 >= n # hit", "not as a roll", "dice(1, 20) + 5 >= n # hit", "1*D20 + 5 >= n # hit")]
    [InlineData("«9d6» = n; 1 <= d6 <= 6", "'dice(9, 6)'", "dice(9, 6) = n", "9*d6 = n; 1 <= d6 <= 6")]
    [InlineData("1 <= d6 <= 6; «2d6» = n", "'dice(2, 6)'", "dice(2, 6) = n", "1 <= d6 <= 6; 2*d6 = n")]
    [InlineData(
        "n - «2d8» = 1; d8 >= 2",
        "unknown d8",
        "n - (d8_1 + d8_2) = 1; d8_1, d8_2 >= 2; 1 <= d8_1, d8_2 <= 8",
        "n - 2*d8 = 1; d8 >= 2")]
    [InlineData("«x[1..2] <= y[1..2]» <= n", "each of the one list with each of the other")]
    [InlineData("count(«dice(10, 6)» >= 5) = n", "one total")]
    [InlineData("«2d6» = n; d6 <= x <= 9", "2 times", "2*d6 = n; d6 <= x <= 9")]
    [InlineData("«2e0» = y + n", "the number 2.", "2*e0 = y + n", "2 = y + n")]
    [InlineData("x + «3e2» = n", "the number 300.", "x + 3*e2 = n", "x + 300 = n")]
    [InlineData("«2e-1» = n", "the number 1/5.", "2*e-1 = n", "1/5 = n")]
    [InlineData("«2e3» = n", "the number 2000.", "2*e3 = n", "2000 = n")]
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
    public void A_warning_shows_the_reading_and_each_fix_ends_it(string marked, string phrase, params string[] mended)
    {
        var warning = AssertFault(
            text => Assert.Single(Constraints(text).Warnings), marked, FaultKind.DoubtfulReading, phrase);

        Assert.Equal(mended, warning.Fixes.Select(fix => Apply(fix, Unmarked(marked))));
        Assert.All(mended, text => Assert.Empty(Constraints(text).Warnings));
    }

    [Theory]
    [InlineData("d1 + 2d2 + 3d6 = n")]
    [InlineData("d1 + ... + d6 = n; 3d6 <= 10")]
    [InlineData("2d2 + ... + 2d4 = n")]
    [InlineData("5d5 + 10d10 + 25d25 = n")]
    [InlineData("3 d6 + 3*d8 + 3d₄ + 1/2d12 = n")]
    [InlineData("3x6 + 2d = n")]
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
    public void A_plain_text_gets_no_warning(string text) => Assert.Empty(Constraints(text).Warnings);

    [Theory]
    [InlineData("3d6 + 2d8 + d4 = n", 2)]
    [InlineData("2d6 > 2d6 + n", 2)]
    [InlineData("2e3 + 3e4 + x = n", 2)]
    [InlineData("x11 + ... + x13 = n; x11 + ... + x31 = n; x11, ..., x33 >= 0", 2)]
    public void Each_doubt_has_its_warning(string text, int count) =>
        Assert.Equal(count, Constraints(text).Warnings.Count);

    [Fact]
    public void A_parameter_is_no_die() => Assert.Empty(Constraints("0 <= x <= 3d6", "d6").Warnings);

    [Fact]
    public void Doubtful_texts_keep_their_meaning()
    {
        Assert.Equal(1, Count(Constraints("3d6 = n"), -9, 9, 12));
        Assert.Equal(1, Count(Constraints("2e0 = y + n"), 2, 2, 0));
        Assert.Equal(21, Constraints("x11 + ... + x31 = n").Unknowns.Count);
    }

    [Fact]
    public void The_fix_for_dice_counts_rolls()
    {
        const string Text = "2d6 + 1d6 = n";
        var mended = Constraints(Apply(Constraints(Text).Warnings[0].Fix!, Text));

        Assert.Equal(Box(3, 1, 6).Count(roll => roll.Sum() == 10), Count(mended, -1, 8, 10));
    }
}
