using System.Text.RegularExpressions;
using VpfGenerators.Formulas;
using VpfGenerators.Sequences;

namespace VpfGenerators.Core.Tests.Sequences;

/// <summary>Seeded texts in n, a and b, against the same texts with the numbers written in.</summary>
public sealed class RandomSequenceTests
{
    private static readonly string[] Families =
    [
        "x[1..n] in 0..1", "x[1..n] in 0..2", "-1 <= x[1..n] <= 1", "x[1..n] in {0, 2, 3}", "x[0..n] in 1..2",
        "x[1..n] in 0..a", "x[i] in 0..2 for i in 1..n+1",
        "x[1..n] in 0..1; y[2..n] in 0..1; y[i] <= x[i] for i in 2..n",
    ];

    private static readonly string[] Items =
    [
        "x[i] <R> <K>", "x[i] <R> <K>", "x[i] <R> x[i+1]", "x[i] + x[i+1] <R> <K>", "i % 2 = 0 or x[i] <R> <K>",
        "sum(x[1..i]) <R> <K>", "2*sum(x[1..i]) <R> i", "max(x[1..i]) <R> x[i+1]", "any(x[i..i+1] <R> <K>)",
        "x[i] <R> x[1]",
        "x[i] % 2 = 0", "(i = n - 1 -> x[i] <R> <K>)", "count(x[1..i] = 1) <R> <K>", "x[i] <R> x[n]",
    ];

    private static readonly string[] Values =
    [
        "sum(x[1..n])", "sum(x[1..n])", "sum(x[1..n]) % 3", "count(x[1..n] <R> <K>)", "count(<I> for i in 1..n-1)",
        "x[1]",
        "x[n]", "x[2] + x[n-1]", "max(x[1..n])", "min(1, x[2..n])", "sum(x[i] - 1 for i in 2..n if i % 2 = 0)", "n",
        "sum(|x[i] - x[i+1]| for i in 1..n-1)", "sum(x[1..n]) - x[n]",
    ];

    private static readonly string[] Rules =
    [
        "<I> for i in 1..n-1", "<I> for i in 2..n-1", "any(<I> for i in 1..n-1)", "not all(<I> for i in 1..n-1)",
        "<V> <R> <K>", "<V> <R> <K>", "<V> <R> <K>", "<V> <R> <V>", "<V> <R> <K> or <V> <R> <K>",
    ];

    private static readonly string[] Relations = ["=", "!=", "<=", ">=", "<", ">"];
    private static readonly string[] Constants = ["0", "1", "1", "2", "3", "a", "b", "b", "b + 1", "n - b"];

    [Theory]
    [InlineData("All", "recurrence", 1)]
    [InlineData("Layers", "layers", 3)]
    public void A_random_text_is_declined_or_right(string forms, string expected, int seed)
    {
        var random = new Random(seed);
        var names = new List<string>();
        for (var trial = 0; trial < 50; trial++)
        {
            var rules = Enumerable.Range(0, random.Next(1, 3)).Select(_ => Fill(Pick(Rules, random), random));
            var text = $"{Pick(Families, random)}; {string.Join("; ", rules)}; a + b = b + a";
            var second = random.Next(4) switch
            {
                0 => Fill("<V>", random),
                1 => "if " + Fill(Pick(Rules, random), random),
                _ => null,
            };
            names.AddRange(Check(text, second, Enum.Parse<SequenceForms>(forms), random));
        }

        Assert.Contains(expected, names);
        Assert.InRange(names.Count, 25, int.MaxValue);
    }

    [Theory]
    [InlineData("Binomials", "binomials")]
    [InlineData("Power", "power")]
    public void Random_totals_of_independent_elements_are_right(string forms, string expected)
    {
        string[] ranges = ["-2..b", "1..a", "a..4", "1..3", "{0, 1, 4}"];
        string[] totals = ["sum(x[1..n])", "2*sum(x[1..n])", "sum(1 - 3*x[i] for i in 1..n)", "count(x[1..n] <R> <K>)"];
        string[] rules = ["# <R> <K>", "<K> <= # <= 2*n + b", "# <R> <K> or # <R> a + b"];
        var (random, names) = (new Random(4), new List<string>());
        for (var trial = 0; trial < 40; trial++)
        {
            var rule = Pick(rules, random).Replace("#", Fill(Pick(totals, random), random), StringComparison.Ordinal);
            var text = $"x[1..n] in {Pick(ranges, random)}; {Fill(rule, random)}; a + b = b + a";
            names.AddRange(Check(text, second: null, Enum.Parse<SequenceForms>(forms), random));
        }

        Assert.InRange(names.Count(name => name == expected), 10, int.MaxValue);
    }

    private static string Pick(string[] items, Random random) => items[random.Next(items.Length)];

    private static string Fill(string pattern, Random random) =>
        Regex.Replace(pattern, "<[IVRK]>", hole => Fill(
            Pick(hole.Value switch { "<I>" => Items, "<V>" => Values, "<R>" => Relations, _ => Constants }, random),
            random));

    /// <summary>Gives the names of the forms that were taken.</summary>
    private static IEnumerable<string> Check(string text, string? second, SequenceForms forms, Random random)
    {
        var lengths = new Lengths(text, "n a b", second);
        if (lengths.Read(forms) is not { } form)
        {
            return [];
        }

        int[] someLengths = [-6, -1, 0, 1, 2, 3, 4, 5, 6];
        BigInteger[][] points =
            [.. someLengths.Select(n => new BigInteger[] { n, random.Next(0, 4), random.Next(-1, 5) })];
        lengths.Check(form, points.Select(point => (point, lengths.Written(point))));
        return [.. form.Formula.Descendants().OfType<Procedure>().Select(part => part.Name).Distinct()];
    }
}
