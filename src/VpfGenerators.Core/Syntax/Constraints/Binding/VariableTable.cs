using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// The variables of a text, numbered as the binder meets them. It also keeps the text within the limits on size.
/// </summary>
internal sealed class VariableTable
{
    /// <summary>The price of binding a character that the text stands for, apart from its arithmetic.</summary>
    private const int CharacterPrice = 30;

    private readonly ProblemText _text;
    private readonly WorkBudget _budget;
    private readonly Dictionary<string, Variable> _named = [];
    private readonly HashSet<Variable> _used = [];

    /// <summary>A die has no name until all other names are known.</summary>
    private readonly List<(string? Name, List<Mention> Mentions)> _unknowns = [];

    /// <summary>The names that an "exists" or a "for" has had for its own, each with what it was.</summary>
    private readonly Dictionary<string, string> _formerMeanings = [];
    /// <summary>The unknowns that number the faces of a value, each with the unknown that is its die, if any.</summary>
    private readonly Dictionary<int, int?> _faceNumbers = [];

    private readonly Numbering<Definition> _locals = new();
    private readonly List<bool> _localHasUnknown = [];
    private readonly List<bool> _localHasHidden = [];
    private readonly List<bool> _localHasReciprocal = [];
    private readonly List<int> _localDegrees = [];

    /// <summary>The second text, once the binder has come to it.</summary>
    private Source? _second;

    private long _formsOfLocals;
    private long _impliedCharacters;

    public VariableTable(ProblemText text, WorkBudget budget)
    {
        _text = text;
        _budget = budget;
        for (var i = 0; i < text.Parameters.Count; i++)
        {
            _named[text.Parameters[i]] = Variable.Argument(i);
        }

        CheckSize(null);
    }

    public IReadOnlyList<Definition> Locals => _locals.Items;

    /// <summary>How many have been counted. Those that are no part of the system may be taken back.</summary>
    public int Comparisons { get; set; }

    /// <summary>The conditions on the arguments under which a divisor that was kept is an error.</summary>
    public List<(Compared Condition, string Message)> Forbidden { get; } = [];

    public int UnknownCount => _unknowns.Count;

    /// <summary>The names that "let" has given values.</summary>
    public Tables Tables { get; } = new();

    /// <summary>The parameters, the unknowns so far and the names that are hidden at this point.</summary>
    public IReadOnlyCollection<string> Names => _named.Keys;

    /// <inheritdoc cref="ProblemText.OnlyAt"/>
    public IReadOnlyList<BigInteger>? OnlyAt => _text.OnlyAt;

    /// <summary>What a name stands for at this point, in words, or null if it is free.</summary>
    public string? MeaningOf(string name) =>
        (_named.TryGetValue(name, out var known) ? known.Kind : (VariableKind?)null) switch
        {
            VariableKind.Argument => "a parameter",
            VariableKind.Unknown => "an unknown",
            VariableKind.Local => "hidden by an 'exists'",
            _ => Tables.ValueOf(name) is null ? null : "given a value by a 'let'",
        };

    /// <summary>Gives a free name to a hidden unknown, until <see cref="EndHiding"/>.</summary>
    public Variable BeginHiding(string name, TextRange range) =>
        _named[name] = Define(new HiddenName(Locals.Count), range);

    public void EndHiding(string name)
    {
        _named.Remove(name);
        _formerMeanings[name] = "hidden by an 'exists'";
    }

    public void NoteIndex(string name) => _formerMeanings[name] = "the index of a 'for'";

    /// <summary>The name of a parameter, or of an unknown that is no die.</summary>
    public string NameOf(Variable variable) =>
        variable.Kind == VariableKind.Argument ? _text.Parameters[variable.Index] : _unknowns[variable.Index].Name!;

    /// <summary>For a parameter that was read as a number.</summary>
    public void NoteUse(string parameter)
    {
        if (_named.TryGetValue(parameter, out var variable))
        {
            _used.Add(variable);
        }
    }

