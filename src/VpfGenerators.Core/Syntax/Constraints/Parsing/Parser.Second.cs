using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// The second text of a question: one value, or conditions as in the constraints.
internal sealed partial class Parser
{
    /// <summary>Set in a weight, where two names side by side lack only their '*'.</summary>
    private bool _allowsProducts;

    /// <summary>Reads a whole text as the event of a probability.</summary>
    public static BlockSyntax ParseEvent(Source source, IReadOnlyList<Token> tokens)
    {
        var whole = source.Range(0, source.Length);
        var statements = new Parser(source, tokens).ReadStatements();
        return statements.Count > 0
            ? new(statements, whole)
            : throw source.Error("There is no event. Write a condition, as in \"a + b >= 10\".", whole);
    }

    /// <summary>Reads a whole text as the weight or the objective of a question.</summary>
    public static ValueSyntax ParseValue(Source source, IReadOnlyList<Token> tokens, Question question)
    {
        var isWeight = question is Question.Sum or Question.Mean;
        var role = isWeight ? "weight" : "objective";
        var parser = new Parser(source, tokens) { _allowsProducts = isWeight };
        var stream = parser._tokens;
        parser.SkipSemicolons();
        if (stream.Current.Symbol == Symbol.End)
        {
            throw source.Error($"There is no {role}. Write a value, as in \"x + 2y\".", source.Range(0, source.Length));
        }

        var value = parser.ReadValue();
        if (stream.Current.IsRelation)
        {
            throw source.Error(
                $"{source.Quote(stream.Current.Range)} compares, but the {role} is a value. Move the condition " +
                "to the constraints, or write count(a > b) for 1 where it holds and 0 elsewhere.",
                stream.Current.Range);
        }

        parser.SkipSemicolons();
        stream.Expect(Symbol.End, $"The {role} is a single value. Put an operator between its parts.");
        return value;
    }

    private void SkipSemicolons()
    {
        while (_tokens.Current.Symbol == Symbol.Semicolon)
        {
            _tokens.Take();
        }
    }
}
