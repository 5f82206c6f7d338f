using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class DescriptionTests
{
    [Fact]
    public void A_matrix_is_its_equations()
    {
        Assert.Equal(
            ["x1 + 2x2 + x3 = a", "x1 − x2 + x4 = b", "x1, x2, x3, x4 ≥ 0"],
            Matrix("1 2 1 0; 1 -1 0 1").Describe(["a", "b"]));
        Assert.Equal(["y1 + 2y2 = x1", "y1, y2 ≥ 0"], Matrix("1 2").Describe(["x1"]));
        Assert.Equal(
            ["−x1 = a", "0 = b", "x1 ≥ 1"], Read(Matrix("-1; 0").Text with { Positive = true }).Describe(["a", "b"]));
    }

    [Fact]
    public void Polytopes_name_their_dilation()
    {
        Assert.Equal(["x1 + 2x2 = 5k", "k ≥ 0", "x1, x2 ≥ 0"], Dilation("1 2", "5").Describe(["k"]));
        Assert.Equal(["the convex hull of (0, 0), (1, 5/2)", "dilated by k"], Vertices("0 0; 1 2.5").Describe(["k"]));
    }

    [Theory]
    [InlineData("d1+...+d3=n # dice\n1<=d1,...,d3<=6", "d1 + … + d3 = n | 1 ≤ d1, …, d3 ≤ 6")]
    [InlineData("0<=i<j<n", "0 ≤ i < j < n")]
    [InlineData("j=i mod 3;;", "j = i mod 3")]
    [InlineData("-2x-y>=-n, and ( x!=1\u2028y<2*n )", "−2x − y ≥ −n | (x ≠ 1; y < 2*n)")]
    [InlineData("x%3==1 && (x<2 || x>floor(n/2))", "x % 3 = 1 | (x < 2 or x > floor(n/2))")]
    [InlineData("x[ i ]>=0 and x[i]<n for i in -1 .. 3 if i!=2", "x[i] ≥ 0 and x[i] < n for i in −1..3 if i ≠ 2")]
    [InlineData("a=1&&b=1->!( |a-b|>n );a in{1,2}", "a = 1 and b = 1 → !(|a − b| > n) | a in {1, 2}")]
    [InlineData("n=(a>0?dice(2,6):Math.Min(a,-1))", "n = (a > 0 ? dice(2, 6) : Math.Min(a, −1))")]
    public void Constraints_are_tidied(string text, string expected) =>
        Assert.Equal(expected, string.Join(" | ", Constraints(text).Describe(["n"])));

    [Fact]
    public void Long_systems_are_cut_short()
    {
        var text = string.Concat(Enumerable.Repeat("x + ", 500)) + string.Concat(Enumerable.Repeat("x < n;", 500));
        var lines = Constraints(text).Describe(["n"]);
        Assert.EndsWith("…", lines[0], StringComparison.Ordinal);
        Assert.Equal("…", lines[^1]);
        Assert.InRange(lines.Sum(line => line.Length), 100, 1000);
    }
}
