namespace VpfGenerators.Syntax;

/// <summary>How brackets pair up, in tables and in constraints.</summary>
internal static class Brackets
{
    private const string Openers = "([{⌊⌈|";
    private const string Closers = ")]}⌋⌉|";

    /// <summary>Throws unless there are both brackets, of one kind, or neither.</summary>
    public static void CheckPair(Source source, TextRange? opener, TextRange? closer)
    {
        if (opener is null)
        {
            if (closer is not null)
            {
                throw source.Error(
                    $"{source.Quote(closer)} closes no bracket. Remove it, or add the opening one.", closer);
            }

            return;
        }

        var expected = Closers[Openers.IndexOf(source[opener.Start])];
        if (closer is null)
        {
            throw source.Error($"The bracket {source.Quote(opener)} is not closed. Add '{expected}'.", opener);
        }

        if (source[closer.Start] != expected)
        {
            throw source.Error(
                $"{source.Quote(closer)} does not close the bracket {source.Quote(opener)}. Write '{expected}'.",
                closer,
                expected.ToString());
        }
    }
}
