using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Hidden unknowns. "exists k: x = 2k" binds k for its block, and then gives way to x − 2⌊x/2⌋ = 0.
internal sealed partial class Binder
{
    private Condition BindExists(ExistsSyntax exists, bool isNegated)
    {
        var outerState = (_areListsUnclear, _isRounded, _isWeight);
        (_areListsUnclear, _isRounded, _isWeight) = (false, false, false);
        var hidden = new List<(string Name, TextRange Range, Variable Variable)>();
        var chains = exists.Names.Items.Select(item => (ChainSyntax)item.Condition).ToList();
        foreach (var chain in chains)
        {
            var range = chain.First.Range;
            hidden.AddRange(NamesOf(chain.First).Select(name => (name, range, Hide(name, range))));
        }

        var bounds = chains.Exists(chain => chain.Links.Count > 0 || chain.Modulus is not null)
            ? BindHiddenBounds(exists.Names)
            : Condition.True;
        List<Condition> statements = [.. exists.Body.Statements.Select(BindCondition)];
        var body = Junction.All([bounds, .. statements]);
        hidden.ForEach(name => _variables.EndHiding(name.Name));
        (_areListsUnclear, _isRounded, _isWeight) = outerState;

        var hiding = new Hiding(_variables, _arithmetic, _budget, [.. hidden.Select(name => name.Variable)], body);
        foreach (var (name, range, _) in hidden.Where(name => !hiding.Uses(name.Variable)))
        {
            var finding = $"'{_families.SpellingOf(name)}' is hidden, but nothing that this 'exists' reaches uses it.";
            Warn($"{finding} Use it there, or remove it.", range);
        }

        if (isNegated && statements.Count > 1 && !hiding.Concerns(statements[^1]))
        {
            WarnOfReach(exists);
        }

        return hiding.Eliminate(exists.Range);
    }

    /// <summary>
    /// In "not exists k: x = 2k; x ≤ n" the bound is negated too, unless parentheses say where the "exists" ends.
    /// </summary>
    private void WarnOfReach(ExistsSyntax exists)
    {
        var isEnclosed = _source[_source.SkipSpaces(exists.Body.Range.End())] == ')';
        if (!isEnclosed)
        {
            var last = exists.Body.Statements[^1].Range;
            var reading = $"{_source.Quote(last)} uses no hidden name, but is read as part of the 'not exists'.";
            Warn($"{reading} Move it to the front, or show in parentheses how far the 'exists' reaches.", last);
        }
    }

    private List<string> NamesOf(ValueSyntax syntax)
    {
        if (syntax is ElementSyntax element)
        {
            return NamesOfElements(element);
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
        var bounds = BindGroup(names);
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
