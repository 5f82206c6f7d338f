using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Syntax.Tables;

namespace VpfGenerators.Tool.Files;

/// <summary>A system as it was saved in a file or sent to standard input.</summary>
internal sealed class SystemFile
{
    /// <summary>This many bytes exceed the limit on characters in any encoding, so no more are read.</summary>
    private const int MostBytes = 4 * (InputLimits.Characters + 2);

    /// <summary>Some DOS and Windows programs end a file with Ctrl-Z.</summary>
    private const char EndOfFile = '\u001A';

    private readonly string _path;
    private SizedTable? _sizedTable;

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

    /// <summary>In lower case.</summary>
    public string Extension => Path.GetExtension(_path).ToLowerInvariant();

    private bool IsExport => Extension is ".csv" or ".tsv";

    /// <summary>Reads a file, or standard input for the path "-".</summary>
    public static SystemFile Read(string path, Stream standardInput)
    {
        var text = TextDecoder.Decode(ReadBytes(path, standardInput));
        InputLimits.Check(text.Length, InputLimits.Characters, "characters");
        if (text.TrimEnd('\0').Contains('\0'))
        {
            throw new CountingException(
                FaultKind.InvalidOption, $"'{NameOf(path)}' is not a text file. Save it as plain text or as CSV.");
        }

        return new(path, text.TrimEnd('\0', EndOfFile));
    }

    /// <summary>
    /// Recognises another counter's format, or else takes out comment lines, the marks of CSV and a size line. What
    /// reads as a table is one.
    /// </summary>
    /// <param name="tell">Hears of lines that were skipped on a guess, and of a format that was passed over.</param>
    public void Tidy(Action<string> tell)
    {
        if (Format is null && FormatRecognition.Of(Text) is { } format)
        {
            if (ReadsAsTable())
            {
                tell($"{Name}: read as a table. If it was written for another counter, add {format.Option()}.");
            }
            else
            {
                Format = format;
            }
        }

        if (Format is not null)
        {
            return;
        }

        try
        {
            (System, _sizedTable) = Tidied(skipped: part => tell($"{Name}: skipped {part}."));
        }
        catch (FaultException exception)
        {
            throw new CountingException(exception.Fault, new(Notation.Matrix, System, ValueList<string>.Empty));
        }
    }

    /// <summary>This file or the one beside it whose <see cref="System"/> an error quotes, if any.</summary>
    public SystemFile? Holding(string text) =>
        Companions.Prepend(this).FirstOrDefault(file => ReferenceEquals(text, file.System));

    /// <summary>Says how a tidied table was taken, where the program that it was written for may differ.</summary>
    public void TellReading(TableUse use, Action<string> tell)
    {
        foreach (var note in DoubtfulCells.Notes(Text, System, IsExport))
        {
            tell($"{Name}: {note}");
        }

        var isMat = Extension == ".mat";
        if (!isMat && _sizedTable is not null && OtherCounters.NoteOnTable(_sizedTable, Extension, use) is { } doubt)
        {
            tell($"{Name}: {doubt}");
        }

        // 4ti2 also takes the matrix from a file that is named by the bare stem.
        var mayHaveCompanions = isMat || (_sizedTable is not null && _path != "-");
        var stem = isMat ? _path[..^Extension.Length] : _path;
        if (mayHaveCompanions && CompanionFiles.Note(stem, use) is { } ignored)
        {
            tell($"{Name}: {ignored}");
        }
    }

    private (string System, SizedTable? Table) Tidied(Action<string> skipped)
    {
        var sheet = new Sheet(Text);
        Spreadsheet.Tidy(sheet, isCsv: Extension == ".csv", skipped);
        var table = IsExport ? null : SizeLine.Remove(sheet, isExpected: Extension == ".mat");
        return (sheet.ToString(), table);
    }

    private bool ReadsAsTable()
    {
        try
        {
            return TableReader.IsMatrix(Tidied(skipped: _ => { }).System);
        }
        catch (FaultException)
        {
            return false;
        }
    }

    private static string NameOf(string path) => path == "-" ? "stdin" : path;

    private static byte[] ReadBytes(string path, Stream standardInput)
    {
        try
        {
            using var file = path == "-" ? null : File.OpenRead(path);
            var bytes = new byte[MostBytes];
            var length = (file ?? standardInput).ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return bytes[..length];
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
