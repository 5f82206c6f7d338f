using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class MatrixTextTests
{
    private const string Paper = "1 2 1 0; 1 1 0 1";

    [Fact]
    public void The_papers_matrix_has_its_published_count()
    {
        var problem = Matrix(Paper);
        Assert.Equal(11, Count(problem, -1, 5, 5, 4));
        Assert.Equal(["x1", "x2", "x3", "x4"], problem.Unknowns);
    }

    [Fact]
    public void Positive_counts_compositions()
    {
        var problem = Read(new(Notation.Matrix, "1 1 1", ValueList<string>.Empty) { Positive = true });
        Assert.Equal(10, Count(problem, -1, 6, 6));
    }

    [Theory]
    [InlineData("1,2,1,0;1,1,0,1")]
    [InlineData("  1  2\t1 0 ;\n 1 1 0 1 ; ")]
    [InlineData("1 2 1 0\n1 1 0 1")]
    [InlineData("\r\n1 2 1 0\r\n\r\n1 1 0 1\r\n")]
    [InlineData("1 2 1 0\r1 1 0 1")]
    [InlineData("1,2,1,0,\n1,1,0,1,")]
    [InlineData("[1 2 1 0; 1 1 0 1]")]
    [InlineData("A = [1 2 1 0\n     1 1 0 1];")]
    [InlineData("[[1, 2, 1, 0], [1, 1, 0, 1]]")]
    [InlineData("[\n  [1, 2, 1, 0],\n  [1, 1, 0, 1],\n]")]
    [InlineData("[[1 2 1 0]\n [1 1 0 1]]")]
    [InlineData("[[1 2 1\n  0]\n [1 1 0\n  1]]")]
    [InlineData("[1 2 1 0]\n[1 1 0 1]")]
    [InlineData("(1, 2, 1, 0), (1, 1, 0, 1)")]
    [InlineData("{{1,2,1,0},{1,1,0,1}}")]
    [InlineData("np.array([[1., 2., 1., 0.],\n       [1., 1., 0., 1.]], dtype=np.float64)")]
    [InlineData("A = matrix(ZZ, [[1,2,1,0],[1,1,0,1]])")]
    [InlineData("new long[,] { { 1, 2, 1, 0 }, { 1, 1, 0, 1 } }")]
    [InlineData(@"1 & 2 & 1 & 0 \\ 1 & 1 & 0 & 1")]
    [InlineData("$$A = \\begin{pmatrix}\n1 & 2 &\n 1 & 0 \\\\[2pt]\n1 & \\phantom{-}1 & 0 & 1 \\\\\n\\end{pmatrix}$$")]
    [InlineData(@"\[\left(\begin{array}{rrrr} 1&2&1&0 \cr \hline 1&1&0&1 \end{array}\right)\]")]
    [InlineData("| 1 | 2 | 1 | 0 |\n|---|--:|:-:|---|\n| 1 | 1 | 0 | 1 |")]
    [InlineData("⎡1  2  1  0⎤\n⎢          ⎥\n⎣1  1  0  1⎦")]
    [InlineData("# weights\n1 2 1 0 // first\n% second\n1 1 0 1")]
    [InlineData("1.0 2.0 1. 0.0; +1 1 0 1.000e+00")]
    [InlineData("1 4/2 10e-1 -0; 01 1 0 1")]
    [InlineData("1\u00A02\u00A01\u00A00; 1\u20091\u202F0\u30001")]
    [InlineData("\uFEFF1 2 1 0\u200B\u20281 1 0 1")]
    [InlineData("１，２，１，０；１，１，０，１")]
    public void Pasted_forms_give_the_same_system(string text)
    {
        Assert.Equal(Matrix(Paper).System, Matrix(text).System);
        Assert.Equal(Notation.Matrix, ProblemReader.NotationOf(text));
    }

    [Theory]
    [InlineData("1 1 1; 2 −1 0", "1 1 1; 2 -1 0")]
    [InlineData("1 –1 ‐2", "1 -1 -2")]
    [InlineData("1 & - 1", "1 -1")]
    [InlineData("1 1_000", "1 1000")]
    [InlineData("1,5,100,200", "1 5 100 200")]
    [InlineData("1e30", "1000000000000000000000000000000")]
    [InlineData("[[1 2\n  3]]", "1 2 3")]
    [InlineData("[[1], [2]]", "1; 2")]
    public void Entries_are_exact(string text, string clean) => Assert.Equal(Matrix(clean).System, Matrix(text).System);

    [Theory]
    [InlineData("«»", "no rows")]
    [InlineData("«[ ]»", "no rows")]
    [InlineData("1 2 1 0; «1 1 0»", "row 2 has 3 entries where row 1 has 4")]
    [InlineData("1 2 «x» 0; 1 1 0 1", "'x' is not an integer")]
    [InlineData("1 «2x»", "'2x' is not an integer")]
    [InlineData("1 «2.5»; 1 1", "'2.5' is not an integer")]
    [InlineData("1 «1/2» 1/3", "Scale the row and its right-hand side by 6")]
    [InlineData("1 «1/0»", "divides by zero")]
    [InlineData("«1-1»", "not an integer")]
    [InlineData("1 «1\u200B0»", "not an integer")]
    [InlineData("1 2 «...» 9", "Write out every entry")]
    [InlineData("1 2 «|» 5", "right-hand side")]
    [InlineData("[1 2; 3 4]«'»", "transposed")]
    [InlineData("matrix(«c»(1, 2, 3, 4), nrow = 2)", "not an integer")]
    [InlineData("matrix(«2», 2, [1, 2, 3, 4])", "outside the brackets")]
    [InlineData("«x» + y = n", "[CountSolutions]")]
    [InlineData("1,«,»2", "missing")]
    [InlineData("«[»[1, 2], [1, 1]", "not closed")]
    [InlineData("[1, 2«)»", "Write ']'")]
    [InlineData("1 2«]»", "closes no bracket")]
    [InlineData("[«[»1 2; 3 4] [5; 6]]", "one row")]
    public void Errors_point_at_the_fault(string marked, string phrase) =>
        AssertFault(text => FaultOf(() => Matrix(text)), marked, FaultKind.MalformedMatrix, phrase);

    [Theory]
    [InlineData("1 «1,000» 5", "'1000' for one, or '1, 0' for two", "1 1000 5")]
    [InlineData("1, «2,500», 5", "'2500' for one, or '2, 500' for two", "1, 2500, 5")]
    [InlineData("1,«1,000»", "thousands separator", "1,1000")]
    [InlineData("5 «10 000»", "thousands separator", "5 10000")]
    [InlineData("1 «- 1»", "arithmetic", "1 -1")]
    public void Doubtful_entries_are_refused_with_a_fix(string marked, string phrase, string mended)
    {
        var fault = AssertFault(text => FaultOf(() => Matrix(text)), marked, FaultKind.AmbiguousText, phrase);
        Assert.Equal(mended, Apply(fault.Fix!, Unmarked(marked)));
    }

    [Theory]
    [InlineData("1 «0» 2; 1 0 1", new[] { 0, 3, 0 }, "column 2 is zero")]
    [InlineData("«1 -1»", new[] { 1, 1 }, "(1, 1) can be added to any")]
    [InlineData("«1 2 -2; 0 1 -1»", new[] { 0, 2, 2 }, "(0, 1, 1) can be added to any")]
    public void Infinite_counts_are_explained(string marked, int[] direction, string phrase) =>
        AssertFault(
            text => Matrix(text).Explain(new UnboundedException([.. direction])),
            marked,
            FaultKind.InfiniteCount,
            phrase);

    [Theory]
    [InlineData("0 <= i < n")]
    [InlineData("x = 5")]
    [InlineData("x = 1 -2")]
    [InlineData("x = (5)")]
    [InlineData("x = n")]
    [InlineData("x ≡ 1 (mod 3)")]
    [InlineData("x ⩽ n")]
    public void A_comparison_makes_a_text_constraints(string text) =>
        Assert.Equal(Notation.Constraints, ProblemReader.NotationOf(text));
}
