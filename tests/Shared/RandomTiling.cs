using System.Globalization;
using System.Text.RegularExpressions;

namespace VpfGenerators.Tests;

/// <summary>
/// A seeded text in the unknowns x and y and the parameters n, m, k and t, of which the last two are factors and
/// divisors. Its oracle is the same text with numbers typed in their place.
/// </summary>
internal sealed partial class RandomTiling
{
    private static readonly string[] Parameters = ["n", "m", "k", "t"];

    private readonly Random _random;
    private readonly string _factor;

    public RandomTiling(int seed)
    {
        _random = new(seed);
        _factor = Pick("k", "k", "k", "k", "(2*k)", "(k + 1)", "(3 - k)", "(k*t)", "(k - t)", "max(k, 1)", "ceil(k/t)");
        var first = Pick("0 <= x < n", "m <= x <= n", "-2 <= x <= 7", "0 <= x < 40", Strided());
        var second = Pick("0 <= y <= x", "y = 0", "y = 0", "1 <= y <= m", $"0 <= y < {_factor}", "1 <= y <= 3");
        Constraints = $"{first}; {second}; {Condition()}";
        Event = Comparison();
        Weight = Pick(
            "x", "x * y - m", $"x % {_factor}", $"floor(x / {_factor}) * y", $"min({_factor}, n - x * {_factor})");
    }

    public string Constraints { get; }

    public string Event { get; }

    public string Weight { get; }

    /// <summary>A text with numbers in place of k and t.</summary>
    public static string With(string text, int k, int t) => Factors().Replace(
        text, name => string.Create(CultureInfo.InvariantCulture, $"({(name.Value == "k" ? k : t)})"));

    public static string[] ParametersOf(string text) =>
        [.. Parameters.Where(name => Regex.IsMatch(text, $@"\b{name}\b"))];

    /// <summary>A value for each parameter. Now and then n or m has any size that a <c>long</c> can have.</summary>
    public static Dictionary<string, BigInteger> Point(Random random, int k, int t)
    {
        long Below(int end) => random.Next(6) == 0 ? random.NextInt64() >> random.Next(50) : random.Next(-3, end);
        return new() { ["n"] = Below(30), ["m"] = Below(8), ["k"] = k, ["t"] = t };
    }

    [GeneratedRegex(@"\b[kt]\b")]
    private static partial Regex Factors();

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>Some values of the factor leave x without a bound.</summary>
    private string Strided() => Pick($"0 <= x * {_factor} <= n", $"x >= {Pick("0", "m")}; x * {_factor} <= n");

    private string Condition() => _random.Next(8) switch
    {
        0 => $"{Comparison()} or {Comparison()}",
        1 => $"{Comparison()}; {Comparison()}",
        2 => $"not ({Comparison()})",
        3 => $"{Pick("", "not ")}(exists h: 0 <= h <= {Pick("n", "m", "x")}; {Hidden()})",
        _ => Comparison(),
    };

    private string Hidden() => Pick(
        $"x = floor(h / {_factor})", $"x + y = h * {_factor}", $"h % {_factor} = y", $"x <= h * {_factor} <= x + 1");

    private string Comparison() => _random.Next(10) switch
    {
        0 => $"{Linear()} = {Linear()} mod {_factor}",
        1 => $"{Pick("min", "max")}({Term()}, {Linear()}) {Relation()} {Pick("y", "m", "2")}",
        2 => $"{Term()} {Relation()} {Term()}",
        _ => $"{Term()} {Relation()} {Pick("0", "1", "m", "y", "m + y", "n - 1")}",
    };

    private string Relation() => Pick("=", "=", "<=", ">", ">=", "!=");

    private string Linear() => Pick("x", "x", "y", "(x + y)", "(x - m)", "(2*x + 1)", "(n - x)", "(x + 9)", "n");

    private string Term() => _random.Next(9) switch
    {
        0 or 1 => $"{Linear()} % {_factor}",
        2 or 3 => $"{Pick("floor", "ceil")}({Linear()} / {_factor})",
        4 => $"floor({Linear()} / {_factor}) % {Pick("t", "2")}",
        5 => $"floor({Linear()} / {_factor} + 1/2)",
        6 => $"y * {_factor} + {Pick("x", "m", "1")}",
        7 => $"floor({Linear()} % {_factor} / {Pick("t", "3")})",
        _ => $"{Pick("m * t", "k^2", $"n % {_factor}")} + x",
    };
}