    /// <summary>
    /// The parameters and unknowns on which some values depend, or null if a die or a hidden name is among those.
    /// </summary>
    public ValueList<string>? NamesIn(IEnumerable<LinearExpression> values)
    {
        var variables = ReachedFrom(values);
        bool HasNoName(Variable variable) => variable.Kind == VariableKind.Local
            ? Locals[variable.Index] is HiddenName
            : variable.Kind == VariableKind.Unknown && _unknowns[variable.Index].Name is null;

        var named = variables.Where(variable => variable.Kind != VariableKind.Local);
        return variables.Exists(HasNoName) ? null : new(named.Select(NameOf));
    }

    /// <summary>Ends the constraints. The second text declares no unknown, and its mentions are not kept.</summary>
    public void Close(Source second) => _second = second;

    /// <summary>The parameter with this name, or else the unknown, which its first mention declares.</summary>
    public Variable Resolve(string name, Mention mention)
    {
        if (!_named.TryGetValue(name, out var variable))
        {
            RefuseOutOfReach(name, mention.Range);
            if (_second is not null)
            {
                var unknowns = _unknowns.Select(unknown => unknown.Name).OfType<string>();
                throw Strangers.Name(_second, name, mention, [.. unknowns, .. _text.Parameters]);
            }

            variable = Variable.Unknown(_unknowns.Count);
            _named.Add(name, variable);
            _unknowns.Add((name, []));
            CheckSize(null);
        }

        _used.Add(variable);
        if (variable.Kind == VariableKind.Unknown && _second is null)
        {
            _unknowns[variable.Index].Mentions.Add(mention);
        }

        return variable;
    }

    public Variable AddDie(TextRange roll)
    {
        if (_second is not null)
        {
            throw Strangers.Dice(_second, roll);
        }

        _unknowns.Add((null, [new(roll, IsImplied: true)]));
        CheckSize(roll);
        return Variable.Unknown(_unknowns.Count - 1);
    }

    /// <summary>The unknown that tells apart the faces with one value. That value may be read as a number.</summary>
    public Variable AddFaceNumber(LinearExpression value, TextRange die)
    {
        var number = AddDie(die);
        _faceNumbers.Add(number.Index, value.Terms is [.., var last] ? last.Variable.Index : null);
        return number;
    }

