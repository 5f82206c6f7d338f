namespace VpfGenerators.Tests;

/// <summary>A text in which a name stands in place of a number, with values that another program computed.</summary>
/// <param name="Question">The word of the tool's command.</param>
/// <param name="Constraints">The first text.</param>
/// <param name="Of">The second text, if the question has one.</param>
/// <param name="Parameters">The names of the arguments.</param>
/// <param name="Values">An integer or a fraction in lowest terms, for each point.</param>
internal sealed record KnownOpenText(
    string Question, string Constraints, string? Of, string[] Parameters, (long[] At, string Value)[] Values)
{
    public static IReadOnlyDictionary<string, KnownOpenText> All { get; } = new Dictionary<string, KnownOpenText>
    {
        ["keep-k-of-n"] = new("mean", "d[1..n] in 1..10", "highest(k, d[1..n])", ["n", "k"],
        [
            ([3, 1], "319/40"),
            ([4, 3], "194667/10000"),
            ([10, 5], "1551212141/40000000"),
            ([20, 3], "2847464228138663433651/100000000000000000000"),
        ]),
        ["birthdays"] = new("probability", "b[1..n] in 1..days", "not distinct(b[1..n])", ["n", "days"],
        [
            ([23, 365], "38093904702297390785243708291056390518886454060947061/" +
                "75091883268515350125426207425223147563269805908203125"),
            ([5, 4], "1"),
        ]),
        ["neighbours-far-apart"] = new(
            "count",
            "a[1..n] in 1..m; |a[i] - a[i+1]| >= k for i in 1..n-1",
            Of: null,
            ["n", "m", "k"],
            [([2, 3, 1], "6"), ([3, 3, 2], "2"), ([100, 40, 7], "563510511")])
        { Modulus = 1_000_000_007 },
        ["floor-sum"] = new("sum", "0 <= i < n", "floor((a*i + b)/m)", ["n", "m", "a", "b"],
        [
            ([4, 10, 6, 3], "3"),
            ([31415, 92653, 58979, 32384], "314095480"),
        ]),
        ["two-prices"] = new("count", "x, y >= 0; p*x + q*y <= budget", Of: null, ["p", "q", "budget"],
        [
            ([10, 5, 20], "9"),
            ([1009, 4001, 1_000_000], "124477"),
        ]),
        ["list-of-unknown-size"] = new(
            "count",
            "size in 1..5; item[1..size] in 0..255; sum(item[1..size]) = total",
            Of: null,
            ["total"],
            [([10], "1365"), ([600], "2524906638"), ([-1], "0")])
        { IsCompiled = true },
    }.Concat(OfKnownOdds()).ToDictionary();

    public static TheoryData<string> Names => [.. All.Keys];

    public long? Modulus { get; init; }

    /// <summary>Whether a marked method must do without the library.</summary>
    public bool IsCompiled { get; init; }

    public bool IsRatio => Question is "mean" or "probability";

    /// <summary>Those with a table, or with a function or a product of short values.</summary>
    private static Dictionary<string, KnownOpenText> OfKnownOdds()
    {
        string[] names =
        [
            "full-house", "two-colours-in-a-hand", "a-price-table", "days-of-months", "product-of-dice",
            "a-short-factor", "coprime-pairs", "involutions",
        ];
        static KnownOpenText Of(KnownOdds odds) =>
            new(odds.Question.ToLowerInvariant(), odds.Constraints, odds.Of, odds.Parameters, odds.Values)
            {
                IsCompiled = true,
            };

        return names.ToDictionary(name => name, name => Of(KnownOdds.Named(name)));
    }
}
