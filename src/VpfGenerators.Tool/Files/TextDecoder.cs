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
        using var reader = new StreamReader(new MemoryStream(bytes), Guess(bytes), detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>A system is mostly ASCII, so in UTF-16 most of every other byte is zero.</summary>
    private static Encoding Guess(byte[] bytes)
    {
        bool IsMostlyZero(int parity) => 4 * bytes.Where((value, i) => i % 2 == parity && value == 0).Count() > bytes.Length;
        return IsMostlyZero(1) ? Encoding.Unicode
            : IsMostlyZero(0) ? Encoding.BigEndianUnicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!;
    }
}
