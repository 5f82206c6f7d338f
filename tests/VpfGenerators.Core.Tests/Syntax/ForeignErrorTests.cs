using VpfGenerators.Syntax;
using static VpfGenerators.Syntax.ForeignFormat;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>In each text, « and » surround what the error points at.</summary>
public class ForeignErrorTests
{
    [Theory]
    [InlineData(Latte, "2 2\n0 1\n5«»\n", "The text ends where entry 2 of row 2 belongs")]
    [InlineData(Latte, "1 2\n0 1\n«5» -1", "one entry more than the declared size, 1 × 2")]
    [InlineData(Latte, "2 2\n4 -1\n0 1\n«1» 1", "write 'linearity' before it")]
    [InlineData(Latte, "1 2\n«1.500» -1", "no decimals")]
    [InlineData(Latte, "1 2\n«1,500» -1", "is not a number")]
    [InlineData(Latte, "1 2\n«1/0» -1", "denominator is zero")]
    [InlineData(Latte, "1 2\n4 -1\nlinearity 1 «2»", "from 1 to 1")]
    [InlineData(Latte, "2 2\n4 -1\n0 1\nlinearity 1 1 «2»", "is one more")]
    [InlineData(Latte, "1 2\n4 -1\n«nonnegativ» 1 1", "'linearity', 'nonnegative' or the end")]
    [InlineData(Latte, "«-1» 2", "the number of rows")]
    [InlineData(LatteVertices, "1 2\n«-1 4»", "starts with a negative number")]
    [InlineData(LatteVertices, "1 2\n1 4\n«linearity» 1 1", "Only a file of inequalities")]
    [InlineData(Cdd, "«V-represntation»\nbegin 1 2 integer 1 1 end", "Write 'V-representation'")]
    [InlineData(Cdd, "H-representation\nbegin 1 2 integer 1 1 end\n«hull»", "contradicts")]
    [InlineData(Cdd, "«linearity 1 2»\nbegin 1 2 integer 1 1 end", "the table has 1 row")]
    [InlineData(Cdd, "begin 1 2 integer 1 1 end\n«strict_inequality» 1 1", "changes the set")]
    [InlineData(Cdd, "«project» 1 1\nbegin 1 2 integer 1 1 end", "changes the set")]
    [InlineData(Cdd, "begin 1 2 integer 1 1«»", "'end'")]
    [InlineData(Cdd, "begin 1 2 integer 1 1 end\n«begin»", "second table")]
    [InlineData(PolyLib, "1 3\n«2 1 0»", "starts with 0 for an equation")]
    [InlineData(PolyLib, "vertices\n1 3\n«0 1 1»", "is no point, ray or line")]
    [InlineData(PolyLib, "vertices\n1 3\n«1 1 -1»", "is no point, ray or line")]
    [InlineData(PolyLib, "2 3\n1 1 0 «5»\n1 -1", "the end of the line")]
    [InlineData(PolyLib, "1 3\n1 1 0\n«0 4»", "takes 2 variables")]
    [InlineData(PolyLib, "2\n1 3\n1 1 0\n«0 2»", "the first of the union has 3")]
    [InlineData(PolyLib, "1 3\n1 1 0\n0 3\n«E» 1", "has no meaning here")]
    [InlineData(PolyLib, "1 3\n1 1 0\n«linearity» 1 1", "has no meaning here")]
    [InlineData(Normaliz, "amb_space 2\n«number_field» min_poly (a^2 - 2)", "must be rational")]
    [InlineData(Normaliz, "1 2 1 -1 «lattice_ideal»", "no set of lattice points")]
    [InlineData(Normaliz, "amb_space 2\n«open_facets» 1 0", "is not supported")]
    [InlineData(Normaliz, "amb_space 2\n«NonNegative»", "no input type or goal")]
    [InlineData(Normaliz, "amb_space 2\n«Equations» 1\n1 1", "in lower case")]
    [InlineData(Normaliz, "amb_space 2\ncone 1\n1 0\n«1» 1", "one entry more")]
    [InlineData(Normaliz, "amb_space 2\ncone [[1 0] «[1]»]", "has 1 entry here, and needs 2")]
    [InlineData(Normaliz, "amb_space auto\n«cone» 1\n1 0", "show the dimension")]
    [InlineData(Normaliz, "amb_space 2\ncone 1 sparse «3»:1;", "from 1 to 2")]
    [InlineData(Normaliz, "amb_space 2\ngrading «1/2 1»", "only integers")]
    [InlineData(Normaliz, "amb_space 1\ncongruences 1 «1 0»", "the modulus 0")]
    [InlineData(Normaliz, "amb_space 2\npolytope 1 1 «total_degree»", "together with 'polytope'")]
    [InlineData(Normaliz, "amb_space 2\nconstraints 1 symbolic x[1] <= «y»;", "a term")]
    [InlineData(Normaliz, "amb_space 2 «/*» open", "has no '*/'")]
    [InlineData(Normaliz, "1 2 1 0 cone «1 3» 1 1 1 grading", "needs 1 × 2")]
    [InlineData(Normaliz, "amb_space 1\n«polynomial» x[1]^2;", "weight of a sum")]
    [InlineData(Normaliz, "amb_space 1\n«NoGradingdenom»", "Write 'NoGradingDenom'")]
    [InlineData(Normaliz, "amb_space 1\nmonoid 1 2\n«inequalities» 1 1", "together with 'monoid'")]
    [InlineData(Cdd, "«linearity\uFFFD1» 1\nbegin 1 2 integer 1 1 end", "not UTF-8")]
    [InlineData(PolyLib, "1 3\n1 1 0\n«\uFFFD0» 3", "not UTF-8")]
    [InlineData(FourTiTwo, "1 2\n«1 1/2»", "only integers")]
    internal void A_faulty_file_gets_an_error_at_the_cause(ForeignFormat format, string marked, string phrase) =>
        AssertFault(format, marked, FaultKind.MalformedMatrix, phrase);

