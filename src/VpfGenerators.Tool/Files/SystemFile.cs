using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Counters;

namespace VpfGenerators.Tool.Files;

/// <summary>A system as it was saved in a file or sent to standard input.</summary>
internal sealed class SystemFile
{
    /// <summary>Some DOS and Windows programs end a file with Ctrl-Z.</summary>
    private const char EndOfFile = '\u001A';

    private readonly string _path;

    private SystemFile(string path, string text) => (_path, Text, System) = (path, text, text);

    public string Name => NameOf(_path);

    /// <summary>What the file holds.</summary>
    public string Text { get; }

    /// <summary>The text with all that belongs to the file's format overwritten, after <see cref="Tidy"/>.</summary>
    public string System { get; private set; }

    /// <summary>Set for a file of another counter: by --from, or else by <see cref="Tidy"/>.</summary>
    public ForeignFormat? Format { get; set; }

    /// <summary>For the matrix of a 4ti2 project, the other files.</summary>
    public List<SystemFile> Companions { get; } = [];

    /// <summary>Whether the path named a 4ti2 project, and not one file.</summary>
    public bool IsProject { get; set; }

    /// <summary>In lower case.</summary>
    public string Extension => Path.GetExtension(_path).ToLowerInvariant();

    /// <summary>Reads a file, or standard input for the path "-".</summary>
    public static SystemFile Read(string path, Stream standardInput)
    {
        var text = ReadText(path, standardInput);
        InputLimits.Check(text.Length, InputLimits.Characters, "characters");
        if (text.TrimEnd('\0').Contains('\0'))
        {
            throw new CountingException(
                FaultKind.InvalidOption,
                $"'{NameOf(path)}' is not a text file, or is UTF-16 without a byte order mark. " +
                "Save it as plain text or as CSV, in UTF-8.");
        }

        return new(path, text.TrimEnd('\0', EndOfFile));
    }

    /// <summary>
    /// Recognises another counter's format, or else takes out comments, headings, the marks of CSV and a size line.
    /// </summary>
    public void Tidy(TableUse use)
    {
        // The companions of a project have no meaning for a file that shows another format.
        Format ??= FormatRecognition.Of(Text) ?? (IsProject ? ForeignFormat.FourTiTwo : null);
        if (Format is not null)
        {
            return;
        }

        try
        {
            var sheet = new Sheet(Text);
            Spreadsheet.Tidy(sheet, Extension, use);
            System = sheet.ToString();
        }
        catch (FaultException exception)
        {
            throw new CountingException(exception.Fault, new(Notation.Matrix, System, ValueList<string>.Empty));
        }
    }

    /// <summary>This file or the one beside it whose <see cref="System"/> an error quotes, if any.</summary>
    public SystemFile? Holding(string text) =>
        Companions.Prepend(this).FirstOrDefault(file => ReferenceEquals(text, file.System));

    private static string NameOf(string path) => path == "-" ? "stdin" : path;

    /// <summary>Reads UTF-8, or what a byte order mark announces, up to one character past the limit.</summary>
    private static string ReadText(string path, Stream standardInput)
    {
        try
        {
            using var reader = path == "-" ? new StreamReader(standardInput, leaveOpen: true) : File.OpenText(path);
            var characters = new char[InputLimits.Characters + 1];
            return new(characters, 0, reader.ReadBlock(characters));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CountingException(FaultKind.InvalidOption, $"Cannot read '{path}': {Reason(path, exception)}");
        }
    }

    private static string Reason(string path, Exception exception)
    {
        if (Directory.Exists(path))
        {
            return "it is a folder.";
        }

        return path == "-" || File.Exists(path) ? exception.Message : "there is no such file.";
    }
}
