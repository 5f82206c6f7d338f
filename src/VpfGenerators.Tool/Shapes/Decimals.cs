using System.Globalization;
using System.Text.RegularExpressions;

namespace VpfGenerators.Tool.Shapes;

/// <summary>Fractions as decimals of six significant digits. Only an exact one loses its trailing zeros.</summary>
/// <example>1/6 is 0.166667, 7/2 is 3.5, 9999999/10000000 is 1.00000, and 1/6000000 is 1.66667e-7.</example>
internal static partial class Decimals
{
    private const int Digits = 6;

    /// <summary>A value whose first digit stands further behind the point gets an exponent.</summary>
    private const int LeastPlainExponent = -6;

    /// <summary>A result that starts with a fraction, with that fraction rounded. Any other stays as it is.</summary>
    public static string Rounded(string result) => Fraction().Replace(result, match =>
    {
        BigInteger Part(int group) => BigInteger.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        return match.Groups[1].Value + Of(Part(2), Part(3));
    });

    /// <summary>The exponent of the greatest power of ten that is at most a positive fraction.</summary>
    public static int ExponentOf(BigInteger numerator, BigInteger denominator)
    {
        var exponent = numerator.Text().Length - denominator.Text().Length;
        var power = BigInteger.Pow(10, Math.Abs(exponent));
        var isBelow = exponent < 0 ? numerator * power < denominator : numerator < denominator * power;
        return isBelow ? exponent - 1 : exponent;
    }

    /// <summary>Some digits with a point before the last few of them, and zeros in front as needed.</summary>
    public static string WithPoint(string digits, int places)
    {
        var padded = digits.PadLeft(places + 1, '0');
        return padded.Insert(padded.Length - places, ".");
    }

    /// <summary>A large value keeps all its whole digits, and one more.</summary>
    private static string Of(BigInteger numerator, BigInteger denominator)
    {
        var exponent = ExponentOf(numerator, denominator);
        var places = Math.Max(Digits - 1 - exponent, 1);
        var (whole, remainder) = BigInteger.DivRem(numerator * BigInteger.Pow(10, places), denominator);
        var digits = (2 * remainder >= denominator ? whole + 1 : whole).Text();
        if (digits.Length > Digits && places > 1)
        {
            // Rounding has carried into a new first digit.
            (digits, places, exponent) = (digits[..Digits], places - 1, exponent + 1);
        }

        var isPlain = exponent >= LeastPlainExponent;
        var number = WithPoint(digits, isPlain ? places : Digits - 1);
        number = remainder.IsZero ? number.TrimEnd('0').TrimEnd('.') : number;
        return isPlain ? number : $"{number}e{exponent.Text()}";
    }

    [GeneratedRegex("^(-?)([0-9]+)/([0-9]+)")]
    private static partial Regex Fraction();
}
