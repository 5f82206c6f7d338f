using System.Runtime.Versioning;

namespace VpfGenerators.Tool.Files;

/// <summary>Gives a file new content so that a failed write, as on a full disk, leaves the old content whole.</summary>
internal static class FileReplacement
{
    /// <summary>Throws unless a file can be made in the folder where <paramref name="path"/> leads.</summary>
    public static void CheckFolder(string path)
    {
        var probe = DraftBeside(Links.Resolve(path));
        File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
    }

    /// <summary>
    /// Writes a draft beside the file and renames it, which is one step for the file system. A symbolic link to the
    /// file stays a link, and the file keeps its permissions. The file need not exist, and must not be a device.
    /// </summary>
    public static void Replace(string path, byte[] content)
    {
        var target = Links.Resolve(path);
        if (!TryReplaceByDraft(target, content))
        {
            Overwrite(path, content);
        }
    }

    /// <summary>Writes into an existing file or device, and puts the old content back if that fails.</summary>
    public static void Overwrite(string path, byte[] content)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        Overwrite(stream, content);
    }

    /// <summary>The old content is not cut off first, so it needs no new space when it is put back.</summary>
    public static void Overwrite(Stream stream, byte[] content)
    {
        var old = new byte[stream.Length];
        stream.ReadExactly(old);
        try
        {
            Fill(stream, content);
        }
        catch (Exception exception) when (WriteFailure.Is(exception))
        {
            Fill(stream, old);
            throw;
        }
    }

    private static void Fill(Stream stream, byte[] content)
    {
        stream.Position = 0;
        stream.Write(content);

        // A device has the length 0, and cannot be cut.
        if (stream.Length > content.Length)
        {
            stream.SetLength(content.Length);
        }
    }

    /// <summary>False where a file can be written but not replaced: in a read-only folder, or as a mount.</summary>
    private static bool TryReplaceByDraft(string target, byte[] content)
    {
        var draft = DraftBeside(target);
        var exists = File.Exists(target);
        FileStream stream;
        try
        {
            stream = new(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (Exception exception) when (exists && WriteFailure.Is(exception))
        {
            return false;
        }

        try
        {
            using (stream)
            {
                if (exists && !OperatingSystem.IsWindows())
                {
                    CopyPermissions(target, draft);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            return TryRename(draft, target, exists);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static void CopyPermissions(string from, string to)
    {
        // A file system without permissions, such as FAT, gives all files the same, and may refuse to set them.
        var permissions = File.GetUnixFileMode(from);
        if (File.GetUnixFileMode(to) != permissions)
        {
            File.SetUnixFileMode(to, permissions);
        }
    }

    private static bool TryRename(string draft, string target, bool exists)
    {
        try
        {
            File.Move(draft, target, overwrite: exists);
            return true;
        }
        catch (Exception exception) when (exists && WriteFailure.Is(exception))
        {
            return false;
        }
    }

    private static string DraftBeside(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".vpf-{Path.GetRandomFileName()}");
}
