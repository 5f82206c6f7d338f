using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>Functions, sets, families and repetition: what they stand for, and what structure they keep.</summary>
public class LanguageTests
{
    [Theory]
    [InlineData("0 <= i < min(a, b, n)", "0 <= i; i < a; i < b; i < n")]
    [InlineData("max(a, b) + 1 <= n", "a + 1 <= n; b + 1 <= n")]
    [InlineData("|x - y| <= 3", "x - y <= 3; y - x <= 3")]
    [InlineData("not (Math.Abs(x) > n)", "x <= n; -x <= n")]
    [InlineData("|x| + 2|y| <= n", "x + 2y <= n; -x + 2y <= n; x - 2y <= n; -x - 2y <= n")]
    [InlineData("x <= min(a, min(b, n) - 1)", "x <= a; x <= b - 1; x <= n - 1")]
    [InlineData("x = min(3, 5) + highest(2, 1, 7, 4) + |-2| + max(n, n) + (1 < 2 ? 1 : 9)", "x = 17 + n")]
    [InlineData("x in 1..6", "1 <= x <= 6")]
    [InlineData("x + 1 in -n..n - 1", "-n <= x + 1 <= n - 1")]
    [InlineData("x in {1, 0, 2..4}", "0 <= x <= 4")]
    [InlineData("x not in {7, 11}", "x != 7; x != 11")]
    [InlineData("a, b in 1..n, c in 0..1", "1 <= a <= n; 1 <= b <= n; 0 <= c <= 1")]
    [InlineData("not (x < 1 and y = n)", "x >= 1 or y != n")]
    [InlineData("not x < 1 and y = n", "x >= 1; y = n")]
    [InlineData("on = 1 -> x >= 2", "on != 1 or x >= 2")]
    [InlineData("a = 1 and b = 1 -> c = 1 -> x, y >= n", "a != 1 or b != 1 or c != 1 or x, y >= n")]
    [InlineData("distinct(a, b % 13, c)", "a != b % 13; a != c; b % 13 != c")]
    [InlineData("0 <= a, d[1..3] <= n", "0 <= a, d1, ..., d3 <= n")]
    [InlineData("x[1..2, 0..1] >= y[-1, 2] + p2[3]", "x1_0, x1_1, x2_0, x2_1 >= yMinus1_2 + p2_3")]
    [InlineData("d[i] + d[i+1] <= 9 for i in 1..2", "d1 + d2 <= 9; d2 + d3 <= 9")]
    [InlineData("x[i] < x[j] for i in 1..3 for j in i+1..3", "x1 < x2; x1 < x3; x2 < x3")]
    [InlineData("x[i] < x[j]\n  for i in 1..2\n  for j in 1..2\n  if i != j\nn > 0", "x1 < x2; x2 < x1; n > 0")]
    [InlineData("x[i] = n for i in 0..6 if i != 0 and 6 % i = 0", "x1 = n; x2 = n; x3 = n; x6 = n")]
    [InlineData("i = 1 or x[i - 1] < x[i] for i in 1..2", "x1 < x2")]
    [InlineData("i > 1 -> x[i - 1] < n for i in 1..1; y = 1", "y = 1")]
    [InlineData("sum(i = 1 ? 5 : x[i - 1] for i in 1..2) = n", "5 + x1 = n")]
    [InlineData("sum(c * x[c] for c in {1, 5, 10}) = n", "x1 + 5x5 + 10x10 = n")]
    [InlineData("sum(v % 2 for v in d[1..2]) = n", "d1 % 2 + d2 % 2 = n")]
    [InlineData("sum(x[1..0]) + y = n", "y = n")]
    [InlineData("any(c[1..2] in 3..5)", "3 <= c1 <= 5 or 3 <= c2 <= 5")]
    [InlineData("all(0 <= c1, ..., c2 <= n)", "0 <= c1 <= n; 0 <= c2 <= n")]
    [InlineData("any(a > 0; b > 0, c + 1 > n)", "a > 0 or b > 0 or c + 1 > n")]
    [InlineData("n = 1 or dice(2,100) = 7", "n = 1 or die1 + die2 = 7; 1 <= die1 <= 100; 1 <= die2 <= 100")]
    [InlineData("0 <= c[1] < ... < c[4] <= n", "0 <= c1 < c2 < c3 < c4 <= n")]
    [InlineData("c[1..3] <= n; c[3] >= ... >= c[1]", "c1, c2, c3 <= n; c3 >= c2 >= c1")]
    [InlineData("c[1] < c[2] < ... < c[4] < n", "c1 < c2 < c3 < c4 < n")]
    [InlineData("n - x[1] - ... - x[3] = 0; x[1], ..., x[3] >= 0", "n - x1 - x2 - x3 = 0; x1, x2, x3 >= 0")]
    [InlineData("x[i, 1] + ... + x[i, i] = n for i in 2..3", "x2_1 + x2_2 = n; x3_1 + x3_2 + x3_3 = n")]
    [InlineData("x[i] < x[j] for i in 1..3, j in i+1..3", "x1 < x2; x1 < x3; x2 < x3")]
    [InlineData("x[i, j] = n for i in 1..2, j in 1..2 if i != j", "x1_2 = n; x2_1 = n")]
    [InlineData("x = sum(i * j for i in 1..2, j in 1..3)", "x = 18")]
    [InlineData("on = 1 => x, y >= n", "on = 1 -> x, y >= n")]
    [InlineData("x = gcd(12,180) + lcm(4, -6) + choose(5, 2) + Binomial(3, 4) + factorial(4)", "x = 58")]
    [InlineData("x = 2 product(i for i in 1..4) + gcd(0, 0) + choose(-1, 0) + count(distinct 3, 5, 3)", "x = 50")]
    [InlineData("x = t[2, 0] + m\nlet t[1..2, 0..1] = {\n{1, 2},\n{3n, 4},\n}\nlet m = t1_1", "x = 3n + 2")]
    [InlineData("die1 = dice(1, n)", "die1 = die_1; 1 <= die_1 <= n")]
    public void A_text_has_the_system_of_its_plain_form(string text, string plain)
    {
        Assert.Equal(Notation.Constraints, ProblemReader.NotationOf(text));
        Assert.Equal(Constraints(plain).Unknowns, Constraints(text).Unknowns);
        Assert.Equal(Constraints(plain).System, Constraints(text).System);
    }

