using System.Globalization;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>A name that ends in a number, such as d7 or x_01.</summary>
/// <param name="Stem">What comes before the number.</param>
/// <param name="Number">The number.</param>
/// <param name="Width">The number of digits if there is a leading zero, and 1 otherwise.</param>
internal sealed record NumberedName(string Stem, long Number, int Width)
{
    private const int MostDigits = 18;

    public static NumberedName? Of(string name)
    {
        var start = name.Length;
        while (start > 0 && name.Length - start < MostDigits && name[start - 1] is >= '0' and <= '9')
        {
            start--;
        }

        var digits = name.Substring(start);
        if (digits.Length == 0)
        {
            return null;
        }

        var width = digits[0] == '0' ? digits.Length : 1;
        return new(name.Substring(0, start), long.Parse(digits, CultureInfo.InvariantCulture), width);
    }

    public override string ToString() => Stem + Number.Text().PadLeft(Width, '0');
}
