using VpfGenerators.Systems;
using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>First attempts at functions, sets, families and repetition, and what their errors teach.</summary>
public class LanguageErrorTests
{
    [Theory]
    [InlineData("«y * x» <= 5", "an unknown with a range of at most 256 values")]
    [InlineData("x % «y» = 0", "The modulus 'y' must be a number, an argument")]
    [InlineData("dice(«y», 6) = 9", "The number of dice must be a number, an argument")]
    [InlineData("x[i] >= 0 for i in 1..«y - 1»", "The end of an index range must be a number, an argument")]
    [InlineData("highest(«y», d[1..4]) = 9", "The number of values to add up must be a number, an argument")]
    [InlineData("«x[i]» >= 0", "give it a 'for'")]
    [InlineData("x[«0.5»] >= 0", "Round it")]
    [InlineData("x[i] = floor(«n/(i - j)») for i in 1..3 for j in 2..3", "another number. Here i = 2 and j = 2.")]
    [InlineData("«v * x» = n for v in {2, y}", "Here v is item 2 of its list.")]
    [InlineData("x[n] = 0 for «n» in 1..3", "already a parameter")]
    [InlineData("0 <= i < n; x = sum(i for «i» in 1..3)", "already an unknown")]
    [InlineData("x[i] = 0 for i in 1..3; «i» = n", "the index of a 'for' that does not reach this far")]
    [InlineData("sum(x[i] for «i» in 1..2) = n for i in 1..3", "already the index")]
    [InlineData("x[i] >= 0 for i in 1..3«,» y in 1..6", "each index has its own")]
    [InlineData("x[i, j] >= 0 for i«,» j in 1..3", "its own 'for'")]
    [InlineData("x >= 0 for «i»", "its own 'for'")]
    [InlineData("«for» i in 1..3: x[i] >= 0", "follows what it repeats")]
    [InlineData("x >= 2 «if» on = 1", "on = 1 -> x >= 2")]
    [InlineData("«if» (on = 1) x >= 2", "on = 1 -> x >= 2")]
    [InlineData("y = x > 0 «?» 1 : 2", "a value in parentheses")]
    [InlineData("y = (x > 0 ? 1«)»", "two values")]
    [InlineData("(x > 0) «+» 1 = n", "count(x > 0)")]
    [InlineData("n = «(»x > 0) + 1", "count(x > 0)")]
    [InlineData("sum(x[i] «>» 0 for i in 1..3) = n", "count(x > 0)")]
    [InlineData("n = «any»(x > 0)", "is a condition")]
    [InlineData("count(«d[1..3]») = n", "compared with nothing")]
    [InlineData("count«()» = n", "no condition")]
    [InlineData("«d[1..3]» % 2 = 0", "is a list")]
    [InlineData("d[1..3] >= 0; sum(«d») = n", "no index here, and 1 index before")]
    [InlineData("x[1] = «x[1, 2]»", "2 indices here")]
    [InlineData("«n[1]» = 0", "is a parameter")]
    [InlineData("x[1, 2] = «x1[2]»", "both be called x1_2")]
    [InlineData("2x[1] + «...» + x[5] = n", "sum(x[1..6])")]
    [InlineData("x[1, 1] + «...» + x[3, 3] = n", "differ in one index")]
    [InlineData("x[1] < «...» < y[3]", "differ in one index")]
    [InlineData("x[«i + 2] + ... + x[i»] = n for i in 2..3", "would run from the index 4 up to 2")]
    [InlineData("i «&» 1 = n", "x % 2 for x & 1")]
    [InlineData("(i «&» 0xFF) = n", "x % 256 for x & 255")]
    [InlineData("x «>>» 6 = n", "floor(x/64) for x >> 6")]
    [InlineData("x «<<» 3 = n", "8*x for x << 3")]
    [InlineData("x, y >= 0; «x * y» <= n", "a range on one of them would do")]
    [InlineData("x, y >= 0; «gcd(x, y)» = n", "at most 256 values")]
    [InlineData("x = «factorial(-1)» + n", "from 0 up")]
    [InlineData("x = «gcd(0.5, 2)» + n", "takes integers")]
    [InlineData("x = «choose(5)» + n", "must have 2 arguments")]
    [InlineData("let t[1..3] = «{1, 2}»; x = n", "2 entries, but its indices call for 3")]
    [InlineData("let t[1..2, 1..2] = {{1, 2}, «{3}»}; x = n", "1 entry, but its indices call for 2")]
    [InlineData("let «t» = {1, 2}; x = n", "states its indices")]
    [InlineData("let t[1..2] = {1, «y»}; x = n", "holds an unknown")]
    [InlineData("let t[1..2] = {1, 2}; x = «t[3]» + n", "runs from t[1] to t[2]")]
    [InlineData("let t[1..2] = {1, 2}; let «t[2..3]» = {1, 2}; x = n", "already given a value")]
    [InlineData("let «n» = 3; x = n", "already a parameter")]
    [InlineData("x = n; («let t[1..2] = {1, 2}»; x > 0)", "holds for the whole text")]
    [InlineData("x[1..3] in 0..n; «x[i]» >= 1", "give it a 'for'")]
    [InlineData("x[1«:»3] >= 0", "1..6")]
    [InlineData("x_«{»1} = n", "x[1]")]
    [InlineData("x in «n»", "no range and no set")]
    [InlineData("x in {1, «...», 6}", "1..6")]
    [InlineData("x in 0«..<»n", "0..n-1")]
    [InlineData("x in (1«..»6)", "no brackets")]
    [InlineData("x = 1 «<->» y = 2", "each way")]
    [InlineData("x = 1«..»6", "after 'in'")]
    [InlineData("x < 1 «|» x > 3", "'or' between alternatives")]
    [InlineData("«sqrt»(x) <= n", "no function")]
    [InlineData("«Math.Pow»(x, 2) <= n", "no function")]
    [InlineData("«abs(x, y)» <= n", "must have 1 argument")]
    [InlineData("«dice(6)» = n", "dice(3, 6)")]
    [InlineData("«dice(2, 0)» = n", "no roll")]
    [InlineData("highest(3, «dice(4, 6)») = n", "name them")]
    [InlineData("highest(«5», d[1..4]) = n", "the list has 4 values")]
    [InlineData("«highest(d[1..4])» = n", "how many")]
    [InlineData("«max(d[1..0])» = n", "empty")]
    [InlineData("max(x[i] for i in 1..3 «if x[i] > 0») = n", "only on indices")]
    public void Errors_point_at_the_fault(string marked, string phrase) =>
        AssertFault(FaultIn, marked, FaultKind.MalformedConstraints, phrase);

