using System.Text.Json.Nodes;
using VpfGenerators.Tests;
using VpfGenerators.Tool.Tests.Harness;
using VpfGenerators.Tool.Tests.ReadingBack;

namespace VpfGenerators.Tool.Tests;

public class SeriesTests
{
    [Theory]
    // The Birkhoff polytopes: OEIS A002817 and A001496.
    [InlineData("birkhoff-3", "(1 + z + z²)/(1 − z)⁵\nh* = (1, 1, 1, 0, 0)")]
    [InlineData(
        "birkhoff-4",
        "(1 + 14z + 87z² + 148z³ + 87z⁴ + 14z⁵ + z⁶)/(1 − z)¹⁰\nh* = (1, 14, 87, 148, 87, 14, 1, 0, 0, 0)")]
    // Semi-magic cubes: OEIS A111085.
    [InlineData("semi-magic-cube-3", "(1 + 5z + 67z² + 130z³ + 242z⁴ + 130z⁵ + 67z⁶ + 5z⁷ + z⁸)/((1 − z)⁷(1 − z²)²)")]
    // Euler's product for coin change: OEIS A001299.
    [InlineData("coins-us-4", "1/((1 − z)(1 − z⁵)(1 − z¹⁰)(1 − z²⁵))")]
    public void Published_series_are_found(string name, string series)
    {
        var problem = KnownProblem.Named(name);

        Assert.Equal(series, Run.Print("series", problem.Constraints!, "--params", problem.Parameters[0]));
    }

    [Theory]
    // A cube has the Eulerian numbers, a cross-polytope the binomial coefficients, and Reeve's tetrahedron of height h
    // has 1 + (h − 1)z².
    [InlineData("1, 26, 66, 26, 1, 0", "0 <= x1, ..., x5 <= t", "--params", "t")]
    [InlineData(
        "1, 4, 6, 4, 1", "--vertices", "1 0 0 0; -1 0 0 0; 0 1 0 0; 0 -1 0 0; 0 0 1 0; 0 0 -1 0; 0 0 0 1; 0 0 0 -1")]
    [InlineData("1, 0, 12, 0", "--vertices", "0 0 0; 1 0 0; 0 1 0; 1 1 13")]
    [InlineData("1, 0", "--vertices", "0 0; 1/2 1/2; 1 1")]
    [InlineData("1", "--vertices", "3 -1")]
    [InlineData("1, 3, 0", "1 1 1", "--rhs", "2")]
    public void A_lattice_polytope_has_its_h_star_vector(string vector, params string[] system) =>
        Assert.EndsWith($"\nh* = ({vector})", Run.Print(["series", .. system]));

    [Theory]
    // McAllister and Woods' triangle has a polynomial count although a vertex is fractional.
    [InlineData("(1 + z)/(1 − z)³", "--vertices", "0 0; 1 2/3; 3 0")]
    [InlineData("(z² + z³)/(1 − z)³", "--vertices", "0 0; 1 0; 0 1; 1 1", "--interior")]
    [InlineData("z²/(1 − z)³", "0 <= i < j < n", "--params", "n")]
    [InlineData("z³ + 3z⁴ + 3z⁵ + z⁶", "x + y + z = n; 1 <= x, y, z <= 2", "--params", "n")]
    [InlineData("z¹⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰/(1 − z)²", "1e12 <= x <= n", "--params", "n")]
    [InlineData("z¹⁰⁰⁰⁰⁰⁰⁰⁰⁰⁴/((1 − z²)²(1 − z¹⁰⁰⁰⁰⁰⁰⁰⁰⁰⁰))", "2 1e10 2", "--positive")]
    [InlineData("z⁷", "n = 7", "--params", "n")]
    [InlineData("0", "0 <= x < 0; n >= 0", "--params", "n")]
    public void Other_counts_have_only_a_series(string series, params string[] system) =>
        Assert.Equal(series, Run.Print(["series", .. system]));

    [Theory]
    [InlineData("1/((1 - z)*(1 - z**2))", "1 2")]
    [InlineData("(1 + z)/(1 - z)**3", "--vertices", "0 0; 1 0; 0 1; 1 1")]
    [InlineData("z**2/(1 - z)**3", "0 <= i < j < n", "--params", "n")]
    [InlineData("z**7", "n = 7", "--params", "n")]
    public void SymPy_gets_the_series_alone(string series, params string[] system) =>
        Assert.Equal(series, Run.Print(["series", .. system, "--format", "sympy"]));

    [Fact]
    public void Latex_is_a_fraction() => Assert.Equal(
        "\\frac{1 + z}{(1 - z)^{3}}\n\\qquad h^* = (1, 1, 0)",
        Run.Print("series", "--vertices", "0 0; 1 0; 0 1; 1 1", "--format", "latex"));

    [Fact]
    public void Counts_for_negative_arguments_are_left_out_with_a_note()
    {
        var run = Run.Of("series", "-2 <= x <= n", "--params", "n");

        Assert.Equal("(3 − 2z)/(1 − z)²", run.Output);
        Assert.Contains("n < 0", run.Errors);
    }

    [Fact]
    public void Random_series_are_reduced_and_expand_to_the_counts()
    {
        for (var i = 0; i < 120; i++)
        {
            var text = new RandomSystem(i, SystemKinds.Coins, unknowns: 2, ["n"], conditions: 1).Constraints;
            var json = JsonNode.Parse(Run.Print("series", text, "--params", "n", "--format", "json"))!;
            var numerator = Polynomial(json, "numerator");
            var factors = JsonFormula.Items(json, "denominator")
                .SelectMany(factor => Enumerable.Repeat(
                    Polynomial(factor, "base"), (int)JsonFormula.Integer(factor["exponent"])))
                .ToList();

            var function = CountingFunction.FromConstraints(text, "n");
            var length = 40 + numerator.Count + factors.Sum(factor => factor.Count);
            var counts = Enumerable.Range(0, length).Select(n => function.Evaluate(n)).ToList();
            var product = factors.Aggregate(counts, Times);
            Assert.True(product.SequenceEqual(numerator.Concat(new BigInteger[length - numerator.Count])), text);
            Assert.True(factors.TrueForAll(factor => AreCoprime(numerator, factor)), text);
        }
    }

    private static List<BigInteger> Polynomial(JsonNode node, string member)
    {
        var coefficients = new List<BigInteger>();
        foreach (var term in JsonFormula.Items(node, member))
        {
            coefficients.AddRange(new BigInteger[(int)JsonFormula.Integer(term["exponent"]) - coefficients.Count]);
            coefficients.Add(JsonFormula.Integer(term["coefficient"]));
        }

        return coefficients;
    }

    private static List<BigInteger> Times(List<BigInteger> series, List<BigInteger> factor) =>
        [.. series.Select((_, n) => factor
            .Take(n + 1)
            .Select((coefficient, k) => coefficient * series[n - k])
            .Aggregate(BigInteger.Add))];

    /// <summary>
    /// Euclid's algorithm modulo a prime. A common factor of a monic polynomial would remain one there.
    /// </summary>
    private static bool AreCoprime(List<BigInteger> a, List<BigInteger> b)
    {
        const int Prime = 1_000_000_007;
        while (b.Count > 0)
        {
            if (a.Count < b.Count)
            {
                (a, b) = (b, a);
                continue;
            }

            var shift = a.Count - b.Count;
            a = [.. a.Select((entry, i) => ((entry * b[^1]) - (i < shift ? 0 : a[^1] * b[i - shift])) % Prime)];
            a = a[..(a.FindLastIndex(entry => !entry.IsZero) + 1)];
        }

        return a.Count == 1;
    }
}
