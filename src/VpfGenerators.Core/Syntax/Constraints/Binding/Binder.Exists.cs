using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Hidden unknowns. "exists k: x = 2k" binds k for its block, and then gives way to x − 2⌊x/2⌋ = 0.
internal sealed partial class Binder
{
    private readonly HiddenNames _hiddenNames = new();

    /// <summary>Set between an "exists" and its ':'.</summary>
    private bool _bindsHiddenBounds;

    private Condition BindExists(ExistsSyntax exists)
    {
        var outerState = (_areListsUnclear, _isRounded, _isWeight);
        (_areListsUnclear, _isRounded, _isWeight) = (false, false, false);
        var hidden = HideNames(exists);
        var outerExists = _innermostExists;
        _innermostExists = ([.. hidden.Select(name => name.Variable)], []);
        var chains = exists.Names.Items.Select(item => (ChainSyntax)item.Condition);
        var bounds = chains.Any(chain => chain.Links.Count > 0 || chain.Modulus is not null)
            ? BindHiddenBounds(exists.Names)
            : Condition.True;
        var body = Junction.All([bounds, .. exists.Body.Statements.Select(BindCondition)]);
        body = Junction.All([body, .. _innermostExists.Bounds]);
        _innermostExists = outerExists;
        foreach (var (name, range, variable) in hidden)
        {
            _variables.EndHiding(name);
            _hiddenNames.Note(exists, range, _families.SpellingOf(name), _variables.IsUsed(variable));
        }

        (_areListsUnclear, _isRounded, _isWeight) = outerState;
        var hiding = new Hiding(_variables, _arithmetic, _work, [.. hidden.Select(name => name.Variable)], body);
        return hiding.Eliminate(exists.Range);
    }

    private List<(string Name, TextRange Range, Variable Variable)> HideNames(ExistsSyntax exists) =>
    [
        .. from item in exists.Names.Items
           let declared = ((ChainSyntax)item.Condition).First
           from name in NamesOf(declared)
           select (name, declared.Range, Hide(name, declared.Range)),
    ];

    private List<string> NamesOf(ValueSyntax syntax)
    {
        if (syntax is ElementSyntax element)
        {
            return NamesOfElements(element, element.Indices.Select(BindAxes));
        }

        List<string> names = syntax is DotsSyntax dots ? [.. dots.Names()] : [((NameSyntax)syntax).Name];
        names.ForEach(name => _families.CheckRank(name, 0, syntax.Range));
        return names;
    }

    /// <summary>
    /// A name has one meaning in a text, except that two "exists" which do not nest may both hide it.
    /// </summary>
    private Variable Hide(string name, TextRange range)
    {
        var meaning = _indices?.Find(name) is not null ? "the index of a 'for'" : _variables.MeaningOf(name);
        if (meaning is not null)
        {
            var finding = $"'{_families.SpellingOf(name)}' is already {meaning}, so this 'exists' cannot hide it.";
            throw _source.Error($"{finding} Give the hidden unknown another name.", range);
        }

        return _variables.BeginHiding(name, range);
    }

    /// <summary>
    /// "exists i &lt; j:" may well be meant to hide j too, so a bound there brings no unknown into being.
    /// </summary>
    private Condition BindHiddenBounds(GroupSyntax names)
    {
        var known = _variables.UnknownCount;
        _bindsHiddenBounds = true;
        var bounds = BindGroup(names);
        _bindsHiddenBounds = false;
        if (_variables.UnknownCount > known)
        {
            var (first, last) = (names.Items[0].Condition.Range, names.Items[names.Items.Count - 1].Condition.Range);
            throw Source.Ambiguity(
                $"In {_source.Quote(first.Through(last))}, which names are hidden? " +
                "List only those before the ':' and bound them after it, as in 'exists i, j: i < j'.",
                first.Through(last));
        }

        return Junction.All(bounds.Select(part => part.Condition));
    }
}
