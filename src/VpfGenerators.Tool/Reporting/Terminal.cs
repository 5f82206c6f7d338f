using System.Diagnostics;
using System.Text;

namespace VpfGenerators.Tool.Reporting;

/// <summary>The standard streams. There is a width only if a person is watching <paramref name="Error"/>.</summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, int? Width)
{
    /// <summary>Lines are gathered up to so many characters, or for so long, and then written at once.</summary>
    private const int BatchLength = 1 << 14, BatchMilliseconds = 50;

    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);

    /// <summary>Tells whether more output would be in vain, because nobody reads it or it cannot be written.</summary>
    public Func<bool> IsOutputLost { get; init; } = () => false;

    /// <summary>The streams of this process.</summary>
    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            // The code page belongs to the console and outlives the process, which may be killed before it could
            // restore it. UTF-16 is the one encoding for which .NET leaves it alone, and calls WriteConsoleW.
            Console.OutputEncoding = Utf16;
        }

        var watched = new WatchedOutput(Console.OpenStandardOutput());
        var output = Writer(watched, Console.IsOutputRedirected);
        var error = Writer(Console.OpenStandardError(), Console.IsErrorRedirected);
        int? width = Console.IsErrorRedirected ? null : Console.WindowWidth;
        return new(Console.OpenStandardInput(), output, error, width) { IsOutputLost = () => watched.IsAbandoned };
    }

    /// <summary>UTF-16 for a Windows console, and UTF-8 for all else. Neither has a byte order mark.</summary>
    public static Encoding EncodingFor(bool isWindows, bool isRedirected) => isWindows && !isRedirected ? Utf16 : Utf8;

    /// <summary>Writes lines until they end or the output is lost. Those before an exception are written too.</summary>
    public void Print(IEnumerable<string> lines, Action beforeWriting)
    {
        var batch = new StringBuilder();
        var clock = Stopwatch.StartNew();
        try
        {
            foreach (var line in lines.TakeWhile(_ => !IsOutputLost()))
            {
                batch.Append(line).Append(Output.NewLine);
                if (batch.Length >= BatchLength || clock.ElapsedMilliseconds >= BatchMilliseconds)
                {
                    WriteBatch();
                }
            }
        }
        finally
        {
            WriteBatch();
        }

        void WriteBatch()
        {
            beforeWriting();
            Output.Write(batch.ToString());
            batch.Clear();
            clock.Restart();
        }
    }

    private static StreamWriter Writer(Stream stream, bool isRedirected) =>
        new(stream, EncodingFor(OperatingSystem.IsWindows(), isRedirected), BatchLength) { AutoFlush = true };
}
