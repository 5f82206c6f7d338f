using VpfGenerators.Syntax;
using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class ConstraintMeaningTests
{
    /// <summary>What each text says about x, y and n, in C#.</summary>
    private static readonly Dictionary<string, Func<int, int, int, bool>> Meanings = new()
    {
        ["0 <= x, y <= n"] = (x, y, n) => x >= 0 && y >= 0 && x <= n && y <= n,
        ["n > x, y > -n"] = (x, y, n) => n > x && n > y && x > -n && y > -n,
        ["0 <= x, y"] = (x, y, n) => x >= 0 && y >= 0,
        ["x, y, n >= 1"] = (x, y, n) => x >= 1 && y >= 1 && n >= 1,
        ["x <= n, y >= 0"] = (x, y, n) => x <= n && y >= 0,
        ["0 <= n, x, y <= 2"] = (x, y, n) => n >= 0 && x <= 2 && y <= 2,
        ["0 <= x, y, n <= 2"] = (x, y, n) => x >= 0 && y >= 0 && n <= 2,
        ["0 <= x, x <= y, y <= n,"] = (x, y, n) => x >= 0 && x <= y && y <= n,
        ["0 <= x, y + 1 <= n"] = (x, y, n) => x >= 0 && y + 1 <= n,
        ["x >= 0, y >= 1, and n > 2"] = (x, y, n) => x >= 0 && y >= 1 && n > 2,
        ["0 <= x < y < n"] = (x, y, n) => x >= 0 && x < y && y < n,
        ["x < n > y"] = (x, y, n) => x < n && y < n,
        ["0 ≤ x ≠ y ⩽ n"] = (x, y, n) => x >= 0 && x != y && y <= n,
        ["x, y != n"] = (x, y, n) => x != n && y != n,
        ["1/2 x + 1/3 y < 5/6"] = (x, y, n) => (3 * x) + (2 * y) < 5,
        ["0.1x + 0.2y = 0.3n"] = (x, y, n) => x + (2 * y) == 3 * n,
        ["-(x - y) * 2 - -3 >= 2(n - (1/2)x)"] = (x, y, n) => (2 * (y - x)) + 3 >= (2 * n) - x,
        ["2×x − 3·y ≥ (4n + 2)/2"] = (x, y, n) => (2 * x) - (3 * y) >= (2 * n) + 1,
        ["10^30 x + 1e30y < -2^2 + 5"] = (x, y, n) => x + y <= 0,
        ["x < floor(n/2); y = ⌊(x + 1)/3⌋"] = (x, y, n) => x < Floor(n, 2) && y == Floor(x + 1, 3),
        ["x = ceil(n/2) or y = ⌈x/-3⌉"] = (x, y, n) => x == -Floor(-n, 2) || y == -Floor(x, 3),
        ["x = 2 floor(floor(y/2 + n/3)/2) + floor(-1/2)"] =
            (x, y, n) => x == (2 * Floor(Floor((3 * y) + (2 * n), 6), 2)) - 1,
        ["x % 3 == 1; y + n % 4 > 2"] = (x, y, n) => Mod(x, 3) == 1 && y + Mod(n, 4) > 2,
        ["-x % 3 = 2y % 5 % 3"] = (x, y, n) => Mod(-x, 3) == Mod(Mod(2 * y, 5), 3),
        ["x % 3 * 2 = y + -7 % 3"] = (x, y, n) => Mod(x, 3) * 2 == y + 2,
        ["x + y = n + 4 mod 3"] = (x, y, n) => Mod(x + y - n - 4, 3) == 0,
        ["x ≡ 1 (mod 3), y ≢ n\n(mod 2)"] = (x, y, n) => Mod(x, 3) == 1 && Mod(y - n, 2) != 0,
        ["x, y = 1 mod 2"] = (x, y, n) => Mod(x, 2) == 1 && Mod(y, 2) == 1,
        ["x = y = n mod 3"] = (x, y, n) => Mod(x - y, 3) == 0 && Mod(y - n, 3) == 0,
        ["1/2 x = y mod 2"] = (x, y, n) => Mod(x - (2 * y), 4) == 0,
        ["x mod 4 = y mod 3"] = (x, y, n) => Mod(x, 4) == Mod(y, 3),
        ["x <= (y mod 3); (n mod 2) + x > 0"] = (x, y, n) => x <= Mod(y, 3) && Mod(n, 2) + x > 0,
        ["x < 0 or x > 2 || y = n; y > 0"] = (x, y, n) => (x < 0 || x > 2 || y == n) && y > 0,
        ["x < 0 OR x > 2\ny > 0"] = (x, y, n) => (x < 0 || x > 2) && y > 0,
        ["x > 0 and (y < 0 or (y > n, x < 3))"] = (x, y, n) => x > 0 && (y < 0 || (y > n && x < 3)),
        ["0 <= x, y <= 2 ∨ ((x + 1) > (n))"] = (x, y, n) => (x is >= 0 and <= 2 && y is >= 0 and <= 2) || x + 1 > n,
        ["(\nx > 0\ny > 0\n)\nor x = n"] = (x, y, n) => (x > 0 && y > 0) || x == n,
        ["x\n - y <= n\nx >= 1\n + y"] = (x, y, n) => x - y <= n && x >= 1 + y,
        ["x <= n;\n-n <= y"] = (x, y, n) => x <= n && -n <= y,
        ["x <= n // the limit\n# and\ny >= @n # too"] = (x, y, n) => x <= n && y >= n,
    };

    public static TheoryData<string> Texts => [.. Meanings.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_text_and_its_description_mean_what_they_say(string text)
    {
        var problem = Constraints(text);
        AssertMeans(problem, Meanings[text]);
        AssertMeans(Constraints(string.Join("; ", problem.Describe(["n"]))), Meanings[text]);
    }

    [Theory]
    [InlineData("x + 2y <= a; x + y <= b; x, y >= 0")]
    [InlineData("x + 2*y <= a && x + y <= b && x >= 0 && y >= 0")]
    [InlineData("x + y*2 <= a and x + y <= b and 0 <= x and 0 <= y")]
    [InlineData("x + 2 y ≤ a\r\n\r\nx + y ≤ b\r\nx, y ≥ 0\r\n")]
    [InlineData("x + 2y <= a, x + y <= b, x >= 0, y >= 0")]
    [InlineData("0 <= x <= a - 2y; 0 <= y < b - x + 1;")]
    [InlineData("2(x + y) − x <= a; 0.5x + 1/2 y <= 0.5b; x, y > -1")]
    [InlineData("x + 2y + s == a; x + y + t = b; x, y, s, t >= 0")]
    [InlineData("x + 2y\n  <= a\nx +\n y <= b\nx, y >= 0")]
    public void Spellings_of_the_papers_example_have_its_counts(string text)
    {
        var problem = Constraints(text, "a b");
        int[][] points = [[5, 4], [3, 7], [0, 0], [-1, 3]];
        Assert.Equal([11, 6, 1, 0], points.Select(point => Count(problem, -1, 7, point)));
    }

    [Theory]
    [InlineData(
        "d1 + ... + d3 = n; 1 <= d1, ..., d3 <= 6", "d1 + d2 + d3 = n; 1 <= d1 <= 6; 1 <= d2 <= 6; 1 <= d3 <= 6")]
    [InlineData("0 <= i < j < n", "i >= 0; i + 1 <= j; j + 1 <= n")]
    [InlineData("0 <= i < floor(n/2)", "i >= 0; 2i + 2 <= n")]
    [InlineData("-n <= x <= n; x % 3 == 1", "-n <= x <= n; x = 3k + 1")]
    [InlineData("-n <= x <= n; x = 1 mod 3", "-n <= x <= n; x = 3k + 1")]
    [InlineData("-n <= x <= n; x ≡ 1 (mod 3)", "-n <= x <= n; x = 3k + 1")]
    [InlineData("0 <= größe <= n", "0 <= x <= n")]
    public void Spellings_have_the_counts_of_their_plain_form(string text, string plain)
    {
        int[] Counts(Problem problem) => [.. Enumerable.Range(-1, 8).Select(n => Count(problem, -7, 7, n))];

        Assert.Equal(Counts(Constraints(plain)), Counts(Constraints(text)));
    }

    [Theory]
    [InlineData("x1 + x2 + … + x5 = n", "x1 + x2 + x3 + x4 + x5 = n")]
    [InlineData("x₁ + ⋯ + x₃ = x1", "x1 + x2 + x3 = x1")]
    [InlineData("n - x3 - ... - x0 + y > 0", "n - x3 - x2 - x1 - x0 + y > 0")]
    [InlineData("2x1 + ... + 2*x3 = n", "2x1 + 2x2 + 2x3 = n")]
    [InlineData("x08 + ... + x11 = x09", "x08 + x09 + x10 + x11 = x09")]
    [InlineData("x_9 +\n... +\nx_11 = n", "x_9 + x_10 + x_11 = n")]
    [InlineData("x1 + ... + x1 = n", "x1 = n")]
    [InlineData("0 <= (x1 < ... < x1), 2x1, ..., 2x1 <= n", "0 <= x1; 2x1 <= n")]
    [InlineData("x1 + ... + x3 + x5 + ... + x7 = n", "x1 + x2 + x3 + x5 + x6 + x7 = n")]
    [InlineData("0 < x1 < ... < x3 <= n", "0 < x1 < x2 < x3 <= n")]
    [InlineData("m <= d1, ..., d3 <= k", "m <= d1; m <= d2; m <= d3; d1 <= k; d2 <= k; d3 <= k")]
    [InlineData("a1, ..., a3, b1, ..., b2 >= 0", "a1, a2, a3, b1, b2 >= 0")]
    [InlineData("x >= 0, y, z >= 1", "x >= 0; y >= 1; z >= 1")]
    [InlineData("0 <= x, y, z <= n, w >= 1", "0 <= x; 0 <= y; 0 <= z; x <= n; y <= n; z <= n; w >= 1")]
    public void Dots_and_lists_stand_for_what_they_leave_out(string text, string writtenOut)
    {
        Assert.Equal(Constraints(writtenOut).System, Constraints(text).System);
        Assert.Equal(Constraints(writtenOut).Unknowns, Constraints(text).Unknowns);
    }

    [Fact]
    public void Dots_also_run_over_parameters() =>
        Assert.Equal(
            Constraints("x = a1 + a2 + a3", "a1 a2 a3").System, Constraints("x = a1 + ... + a3", "a1 a2 a3").System);

    [Fact]
    public void A_parameter_may_have_the_name_of_a_keyword() =>
        Assert.Equal(Constraints("a <= x <= b", "a b").System, Constraints("floor <= x <= mod", "floor mod").System);

    [Fact]
    public void A_system_needs_neither_unknowns_nor_parameters()
    {
        Assert.Equal([0, 1], new[] { Count(Constraints("n >= 0"), 0, 0, -1), Count(Constraints("n >= 0"), 0, 0, 0) });
        Assert.Equal(6, Count(Constraints("1 <= d <= 6", ""), -9, 9));
    }

    [Fact]
    public void A_repeated_quotient_is_one_variable() =>
        Assert.Single(Constraints("x % 3 < floor(x/3) + floor(2x/6)").System.Locals);

    [Fact]
    public void Alternatives_are_not_multiplied_out()
    {
        var choices = Enumerable.Range(1, 60).Select(i => $"(x{i} = 0 or x{i} = n)");
        var body = (AllOf)Constraints(string.Join(" and ", choices)).System.Body;
        Assert.Equal(60, body.Parts.OfType<AnyOf>().Count());
    }

    private static int Floor(int value, int divisor) => (int)Math.Floor((double)value / divisor);

    private static int Mod(int value, int modulus) => value - (modulus * Floor(value, modulus));

    private static void AssertMeans(Problem problem, Func<int, int, int, bool> meaning)
    {
        foreach (var point in Box(3, -4, 5))
        {
            int[] unknowns = [.. problem.Unknowns.Select(name => point[name[0] - 'x'])];
            Assert.True(
                meaning(point[0], point[1], point[2]) == Holds(problem.System, unknowns, [point[2]]),
                $"{problem.Text.Text} at {string.Join(", ", point)}");
        }
    }
}
