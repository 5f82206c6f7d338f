using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Parsing;

// A die with its faces.
//
//     die   = "die" "(" faces { "," faces } ")"
//     faces = member [ ":" sum ]
internal sealed partial class Parser
{
    private bool AtDie => _tokens.Current.Function == Function.Die;

    private DieSyntax ReadDie()
    {
        var name = _tokens.Take();
        _tokens.Take();
        var members = new List<FacesSyntax>();
        do
        {
            var values = ReadRestOfRange(ReadValue());
            members.Add(new(values, _tokens.Accept(Symbol.Colon) ? ReadSum() : null));
        }
        while (_tokens.Accept(Symbol.Comma));

        _tokens.Expect(Symbol.Close, "A die lists its faces, as in die(2, 3, 3) or die(1..5: 2, 6: 7).");
        return new(new(members), _tokens.Since(name));
    }
}
