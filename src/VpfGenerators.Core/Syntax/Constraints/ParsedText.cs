using VpfGenerators.Syntax.Constraints.Advice;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Parsing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints;

/// <summary>Constraints, and the second text of their question, before any name has a meaning.</summary>
internal sealed record ParsedText(Source Source, List<Token> Tokens, BlockSyntax Tree, SecondText? Second)
{
    public static ParsedText Of(ProblemText text, Work work)
    {
        var source = Source.Of(text);
        var lexed = Lexer.Read(source, text.Parameters);
        Vocabulary BindAsProducts() =>
            Binder.Bind(Parser.ParseConstraints(source, lexed), second: null, source, text, work).Vocabulary;

        var tokens = DiceNotation.Mark(source, lexed, text, BindAsProducts);
        var tree = Parser.ParseConstraints(source, tokens);
        return new(source, tokens, tree, text.Of is null ? null : new SecondText(text, tokens));
    }
}
