using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class PolytopeTextTests
{
    /// <summary>23/4 t² + 9/2 t + (7 + (−1)^t)/8 at t = 0, 1, 2, after the 0 for t = −1.</summary>
    private static readonly int[] Quadrilateral = [0, 1, 11, 33];

    [Theory]
    [InlineData("0 0; 4 0; 3 1; 0 5/2")]
    [InlineData("(0, 0), (4, 0), (3, 1), (0, 2.5)")]
    [InlineData("1 1; 0 0; 4 0; 2 0; 4 0; 3 1; 0 5 / 2; 1/3 1/7")]
    [InlineData(@"0 & 0 \\ 4 & 0 \\ 3 & 1 \\ 0 & \frac{5}{2}")]
    [InlineData("[0 0; 4 0; 3 1; 0 5//2]")]
    [InlineData("0 0 0; 4 0 4; 3 1 4; 0 5/2 5/2")]
    public void Vertices_give_the_papers_counts(string text) =>
        Assert.Equal(Quadrilateral, Counts(Vertices(text), -1, 8));

    [Theory]
    [InlineData("5 4")]
    [InlineData("5; 4")]
    [InlineData("[5, 4]")]
    public void A_dilation_gives_the_papers_counts(string rightHandSide) =>
        Assert.Equal(Quadrilateral, Counts(Dilation("1 2 1 0; 1 1 0 1", rightHandSide), -1, 10));

    [Theory]
    [InlineData("3 -1", new[] { 0, 1, 1, 1 })]
    [InlineData("0", new[] { 0, 1, 1, 1 })]
    [InlineData("1/2 1; 1/2 1", new[] { 0, 1, 0, 1 })]
    [InlineData("-1/2; 3/2", new[] { 0, 1, 2, 5 })]
    [InlineData("0 1/2; 2 1/2", new[] { 0, 1, 0, 5 })]
    public void Points_and_segments_are_polytopes(string text, int[] counts) =>
        Assert.Equal(counts, Counts(Vertices(text), -6, 6));

    [Fact]
    public void The_right_hand_side_may_be_rational() =>
        Assert.Equal([0, 1, 0, 4], Counts(Dilation("1 1", "3/2"), -1, 4));

    [Theory]
    [InlineData(Notation.Vertices)]
    [InlineData(Notation.Dilation)]
    internal void Interior_reaches_the_system(Notation notation)
    {
        var problem = Read(new(notation, "1 1", ValueList<string>.Empty) { RightHandSide = "1", Interior = true });
        Assert.True(problem.System.IsInterior);
    }

    [Theory]
    [InlineData("«5»", FaultKind.MalformedMatrix, "1 entry where the matrix has 2 rows")]
    [InlineData("«»", FaultKind.MalformedMatrix, "empty")]
    [InlineData("5 «b»", FaultKind.MalformedMatrix, "'b' is not a number")]
    [InlineData("[«5 -4»]", FaultKind.EmptyPolytope, "The polytope is empty")]
    internal void Errors_in_the_right_hand_side_point_into_it(string marked, FaultKind kind, string phrase)
    {
        var fault = AssertFault(text => FaultOf(() => Dilation("1 2 1 0; 1 1 0 1", text)), marked, kind, phrase);
        Assert.Equal(TextPart.Second, fault.Range!.Part);
    }

    [Theory]
    [InlineData("«»", FaultKind.MalformedMatrix, "no vertices")]
    [InlineData("0 0; «1»; 0 1", FaultKind.MalformedMatrix, "vertex 2 has 1 coordinate where vertex 1 has 2")]
    [InlineData("0 0; «pi» 1", FaultKind.MalformedMatrix, "'pi' is not a number")]
    [InlineData("0,0« »4,0 0,3", FaultKind.AmbiguousText, "one point with 6 coordinates or 3 points")]
    internal void Errors_in_vertices_point_at_the_fault(string marked, FaultKind kind, string phrase) =>
        AssertFault(text => FaultOf(() => Vertices(text)), marked, kind, phrase);

    private static int[] Counts(Problem problem, int low, int high) =>
        [.. Enumerable.Range(-1, 4).Select(t => Count(problem, low, high, t))];
}
