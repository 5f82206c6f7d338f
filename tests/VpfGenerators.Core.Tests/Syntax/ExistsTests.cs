using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>How "exists" is written, how far it reaches, and what its errors teach.</summary>
public class ExistsTests
{
    [Theory]
    [InlineData("0 <= x <= n; exists k: x = 2k", 6)]
    [InlineData("0 <= x <= n\n∃k:\n x = 2k\n k >= 2", 4)]
    [InlineData("0 <= x <= n; exists (i, j : x = 4i + 6j) or x = 1", 7)]
    [InlineData("0 <= x <= n; x = 1 or exists k: x = 3k; k > 1", 3)]
    [InlineData("0 <= x <= n; (exists k: x = 2k); (exists k: x = 3k)", 2)]
    [InlineData("0 <= x <= n; not exists a, b >= 0: x = 3a + 5b", 4)]
    [InlineData("0 <= x <= n; (exists k: x = 2k) -> x > 6", 7)]
    [InlineData("0 <= x <= n; ((exists k: x = 5k) ? x : 0) >= 5", 2)]
    [InlineData("0 <= x[1..2] <= n; count((exists k: x[i] = 4k) for i in 1..2) = 1", 48)]
    [InlineData("exists d1, ..., d3: 1 <= d1, ..., d3 <= 6; t = d1 + ... + d3; t <= n", 8)]
    [InlineData("exists b[1..3] in 0..1: t = sum(3^i * b[i] for i in 1..3); t <= n", 3)]
    [InlineData("0 <= x <= n; exists a: 0 <= a <= x; not exists b: x + a = 2b", 10)]
    [InlineData("0 <= x <= n; exists @exists: x = 2@exists", 6)]
    public void It_means_what_it_says(string text, int countAtTen) =>
        Assert.Equal(countAtTen, Constraints(text).Derive().At(10));

    [Fact]
    public void Hidden_names_are_no_unknowns() =>
        Assert.Equal(["y", "x"], Constraints("exists i, j: y = i; x = floor(j/2); 0 <= i < j < n").Unknowns);

    [Theory]
    [InlineData("exists «n»: x = n", "already a parameter")]
    [InlineData("0 <= i <= n; exists «i»: x = 2i", "already an unknown")]
    [InlineData("exists i, «i»: x = 2i", "already hidden")]
    [InlineData("(exists «i»: x = i) for i in 1..2", "the index of a 'for'")]
    [InlineData("exists i: x[i] = 0 for «i» in 1..2", "already hidden")]
    [InlineData("(exists i: x = 2i); 0 <= «i» <= n", "does not reach this far")]
    [InlineData("exists k«;» x = 2k", "put ':'")]
    [InlineData("exists «0» <= k < n: x = k", "List the hidden names")]
    [InlineData("exists «k + 1»: x = k", "is no name")]
    [InlineData("exists k«:»", "No constraint follows")]
    public void Errors_point_at_the_fault(string marked, string phrase) =>
        AssertFault(FaultIn, marked, FaultKind.MalformedConstraints, phrase);

    [Theory]
    [InlineData("exists «i < j»: x = i + n", "which names are hidden")]
    [InlineData("count(«exists k: x[i] = 3k for i in 1..3») = n", "parentheses of its own")]
    [InlineData("count(«exists k: x = 3k, y = 1») = n", "parentheses of its own")]
    public void Two_readings_are_an_error(string marked, string phrase) =>
        AssertFault(FaultIn, marked, FaultKind.AmbiguousText, phrase);

    /// <summary>By enumeration, 7,197 of the 7,776 rolls of five dice have some that add up to 10.</summary>
    [Theory]
    [InlineData("", 7197)]
    [InlineData("not", 579)]
    public void Alternatives_that_cut_each_other_are_left_to_the_sweep(string negation, int count)
    {
        var text = $"d[1..5] in 1..6; {negation} exists b[1..5] in 0..1: sum((b[i] = 1 ? d[i] : 0) for i in 1..5) = n";
        Assert.Equal(count, Constraints(text).Derive().At(10));
    }

    [Fact]
    public void Only_the_visible_unknowns_must_be_bounded()
    {
        var problem = Constraints("exists k: x = 2k; x >= n");
        var unbounded = Assert.Throws<UnboundedException>(() => problem.Derive());
        Assert.Contains("x has no upper bound", problem.Explain(unbounded).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Nesting_has_a_limit()
    {
        var text = string.Concat(Enumerable.Range(0, 1000).Select(i => $"exists h{i}: ")) + "x = n";
        Assert.Equal(FaultKind.InputTooLarge, FaultIn(text).Kind);
    }

    private static Fault FaultIn(string text) => FaultOf(() => Constraints(text));
}
