using System.Globalization;
using System.Text;
using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>Unsigned decimal numbers, read exactly: 12, 1_000, 2.5, .5, 1., 1.000e+00.</summary>
internal static class NumberLiteral
{
    public static bool StartsAt(Source source, int index) =>
        source.IsDigit(index) || (source[index] == '.' && source.IsDigit(index + 1));

    /// <summary>Reads the number that starts at <paramref name="position"/>, and moves past it.</summary>
    public static Rational Read(Source source, ref int position)
    {
        var start = position;
        var digits = ReadDigits(source, ref position);
        var exponent = 0L;
        if (source[position] == '.' && source[position + 1] != '.')
        {
            position++;
            var decimals = ReadDigits(source, ref position);
            digits += decimals;
            exponent = -decimals.Length;
        }

        exponent += ReadExponent(source, ref position);
        var range = source.Range(start, position);
        if (digits.Length > InputLimits.Digits || Math.Abs(exponent) > InputLimits.Digits)
        {
            throw InputLimits.TooManyDigits(range);
        }

        var mantissa = BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        var scale = BigInteger.Pow(10, (int)Math.Abs(exponent));
        var value = exponent < 0 ? Rational.Of(mantissa, scale) : Rational.Of(mantissa * scale);
        return InputLimits.Checked(value, range);
    }

    private static long ReadExponent(Source source, ref int position)
    {
        var sign = source[position + 1];
        var first = position + (sign is '+' or '-' ? 2 : 1);
        if (source[position] is not ('e' or 'E') || !source.IsDigit(first))
        {
            return 0;
        }

        position = first;
        var exponent = 0L;
        foreach (var digit in ReadDigits(source, ref position))
        {
            exponent = Math.Min((10 * exponent) + (digit - '0'), int.MaxValue);
        }

        return sign == '-' ? -exponent : exponent;
    }

    private static string ReadDigits(Source source, ref int position)
    {
        var digits = new StringBuilder();
        while (source.IsDigit(position))
        {
            digits.Append(source[position++]);
            if (source[position] == '_' && source.IsDigit(position + 1))
            {
                position++;
            }
        }

        return digits.ToString();
    }
}
