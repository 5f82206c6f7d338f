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
        ["full-house"] = new(
            "sum",
            "r[1..13] in 0..4; sum(r[1..13]) = 5; count(r[1..13] = 3) = 1; count(r[1..13] = 2) = 1",
            "product(choose(4, r[i]) for i in 1..13)",
            [],
            [([], "3744")])
        { IsCompiled = true },
        ["two-colours-in-a-hand"] = new(
            "sum",
            "a + b + rest = 7; a, b, rest >= 0; a, b >= 1",
            "choose(red, a) * choose(blue, b) * choose(deck - red - blue, rest)",
            ["red", "blue", "deck"],
            [
                ([12, 10, 60], "225313704"),
                ([1, 1, 40], "501942"),
                ([3000, 50, 100_000], "11582697138356196379354520000"),
            ])
        { IsCompiled = true },
        ["a-price-table"] = new(
            "maximum",
            "let weight[1..5] = {12, 7, 11, 8, 9}; let worth[1..5] = {24, 13, 23, 15, 16}; x[1..5] in 0..1; " +
            "sum(weight[i] * x[i] for i in 1..5) <= room",
            "sum(worth[i] * x[i] for i in 1..5)",
            ["room"],
            [([26], "51"), ([6], "0"), ([100], "91")])
        { IsCompiled = true },
        ["days-of-months"] = new(
            "count",
            "let days[1..12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}; month in 1..12; " +
            "1 <= day <= days[month]; day + month >= t",
            Of: null,
            ["t"],
            [([0], "365"), ([33], "61")])
        { IsCompiled = true },
        ["product-of-dice"] = new(
            "count", "a, b, c in 1..20; a*b*c >= t", Of: null, ["t"], [([1], "8000"), ([1000], "3155"), ([8001], "0")])
        { IsCompiled = true },
        ["a-short-factor"] = new(
            "count",
            "k in 1..6; x >= 0; k*x <= n",
            Of: null,
            ["n"],
            [([0], "6"), ([1_000_000_000_000_000], "2450000000000005")])
        { IsCompiled = true },
        ["coprime-pairs"] = new(
            "count", "a, b in 1..100; gcd(a, b) = 1; a + b <= t", Of: null, ["t"], [([200], "6087"), ([37], "431")])
        { IsCompiled = true },
        ["involutions"] = new("count", "a[1..10] in 1..10; a[a[i]] = i for i in 1..10", Of: null, [], [([], "9496")])
        { IsCompiled = true },
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public long? Modulus { get; init; }

    /// <summary>Whether a marked method must do without the library.</summary>
    public bool IsCompiled { get; init; }

    public bool IsRatio => Question is "mean" or "probability";
}
