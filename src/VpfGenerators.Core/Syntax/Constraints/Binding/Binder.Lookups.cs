using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Elements whose index holds an unknown. "x[k]" selects among the entries of a table, or among the elements that the
// text names with constant indices, and brings no unknown into being. The index must be one of theirs.
internal sealed partial class Binder
{
    private const long NamePrice = 50;

    /// <summary>What the required elements ask of their indices.</summary>
    private readonly List<Condition> _indexBounds = [];

    /// <summary>The unknowns in those indices, each with a place where it stands.</summary>
    private readonly List<(Variable Unknown, TextRange Range)> _indexUnknowns = [];

    /// <summary>For each family that was selected from, the elements that it had the first time.</summary>
    private readonly Dictionary<(string Family, int Rank), List<string>> _selectedFrom = [];

    private IndexPlaces? _places;

    /// <summary>All names of the constraints, once those have been bound to their end.</summary>
    private List<string>? _allNames;

    /// <summary>The names of the innermost "exists", and what its required elements ask of them.</summary>
    private (List<Variable> Names, List<Condition> Bounds) _innermostExists = ([], []);

    /// <summary>How many unknowns have been read as numbers, without those that are lengths.</summary>
    private int _writtenUnknownsSeen;

    /// <summary>Binds constraints, and again if a family got more elements after it was selected from.</summary>
    private static (Binder Binder, BoundText Constraints) BindWithAllElements(
        Func<Binder, Condition> bind, Source source, ProblemText text, Work work)
    {
        var binder = new Binder(source, text, work);
        var body = binder.NamingIndices(() => bind(binder));
        if (binder.HasMissedElements())
        {
            binder = new Binder(source, text, work) { _allNames = [.. binder._variables.Names] };
            body = binder.NamingIndices(() => bind(binder));
        }

        return (binder, binder.Finish(body));
    }

    private bool HasMissedElements() => _selectedFrom.Any(pair => pair.Value.Count == 0
        || ElementsOf(pair.Key.Family, pair.Key.Rank).Select(element => element.Name).Except(pair.Value).Any());

    /// <summary>The elements of a table or a family that are known at this point.</summary>
    private List<(string Name, BigInteger[] Indices)> ElementsOf(string family, int rank)
    {
        var names = _variables.Tables.EntriesOf(family) ?? [.. _variables.Names.Union(_allNames ?? [])];
        _work.Budget.Spend(NamePrice * names.Count);
        return
        [
            .. from name in names
               let indices = Families.IndicesOf(name, family)
               where indices?.Length == rank
               select (name, indices),
        ];
    }

    /// <summary>One element, of whose indices some are selected by unknowns.</summary>
    /// <param name="element">What was written.</param>
    /// <param name="axes">One for each index.</param>
    /// <param name="constants">The values of the other indices, at their positions.</param>
    private LinearExpression BindLookup(ElementSyntax element, List<Axis> axes, BigInteger[] constants)
    {
        var selected = Enumerable.Range(0, axes.Count).Where(i => axes[i].Selector is not null).ToList();
        var indices = selected.ConvertAll(i => axes[i].Selector!);
        var all = ElementsOf(element.Family, axes.Count);
        var isFinal = _allNames is not null || _variables.Tables.EntriesOf(element.Family) is not null;
        var fixedAxes = Enumerable.Range(0, axes.Count).Except(selected).ToList();
        var candidates = all.FindAll(each => fixedAxes.TrueForAll(i => each.Indices[i] == constants[i]));
        if (!isFinal && (candidates.Count == 0 || !_selectedFrom.ContainsKey((element.Family, axes.Count))))
        {
            var known = candidates.Count == 0 ? [] : all.ConvertAll(each => each.Name);
            _selectedFrom[(element.Family, axes.Count)] = known;
        }

        if (candidates.Count == 0)
        {
            // Any value will do until the text is bound again.
            return isFinal ? throw NoElements(element) : indices[0];
        }

        // The selector has the indices as its digits.
        var hulls = selected.ConvertAll(i =>
            new Bounds(candidates.Min(each => each.Indices[i]), candidates.Max(each => each.Indices[i])));
        LinearExpression SelectorOf(IEnumerable<LinearExpression> digits) => digits
            .Zip(hulls, (digit, hull) => (Digit: digit, Radix: Rational.Of(hull.Greatest - hull.Least + 1)))
            .Aggregate(LinearExpression.Zero, (high, low) =>
                _arithmetic.Sum([_arithmetic.Scale(high, low.Radix, element.Range), low.Digit], element.Range));

        var options = (
            from each in candidates
            let key = SelectorOf(selected.Select(i => LinearExpression.Of(each.Indices[i]))).Constant.Numerator
            orderby key
            let name = _families.NameOf(element.Family, each.Indices, element.Range)
            select (Key: key, Value: ValueOfElement(element, name))).ToList();

        var selector = SelectorOf(indices);
        List<IndexCheck> checks = [.. indices.Zip(hulls, (index, hull) => new IndexCheck(index, new([hull])))];
        if (options[^1].Key - options[0].Key >= options.Count || indices.Count > 1)
        {
            var keys = new IntervalSet([.. options.Select(each => IntervalOf(Bounds.Exactly(each.Key)))]).Merged!;
            var runs = keys.Select(run => new Bounds(run.Low.Constant.Numerator, run.High.Constant.Numerator));
            checks.Add(new(selector, new(runs)));
        }

        return _functions.Select(selector, options, Unsettled(element, checks), OutOfRange(element, hulls));
    }

