namespace VpfGenerators.Tests;

/// <summary>A problem with dice, cards or tables, and values that were computed by other means than ours.</summary>
internal sealed record KnownOdds(string Name, string Constraints, string[] Parameters)
{
    public static IReadOnlyList<KnownOdds> All { get; } =
    [
        new(
            "average-dice",
            "d[1..3] in die(2, 3, 3, 4, 4, 5); sum(d[1..3]) = total",
            ["total"])
        {
            Values = [([9], "35"), ([10], "48"), ([6], "1"), ([5], "0")],
        },
        new(
            "n-average-dice",
            "dice(n, die(2, 3, 3, 4, 4, 5)) = total",
            ["n", "total"])
        {
            Values =
            [
                ([3, 9], "35"),
                ([100, 350], "27190515868774148840730887917429290315348637218127530061477039293639464497512"),
            ],
        },
        new(
            "weighted-ranges",
            "value in die(0..100: 70, 101..255: 30)",
            [])
        {
            Question = "Probability",
            Of = "value <= 100",
            Values = [([], "707/1172")],
        },
        new(
            "loot",
            "drop[1..10] in die(0: 943, 1: 51, 2: 6)",
            ["k"])
        {
            Question = "Probability",
            Of = "count(drop[1..10] >= 1) >= k",
            Values =
            [
                ([1], "443946053570981409342338678751/1000000000000000000000000000000"),
                ([3], "4103507625317881033535718759/250000000000000000000000000000"),
            ],
        },
        new(
            "lands-in-twelve-cards",
            "c[1..12] in 1..60; distinct(c[1..12])",
            ["lands", "k"])
        {
            Question = "Probability",
            Of = "count(c[1..12] <= lands) >= k",
            Values = [([26, 8], "299759/4443467"), ([17, 1], "47086727/47608575"), ([3, 4], "0")],
        },
        new(
            "full-house",
            "r[1..13] in 0..4; sum(r[1..13]) = 5; count(r[1..13] = 3) = 1; count(r[1..13] = 2) = 1",
            [])
        {
            Question = "Sum",
            Of = "product(choose(4, r[i]) for i in 1..13)",
            Values = [([], "3744")],
        },
        new(
            "a-long-suit",
            "s + h + d + c = 13; s, h, d, c >= 0",
            ["length"])
        {
            Question = "Probability",
            Of = "max(s, h, d, c) >= length",
            Weight = "choose(13, s) * choose(13, h) * choose(13, d) * choose(13, c)",
            Values = [([6], "8167788548/39688347475"), ([7], "44677/1108025"), ([4], "1")],
        },
        new(
            "two-colours-in-a-hand",
            "a + b + rest = 7; a, b, rest >= 0; a, b >= 1",
            ["red", "blue", "deck"])
        {
            Question = "Sum",
            Of = "choose(red, a) * choose(blue, b) * choose(deck - red - blue, rest)",
            Values =
            [
                ([12, 10, 60], "225313704"),
                ([1, 1, 40], "501942"),
                ([3000, 50, 100000], "11582697138356196379354520000"),
            ],
        },
        new(
            "fisher",
            "a + c = c1; 0 <= a <= r1; 0 <= c <= r2",
            ["r1", "r2", "c1", "seen"])
        {
            Question = "Probability",
            Of = "a <= seen",
            Weight = "choose(r1, a) * choose(r2, c)",
            NeedsLibrary = true,
            Values =
            [
                ([10, 14, 12, 1], "41/29716"),
                (
                    [120, 120, 100, 40],
                    "672440082276673811092513236252702351283/106085764715072276983537484079948078022217"),
            ],
        },
        new(
            "a-price-table",
            "let weight[1..5] = {12, 7, 11, 8, 9}; let worth[1..5] = {24, 13, 23, 15, 16}; x[1..5] in 0..1; " +
            "sum(weight[i] * x[i] for i in 1..5) <= room",
            ["room"])
        {
            Question = "Maximum",
            Of = "sum(worth[i] * x[i] for i in 1..5)",
            Values = [([26], "51"), ([6], "0"), ([100], "91")],
        },
        new(
            "days-of-months",
            "let days[1..12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}; month in 1..12; " +
            "1 <= day <= days[month]; day + month >= t",
            ["t"])
        {
            Values = [([0], "365"), ([33], "61")],
        },
        new(
            "product-of-dice",
            "a, b, c in 1..20; a*b*c >= t",
            ["t"])
        {
            Values = [([1], "8000"), ([1000], "3155"), ([8001], "0")],
        },
        new(
            "a-short-factor",
            "k in 1..6; x >= 0; k*x <= n",
            ["n"])
        {
            Values = [([0], "6"), ([1000000000000000], "2450000000000005")],
        },
        new(
            "coprime-pairs",
            "a, b in 1..100; gcd(a, b) = 1; a + b <= t",
            ["t"])
        {
            Values = [([200], "6087"), ([37], "431")],
        },
        new(
            "involutions",
            "a[1..10] in 1..10; a[a[i]] = i for i in 1..10",
            [])
        {
            Values = [([], "9496")],
        },
        new(
            "exploding-ten-keep-five",
            "a[1..10], b[1..10], c[1..10] in 1..10; " +
            "v[i] = a[i] + (a[i] = 10 ? b[i] + (b[i] = 10 ? c[i] : 0) : 0) for i in 1..10",
            ["t"])
        {
            Question = "Probability",
            Of = "highest(5, v[1..10]) >= t",
            Values = [([40], "65281632913/100000000000"), ([75], "1114846822829450309/100000000000000000000")],
        },
    ];

    /// <summary>Count, Sum, Probability or Maximum.</summary>
    public string Question { get; private init; } = "Count";

    public string? Of { get; private init; }

    public string? Weight { get; private init; }

    /// <summary>Whether it is derived anew for each value of its arguments.</summary>
    public bool NeedsLibrary { get; init; }

    /// <summary>Some arguments, each with the integer or the fraction in lowest terms.</summary>
    public (long[] At, string Value)[] Values { get; private init; } = [];

    public static KnownOdds Named(string name) => All.Single(problem => problem.Name == name);

    /// <summary>A fraction as the values spell it.</summary>
    public static string Spelt((BigInteger Numerator, BigInteger Denominator) value) =>
        value.Denominator.IsOne ? $"{value.Numerator}" : $"{value.Numerator}/{value.Denominator}";

    /// <summary>The problem as a marked method with an exact result.</summary>
    public string Declaration(string method)
    {
        var attribute = Question switch { "Count" => "CountSolutions", "Sum" => "SumOver", _ => Question };
        var second = Of is null ? "" : $", \"{Of}\"";
        var weight = Weight is null ? "" : $", Weight = \"{Weight}\"";
        var type = Question == "Probability" ? "(BigInteger, BigInteger)" : "BigInteger";
        var parameters = string.Join(", ", Parameters.Select(name => $"long {name}"));
        return $"[{attribute}(\"{Constraints}\"{second}{weight})] public static partial {type} {method}({parameters});";
    }
}
