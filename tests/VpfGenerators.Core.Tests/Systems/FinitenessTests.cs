using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Core.Tests.Systems;

/// <summary>A system that never ends in some direction is infinite only if it has an integer point there.</summary>
public class FinitenessTests
{
    private const string EmptyTriangle = "x >= y; x + y >= 1; 4x - y <= 2";

    [Theory]
    [InlineData(EmptyTriangle + "; z >= 0")]
    [InlineData(EmptyTriangle + "; z >= n; w <= z")]
    [InlineData("x - z >= y + z; x + y >= 1; 4(x - z) - (y + z) <= 2")]
    [InlineData("0 <= x <= 1; x != 0; x != 1; z >= 0")]
    [InlineData("x >= 0; x % 2 != 0; x % 2 != 1")]
    [InlineData("x >= n; x % 4 = 1; x % 6 = 2")]
    [InlineData("6x + 9y + 20z = 43; x, y, z, w >= 0")]
    public void Without_an_integer_point_the_count_is_zero(string text)
    {
        var formula = Reading.Constraints(text).Derive();
        Assert.All(Enumerable.Range(-3, 8), n => Assert.Equal(0, formula.At(n)));
    }

    [Theory]
    [InlineData("(" + EmptyTriangle + "; z >= 0) or (x = 0; y = 0; 0 <= z <= n)")]
    [InlineData("0 <= x <= 1; y = 0; z >= 0; x != 1; x != 0 or z <= n")]
    public void An_empty_endless_case_leaves_the_others(string text)
    {
        var formula = Reading.Constraints(text).Derive();
        Assert.All(Enumerable.Range(-3, 8), n => Assert.Equal(Math.Max(n + 1, 0), formula.At(n)));
    }

    [Theory]
    [InlineData("x >= y; x + y >= 1; 4x - y <= 3; z >= 0")]
    [InlineData("x >= y; x + y >= 1; 4x - y <= n; z >= 0")]
    [InlineData("6x + 9y + 20z = 44; x, y, z, w >= 0")]
    [InlineData("a, b, c, d, e >= 0; a != b; a != c; a != d; a != e; b != c; b != d; b != e; c != d; c != e; d != e")]
    [InlineData("x1 + ... + x200 = n; x1, ..., x199 >= 0")]
    public void With_an_integer_point_the_count_is_infinite(string text) =>
        Assert.False(Assert.Throws<UnboundedException>(() => Reading.Constraints(text).Derive()).MayBeEmpty);

    [Fact]
    public void Thin_prisms_agree_with_a_search_of_their_cross_section()
    {
        var random = new Random(3);
        var emptyCount = 0;
        for (var i = 0; i < 300; i++)
        {
            // The cross-section has the coordinates u = x − 2z and v = y + z, and lies within a box.
            string Wall() => $"({random.Next(-7, 8)})u + ({random.Next(-7, 8)})v >= {random.Next(-1, 4)}";
            var section = $"-3 <= u <= 3; -3 <= v <= 3; {Wall()}; {Wall()}; {Wall()}; u != v";
            var isEmpty = Reading.Count(Reading.Constraints(section, ""), -3, 3) == 0;
            var prism = section.Replace("u", "(x - 2z)", StringComparison.Ordinal)
                .Replace("v", "(y + z)", StringComparison.Ordinal);
            var problem = Reading.Constraints(prism + "; z >= n");
            if (isEmpty)
            {
                emptyCount++;
                Assert.Equal(0, problem.Derive().At(1));
            }
            else
            {
                Assert.Throws<UnboundedException>(() => problem.Derive());
            }
        }

        Assert.InRange(emptyCount, 50, 250);
    }
}
