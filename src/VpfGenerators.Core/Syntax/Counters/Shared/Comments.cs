namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>The position after the comment that starts at an index, or the index itself if none does.</summary>
internal delegate int CommentRule(Source source, int index);

/// <summary>The kinds of comment that several formats share.</summary>
internal static class Comments
{
    /// <summary>From '#' to the end of the line.</summary>
    public static int Hash(Source source, int index) => source[index] == '#' ? source.Find('\n', index) : index;
}
