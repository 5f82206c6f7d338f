namespace VpfGenerators.Tool.Files;

/// <summary>Follows symbolic links as the operating system does.</summary>
internal static class Links
{
    /// <summary>Linux's limit. It ends a loop of links.</summary>
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>
    /// The full path of the same file with no link in it. The file need not exist. Folders are resolved too, which
    /// <see cref="File.ResolveLinkTarget"/> omits, and which decides where a ".." in a link leads.
    /// </summary>
    /// <example>With the links /out → /a/b and /a/b/p.svg → ../q.svg, the path /out/p.svg gives /a/q.svg.</example>
    public static string Resolve(string path)
    {
        var linksFollowed = 0;
        return Walk("", Path.GetFullPath(path), ref linksFollowed);
    }

    /// <summary>Goes along a path, name by name, from a folder whose own path has no link.</summary>
    private static string Walk(string folder, string path, ref int linksFollowed)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var place = root.Length > 0 ? root : folder;
        foreach (var name in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            var next = Path.GetFullPath(Path.Join(place, name));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                place = next;
                continue;
            }

            linksFollowed++;
            if (linksFollowed > MostLinks)
            {
                throw new IOException("There are too many levels of symbolic links.");
            }

            place = Walk(place, target, ref linksFollowed);
        }

        return place;
    }
}
