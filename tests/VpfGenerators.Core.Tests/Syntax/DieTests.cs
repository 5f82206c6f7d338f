using System.Text.RegularExpressions;
using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Core.Tests.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>A die with listed faces, of which each is a solution of its own.</summary>
public class DieTests
{
    private static readonly int[] Average = [2, 3, 3, 4, 4, 5];

    [Theory]
    [InlineData("x in die(2, 3, 3); x <= n", 3)]
    [InlineData("x in DIE(1..4, 3..6: 2, 9: 0); x <= n", 12)]
    [InlineData("x in die(-5..-1: 2,\n 7); x <= n", 11)]
    [InlineData("x, y in die(0: 10^18, 1) and x + y = n - 8", 1)]
    [InlineData("x in die(1..10^12: 3, 5: 4); x <= n", 34)]
    [InlineData("x[i] in die(i, i, 9) for i in 1..2; sum(x[1..2]) <= n", 6)]
    [InlineData("exists k: x = 2k; x in die(2, 2, 3); x < n", 2)]
    [InlineData("dice(2, die(0, 5, 5)) = n or 1d2 = 3", 8)]
    [InlineData("x in die(0: n, 1: 3)", 13)]
    [InlineData("k in die(1, 2, 2); x[1..k] in 1..n", 210)]
    [InlineData("k in die(1, 2, 2); x >= 0; k*x <= n", 23)]
    [InlineData("x in die(1, 2, 2); 0 <= y < n; y % (n - 5) = x", 6)]
    [InlineData("0 <= die <= n", 11)]
    public void Each_face_counts(string text, int countAtTen) =>
        Assert.Equal(countAtTen, CountingFunction.FromConstraints(text, "n").Evaluate(10));

    [Theory]
    [InlineData("x = n or x in «die(1, 1, 2)»", "under 'or', 'not'")]
    [InlineData("not x in «die(1, 2)»", "under 'or', 'not'")]
    [InlineData("x not in «die(1, 2)»", "under 'or', 'not'")]
    [InlineData("n = 1 -> x in «die(1, 2)»", "under 'or', 'not'")]
    [InlineData("not exists k: k = x; x in «die(1, k)»", "under 'or', 'not'")]
    [InlineData("count(x in «die(1, 2)») = n", "under 'or', 'not'")]
    [InlineData("x in 1..6; exists y in «die(1, 1, 2)»: x + y >= n", "'exists' hides")]
    [InlineData("x[i] in «die(1, 2)» for i in 1..3 if i < n", "under 'or', 'not'")]
    [InlineData("x = «die(1, 2)» + n", "dice(3, die(1, 2))")]
    [InlineData("«n» in die(1, 2)", "name of its own")]
    [InlineData("«x + y» in die(1, 2)", "name of its own")]
    [InlineData("exists k: «k» in die(1, 2); x = k + n", "name of its own")]
    [InlineData("x in die(1, 2); «x» in die(2, 3)", "twice")]
    [InlineData("x in die(0: «0.95», 1: 0.05)", "whole numbers from 0 up")]
    [InlineData("x in die(0: «-1»)", "whole numbers from 0 up")]
    [InlineData("x in die(«1/2»)", "must be an integer")]
    [InlineData("x in «die(1: 0)»", "has no face")]
    [InlineData("x in «die(1: 10^19)»", "more than 10^18")]
    [InlineData("x in die(1: 2«:» 3)", "lists its faces")]
    public void A_faulty_die_gets_its_error(string marked, string phrase) =>
        AssertFault(text => FaultOf(() => Constraints(text)), marked, FaultKind.MalformedConstraints, phrase);

    [Fact]
    public void A_repeated_constant_is_mended_by_a_die_where_one_can_stand()
    {
        static IEnumerable<string> Mended(string text) =>
            FaultOf(() => Constraints(text)).Fixes.Select(fix => Apply(fix, text));
        Assert.Equal(["x in die(2, 3..4, 3); x < n", "x in {2..4}; x < n"], Mended("x in {2, 3..4, 3}; x < n"));
        Assert.Equal(["x in {2, 3} or x = n"], Mended("x in {2, 3, 3} or x = n"));
    }

    [Fact]
    public void Solutions_come_in_the_order_of_the_faces_and_an_index_is_the_first()
    {
        const string Text = "b in 0..1; d[1..2] in die(4, 2, 3, 5, 3, 4); d1 + d2 + b <= n";
        var rolls = CountingFunction.FromConstraints(Text, "n");
        var expected = (
            from b in Enumerable.Range(0, 2)
            from first in Average
            from second in Average
            where first + second + b <= 7
            select new long[] { b, first, second }).ToList();
        var solutions = rolls.SolutionsAt(7);
        Assert.Equal(["b", "d1", "d2"], solutions.Unknowns);
        Assert.Equal(expected, solutions);
        Assert.Equal(expected, expected.Select((_, index) => solutions[index]));
        Assert.All(expected, roll => Assert.Equal(expected.FindIndex(roll.SequenceEqual), solutions.IndexOf(roll)));
        Assert.Equal(-1, solutions.IndexOf(0, 5, 5));
        Assert.Equal(-1, solutions.IndexOf(0, 2, 0, 2, 0));
    }

    [Fact]
    public void Sums_and_extremes_follow_from_the_faces()
    {
        const string Dice = "dice(2, die(2, 3, 3, 4, 4, 5)) = t";
        Assert.Equal("7", RatioFunction.FromMean(Dice, "t").At());
        var best = ExtremeFunction.FromMaximum($"{Dice}; t <= n", "t", "n");
        Assert.Equal(5, best.Evaluate(5));
        Assert.Equal([[2, 3, 5], [2, 3, 5], [3, 2, 5], [3, 2, 5]], best.SolutionsAt(5));
    }

    [Fact]
    public void An_unknown_without_a_bound_is_named_beside_dice()
    {
        var error = Assert.Throws<CountingException>(() =>
            CountingFunction.FromConstraints("d[1..12] in die(1, 2, 2); y >= sum(d[1..12]) + n", "n"));
        Assert.Contains("y has no upper bound", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dice(n, die(2, 3, 3, 4, 4, 5)) = t")]
    [InlineData("d[1..n] in die(2, 3, 3, 4, 4, 5); sum(d[1..n]) = t")]
    [InlineData("d[i] in die(0: 943, 1: 51, 2: 6) for i in 1..n; count(d[1..n] >= 1) >= t")]
    [InlineData("d[1..n] in die(1, 2, 2, 3); d[i] != d[i+1] for i in 1..n-1; x in die(0, 0, 4); x < t")]
    public void Any_number_of_dice_has_one_formula(string text)
    {
        var function = CountingFunction.FromConstraints(text, "n", "t");
        Assert.NotEqual(CountingForm.ForEachValue, function.Form);
        foreach (var n in new[] { 1, 2, 3, 7 })
        {
            var written = Constraints(Regex.Replace(text, @"\bn\b", $"{n}"), "t").Derive();
            Assert.All(Enumerable.Range(0, 30), t => Assert.Equal(written.At(t), function.Evaluate(n, t)));
        }
    }
}