    private static Interval IntervalOf(Bounds bounds) =>
        new(LinearExpression.Of(bounds.Least), LinearExpression.Of(bounds.Greatest));

    /// <summary>Makes constraints of the checks of a required element, and gives the checks that are left.</summary>
    private List<IndexCheck> Unsettled(ElementSyntax element, List<IndexCheck> checks)
    {
        var variables = checks.SelectMany(check => check.Index.Terms).Select(term => term.Variable).ToList();
        var isOfText = _places?.IsRequired(element) == true
            && !checks.Exists(check => _variables.HasHidden(check.Index));
        var isOfExists = _places?.IsRequiredByExists(element) == true
            && variables.Exists(_innermostExists.Names.Contains);
        if (!isOfText && !isOfExists)
        {
            return checks;
        }

        var bounds = isOfText ? _indexBounds : _innermostExists.Bounds;
        bounds.AddRange(checks.Select(check =>
            _relations.IsMember(check.Index, new([.. check.Allowed.Select(IntervalOf)]), element.Range)));

        var unknowns = variables.Where(variable => isOfText && variable.Kind == VariableKind.Unknown);
        _indexUnknowns.AddRange(unknowns.Select(unknown => (unknown, element.Range)));
        return [];
    }

    /// <summary>
    /// Adds what the elements ask of their indices. An index must be compared somewhere without an element that is
    /// selected, or "x[i] ≥ 0" with a forgotten "for" would count each value of i.
    /// </summary>
    private Condition WithBoundsOfIndices(Condition constraints)
    {
        if (_indexBounds.Count == 0)
        {
            return constraints;
        }

        bool IsLookup(LinearTerm term) => term.Variable.Kind == VariableKind.Local
            && _variables.Locals[term.Variable.Index] is CallOf { Function: TableFunction or SelectionFunction };

        var plain = _diceBounds.Append(constraints).SelectMany(each => each.Values)
            .Where(value => !value.Terms.Any(IsLookup));
        var compared = new HashSet<Variable>(plain.SelectMany(value => value.Terms).Select(term => term.Variable));
        if (_indexUnknowns.Find(index => !compared.Contains(index.Unknown)) is (var loose, { } range))
        {
            var name = _families.SpellingOf(_variables.NameOf(loose));
            throw _source.Error(
                $"The index '{name}' of {_source.Quote(range)} has no range. If the constraint holds for each index, " +
                $"give it a 'for'. If '{name}' is an unknown, add a constraint such as '{name} in 1..3'.",
                range);
        }

        return Junction.All([constraints, .. _indexBounds.Distinct()]);
    }

    private FaultException NoElements(ElementSyntax element) => _source.ValueError(
        $"{_source.Quote(element.Range)} has no elements to select from. If it is meant for each index, " +
        "give it a 'for', as in x[i] >= 0 for i in 1..3. Otherwise name the elements, as in x[1..3] in 0..9.",
        element.Range);

    private Fault OutOfRange(ElementSyntax element, List<Bounds> hulls)
    {
        var (low, high) = (hulls[0].Least.Text(), hulls[0].Greatest.Text());
        var error = Source.Ambiguity(
            $"The index of {_source.Quote(element.Range)} may be out of range, which here either rules the solution " +
            $"out or makes only this part fail. Add a constraint such as 'k in {low}..{high}' for the one. For the " +
            $"other, test the index beside the element, and keep it in range there with clamp(k, {low}, {high}).",
            element.Range);
        return WithIndices(error.Fault) with { IsAboutValue = true };
    }
}

/// <summary>A value that selects an element, and the intervals in which there is one.</summary>
internal sealed record IndexCheck(LinearExpression Index, ValueList<Bounds> Allowed);