    [Theory]
    [InlineData("0 <= sum <= count <= n; @for = @in; 0 <= @not < @or", "0 <= a <= b <= n; c = d; 0 <= e < f")]
    [InlineData("x = max\n(y > n)", "x = a; y > n")]
    [InlineData("x = min (mod 3) || all = n", "x = a (mod 3) or b = n")]
    [InlineData("let + 2 product <= gcd; choose = lcm (mod 2)", "a + 2b <= c; d = e (mod 2)")]
    [InlineData("let in 1..n; count(distinct - let > 0) = 1", "a in 1..n; count(b - a > 0) = 1")]
    [InlineData("sum(sum, n) >= max(max, min)", "a + n >= b; a + n >= c")]
    public void Names_of_functions_and_escaped_words_are_free(string text, string renamed) =>
        Assert.Equal(Constraints(renamed).System, Constraints(text).System);

    [Theory]
    [InlineData("0 <= «not» < n")]
    [InlineData("«and» + 1 = n")]
    [InlineData("x = n - «or»")]
    [InlineData("«for» = n")]
    [InlineData("x, «in» >= n")]
    [InlineData("0 <= «If», x <= n")]
    [InlineData("«exists» in 1..n")]
    [InlineData("x + «in» <= n", "n in")]
    public void A_reserved_word_is_no_name(string marked, string parameters = "n")
    {
        var error = AssertFault(
            text => FaultOf(() => Constraints(text, parameters)), marked, FaultKind.MalformedConstraints, "reserved");
        Assert.Empty(Constraints(Apply(error.Fix!, Unmarked(marked)), parameters).Warnings);
    }

    [Theory]
    [InlineData("not -x > 0")]
    [InlineData("not - x > 0")]
    [InlineData("NOT +x < 0")]
    public void Not_before_a_sign_negates(string text) =>
        Assert.Equal(6, Constraints($"-n <= x <= n; {text}").Derive().At(5));

