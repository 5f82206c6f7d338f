using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// Tables. The word "let" is not reserved: it starts a table only before a name, where no name could stand.
//
//     table   = "let" ( name | element ) "=" entries
//     entries = "{" entries { "," entries } [ "," ] "}" | value
internal sealed partial class Parser
{
    private const string AboutTables = "A table states its indices, as in let price[1..3] = {12, 7, 11}.";

    private bool AtLet => AtWord(0, "let") && _tokens.Peek(1).Symbol == Symbol.Name;

    private bool AtWord(int ahead, string word) =>
        _tokens.Peek(ahead) is { Symbol: Symbol.Name } token
        && token.Name.Equals(word, StringComparison.OrdinalIgnoreCase);

    private LetSyntax ReadLet()
    {
        var keyword = _tokens.Take();
        if (_tokens.Peek(1).Symbol == Symbol.OpenIndex && _tokens.Peek(2).Symbol == Symbol.CloseIndex)
        {
            throw _source.Error(AboutTables, _tokens.Peek(1).Range.Through(_tokens.Peek(2).Range));
        }

        var target = ReadNameOrElement();
        _tokens.Expect(Symbol.Equal, AboutTables);
        var isList = _tokens.Current.Symbol == Symbol.OpenSet;
        if (_tokens.Current.Symbol == Symbol.OpenIndex || (isList && target is not ElementSyntax { IsSlice: true }))
        {
            throw _source.Error(AboutTables, isList ? target.Range : _tokens.Current.Range);
        }

        var entries = ReadEntries();
        return AtStatementEnd
            ? new(target, entries, _tokens.Since(keyword))
            : throw _tokens.Unexpected($"{AboutTables} Put ';' before a constraint.");
    }

    private ValueSyntax ReadEntries()
    {
        var start = _tokens.Current;
        if (!_tokens.Accept(Symbol.OpenSet))
        {
            return ReadValue();
        }

        var entries = new List<ValueSyntax> { ReadEntries() };
        while (_tokens.Accept(Symbol.Comma) && !_tokens.Current.IsCloser)
        {
            entries.Add(ReadEntries());
        }

        _tokens.Expect(Symbol.CloseSet, "Write each entry of a table, with commas between them.");
        return new SetSyntax(new(entries), _tokens.Since(start));
    }
}
