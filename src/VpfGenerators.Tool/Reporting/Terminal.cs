using System.Text;

namespace VpfGenerators.Tool.Reporting;

/// <summary>The standard streams. There is a width only if a person is watching <paramref name="Error"/>.</summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, int? Width)
{
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);

    /// <summary>The streams of this process.</summary>
    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            // The code page belongs to the console and outlives the process, which may be killed before it could
            // restore it. UTF-16 is the one encoding for which .NET leaves it alone, and calls WriteConsoleW.
            Console.OutputEncoding = Utf16;
        }

        var output = Writer(Console.OpenStandardOutput(), Console.IsOutputRedirected);
        var error = Writer(Console.OpenStandardError(), Console.IsErrorRedirected);
        int? width = Console.IsErrorRedirected ? null : Console.WindowWidth;
        return new(Console.OpenStandardInput(), output, error, width);
    }

    /// <summary>UTF-16 for a Windows console, and UTF-8 for all else. Neither has a byte order mark.</summary>
    public static Encoding EncodingFor(bool isWindows, bool isRedirected) => isWindows && !isRedirected ? Utf16 : Utf8;

    private static StreamWriter Writer(Stream stream, bool isRedirected) =>
        new(stream, EncodingFor(OperatingSystem.IsWindows(), isRedirected)) { AutoFlush = true };
}
