using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// The variables of a text, numbered as the binder meets them. It also keeps the text within the limits on size.
/// </summary>
internal sealed class VariableTable
{
    private readonly ProblemText _text;
    private readonly Dictionary<string, Variable> _named = [];
    private readonly HashSet<Variable> _usedArguments = [];
    private readonly List<(string Name, List<Mention> Mentions)> _unknowns = [];
    private readonly Numbering<Definition> _locals = new();
    private readonly List<bool> _localHasUnknown = [];
    private int _comparisons;
    private long _impliedCharacters;

    public VariableTable(ProblemText text)
    {
        _text = text;
        for (var i = 0; i < text.Parameters.Count; i++)
        {
            _named[text.Parameters[i]] = Variable.Argument(i);
        }

        CheckSize(null);
    }

    public IReadOnlyList<Definition> Locals => _locals.Items;

    /// <summary>The parameter with this name, or else the unknown, which its first mention declares.</summary>
    public Variable Resolve(string name, Mention mention)
    {
        if (!_named.TryGetValue(name, out var variable))
        {
            variable = Variable.Unknown(_unknowns.Count);
            _named.Add(name, variable);
            _unknowns.Add((name, []));
            CheckSize(null);
        }

        if (variable.Kind == VariableKind.Unknown)
        {
            _unknowns[variable.Index].Mentions.Add(mention);
        }
        else
        {
            _usedArguments.Add(variable);
        }

        return variable;
    }

    public Variable Define(Definition definition, TextRange range)
    {
        var index = _locals.Of(definition);
        if (index == _localHasUnknown.Count)
        {
            _localHasUnknown.Add(definition.Inputs.Any(HasUnknown));
            CheckSize(range);
        }

        return Variable.Local(index);
    }

    /// <summary>Whether a value depends on an unknown, directly or through a local.</summary>
    public bool HasUnknown(LinearExpression value) => value.Terms.Any(term => term.Variable.Kind switch
    {
        VariableKind.Unknown => true,
        VariableKind.Local => _localHasUnknown[term.Variable.Index],
        _ => false,
    });

    public void CountComparison(TextRange range)
    {
        _comparisons++;
        CheckSize(range);
    }

    /// <summary>Books characters that the text stands for and does not have, before they are written out.</summary>
    public void CountCharacters(long count, TextRange range)
    {
        _impliedCharacters += count;
        InputLimits.Check(_impliedCharacters, InputLimits.Characters, "characters, with each '...' written out", range);
    }

    public Vocabulary ToVocabulary()
    {
        var unknowns = _unknowns.Select(unknown => new Unknown(unknown.Name, new(unknown.Mentions)));
        var unused = _text.Parameters.Where(parameter => !_usedArguments.Contains(_named[parameter]));
        return new(_text, new(unknowns), new(unused));
    }

    private void CheckSize(TextRange? range)
    {
        var space = new Space(_unknowns.Count, Locals.Count, _text.Parameters.Count);
        InputLimits.Check(space.Arity, InputLimits.Variables, "variables", range);
        InputLimits.Check(_comparisons, InputLimits.Comparisons, "comparisons", range);
        InputLimits.CheckCoefficients(_comparisons + space.Locals, space.Arity);
    }
}
