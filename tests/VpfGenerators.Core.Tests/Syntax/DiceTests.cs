using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Syntax;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>How dice are written, and when they are rolled.</summary>
public class DiceTests
{
    [Theory]
    [InlineData("3d6 = n", "dice(3, 6) = n")]
    [InlineData("1D20 + 5 >= n", "dice(1, 20) + 5 >= n")]
    [InlineData("2d6 > 2d6 + 2*1d7 - n", "dice(2, 6) > dice(2, 6) + 2*dice(1, 7) - n")]
    [InlineData("max(1d20, 1d20) in {n, 7}", "max(dice(1, 20), dice(1, 20)) in {n, 7}")]
    [InlineData("d[1..3] >= 0; d[1] + 2d6 = n", "d[1..3] >= 0; d[1] + dice(2, 6) = n")]
    [InlineData("3d6 = n; d6 >= 0", "3*d6 = n; d6 >= 0")]
    [InlineData("2d6 = n; d6 <= x <= 9", "2*d6 = n; d6 <= x <= 9")]
    [InlineData("d[i] >= 0 for i in 1..6; 3d6 = n", "d[1..6] >= 0; 3*d6 = n")]
    [InlineData("d1, ..., d7 >= 0; 3d6 = n", "d1, ..., d7 >= 0; 3*d6 = n")]
    [InlineData("2d2 + ... + 2d4 = n", "2*d2 + 2*d3 + 2*d4 = n")]
    [InlineData("exists d6: x = 3d6 + n", "exists k: x = 3k + n")]
    [InlineData("3 d6 + 3*d8 + 3d₄ + 1/2d12 + 3x6 <= n", "3a + 3b + 3c + 1/2 d + 3e <= n")]
    public void A_roll_is_dice_unless_the_text_has_its_name(string text, string spelt) =>
        Assert.Equal(Constraints(spelt).System, Constraints(text).System);

    [Fact]
    public void A_constant_may_be_the_number_of_dice()
    {
        var text = new ProblemText(Notation.Constraints, "{Count}d6 = n", new(["n"]));
        Assert.Equal(25, Read(text with { Constants = new([new("Count", 3)]) }).Derive().At(9));
    }

    [Fact]
    public void A_second_text_rolls_no_dice() => Assert.Contains(
        "Only the constraints can roll",
        Assert.Throws<CountingException>(() => RatioFunction.FromProbability("x in 1..9", "x > 2d6")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_parameter_is_no_die() => Assert.Equal(7, Constraints("0 <= x <= 3d6", "d6").Derive().At(2));

    [Theory]
    [InlineData("3d6 = n", 25)]
    [InlineData("d5 + 3d6 = n; d5, d6 >= 0", 4)]
    public void Rolls_and_products_have_their_counts(string text, int countAtNine) =>
        Assert.Equal(countAtNine, Constraints(text).Derive().At(9));

    [Theory]
    [InlineData("«d6» + d6 = n")]
    [InlineData("«d6» = n")]
    [InlineData("«3 d6» = n")]
    [InlineData("«2 d6» + 3 = n")]
    public void A_name_of_a_die_without_a_bound_is_refused(string marked) =>
        AssertFault(text => FaultOf(() => Constraints(text)), marked, FaultKind.AmbiguousText, "d6");

    /// <summary>Every die that nothing tests multiplies the count by its faces.</summary>
    [Theory]
    [InlineData("i = 1 or dice(1, 6) >= 1 for i in 1..1", 6)]
    [InlineData("i = 1 or dice(1, 6) >= 5 for i in 1..2", 6 * 2)]
    [InlineData("i = 2 -> dice(1, 6) >= 5 for i in 1..2", 6 * 2)]
    [InlineData("not (i = 2 and dice(1, 6) >= 5) for i in 1..2", 6 * 4)]
    [InlineData("sum(i = 1 ? 1d4 : 1d6 for i in 1..2) > 0", 24 * 24)]
    [InlineData("i = 1 or y[i - 1] < sum(1d3 for j in 1..2) for i in 1..1", 3 * 3)]
    [InlineData("i = 1 or (exists k: 1d3 = 2k for j in 1..2) for i in 1..1", 3 * 3)]
    [InlineData("1d6 >= 1 for i in 1..3 if i != 2", 6 * 6)]
    public void Each_copy_of_a_for_rolls_all_its_dice(string text, int rolls) =>
        Assert.Equal(2 * rolls, Constraints($"x in 1..n; {text}").Derive().At(2));

    [Theory]
    [InlineData("exists k in 1..3: «dice(1, k)» = 1")]
    [InlineData("exists k in 1..3: exists j: «dice(2, max(k, 2) + n)» = 2j")]
    [InlineData("exists k in 1..3: k > 0; i = 1 or «dice(1, k)» = 1 for i in 1..1")]
    public void The_number_of_faces_cannot_be_hidden(string marked) =>
        AssertFault(text => FaultOf(() => Constraints(text)), marked, FaultKind.MalformedConstraints, "Hide the die");
}