    [Theory]
    [InlineData("x in 1«...»6", "x in 1..6")]
    [InlineData("x in «[1..6]»", "x in 1..6")]
    [InlineData("x in «[1, 6]»", "x in 1..6")]
    [InlineData("x in «[2, 3, 5]»", "x in {2, 3, 5}")]
    [InlineData("x[«5..1»] >= n", "x[1..5] >= n")]
    [InlineData("n «=>» x", "n >= x")]
    [InlineData("«!x == n»", "!(x == n)")]
    [InlineData("x <= 10«²» + n", "x <= 10^2 + n")]
    [InlineData("x = min(n, «1,000»)", "x = min(n, 1000)")]
    [InlineData("x[«i/2»] = n for i in 2..3", "x[floor(i/2)] = n for i in 2..3")]
    [InlineData("x >= 0«,» on + 1 = 2 -> x >= n", "x >= 0; on + 1 = 2 -> x >= n")]
    [InlineData("count(a > 0 and b > 0«,» c > 0) = n", "count(a > 0 and b > 0; c > 0) = n")]
    public void An_evident_slip_has_a_fix(string marked, string mended)
    {
        var fault = AssertFault(FaultIn, marked, FaultIn(Unmarked(marked)).Kind, "");
        Assert.Equal(mended, Apply(fault.Fix!, Unmarked(marked)));
        Assert.NotEmpty(Constraints(mended).Unknowns);
    }

    [Theory]
    [InlineData("not 0 <= x«,» y <= n", "reach past this comma")]
    [InlineData("not «d[1..3] > n»", "'all(d[1..3] > n)' or 'any(d[1..3] > n)'")]
    [InlineData("count(«d[1..3] = 1» or d[1..3] = 6) = n", "each member in turn")]
    [InlineData("sum(«d[1..3] > 0» ? 1 : 0) = n", "each member in turn")]
    [InlineData("count(«x[1..3] < y[1..3]») = n", "two lists")]
    [InlineData("x = min(n, x[i] «for i in 1..3»)", "the last value or all of them")]
    [InlineData("x in {n, «7,100»}", "'7, 100'")]
    [InlineData("x in {«1,000»,5}", "thousands separator")]
    [InlineData("x[1] + x[3] + «...» + x[9] = n", "steps of one")]
    [InlineData("x[i] <= y for i in 1..3«,» y in 1..6", "a further index")]
    [InlineData("let t[1..2] = {4, 6}; k in 0..2; k = 0 or «t[k]» > n", "may be out of range")]
    [InlineData("x[1..2] in 0..n; k in 0..2; not «x[k]» = 0", "may be out of range")]
    [InlineData("x[1..2] in 0..n; k in 0..2; not exists j: «x[k]» = 2j", "may be out of range")]
    [InlineData("x[1..2] in 0..n; k in 0..2; count(«x[k]» = 0) = 0", "may be out of range")]
    [InlineData("any(1 < a«,» b < n)", "'1 < a; b < n'")]
    public void Two_readings_are_both_shown(string marked, string phrase) =>
        AssertFault(FaultIn, marked, FaultKind.AmbiguousText, phrase);

    [Theory]
    [InlineData("d[i] + «d[i+1]» <= n for i in 1..2; d[1..2] >= 0", new[] { 0, 0, -1 }, "d[3] has no lower bound")]
    public void An_unbounded_unknown_is_named_as_it_was_written(string marked, int[] direction, string phrase)
    {
        Fault Explain(string text) => Constraints(text).Explain(new UnboundedException([.. direction]));

        AssertFault(Explain, marked, FaultKind.InfiniteCount, phrase);
    }

    private static Fault FaultIn(string text) => FaultOf(() => Constraints(text));
}