    [Fact]
    public void A_family_stands_together_in_the_order_of_its_indices()
    {
        var problem = Constraints("x[10] = 1; y = 2; x[-1] = 3; x[2] = n");
        Assert.Equal(["xMinus1", "x2", "x10", "y"], problem.Unknowns);
        Assert.True(Holds(problem.System, [3, 7, 1, 2], [7]));
    }

    [Fact]
    public void Plain_integers_need_no_spaces_between_them() =>
        Assert.Equal(3, Constraints("x in {25,50,100,250}; x <= n; y = min(5,100)").Derive().At(100));

    [Fact]
    public void A_function_is_one_local_and_an_item_of_a_count_is_one()
    {
        static FunctionCall LocalOf(string text) =>
            Assert.IsType<FunctionCall>(Assert.Single(Constraints(text).System.Locals));

        var maximum = LocalOf("max(a, b, c) = 2max(a, b, c) + n");
        Assert.Equal((new HighestFunction(1), 3), (maximum.Function, maximum.Operands.Count));
        Assert.Equal(new HighestFunction(10), LocalOf("highest(10, d[1..20]) = n").Function);
        Assert.Equal(10, Constraints("count(d[1..10] >= 8) >= n").System.Locals.OfType<Choice>().Count());
    }

    [Fact]
    public void Many_absolute_values_are_not_multiplied_out() =>
        Assert.Equal(40, Constraints("sum(|x[i]| for i in 1..40) <= n").System.Locals.Count);

    [Fact]
    public void Constants_may_end_a_range()
    {
        var text = new ProblemText(Notation.Constraints, "x[i] in {Two} for i in 1..{Two}; y in {{Two}, 9}", new([]));
        var problem = Read(text with { Constants = new([new("Two", 2)]) });
        Assert.Equal(Constraints("x1 = 2; x2 = 2; y in {2, 9}", "").System, problem.System);
    }

    [Fact]
    public void An_element_is_the_numbered_name_everywhere()
    {
        Assert.Equal(Constraints("x = a1 + a2", "a1 a2").System, Constraints("x = sum(a[1..2])", "a1 a2").System);
        Assert.Equal(["k", "d1", "d2", "x1_2"], NameList.Read("k, d[1..2], x[1, 2]", new(["k", "d1"])));
    }

    /// <summary>Each count is from a textbook formula, or from nested loops.</summary>
    [Theory]
    [InlineData("a + b + c + d - min(a, b, c, d) = n; 1 <= a, b, c, d <= 6", 12, 167)]
    [InlineData("highest(3, d[1..4]) = n; d[1..4] in 1..6", 18, 21)]
    [InlineData("max(a, b) = n; 1 <= a, b <= 20", 20, 39)]
    [InlineData("count(d[1..4] >= 8) >= n; d[1..4] in 1..10", 1, 10_000 - 2_401)]
    [InlineData("0 <= i, j < n; |i - j| <= 2", 10, 44)]
    [InlineData("|a| + |b| + abs(c) = n", 30, (4 * 30 * 30) + 2)]
    [InlineData("1 <= r <= 20; 1 <= a, b <= 8; n = (r == 20 ? a + b + 3 : r >= 12 ? a + 3 : 0)", 7, 67)]
    [InlineData("dice(2, 6) in {7, n}", 11, 8)]
    [InlineData("dice(3, 6) > dice(2, 10) + n", 0, 9_162)]
    [InlineData("1 <= a, b <= n; !(a == b)", 6, 30)]
    [InlineData("sum(k * x[k] for k in 1..10) = n; x[1..10] >= 0", 10, 42)]
    [InlineData("sum(x[i, 1..3]) = n for i in 1..3; sum(x[1..3, j]) = n for j in 1..3; x[1..3, 1..3] >= 0", 2, 21)]
    [InlineData("0 <= c1 < ... < c4 < 10; count(c1, ..., c4 < n) = 2", 4, 6 * 15)]
    public void Everyday_problems_have_their_counts(string text, int n, long count) =>
        Assert.Equal(count, Constraints(text).Derive().At(n));
}
