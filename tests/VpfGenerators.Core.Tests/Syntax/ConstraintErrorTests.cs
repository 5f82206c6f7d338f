using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

public class ConstraintErrorTests
{
    [Theory]
    [InlineData("« ; »", "no constraints")]
    [InlineData("«x * y» <= n; x, y >= 0", "'x * y' is not linear")]
    [InlineData("1 + «n * x» <= 5", "not linear")]
    [InlineData("«x y» <= n", "not linear")]
    [InlineData("«2(x + 1)(y)» <= n", "not linear")]
    [InlineData("«6/x» <= n", "not linear")]
    [InlineData("«x^2» <= n", "not linear")]
    [InlineData("x«²» <= n", "needs a short range")]
    [InlineData("x <= «2^(1/2)»", "exponent")]
    [InlineData("x <= floor(«n/0»)", "divides by zero")]
    [InlineData("x % «0» = 0", "positive integer")]
    [InlineData("x = 1 mod «0»", "positive integer")]
    [InlineData("x «≡» 1", "needs a modulus")]
    [InlineData("«0 <= x = 1 mod 3»", "no congruence")]
    [InlineData("«x <= 1 mod 3»", "x % 3 <= y or x <= y % 3")]
    [InlineData("(x«,» y) >= 0", "A list has no brackets")]
    [InlineData("0 <= «𝑥» <= n", "'𝑥' is a styled letter from an equation editor. Write 'x'.")]
    [InlineData("«x + y»; x, y >= 0", "'x + y' is compared with nothing")]
    [InlineData("«2x», y >= 0", "only bare names")]
    [InlineData("x >= 0, «y»", "compared with nothing")]
    [InlineData("«x», y + 1 >= 0", "compared with nothing")]
    [InlineData("x > 0 or «y»", "compared with nothing")]
    [InlineData("x «<=»", "Nothing follows '<='")]
    [InlineData("«<=» x", "Nothing stands before")]
    [InlineData("x > 0 «and»", "Nothing follows 'and'")]
    [InlineData("x + «*» y = n", "cannot follow '+'")]
    [InlineData("x «2» = n", "Put an operator")]
    [InlineData("2«(»x + 1 <= n", "not closed")]
    [InlineData("x«)» <= n", "closes no bracket")]
    [InlineData("1 + «(»x < 2) <= n", "no value")]
    [InlineData("«x»(1) + x(2) = n", "no function")]
    [InlineData("x >= 0, n «=>» x", "stands between two conditions. Did you mean '>='?")]
    [InlineData("«1 5 10 25»", "[VectorPartition]")]
    [InlineData("«[[1, 2], [3, 4]]»", "[VectorPartition]")]
    [InlineData("x1 «...» x5 = n", "same operator")]
    [InlineData("a + «...» + e = n", "trailing number")]
    [InlineData("x1 + «...» + y5 = n", "trailing number")]
    [InlineData("x1 + «...» + 5x5 = n", "Write out each term")]
    [InlineData("n - x1 + «...» + x5 = 0", "Write out each term")]
    [InlineData("x1 + «...» + x5 * 2 = n", "Write out each term")]
    [InlineData("1/2 x1 + «...» + 2x5 = n", "Write out each term")]
    public void Errors_point_at_the_fault(string marked, string phrase) =>
        AssertFault(FaultIn, marked, FaultKind.MalformedConstraints, phrase);

    [Theory]
    [InlineData("0 <= x «=<» n", "0 <= x <= n")]
    [InlineData("x «<>» n", "x != n")]
    [InlineData("x «\\leq» n", "x <= n")]
    [InlineData("x > 0 «&» x < n", "x > 0 && x < n")]
    [InlineData("x1 + «..» + x3 = n", "x1 + ... + x3 = n")]
    public void Foreign_operators_come_with_ours(string marked, string mended) =>
        AssertFix(
            AssertFault(FaultIn, marked, FaultKind.MalformedConstraints, "is not an operator. Did you mean"),
            marked,
            mended);

