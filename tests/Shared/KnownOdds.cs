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
