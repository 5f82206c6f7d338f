using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Trees;

/// <summary>x[3] or x[i, j]. With a range for an index, as in d[1..10], it is a slice, which is a list.</summary>
internal sealed record ElementSyntax(string Family, ValueList<ValueSyntax> Indices, TextRange Range)
    : ValueSyntax(Range)
{
    public bool IsSlice => Indices.Any(index => index is RangeSyntax);
}

/// <summary>1..6, with both ends. It stands only in an index or a set.</summary>
internal sealed record RangeSyntax(ValueSyntax Low, ValueSyntax High) : ValueSyntax(Low.Range.Through(High.Range))
{
    /// <summary>Set for the range of "x[1] + ... + x[n]", which names both its ends and so cannot be empty.</summary>
    public bool IsOfDots { get; init; }
}

/// <summary>"c[1] &lt; ... &lt; c[7]", as one operand of a chain.</summary>
/// <param name="Slice">All its elements. One index is a range.</param>
/// <param name="Relation">What holds between each element and the next.</param>
/// <param name="Descends">Whether the highest index is written first.</param>
internal sealed record ElementChainSyntax(ElementSyntax Slice, Token Relation, bool Descends)
    : ValueSyntax(Slice.Range);

/// <summary>What follows "in": {7, 11}, {1..3, n}, or one range or slice without braces.</summary>
internal sealed record SetSyntax(ValueList<ValueSyntax> Members, TextRange Range) : ValueSyntax(Range);

/// <summary>die(2, 3, 3) or die(0..100: 70, 101..255: 30). It follows "in", or is the die of dice(n, …).</summary>
internal sealed record DieSyntax(ValueList<FacesSyntax> Members, TextRange Range) : ValueSyntax(Range)
{
    /// <summary>
    /// Set in a rewritten text whose dice need names: the family that numbers the faces, without its last index.
    /// </summary>
    public ElementSyntax? FaceNumbers { get; init; }
}

/// <summary>A value or a range of a die, and how many faces show each of its values if that is stated.</summary>
internal sealed record FacesSyntax(ValueSyntax Values, ValueSyntax? Count);

/// <summary>A "for" or an "if" after what is repeated. Each lies within those before it, like nested loops.</summary>
internal abstract record ClauseSyntax(TextRange Range);

/// <summary>"for i in 1..18".</summary>
internal sealed record ForSyntax(NameSyntax Index, SetSyntax Values, TextRange Range) : ClauseSyntax(Range);

/// <summary>"if i != j".</summary>
internal sealed record IfSyntax(ConditionSyntax Condition, TextRange Range) : ClauseSyntax(Range);