    [Theory]
    [InlineData("0 <= i < «n/2»", "'floor(n/2)' to round down, or '1/2 n'", "0 <= i < floor(n/2)")]
    [InlineData("1 + «(x + 1)/3» = n", "'1/3 * (x + 1)'", "1 + floor((x + 1)/3) = n")]
    [InlineData(
        "0 <= x <= y«,» z <= n",
        "'x <= y, z; y, z <= n' for the list, or '0 <= x <= y; z <= n'",
        "0 <= x <= y; z <= n")]
    [InlineData("x, y, z >= 0; x <= y«,» z <= n", "Is 'y, z' a list", "x, y, z >= 0; x <= y; z <= n")]
    [InlineData("0 <= x«,» y <= z", "Is 'x, y' a list", "0 <= x; y <= z")]
    [InlineData("0 <= x«,» y <= floor(z/2)", "Is 'x, y' a list", "0 <= x; y <= floor(z/2)")]
    [InlineData("1 <= x«,» y >= 0", "Is 'x, y' a list", "1 <= x; y >= 0")]
    [InlineData("n = x«,» y = 1", "Is 'x, y' a list", "n = x; y = 1")]
    [InlineData("w <= x«,» y, z <= n", "Is 'x, y, z' a list", "w <= x; y, z <= n")]
    [InlineData("x1 <= x2«,» x1, ..., x3 >= 0", "Is 'x2, x1, x2, x3' a list", "x1 <= x2; x1, ..., x3 >= 0")]
    [InlineData(
        "0 <= x <= n and x < 3 «or» x > 7",
        "'(0 <= x <= n and x < 3) or x > 7' or '0 <= x <= n and (x < 3 or x > 7)'",
        "(0 <= x <= n and x < 3) or x > 7")]
    [InlineData("x < 3 || x > 7«,» x < n", "needs parentheses", "(x < 3 || x > 7), x < n")]
    [InlineData("(x < 3)\nor (x > 7)«,» (x < n)", "needs parentheses", "((x < 3)\nor (x > 7)), (x < n)")]
    [InlineData(
        "0 <= x, y, z <= n; x != y «!=» z", "must x differ from z too?", "0 <= x, y, z <= n; distinct(x, y, z)")]
    [InlineData("«x + y mod 3» = 1", "'(x + y) % 3' for the one, or 'x + y % 3'", "(x + y) % 3 = 1")]
    [InlineData("x <= n # top\n«-»n <= x", "a constraint of its own", "x <= n; # top\n-n <= x")]
    [InlineData("x >= «0 y» >= 0", "'0*y' or '0; y'", "x >= 0; y >= 0")]
    [InlineData("x <= «1,000»", "thousands separator", "x <= 1000")]
    [InlineData("e1 + «2e2» = n", "the number 200 or '2*e2'", "e1 + 2*e2 = n")]
    [InlineData("e >= 0; «5e+1» = n", "the number 50 or '5*e+1'", "e >= 0; 5*e+1 = n")]
    [InlineData("x <= «0xFF»", "hexadecimal", null)]
    [InlineData("x <= n «//» 2", "floor(n/2)", "x <= floor(n/2)")]
    [InlineData("x1 + x3 + «...» + x9 = n", "with x5 or with x4", null)]
    public void Two_readings_are_both_shown(string marked, string phrase, string? mended) =>
        AssertFix(AssertFault(FaultIn, marked, FaultKind.AmbiguousText, phrase), marked, mended);

    [Theory]
    [InlineData("x + y <= «N»; x, y >= 0", "n", "x + y <= n; x, y >= 0")]
    [InlineData("0 <= x, y <= «N»", "n", "0 <= x, y <= n")]
    [InlineData("d1 + d2 = «totl»; 1 <= d1, d2 <= 6", "total", "d1 + d2 = total; 1 <= d1, d2 <= 6")]
    [InlineData("-«szie» <= x <= 2szie", "size", "-size <= x <= 2size")]
    [InlineData("0 <= x <= «r_1»", "r1", "0 <= x <= r1")]
    public void A_slip_for_an_unused_parameter_is_refused(string marked, string parameter, string mended)
    {
        var fault = AssertFault(
            text => FaultOf(() => Constraints(text, parameter)),
            marked,
            FaultKind.MisspeltParameter,
            $"Did you mean '{parameter}'?");
        Assert.Equal(mended, Apply(fault.Fix!, Unmarked(marked)));
    }