    [Theory]
    [InlineData("{ [i] : 0 <= i < «n» }", "as in [n] -> {")]
    [InlineData("[n] -> { [i] : 0 <= «i * n» < 9 }", "is not linear")]
    [InlineData("[n] -> { [i] : i mod «n» = 0 }", "positive integer constant")]
    [InlineData("{ [i] : 0 <= i; «i» < 5 }", "Join constraints with 'and'")]
    [InlineData("{ [i] : exists «i» : i = 2 }", "declared already")]
    [InlineData("{ [i] -> «i»^2 : 0 <= i < 5 }", "the weight of a sum")]
    [InlineData("{ [i] : 0 <= i < 5 } «*» { [i] }", "Only one set")]
    [InlineData("P := { [0:3] }; s := card «Q»;", "Only one set")]
    [InlineData("P := { [0:3] }; card P «*» P;", "Only one set")]
    [InlineData("s := card { [0:3] }; card «s»;", "a size already")]
    [InlineData("{ A[i] -> [j]; «B[i] -> [j]» }", "another domain")]
    [InlineData("[n, «n»] -> { [i] }", "Two parameters")]
    [InlineData("{ [i] : 0 <= i < 5«»", "The text ends")]
    [InlineData("{ [i] : i < 2«.»5 }", "has no meaning")]
    public void A_faulty_set_of_isl_does_too(string marked, string phrase) =>
        AssertFault(Isl, marked, FaultKind.MalformedConstraints, phrase);

    [Theory]
    [InlineData(Latte, "«99999999999999999999» 3", "20,000 rows")]
    [InlineData(LatteVertices, "3 «2000000000»", "columns")]
    [InlineData(Cdd, "begin «20000 2000» integer", "10,000,000 entries")]
    [InlineData(PolyLib, "«1000000000»\n0 2", "polyhedra")]
    [InlineData(PolyLib, "0 3\nE «1000000000»", "existential variables")]
    [InlineData(Normaliz, "amb_space «1000000000»", "2,000 variables")]
    [InlineData(Normaliz, "amb_space 2000 «cone» 20000 sparse", "10,000,000 entries")]
    [InlineData(Normaliz, "amb_space 2 constraints «1000000000» symbolic", "constraints")]
    [InlineData(FourTiTwo, "«1000000000» 1", "rows")]
    internal void A_declared_size_is_checked_first(ForeignFormat format, string marked, string phrase) =>
        AssertFault(format, marked, FaultKind.InputTooLarge, phrase);

