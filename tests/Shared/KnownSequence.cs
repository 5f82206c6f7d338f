using System.Globalization;

namespace VpfGenerators.Tests;

/// <summary>
/// A text with a length or a bound on a number's digits, and some of its values from an independent count.
/// </summary>
/// <param name="Name">A C# name.</param>
/// <param name="Text">The constraints.</param>
/// <param name="Parameters">With spaces between them.</param>
/// <param name="Values">
/// Each has the arguments, a colon and the value. A long value has only its last 40 digits.
/// </param>
internal sealed record KnownSequence(string Name, string Text, string Parameters, string[] Values)
{
    private static readonly BigInteger Shown = BigInteger.Pow(10, 40);

    public static KnownSequence[] All { get; } =
    [
        new(
            "NDice",
            "dice(n, faces) = total",
            "n faces total",
            [
                "3 6 10: 27", "4 5 11: 80", "0 6 0: 1", "10 8 40: 46487332", "3 6 2: 0",
                "300 6 1050: 9302017657648292630256439231555815950176",
            ]),
        new(
            "CappedShares",
            "x[1..n] in 0..cap; sum(x[1..n]) = total",
            "n cap total",
            [
                "3 2 4: 6", "5 3 7: 155", "50 20 400: 19309072", "100000 100 2000000: 184714697",
            ]) { Modulus = 1_000_000_007 },
        new(
            "CentralDigitSum",
            "d[1..n] in 0..9; sum(d[1..n]) = floor(9n/2)",
            "n",
            [
                "3: 75", "4: 670", "10: 432457640", "19: 315825118347405835",
                "200: 4797861316806133869718126443806095336180",
            ]),
        new(
            "Successes",
            "d[1..n] in 1..faces; count(d[1..n] >= target) >= k",
            "n faces target k",
            [
                "4 10 8 2: 3483", "5 6 5 1: 6752", "8 10 8 3: 44822619", "60 1000000 900001 9: 0", "4 6 9 1: 0",
            ]),
        new(
            "NoTwoOnes",
            "b[1..n] in 0..1; b[i] + b[i+1] <= 1 for i in 1..n-1",
            "n",
            [
                "1: 2", "9: 89", "0: 1", "90: 965550172", "1000000000000000000: 889840849",
            ]) { Modulus = 1_000_000_007 },
        new(
            "ThreeDigitsInARow",
            "d[1..n] in 0..9; d[1] >= 1; d[i] + d[i+1] + d[i+2] <= 9 for i in 1..n-2",
            "n",
            [
                "2: 90", "5: 5445", "20: 378158756814587", "300: 7642601528775965906963393886352382764772",
            ]),
        new(
            "PasswordsOfAnyLength",
            "c[1..n] in 0..61; any(c[1..n] < 10); any(c[1..n] in 10..35); any(c[1..n] >= 36)",
            "n",
            [
                "2: 0", "3: 40560", "0: 0", "12: 2826103852148329758720",
                "64: 8239042331247982670922890801618920407040",
            ]),
        new(
            "Attendance",
            "day[1..n] in 0..2; count(day[1..n] = 1) <= 1; not all(day[i..i+2] = 2) for i in 1..n-2",
            "n",
            [
                "2: 8", "7: 418", "10101: 183236316", "1000000000000000: 171643668",
            ]) { Modulus = 1_000_000_007 },
        new(
            "RingOfColours",
            "c[1..n] in 1..4; c[i] != c[i+1] for i in 1..n-1; c[n] != c[1]",
            "n",
            [
                "2: 12", "6: 732", "100: 732011331036461129765621272702107522004",
            ]),
        new(
            "WalksAboveZero",
            "s[1..n] in {-1, 1}; sum(s[1..i]) >= 0 for i in 1..n; sum(s[1..n]) = end",
            "n end",
            [
                "6 0: 5", "9 3: 48", "30 0: 9694845", "7 2: 0", "500 10: 5668336755350237895165449445002042244925",
            ]),
        new(
            "Stairs",
            "k >= 0; step[1..k] in 1..3; sum(step[1..k]) = height",
            "height",
            [
                "0: 1", "4: 7", "37: 3831006429", "200: 3769603765180599790256716084480555530641",
            ]),
        new(
            "DigitSumBySeven",
            "d[0..17] in 0..9; sum(10^i * d[i] for i in 0..17) <= n; sum(d[0..17]) % 7 = 0",
            "n",
            [
                "0: 1", "1000: 140", "123456789012345678: 17636684144162748", "-1: 0",
                "9000000000000000000: 142857142856594042",
            ]),
        new(
            "AGivenDigitSum",
            "d[0..17] in 0..9; sum(10^i * d[i] for i in 0..17) <= n; sum(d[0..17]) = s",
            "n s",
            [
                "123456789 30: 4880827", "987654321987654321 81: 32156623346323231", "99 19: 0",
            ]),
        new(
            "NoFourNoNine",
            "d[0..17] in {0..3, 5..8}; a <= sum(10^i * d[i] for i in 0..17) <= b",
            "a b",
            [
                "1 1000: 512", "4444 100000000000000049: 2251799813683232", "9 1: 0",
            ]),
    ];

    public long? Modulus { get; init; }

    public void Check(Func<BigInteger[], BigInteger> count)
    {
        foreach (var value in Values)
        {
            BigInteger[] numbers = [.. value.Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
            Assert.Equal((Name, value, numbers[^1]), (Name, value, count(numbers[..^1]) % Shown));
        }
    }

    private static BigInteger Parse(string digits) => BigInteger.Parse(digits, CultureInfo.InvariantCulture);
}