    public Variable Define(Definition definition, TextRange range)
    {
        var index = _locals.Of(definition);
        if (index == _localHasUnknown.Count)
        {
            _localHasUnknown.Add(definition is HiddenName || definition.Inputs.Any(HasUnknown));
            _localHasHidden.Add(definition is HiddenName || definition.Inputs.Any(HasHidden));
            _localHasReciprocal.Add(
                definition is ReciprocalOf || (definition is ProductOf && definition.Inputs.Any(HasReciprocal)));
            _localDegrees.Add(DegreeOf(definition, range));
            _formsOfLocals += definition.Inputs.Count();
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

    /// <summary>Whether a value depends on a hidden name, directly or through another local.</summary>
    public bool HasHidden(LinearExpression value) =>
        value.Terms.Any(term => term.Variable.Kind == VariableKind.Local && _localHasHidden[term.Variable.Index]);

    /// <summary>Whether a value has a <see cref="ReciprocalOf"/> as a term, or as a factor of one.</summary>
    public bool HasReciprocal(LinearExpression value) =>
        value.Terms.Any(term => term.Variable.Kind == VariableKind.Local && _localHasReciprocal[term.Variable.Index]);

    /// <summary>Whether the text has named a parameter or a hidden unknown so far.</summary>
    public bool IsUsed(Variable variable) => _used.Contains(variable);

    /// <summary>The degree of a value as it is written. It is above 1 only in a weight.</summary>
    public int DegreeOf(LinearExpression value) => value.Terms
        .Select(term => term.Variable.Kind == VariableKind.Local ? _localDegrees[term.Variable.Index] : 1)
        .DefaultIfEmpty()
        .Max();

    public void CountComparison(TextRange range)
    {
        Comparisons++;
        CheckSize(range);
    }

    /// <summary>Books characters that the text stands for and does not have, before they are written out.</summary>
    public void CountCharacters(BigInteger count, string things, TextRange range)
    {
        var characters = (long)InputLimits.Capped(count);
        _impliedCharacters += characters;
        InputLimits.Check(_impliedCharacters, InputLimits.Characters, things, range);
        _budget.Spend(characters * CharacterPrice);
    }

    public Vocabulary ToVocabulary(Families families)
    {
        var stem = StemOfDice();
        var dice = 0;
        var unknowns = new List<Unknown>();
        foreach (var (written, mentions) in _unknowns)
        {
            var isFaceNumber = _faceNumbers.TryGetValue(unknowns.Count, out var die);
            dice += written is null && !isFaceNumber ? 1 : 0;
            var name = isFaceNumber ? "#" + unknowns.Count.Text() : written ?? stem + dice.Text();
            var unknown = new Unknown(name, unknowns.Count, new(mentions)) { Spelling = families.SpellingOf(name) };
            unknowns.Add(unknown with { IsFaceNumber = isFaceNumber, Die = die });
        }

        var unused = _text.Parameters.Where(parameter => !IsUsed(_named[parameter]));
        return new(_text, new(families.InOrder(unknowns).OrderBy(unknown => unknown.IsFaceNumber)), new(unused));
    }

    /// <summary>Dice are die1, die2, …, or die_1, die_2, … if the text has such a name.</summary>
    private string StemOfDice()
    {
        var taken = new HashSet<string?>(_named.Keys.Select(name => NumberedName.Of(name)?.Stem));
        var stem = "die";
        while (taken.Contains(stem))
        {
            stem += "_";
        }

        return stem;
    }

    /// <summary>As a new unknown it would silently be counted over.</summary>
    private void RefuseOutOfReach(string name, TextRange range)
    {
        if (_formerMeanings.TryGetValue(name, out var meaning))
        {
            throw new FaultException(
                FaultKind.MalformedConstraints,
                $"'{name}' is {meaning} that does not reach this far. " +
                "Move this into its reach, or give the unknown here another name.",
                range);
        }
    }

    private int DegreeOf(Definition definition, TextRange range)
    {
        if (definition is ProductOf product)
        {
            var degree = product.Factors.Sum(DegreeOf);
            InputLimits.CheckDegree(degree, range);

            // A factor that is kept counts as the number that it will be.
            return _text.KeepsDivisors ? Math.Max(product.Factors.Where(HasUnknown).Sum(DegreeOf), 1) : degree;
        }

        if (_second is not null && definition.Inputs.Any(input => DegreeOf(input) > 1))
        {
            const string Advice = "A weight may multiply the results of floor, '%', min, max and their kin, " +
                "but what they are given must be linear.";
            var error = _second.Error($"{_second.Quote(range)} holds a product. {Advice}", range);
            throw new FaultException(error.Fault with { Need = NeedOfProductsIn(definition) });
        }

        return 1;
    }

    /// <summary>A number for any factor of the first product lowers the degree: for a or i in ⌊(a·i + b)/m⌋.</summary>
    private Need NeedOfProductsIn(Definition definition)
    {
        var locals = ReachedFrom(definition.Inputs).Where(variable => variable.Kind == VariableKind.Local);
        var product = locals.Select(local => Locals[local.Index]).OfType<ProductOf>().First();
        return new(Role.Factor, new(product.Inputs.Select(factor => NamesIn([factor])).OfType<ValueList<string>>()));
    }

    /// <summary>The variables of some values and those of the locals among them, each once.</summary>
    private List<Variable> ReachedFrom(IEnumerable<LinearExpression> values)
    {
        var seen = new HashSet<Variable>();
        List<Variable> Unseen(IEnumerable<LinearExpression> inputs)
        {
            var terms = inputs.SelectMany(input => input.Terms).ToList();
            _budget.Spend((long)CharacterPrice * terms.Count);
            return [.. terms.Select(term => term.Variable).Where(seen.Add)];
        }

        var reached = Unseen(values);
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(reached[i].Kind == VariableKind.Local ? Unseen(Locals[reached[i].Index].Inputs) : []);
        }

        return reached;
    }
    private void CheckSize(TextRange? range)
    {
        var space = new Space(_unknowns.Count, Locals.Count, _text.Parameters.Count);
        InputLimits.Check(space.Arity, InputLimits.Variables, "variables", range);
        InputLimits.Check(Comparisons, InputLimits.Comparisons, "comparisons", range);
        InputLimits.CheckCoefficients(Comparisons + _formsOfLocals, space.Arity);
    }
}
