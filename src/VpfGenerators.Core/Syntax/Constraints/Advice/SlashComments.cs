using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>Warns of "n // {Size}", which is n and a comment here, and a division in Python.</summary>
internal static class SlashComments
{
    public static IEnumerable<Doubt> Find(WrittenTokens tokens)
    {
        var source = tokens.Source;
        Symbol[] valueEnds = [Symbol.Name, Symbol.Number, Symbol.Close, Symbol.CloseIndex, Symbol.CloseBar];
        foreach (var index in valueEnds.SelectMany(tokens.IndicesOf))
        {
            var slashes = source.SkipSpaces(tokens[index].Range.End());
            if (source.Has(slashes, "//")
                && ConstantReference.BracedAt(source, source.SkipSpaces(slashes + 2)) is { } divisor
                && source.Constants.Find(divisor.Name) is not null)
            {
                var range = source.Range(slashes, slashes + 2);
                var message = "'//' is read as the start of a comment. " +
                    $"Write floor(n/{{{divisor.Name}}}) for a division that rounds down, or '#' for a comment.";
                yield return Doubt.Of(message, range, [new TextEdit("Write '#'", range, "#")], []);
            }
        }
    }
}
