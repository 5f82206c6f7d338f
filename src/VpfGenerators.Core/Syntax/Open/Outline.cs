using VpfGenerators.SmallRanges;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Open;

/// <summary>
/// The constraints of an open text that can be read without further numbers. Every solution meets them, so the ranges
/// that follow from them hold for the whole text.
/// </summary>
/// <example>Of "k in 1..4; 0 ≤ x ≤ n; x % k = 0" it has the first two, and so k has four values.</example>
internal sealed class Outline
{
    private readonly ProblemText _text;
    private readonly Work _work;
    private readonly Source _source;
    private readonly List<string> _unknowns;
    private readonly Space _space;
    private readonly ConstantRanges _ranges;

    /// <summary>The tables that can be read, which go with every part.</summary>
    private readonly List<ConditionSyntax> _tables = [];

    public Outline(ProblemText text, Work work)
    {
        (_text, _work, _source) = (text with { Of = null, OnlyAt = null, IsPartial = true }, work, Source.Of(text));

        // Telling dice from products may need numbers too.
        var tree = IfReadable(() => ParsedText.Of(_text, work).Tree);
        foreach (var table in tree?.Statements.OfType<LetSyntax>() ?? [])
        {
            _tables.AddRange(IfReadable(() => Bind([table])) is null ? [] : [table]);
        }

        var bound = Bind(tree is null ? [] : ReadablePartsOf(tree));
        var system = Lowerer.Lower(bound, work.Budget);
        _unknowns = [.. bound.Vocabulary.Unknowns.Select(unknown => unknown.Name)];
        (_space, _ranges) = (system.Space, new(system, work.Budget));
        _ranges.Propagate();
    }

    /// <summary>
    /// The rising values that a parameter or an unknown can have in a solution, or null if it is long.
    /// </summary>
    public List<BigInteger>? ValuesOf(string name)
    {
        var argument = _text.Parameters.ToList().IndexOf(name);
        var variable = argument >= 0 ? Variable.Argument(argument) : Variable.Unknown(_unknowns.IndexOf(name));
        return variable.Index < 0 ? null : _ranges.ValuesOf(_space.FormOf(variable), ShortFunction.MostValues);
    }

    /// <summary>Null after a fault of the text, which reading the whole text reports.</summary>
    public static T? IfReadable<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (FaultException exception) when (exception.Fault.Kind != FaultKind.WorkLimit)
        {
            return null;
        }
    }

    /// <summary>
    /// Conditions that each hold wherever the whole does. For "a, b ≥ 0" that is b ≥ 0, and a bare a.
    /// </summary>
    private static IEnumerable<ConditionSyntax> ConjunctsOf(ConditionSyntax condition) => condition switch
    {
        BlockSyntax block => block.Statements,
        JunctionSyntax { Groups: [var only] } => only.Items.Select(item => item.Condition),
        JunctionSyntax junction when junction.Joiners.All(joiner => joiner.Symbol == Symbol.And) =>
            junction.Groups.Select(group => junction with { Groups = new([group]), Joiners = new([]) }),
        _ => [],
    };

    /// <summary>An "exists" is left out, since it is dear and seldom gives a range.</summary>
    private IEnumerable<ConditionSyntax> ReadablePartsOf(ConditionSyntax condition)
    {
        var isReadable = condition is not (BlockSyntax or LetSyntax or ChainSyntax { Links: [] })
            && !SyntaxNodes.Contains(condition, node => node is ExistsSyntax)
            && IfReadable(() => Lowerer.Lower(Bind([condition]), _work.Budget)) is not null;
        return isReadable ? [condition] : ConjunctsOf(condition).SelectMany(ReadablePartsOf);
    }

    private BoundText Bind(IEnumerable<ConditionSyntax> statements)
    {
        var block = new BlockSyntax(new([.. _tables, .. statements]), _source.Range(0, _source.Length));
        return Binder.Bind(block, second: null, _source, _text, _work);
    }
}
