using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class ConstantTests
{
    [Theory]
    [InlineData("x + y = {Ten}; x >= { Board.Size }", "x + y = 10; x >= 8")]
    [InlineData("{Ten}x - {Minus} <= {Minus}^2 + 2{Ten}", "10x + 3 <= 29")]
    [InlineData("x % {Ten} = 1; x = {Minus} mod {Ten}", "x % 10 = 1; x = -3 mod 10")]
    [InlineData("{Ten}x1 + ... + {Ten}x3 = n", "10x1 + 10x2 + 10x3 = n")]
    [InlineData("x <= {Ten}/2 + floor({Ten}/3) + 1/{Ten} n", "x <= 8 + 1/10 n")]
    [InlineData("0 <= {One} x <= n; e1 = {One}", "0 <= x <= n; e1 = 1")]
    [InlineData("x = {Ten} -2 # {Unknown}", "x = 8")]
    public void A_constant_is_a_number_in_constraints(string text, string plain)
    {
        Assert.Equal(Notation.Constraints, ProblemReader.NotationOf(text));
        Assert.Equal(Constraints(plain).System, WithConstants(Notation.Constraints, text).System);
    }

    [Theory]
    [InlineData("1 {Ten} {Minus} -{Minus}", "1 10 -3 3")]
    [InlineData("{{1, {Ten}}, {{One}, 4}}", "1 10; 1 4")]
    [InlineData("{{1, 2}, {3, 4}}", "1 2; 3 4")]
    [InlineData("A = [{Ten}/2 {Board.Size}]", "5 8")]
    [InlineData(@"\begin{pmatrix} 1 & {Ten} \\ \frac{{Ten}}{2} & 4 \end{pmatrix}", "1 10; 5 4")]
    public void A_constant_is_an_entry_in_a_matrix(string text, string plain)
    {
        Assert.Equal(Notation.Matrix, ProblemReader.NotationOf(text));
        Assert.Equal(Matrix(plain).System, WithConstants(Notation.Matrix, text).System);
    }

    [Theory]
    [InlineData(
        Notation.Constraints,
        "x <= «{Ten}/3»",
        FaultKind.AmbiguousText,
        "'floor({Ten}/3)' to round down, or '1/3 * {Ten}'")]
    [InlineData(Notation.Constraints, "x <= «{n}»", FaultKind.MalformedConstraints, "'n' is a parameter")]
    [InlineData(Notation.Constraints, "«Ten * x» <= n", FaultKind.MalformedConstraints, "write '{Ten}'")]
    [InlineData(Notation.Constraints, "x <= Board«.»Size", FaultKind.MalformedConstraints, "write '{Board.Size}'")]
    [InlineData(Notation.Constraints, "x <= 5 «{Ten}» <= y", FaultKind.MalformedConstraints, "cannot follow")]
    [InlineData(Notation.Matrix, "1 «Ten»", FaultKind.MalformedMatrix, "write '{Ten}'")]
    [InlineData(Notation.Matrix, "1 «2{Ten}»", FaultKind.AmbiguousText, "a product or two entries")]
    [InlineData(Notation.Matrix, "«{One}{Ten}»", FaultKind.AmbiguousText, "a product or two entries")]
    internal void A_misused_constant_is_an_error(Notation notation, string marked, FaultKind kind, string phrase) =>
        AssertFault(text => FaultOf(() => WithConstants(notation, text)), marked, kind, phrase);

    [Theory]
    [InlineData("x + y = Ten; 0 <= x, y <= n", FaultKind.ConstantAsUnknown)]
    [InlineData("0 <= Ten <= x <= n", FaultKind.ConstantAsUnknown)]
    [InlineData("-n <= Ten <= n", FaultKind.ConstantAsUnknown)]
    [InlineData("0 <= x <= n // {Ten}", FaultKind.AmbiguousText)]
    [InlineData("0 <= x <= n // Ten", FaultKind.AmbiguousText)]
    [InlineData("0 <= x <= n // Ten at most", null)]
    [InlineData("x + y = Ten; 0 <= x, y, Ten <= n", null)]
    [InlineData("x = n # Ten", null)]
    internal void A_constant_that_may_be_meant_is_an_error(string text, FaultKind? kind)
    {
        var error = Record.Exception(() => WithConstants(Notation.Constraints, text));
        Assert.Equal(kind, ((FaultException?)error)?.Fault.Kind);
    }

    [Fact]
    public void The_library_says_that_it_has_no_constants()
    {
        Action[] calls =
        [
            () => CountingFunction.FromConstraints("0 <= x <= {Total}"),
            () => CountingFunction.FromMatrix("1 {Total}"),
            () => CountingFunction.FromVertices("0; {Total}"),
            () => CountingFunction.FromPolytope("1 1", "{Total}"),
        ];
        Assert.All(calls, call => Assert.Contains(
            "'{Total}' names a C# constant", Assert.Throws<CountingException>(call).Message, StringComparison.Ordinal));
    }

    private static Problem WithConstants(Notation notation, string text) => Read(new(notation, text, new(["n"]))
    {
        Constants = new([new("One", 1), new("Ten", 10), new("Minus", -3), new("Board.Size", 8), new("pmatrix", 7)]),
    });
}
