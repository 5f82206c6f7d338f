using System.Globalization;
using System.Text;

namespace VpfGenerators.Tool.Formats;

/// <summary>How many columns of a terminal a text takes.</summary>
internal static class TextWidth
{
    public static int Of(string text) => Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(Of);

    /// <summary>Marks take no column. East Asian letters, full-width forms and emoji take two.</summary>
    private static int Of(Rune rune)
    {
        if (Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format)
        {
            return 0;
        }

        var isWide = rune.Value
            is (>= 0x2E80 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF);
        return isWide ? 2 : 1;
    }
}
