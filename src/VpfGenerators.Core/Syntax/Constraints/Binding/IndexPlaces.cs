using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// Says where the elements of a text stand, which decides what an index that is out of range means. In a constraint
/// that must hold, it gives no solution. Under "or" it might as well make only its own comparison false.
/// </summary>
/// <example>In "x[k] = 1; k = 0 or y[k] = 1" the element x[k] is required, and y[k] is not.</example>
internal sealed class IndexPlaces
{
    private readonly HashSet<TextRange> _required = [], _requiredByExists = [];
    private readonly HashSet<string> _lengths = [];

    /// <param name="tree">A whole text.</param>
    /// <param name="areConstraints">False for a second text, which cannot rule a solution out.</param>
    public IndexPlaces(object tree, bool areConstraints) => Visit(tree, areConstraints, isRequiredByExists: false);

    /// <summary>Whether an element stands in a constraint that every solution meets.</summary>
    public bool IsRequired(ElementSyntax element) => _required.Contains(element.Range);

    /// <summary>The same for the block of the innermost "exists" around it.</summary>
    public bool IsRequiredByExists(ElementSyntax element) => _requiredByExists.Contains(element.Range);

    /// <summary>Whether a name stands in the range of an index, as size does in x[1..size].</summary>
    public bool IsLength(string name) => _lengths.Contains(name);

    private static bool HasOptionalParts(object node) => node switch
    {
        NotSyntax or ImplicationSyntax or CountSyntax or ChoiceSyntax or QuantifiedSyntax { NeedsAll: false } => true,
        JunctionSyntax junction => junction.Joiners.Any(joiner => joiner.Symbol == Symbol.Or),
        SetSyntax set => set.Members.Count > 1,
        _ => SyntaxNodes.ChildrenOf(node).Any(child => child is IfSyntax),
    };

    private void Visit(object node, bool isRequired, bool isRequiredByExists)
    {
        if (node is ElementSyntax element)
        {
            _required.UnionWith(isRequired ? [element.Range] : []);
            _requiredByExists.UnionWith(isRequiredByExists ? [element.Range] : []);
        }

        var indices = (node as ElementSyntax)?.Indices ?? (node as ForSyntax)?.Values.Members;
        var inRanges = indices?.OfType<RangeSyntax>()
            .SelectMany(range => Basics.Trees.Preorder<object>(range, SyntaxNodes.ChildrenOf));
        _lengths.UnionWith(inRanges?.OfType<NameSyntax>().Select(name => name.Name) ?? []);

        var passesOn = !HasOptionalParts(node);
        foreach (var child in SyntaxNodes.ChildrenOf(node))
        {
            Visit(child, isRequired && passesOn, node is ExistsSyntax || (isRequiredByExists && passesOn));
        }
    }
}
