using System.Text;
using System.Xml;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// The destination of <c>plot --output</c>: a new file, an old SVG, or something with no content to lose, such as an
/// empty file, a device or a pipe. The content decides, so no name or link can lead a picture onto another file.
/// </summary>
internal sealed class PictureFile : IDisposable
{
    /// <summary>Illustrator's files define a few short entities. The limit stops those that expand forever.</summary>
    private const int MostEntityCharacters = 1_000_000;

    private static readonly string[] OtherFormats = [".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps"];

    private readonly string _path;

    /// <summary>A pipe or a terminal stays open, since its reader would take a close for the end of the data.</summary>
    private FileStream? _pipe;

    private PictureFile(string path) => _path = path;

    private enum Content
    {
        NoFile,
        Nothing,
        Picture,
    }

    /// <summary>Refuses, before the long work, what would fail or do harm after it. Changes no file.</summary>
    /// <param name="path">Where the picture is to go.</param>
    /// <param name="input">The file that the system came from, if any.</param>
    public static PictureFile Prepare(string path, string? input)
    {
        var file = new PictureFile(path);
        try
        {
            file.CheckName(input);
            if (file.Inspect() == Content.NoFile)
            {
                FileReplacement.CheckFolder(path);
            }

            return file;
        }
        catch (Exception exception) when (WriteFailure.Is(exception))
        {
            throw file.CannotWrite(exception);
        }
    }

    /// <summary>Writes the picture. If that fails, a file keeps what it held.</summary>
    public void Write(string svg)
    {
        var bytes = Encoding.UTF8.GetBytes(svg);
        try
        {
            // The work may have taken minutes, so the file is inspected again.
            var content = Inspect();
            if (_pipe is not null)
            {
                _pipe.Write(bytes);
            }
            else if (content == Content.Nothing)
            {
                // /dev/null looks like an empty file, and must not be replaced by one.
                FileReplacement.Overwrite(_path, bytes);
            }
            else
            {
                FileReplacement.Replace(_path, bytes);
            }
        }
        catch (Exception exception) when (WriteFailure.Is(exception))
        {
            throw CannotWrite(exception);
        }
    }

    public void Dispose() => _pipe?.Dispose();

    /// <summary>Whether all of a file is one svg element. A page or a template that starts with one is not.</summary>
    private static bool IsSvg(string path)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MostEntityCharacters,
        };
        try
        {
            using var text = new StreamReader(path);
            using var xml = XmlReader.Create(text, settings);
            xml.MoveToContent();
            if (xml.LocalName != "svg")
            {
                return false;
            }

            while (!xml.EOF)
            {
                xml.Skip();
            }

            return true;
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private void CheckName(string? input)
    {
        if (string.IsNullOrWhiteSpace(_path) || Directory.Exists(_path))
        {
            throw Refusal("is no file name");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(_path))))
        {
            throw Refusal("is in a folder that does not exist");
        }

        if (input is not (null or "-") && Links.Resolve(input) == Links.Resolve(_path))
        {
            throw Refusal("holds the system");
        }

        if (OtherFormats.Contains(Path.GetExtension(_path), StringComparer.OrdinalIgnoreCase))
        {
            throw Refusal("names another format");
        }
    }

    /// <summary>What is at the path now. Throws if it cannot be written, or has content that is no SVG.</summary>
    private Content Inspect()
    {
        if (_pipe is not null)
        {
            return Content.Nothing;
        }

        FileStream stream;
        try
        {
            stream = new(_path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return Content.NoFile;
        }

        if (!stream.CanSeek)
        {
            _pipe = stream;
            return Content.Nothing;
        }

        using (stream)
        {
            if (stream.Length == 0)
            {
                return Content.Nothing;
            }
        }

        if (!IsSvg(_path))
        {
            throw new CountingException(
                FaultKind.InvalidOption,
                $"The output '{_path}' exists and is not an SVG, so it is left as it is. " +
                "Write another path, or delete the file first.");
        }

        return Content.Picture;
    }

    private CountingException Refusal(string complaint) =>
        new(FaultKind.InvalidOption, $"The output '{_path}' {complaint}. Write a path such as chambers.svg.");

    private CountingException CannotWrite(Exception exception) =>
        new(FaultKind.InvalidOption, $"Cannot write '{_path}': {WriteFailure.Reason(exception)}");
}
