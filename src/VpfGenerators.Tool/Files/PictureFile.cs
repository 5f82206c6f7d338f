using System.Text;
using System.Xml;

namespace VpfGenerators.Tool.Files;

/// <summary>
/// The destination of <c>plot --output</c>: a new file, an old SVG, or something with no content to lose, such as an
/// empty file, a device or a pipe. The content decides, so no name or link can lead a picture onto another file.
/// </summary>
internal static class PictureFile
{
    private static readonly string[] OtherFormats = [".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps"];

    /// <summary>Finds a wrong path before the long work. It opens no pipe, whose reader would then stop.</summary>
    public static void Check(string path) => ReportingFailure(path, () =>
    {
        RefuseIf(string.IsNullOrWhiteSpace(path) || Directory.Exists(path), path, "is no file name");
        var file = new FileInfo(path);
        RefuseIf(file.Directory is not { Exists: true }, path, "is in a folder that does not exist");
        RefuseIf(OtherFormats.Contains(file.Extension, StringComparer.OrdinalIgnoreCase), path, "names another format");
        var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true);
        if (target is FileInfo { Exists: true, Length: > 0 })
        {
            RequireSvg(path);
        }
    });

    /// <summary>If the write fails, the old picture is put back into the space that it still has.</summary>
    public static void Write(string path, string svg) => ReportingFailure(path, () =>
    {
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        var old = file is { CanSeek: true, Length: > 0 } ? RequireSvg(path) : [];
        try
        {
            Fill(file, Encoding.UTF8.GetBytes(svg));
        }
        catch (Exception exception) when (file.CanSeek && WriteFailure.Is(exception))
        {
            file.Position = 0;
            Fill(file, old);
            throw;
        }
    });

    private static void Fill(FileStream file, byte[] content)
    {
        file.Write(content);
        if (file.CanSeek && file.Length > content.Length)
        {
            file.SetLength(content.Length);
        }
    }

    /// <summary>Gives a file's bytes, which must be one svg element and not a page that starts with one.</summary>
    private static byte[] RequireSvg(string path)
    {
        using var text = new StreamReader(path, new FileStreamOptions { Share = FileShare.ReadWrite });
        RefuseIf(!IsSvg(text), path, "exists and is not an SVG, so it is left as it is");
        var bytes = new byte[text.BaseStream.Length];
        text.BaseStream.Position = 0;
        text.BaseStream.ReadExactly(bytes);
        return bytes;
    }

    private static bool IsSvg(TextReader text)
    {
        try
        {
            // Illustrator's files define entities.
            using var xml = XmlReader.Create(text, new() { DtdProcessing = DtdProcessing.Parse, XmlResolver = null });
            var isSvg = xml.MoveToContent() == XmlNodeType.Element && xml.LocalName == "svg";
            while (isSvg && !xml.EOF)
            {
                xml.Skip();
            }

            return isSvg;
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private static void RefuseIf(bool isRefused, string path, string complaint)
    {
        if (isRefused)
        {
            var message = $"The output '{path}' {complaint}. Write another path, such as chambers.svg.";
            throw new CountingException(FaultKind.InvalidOption, message);
        }
    }

    private static void ReportingFailure(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception exception) when (WriteFailure.Is(exception))
        {
            var message = $"Cannot write '{path}': {WriteFailure.Reason(exception)}";
            throw new CountingException(FaultKind.InvalidOption, message);
        }
    }
}
