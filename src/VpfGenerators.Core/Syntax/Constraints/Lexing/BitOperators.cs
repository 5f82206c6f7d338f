using System.Globalization;
using System.Text.RegularExpressions;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>The errors for C#'s masks and shifts, which name the arithmetic that does the same.</summary>
/// <example>"i &amp; 1" is i % 2, and "x &gt;&gt; 6" is floor(x/64).</example>
internal static class BitOperators
{
    /// <summary>Throws if a shift, or a mask with a number, starts at a position.</summary>
    public static void Refuse(Source source, int start)
    {
        var isShift = source.Has(start, ">>") || source.Has(start, "<<");
        if (!isShift && (source[start] != '&' || source[start + 1] == '&'))
        {
            return;
        }

        var range = source.Range(start, start + (isShift ? 2 : 1));
        var number = NumberAt(source, source.SkipSpaces(range.End()));
        var finding = $"{source.Quote(range)} is not an operator.";
        if (isShift)
        {
            var (bits, power) = number is < 63 and { } count ? (count.Text(), (1L << (int)count).Text()) : ("k", "2^k");
            var advice = source[start] == '>' ? $"floor(x/{power}) for x >> {bits}" : $"{power}*x for x << {bits}";
            throw source.Error($"{finding} Write {advice}.", range);
        }

        if (number is { } mask)
        {
            var advice = mask > 0 && Integers.IsPowerOfTwo(mask + 1)
                ? $"x % {(mask + 1).Text()} for x & {mask.Text()}"
                : "x % 2 for the lowest bit and floor(x/4) % 2 for the bit of 4";
            throw source.Error($"{finding} Write {advice}, or '&&' between two conditions.", range);
        }
    }

    /// <summary>The decimal or hexadecimal number that starts at a position, if one does.</summary>
    private static long? NumberAt(Source source, int start)
    {
        const int LongestNumber = 17;
        var following = source.Slice(source.Range(start, start + LongestNumber));
        var written = Regex.Match(following, "^0[xX]([0-9a-fA-F]+)|^[0-9]+");
        var hexadecimal = written.Groups[1];
        return hexadecimal.Success ? long.Parse(hexadecimal.Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : written.Success ? long.Parse(written.Value, CultureInfo.InvariantCulture)
            : null;
    }
}
