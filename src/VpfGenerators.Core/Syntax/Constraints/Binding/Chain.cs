using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// "0 ≤ x, y &lt; n": lists of operands with a relation between each and the next. Before <see cref="Commas"/> has
/// gathered them, each list has one operand, and a chain may have no relation at all.
/// </summary>
internal sealed class Chain(Operand first)
{
    public List<List<Operand>> Lists { get; } = [[first]];

    public List<Token> Relations { get; } = [];

    /// <summary>Set for a congruence.</summary>
    public Located? Modulus { get; set; }

    /// <summary>Set for a congruence, whose text goes on after its last operand.</summary>
    public TextRange? RangeWithModulus { get; set; }

    /// <summary>The comma before it, if there is one.</summary>
    public Token? Comma { get; set; }

    public List<Operand> FirstList => Lists[0];

    public List<Operand> LastList => Lists[Lists.Count - 1];

    public Operand First => FirstList[0];

    public Operand Last => LastList[LastList.Count - 1];

    public TextRange Range => First.Range.Through(Last.Range);

    /// <summary>With the modulus, if there is one.</summary>
    public TextRange WholeRange => Range.Through(RangeWithModulus ?? Range);

    /// <summary>The values of each list. A set has none.</summary>
    public List<List<LinearExpression>> Sides() =>
        Lists.ConvertAll(list => list.SelectMany(operand => operand.Values).ToList());

    /// <summary>Whether a side is anything but one value or a set.</summary>
    public bool IsList(int side) => Lists[side] is not ([{ Values.Count: 1 }] or [{ Set: not null }]);

    public void Add(Token relation, Operand operand)
    {
        Relations.Add(relation);
        Lists.Add([operand]);
    }
}
