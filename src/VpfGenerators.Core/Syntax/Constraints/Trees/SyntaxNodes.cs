using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Trees;

/// <summary>Walks a tree of conditions, values and clauses, for checks on what a part of a text mentions.</summary>
internal static class SyntaxNodes
{
    /// <summary>The nodes directly below one, in the order of the text.</summary>
    public static IEnumerable<object> ChildrenOf(object node) => node switch
    {
        BlockSyntax block => block.Statements,
        RepeatedSyntax repeated => [repeated.Body, .. repeated.Clauses],
        ImplicationSyntax implication => implication.Sides,
        JunctionSyntax junction => junction.Groups,
        GroupSyntax group => group.Items.Select(item => item.Condition),
        NotSyntax not => [not.Operand],
        QuantifiedSyntax quantified => [quantified.Items],
        ExistsSyntax exists => [exists.Names, exists.Body],
        DistinctSyntax distinct => [distinct.Call],
        ChainSyntax { Modulus: { } modulus } chain => [.. OperandsOf(chain), modulus],
        ChainSyntax chain => OperandsOf(chain),
        LetSyntax table => [table.Target, table.Entries],
        ElementChainSyntax chain => [chain.Slice],
        ForSyntax loop => [loop.Values],
        IfSyntax filter => [filter.Condition],
        ElementSyntax element => element.Indices,
        RangeSyntax range => [range.Low, range.High],
        SetSyntax set => set.Members,
        DieSyntax die => die.Members,
        FacesSyntax faces => faces.Count is null ? [faces.Values] : [faces.Values, faces.Count],
        SumSyntax sum => sum.Terms.Select(term => term.Value),
        ProductSyntax product => [product.First, .. product.Factors.Select(factor => factor.Value)],
        SignedSyntax signed => [signed.Operand],
        PowerSyntax power => [power.Base, power.Exponent],
        BracketSyntax bracket => [bracket.Inner],
        CallSyntax call => [.. call.Arguments, .. call.Clauses],
        CountSyntax count => [count.Items],
        ChoiceSyntax choice => [.. choice.Arms, choice.Otherwise],
        ArmSyntax arm => [arm.Condition, arm.Value],
        _ => [],
    };

    public static IEnumerable<ValueSyntax> OperandsOf(ChainSyntax chain) =>
        chain.Links.Select(link => link.Operand).Prepend(chain.First);

    public static bool IsDice(object node) => node is CallSyntax { Function: Function.Dice };

    /// <summary>Whether a node, or any below it, passes a test.</summary>
    public static bool Contains(object node, Func<object, bool> test) =>
        test(node) || ChildrenOf(node).Any(child => Contains(child, test));
}
