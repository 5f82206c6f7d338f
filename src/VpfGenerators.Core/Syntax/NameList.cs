using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>Reads "i, j, k" or "d1, ..., d7".</summary>
internal static class NameList
{
    /// <summary>The names, or null if the text is anything but names with commas between them.</summary>
    /// <param name="text">The list.</param>
    /// <param name="parameters">Names that are no keywords here, even if they are spelt "or" or "mod".</param>
    public static List<string>? Read(string text, ValueList<string> parameters)
    {
        List<Token> tokens;
        try
        {
            var source = new Source(text, FaultKind.InvalidOption);
            var written = ConstraintLexer.Read(source, parameters).FindAll(token => token.Symbol != Symbol.LineBreak);
            tokens = Ellipses.Expand(source, written);
        }
        catch (FaultException)
        {
            return null;
        }

        var names = new List<string>();
        for (var i = 0; tokens[i].Symbol == Symbol.Name; i += 2)
        {
            names.Add(tokens[i].Name);
            if (tokens[i + 1].Symbol != Symbol.Comma)
            {
                return tokens[i + 1].Symbol == Symbol.End ? names : null;
            }
        }

        return null;
    }
}
