using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Syntax;

namespace VpfGenerators.Tool.Files;

/// <summary>A system as it was saved in a file or sent to standard input.</summary>
internal sealed class SystemFile
{
    /// <summary>This many bytes exceed the limit on characters in any encoding, so no more are read.</summary>
    private const int MostBytes = 4 * (InputLimits.Characters + 2);

    private SystemFile(string name, string text) => (Name, Text, System) = (name, text, text);

    public string Name { get; }

    /// <summary>What the file holds.</summary>
    public string Text { get; }

    /// <summary>The text with all that belongs to the file's format overwritten, once <see cref="Tidy"/> has run.</summary>
    public string System { get; private set; }

    public static SystemFile Read(string path, Stream standardInput)
    {
        var name = path == "-" ? "stdin" : path;
        var bytes = new byte[MostBytes];
        try
        {
            using var file = path == "-" ? null : File.OpenRead(path);
            Array.Resize(ref bytes, (file ?? standardInput).ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = Directory.Exists(path) ? "it is a folder." : File.Exists(path) ? exception.Message : "there is no such file.";
            throw new CountingException(FaultKind.InvalidOption, $"Cannot read '{path}': {reason}");
        }

        var text = TextDecoder.Decode(bytes);
        InputLimits.Check(text.Length, InputLimits.Characters, "characters");
        return text.TrimEnd('\0').Contains('\0')
            ? throw new CountingException(FaultKind.InvalidOption, $"'{name}' is not a text file. Save it as plain text or as CSV.")
            : new(name, text.TrimEnd('\0', '\u001A'));
    }

    /// <summary>Takes out comment lines, the marks of CSV and a size line.</summary>
    /// <param name="tell">Hears of lines that were skipped on a guess.</param>
    public void Tidy(Action<string> tell)
    {
        var sheet = new Sheet(Text);
        var extension = Path.GetExtension(Name).ToLowerInvariant();
        try
        {
            Spreadsheet.Tidy(sheet, isCsv: extension == ".csv", part => tell($"{Name}: skipped {part}."));
            if (extension is not (".csv" or ".tsv"))
            {
                SizeLine.Remove(sheet, isExpected: extension == ".mat");
            }

            System = sheet.ToString();
        }
        catch (FaultException exception)
        {
            throw new CountingException(exception.Fault, new(Notation.Matrix, System, ValueList<string>.Empty));
        }
    }
}
