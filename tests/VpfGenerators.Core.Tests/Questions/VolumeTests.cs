using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Questions;

public class VolumeTests
{
    [Theory]
    [InlineData("0 <= i < j < k < n", 3, "1/6")]
    [InlineData("p + 5k + 10d + 25q = n; p, k, d, q >= 0", 3, "1/7500")]
    [InlineData("2x + 2y = n; x, y >= 0", 1, "1/2")]
    [InlineData("0 <= x, y <= n; x != y", 2, "1")]
    [InlineData("0 <= x <= n; x % 3 == 0 or x % 5 == 0", 1, "7/15")]
    [InlineData("0 <= x <= floor(n/3); 1 <= y <= 4", 1, "4/3")]
    [InlineData("0 <= x, y <= n; |x - y| <= 2", 1, "5")]
    [InlineData("0 <= x, y <= n; not (x != y)", 1, "1")]
    [InlineData("1 <= x <= 6; x <= n", 0, "6")]
    [InlineData("1 <= x, y <= 6; x + y = n", 0, "0")]
    [InlineData("n <= x <= 0", 0, "0")]
    [InlineData("0 <= x[1..5] <= n; sum(x[1..5]) <= 2n", 5, "9/40")]
    [InlineData("|a| + |b| + |c| + |d| <= n", 4, "2/3")]
    public void Every_way_gives_the_leading_coefficient(string constraints, int degree, string volume) => Assert.All(
        [Strategies.Usual, Strategies.Chambers, Strategies.Shifted, Strategies.Triangulated],
        strategy =>
        {
            var found = Asking.VolumeOf(strategy, constraints);
            Assert.Equal((degree, volume), (found.Degree, found.ToString()));
        });

    [Fact]
    public void Random_volumes_are_the_leading_coefficients_of_their_counts()
    {
        var samples = Enumerable.Range(3000, 200).Select(seed => new RandomSystem(seed, SystemKinds.ForSums));
        var degrees = new HashSet<int>();
        foreach (var text in samples.Where(sample => sample.Parameters is ["p"]).Select(sample => sample.Constraints))
        {
            // With n a multiple of every period, differences of the count show its leading term.
            var constraints = text.Replace("p", "(n)", StringComparison.Ordinal) + "; n % 720 = 0";
            var count = CountingFunction.FromConstraints(constraints, "n");
            var volume = Volume.FromConstraints(constraints, "n");
            const int Step = 720 * 7 * 11;
            var differences = Enumerable.Range(1, volume.Degree + 2).Select(k => count.Evaluate(k * Step)).ToList();
            while (differences.Count > 2)
            {
                differences = [.. differences.Zip(differences.Skip(1), (before, after) => after - before)];
            }

            var expected = volume.Numerator * Integers.Factorial(volume.Degree) * BigInteger.Pow(Step, volume.Degree);
            Assert.All(differences, difference => Assert.Equal(expected, difference * volume.Denominator));
            degrees.Add(volume.Degree);
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2, 3, 8 }, degrees);
    }

    [Fact]
    public void Huge_coefficients_need_no_tables() => Assert.Equal(
        (1, 6 * BigInteger.Pow(1_000_003, 2) * 999_983 * 1_000_033),
        Parts(Volume.FromConstraints("1000003a + 999983b + 1000033c + 1000003d = n; a, b, c, d >= 0", "n")));

    [Fact]
    public void Many_upper_bounds_give_half_of_the_cube() =>
        Assert.Equal("1/2", Volume.FromConstraints("0 <= x[1..60] <= n; sum(x[1..60]) <= 30n", "n").ToString());

    [Fact]
    public void Polytopes_have_their_published_volumes()
    {
        Assert.Equal("4/3", Volume.FromVertices("1 0 0; -1 0 0; 0 1 0; 0 -1 0; 0 0 1; 0 0 -1").ToString());
        Assert.Equal("11/11340", Volume.FromPolytope(Systems.Deriving.Tables(4, 4), "1 1 1 1 1 1 1 1").ToString());
    }

    /// <summary>Gehrlein and Fishburn's chance for three candidates, Schürmann's for four, and that for five.</summary>
    [Theory]
    [InlineData("abc", "15/16")]
    [InlineData("abcd", "1717/2048")]
    [InlineData(
        "abcde",
        "760794547958864241496408591531018198021484884229346111658236615929935/" +
        "1010827262551214358630401511004028249102084136257935356483840264634368")]
    public void A_Condorcet_winner_exists_as_often_as_published(string candidates, string chance)
    {
        var orders = Orders(candidates).ToList();
        string Margin(char rival) => string.Concat(
            orders.Select(order => $" {(order.IndexOf('a') < order.IndexOf(rival) ? '+' : '-')} {order}"));
        var profiles = $"{string.Join(", ", orders)} >= 0; {string.Join(" + ", orders)} = n";
        var wins = string.Concat(candidates.Skip(1).Select(rival => $"; {Margin(rival)} > 0"));

        var volume = Volume.FromConstraints(profiles + wins, "n");

        var share = volume.Numerator * candidates.Length * Integers.Factorial(orders.Count - 1);
        Assert.Equal(chance, Arithmetic.Rational.Of(share, volume.Denominator).ToString());
    }

    [Fact]
    public void Several_leading_coefficients_are_an_error_that_names_them()
    {
        var error = Assert.Throws<CountingException>(() => Volume.FromConstraints("0 <= x <= n; 0 <= y <= n % 2", "n"));

        Assert.Contains("1 where n % 2 = 0, and 2 where n % 2 = 1", error.Message, StringComparison.Ordinal);
        Assert.Equal("2", Volume.FromConstraints("0 <= x <= n; 0 <= y <= n % 2; n % 2 = 1", "n").ToString());
    }

    [Fact]
    public void An_endless_system_has_no_volume() =>
        Assert.Equal("VPF002", Assert.Throws<CountingException>(() => Volume.FromConstraints("x >= n", "n")).Id);

    private static (BigInteger, BigInteger) Parts(Volume volume) => (volume.Numerator, volume.Denominator);

    private static IEnumerable<string> Orders(string letters) => letters.Length == 1
        ? [letters]
        : letters.SelectMany((first, i) => Orders(letters.Remove(i, 1)).Select(rest => first + rest));
}
