using System.Text;
using System.Text.Unicode;

namespace VpfGenerators.Tool.Files;

/// <summary>Finds the encoding in which an editor or a spreadsheet saved a text.</summary>
internal static class TextDecoder
{
    private const int WesternWindows = 1252;

    public static string Decode(byte[] bytes)
    {
        // A byte order mark overrides the guess.
        var guess = Guess(bytes);
        using var reader = new StreamReader(new MemoryStream(bytes), guess, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>A system is mostly ASCII, so in UTF-16 most of every other byte is zero.</summary>
    /// <example>"1 2" is 31 00 20 00 32 00 in little-endian UTF-16, with its zeros at the odd positions.</example>
    private static Encoding Guess(byte[] bytes)
    {
        if (IsMostlyZero(bytes, parity: 1))
        {
            return Encoding.Unicode;
        }

        if (IsMostlyZero(bytes, parity: 0))
        {
            return Encoding.BigEndianUnicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!;
    }

    /// <summary>Whether more than half of the bytes at the even, or at the odd, positions are zero.</summary>
    private static bool IsMostlyZero(byte[] bytes, int parity)
    {
        var zeros = bytes.Where((value, i) => i % 2 == parity && value == 0).Count();
        var positions = bytes.Length / 2.0;
        return zeros > positions / 2;
    }
}