    [Theory]
    [InlineData("(")]
    [InlineData("not ")]
    [InlineData("floor(")]
    [InlineData("exists a : ")]
    [InlineData("true or ")]
    public void A_set_that_repeats_itself_ends_at_a_limit(string piece)
    {
        var text = $"{{ [i] : {string.Concat(Enumerable.Repeat(piece, 50_000))} i = 0 }}";

        Assert.Equal(FaultKind.InputTooLarge, FaultOf(Isl, text).Kind);
    }

    [Theory]
    [InlineData(".rel 1 1 «p»", FaultKind.MalformedMatrix, "In the .rel file: 'p' stands where <, > or =")]
    [InlineData(".sign «1 3» 1 1 1", FaultKind.MalformedMatrix, "the matrix has 2 columns")]
    [InlineData(".rhs 1 1 4 «5»", FaultKind.MalformedMatrix, "one entry more")]
    [InlineData(".lb 1 2 0 «-3»|.sign 1 2 1 1", FaultKind.AmbiguousText, "the .sign file rules out")]
    [InlineData(".lb 1 2 0 «*»|.sign 1 2 1 1", FaultKind.AmbiguousText, "drops the sign")]
    [InlineData(".lb 1 2 0 «1»|.sign 1 2 1 1", FaultKind.AmbiguousText, "ignores a bound that excludes 0")]
    [InlineData(".ub 1 2 * «-1»|.sign 1 2 1 2", FaultKind.AmbiguousText, "ignores a bound that excludes 0")]
    [InlineData(".ub 1 2 «3» *|.rhs 1 1 4", FaultKind.AmbiguousText, "ignores a bound on a free unknown")]
    [InlineData(".lat «1 2» 4 -2", FaultKind.AmbiguousText, "another lattice")]
    [InlineData(".lat «1 2» 1 1", FaultKind.AmbiguousText, "another lattice")]
    internal void An_error_beside_a_matrix_lies_in_its_own_file(string marked, FaultKind kind, string phrase)
    {
        var fault = FaultOf(FourTiTwo, "1 2 1 2|" + Reading.Unmarked(marked));

        Reading.AssertFault(_ => fault, marked.Split('|')[0].Split(' ', 2)[1], kind, phrase);
        Assert.Contains(fault.OtherText!, Reading.Unmarked(marked));
    }

    [Theory]
    [InlineData(Normaliz, "amb_space 1 cone_and_lattice 1 2 «vertices» 1 1 1", "both")]
    [InlineData(Normaliz, "amb_space 2 polytope 2 0 3 «excluded_faces» 1 1 0", "Ehrhart series")]
    [InlineData(Normaliz, "amb_space 1 «inhom_excluded_faces» 1 1 0 total_degree", "Ehrhart series")]
    [InlineData(Cdd, "begin 1 2 real 5 -«1.666666667E+00» end", "rounded")]
    [InlineData(Cdd, "begin 1 2 real «0.333333» -1 end", "rounded")]
    [InlineData(Cdd, "begin 1 2 integer 1 1 end\nits convex «hull»", "either an option")]
    internal void What_has_two_meanings_is_refused(ForeignFormat format, string marked, string phrase) =>
        AssertFault(format, marked, FaultKind.AmbiguousText, phrase);

    [Theory]
    [InlineData("amb_space 2 cone 2 2 1 1 2")]
    [InlineData("amb_space 2 inequalities 1 1 0")]
    [InlineData("amb_space 2 cone unit_matrix equations 1 1 -2 NoGradingDenom")]
    public void A_cone_that_implies_no_grading_is_an_error(string text) =>
        Assert.Contains("has no grading", FaultOf(Normaliz, text).Message);

    [Theory]
    [InlineData("{ [i] : 0 <= i < 9 and i mod 2 = 0 }")]
    [InlineData("{ A[0:1]; B[0:1] }")]
    public void Only_polytopes_are_dilated(string text)
    {
        var dilated = ForeignSample.ToText(Isl, text) with { FixedSet = FixedSet.Dilated };

        Assert.Contains("no polytope", Reading.FaultOf(() => Reading.Read(dilated)).Message);
    }

    private static Fault FaultOf(ForeignFormat format, string text) =>
        Reading.FaultOf(() => Reading.Read(ForeignSample.ToText(format, text)));

    private static void AssertFault(ForeignFormat format, string marked, FaultKind kind, string phrase) =>
        Reading.AssertFault(text => FaultOf(format, text), marked, kind, phrase);
}