    [Theory]
    [InlineData("0 <= m <= N <= n", "n", 0)]
    [InlineData("0 <= j <= 5", "n", 1)]
    [InlineData("0 <= N <= 5", "n", 1)]
    [InlineData("0 <= x <= row2 <= y <= 9", "row1 row3", 2)]
    public void Deliberate_unknowns_are_not_slips(string text, string parameters, int unused)
    {
        var warnings = Constraints(text, parameters).Warnings;
        Assert.Equal(parameters.Split(' ').Take(unused), warnings.Select(warning => warning.Parameter));
        Assert.All(warnings, warning => Assert.Equal(FaultKind.UnusedParameter, warning.Kind));
    }

    [Theory]
    [InlineData("x + «y» <= n; x >= 0", new[] { 0, -1 }, "y has no lower bound", "x + y <= n; x >= 0; y >= 0")]
    [InlineData("x + «y» = n; # sum", new[] { 2, -2 }, "(1, -1) can be added to (x, y)", "x + y = n; y >= 0; # sum")]
    [InlineData(
        "«x», y >= 0; x - y = n", new[] { 1, 1 }, "x and y have no upper bound", "x, y >= 0; x - y = n; x, y <= n")]
    [InlineData("x + «y» <= 5; x >= 0", new[] { 0, -1 }, "y has no lower bound", "x + y <= 5; x >= 0; y >= 0")]
    [InlineData("«x» + y <= m; x, y >= 0", new[] { 1, 0, 1 }, "Change 'm' to 'n' if so", "x + y <= n; x, y >= 0")]
    [InlineData(
        "0 <= x <= «Max»", new[] { 0, 1 }, "If 'Max' is a constant, pass it as a parameter", "0 <= x <= n")]
    [InlineData("0 <= «x» <= Max", new[] { 1, 1 }, "If 'Max' is a constant", "0 <= x <= n")]
    [InlineData(
        "0 <= x, y <= n; «xy» <= 10",
        new[] { 0, 0, -1 },
        "a product of two is not linear",
        "0 <= x, y <= n; xy <= 10; xy >= 0")]
    [InlineData(
        "0 <= x <= n; «nx» <= 10", new[] { 0, -1 }, "'nx' is read as one name", "0 <= x <= n; nx <= 10; nx >= 0")]
    public void An_unbounded_system_is_offered_a_remedy(string marked, int[] direction, string phrase, string mended) =>
        AssertFix(
            AssertFault(text => Explain(text, direction), marked, FaultKind.InfiniteCount, phrase), marked, mended);

    [Theory]
    [InlineData("0 <= x <= n; 0 <= y <= «N»", new[] { 0, 0, 1 }, "0 <= x <= n; 0 <= y <= n")]
    [InlineData("0 <= x <= «N»; N >= 1", new[] { 0, 1 }, "0 <= x <= n; n >= 1")]
    public void An_unbounded_unknown_may_be_a_slip(string marked, int[] direction, string mended) =>
        AssertFix(
            AssertFault(text => Explain(text, direction), marked, FaultKind.MisspeltParameter, "Did you mean 'n'?"),
            marked,
            mended);

    private static Fault FaultIn(string text) => FaultOf(() => Constraints(text));

    private static Fault Explain(string text, int[] direction) =>
        Constraints(text).Explain(new UnboundedException([.. direction]));

    private static void AssertFix(Fault fault, string marked, string? mended)
    {
        Assert.Equal(mended, fault.Fix is null ? null : Apply(fault.Fix, Unmarked(marked)));
        if (mended is not null)
        {
            Assert.NotEmpty(Constraints(mended).Unknowns);
        }
    }
}
