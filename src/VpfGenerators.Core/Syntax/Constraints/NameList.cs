using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Parsing;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>Reads "i, j, k", "d1, ..., d7" or "d[1..7]".</summary>
internal static class NameList
{
    /// <summary>The names, or null if the text is anything but names with commas between them.</summary>
    /// <param name="text">The list.</param>
    /// <param name="parameters">Names that are no operators here, even if they are spelt "mod".</param>
    public static List<string>? Read(string text, ValueList<string> parameters)
    {
        try
        {
            var source = new Source(text, FaultKind.InvalidOption);
            var tokens = Lexer.Read(source, parameters).FindAll(token => source[token.Range.Start] != '\n');
            var list = Parser.ParseValues(source, tokens);
            return Binder.BindNames(list, source, new(Notation.Constraints, text, parameters), new(new WorkBudget()));
        }
        catch (FaultException)
        {
            return null;
        }
    }
}
