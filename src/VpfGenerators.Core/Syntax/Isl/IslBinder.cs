using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Isl;

/// <summary>Gives a set its meaning. Each part has its own names for the coordinates that all parts share.</summary>
/// <example>{ [i, 2i] : i &gt; 0; [0, j] } is (i1 = 2i and i &gt; 0) or i = 0, in the unknowns i and i1 = j.</example>
internal sealed class IslBinder
{
    private readonly Workbench _bench;
    private readonly Source _source;
    private readonly IslLayout _layout;
    private readonly HashSet<string> _parameters;
    private readonly IslValueBinder _values;

    /// <summary>The names that the part and each "exists" around the current place have brought.</summary>
    private readonly Dictionary<string, LinearExpression> _scope = [];

    public IslBinder(Workbench bench, ProblemText text, IslLayout layout)
    {
        (_bench, _source, _layout) = (bench, Source.Of(text), layout);
        _parameters = [.. text.Parameters];
        _values = new(bench, _source, ValueOf);
    }

    public Condition Bind(IslSet set)
    {
        var selector = _layout.Selector is { } unknown ? Resolve(unknown) : (Variable?)null;
        var domain = _layout.Domain.ConvertAll(Resolve);
        var coordinates = _layout.Coordinates.ConvertAll(Resolve);
        var spaces = new List<Condition>();
        foreach (var parts in set.Parts.GroupBy(part => part.Tuple.Space))
        {
            var union = Junction.Any(parts.Select(part => BindPart(part, domain, coordinates)));
            var range = parts.First().Range;
            var unused = coordinates.Skip(parts.First().Tuple.Coordinates.Count);
            List<Condition> placing = [.. unused.Select(coordinate => Equate(coordinate, 0, range))];
            placing.AddRange(selector is null ? [] : [Equate(selector.Value, spaces.Count, range)]);
            spaces.Add(Junction.All([union, .. placing]));
        }

        return spaces.Count == 1 ? spaces[0] : new Junction(NeedsAll: false, new(spaces)) { IsDisjoint = true };
    }

    private Variable Resolve(IslVariable variable) =>
        _bench.Variables.Resolve(variable.Name, new(variable.Range, IsImplied: false));

    private Condition Equate(Variable variable, int value, TextRange range) =>
        Compare(LinearExpression.Of(variable), "=", LinearExpression.Of(value), range);

    private LinearExpression ValueOf(IslName name)
    {
        if (_scope.TryGetValue(name.Name, out var value))
        {
            return _bench.Arithmetic.Copy(value);
        }

        if (_parameters.Contains(name.Name))
        {
            return LinearExpression.Of(Resolve(new(name.Name, name.Range)));
        }

        var written = _source.Excerpt(name.Range);
        throw _source.Error(
            $"'{written}' is not declared. Put it into the tuple, after 'exists', or for a parameter before the " +
            $"braces, as in [{written}] -> {{ … }}.",
            name.Range);
    }

    private bool IsDeclared(string name) =>
        _scope.ContainsKey(name) || _layout.Declared.Exists(parameter => parameter.Name == name);

    private Condition BindPart(IslPart part, List<Variable> domain, List<Variable> coordinates)
    {
        _scope.Clear();
        List<Condition> conditions =
        [
            .. (part.Domain?.Coordinates ?? []).Zip(domain, BindCoordinate),
            .. part.Tuple.Coordinates.Zip(coordinates, BindCoordinate),
        ];
        return Junction.All([.. conditions, Bind(part.Condition ?? new IslJunction(NeedsAll: true, [], part.Range))]);
    }

    /// <summary>A new name stands for the coordinate from here on. Anything else says what its value is.</summary>
    private Condition BindCoordinate(IslCoordinate coordinate, Variable variable)
    {
        var (name, low, high, range) = coordinate;
        var value = LinearExpression.Of(variable);
        var conditions = new List<Condition>();
        if (low is not null)
        {
            conditions.Add(Compare(value, ReferenceEquals(low, high) ? "=" : ">=", _values.Bind(low), range));
        }

        if (high is not null && !ReferenceEquals(low, high))
        {
            conditions.Add(Compare(value, "<=", _values.Bind(high), range));
        }

        if (name is not null && IsDeclared(name.Word))
        {
            conditions.Add(Compare(value, "=", ValueOf(new(name.Word, name.Range)), range));
        }
        else if (name is not null)
        {
            _scope.Add(name.Word, value);
        }

        return Junction.All(conditions);
    }

    private Condition Bind(IslCondition condition) => condition switch
    {
        IslJunction { Parts: [] } truth => BindTruth(truth),
        IslJunction junction => Junction.Of(junction.NeedsAll, junction.Parts.Select(Bind)),
        IslNegation negation => new Negation(Bind(negation.Operand)),
        IslExists exists => BindExists(exists),
        _ => BindChain((IslChain)condition),
    };

    /// <summary>"true" and "false" become comparisons in the system, and so count against the limit.</summary>
    private Condition BindTruth(IslJunction truth)
    {
        _bench.Variables.CountComparison(truth.Range);
        return truth.NeedsAll ? Condition.True : Condition.False;
    }

    private Condition BindExists(IslExists exists)
    {
        var hidden = new List<Variable>();
        var block = new List<Condition>();
        foreach (var coordinate in exists.Hidden)
        {
            var (name, range) = (coordinate.Name!.Word, coordinate.Name.Range);
            if (IsDeclared(name))
            {
                throw _source.Error($"{_source.Quote(range)} is declared already. Give this one another name.", range);
            }

            // "e = floor(i/2)" only names a value, and leaves nothing to eliminate.
            if (coordinate.Low is { } definition && _values.Bind(definition) is { IsIntegral: true } value)
            {
                _scope.Add(name, value);
                continue;
            }

            hidden.Add(_bench.NewHidden(range));
            block.Add(BindCoordinate(coordinate, hidden[^1]));
        }

        block.Add(Bind(exists.Body));
        exists.Hidden.ForEach(coordinate => _scope.Remove(coordinate.Name!.Word));
        return _bench.Eliminate(hidden, Junction.All(block), exists.Range);
    }

    /// <summary>Each value of a list is compared with each of the next, except in lexicographic order.</summary>
    private Condition BindChain(IslChain chain)
    {
        var lists = chain.Lists.ConvertAll(list => list.ConvertAll(_values.Bind));
        var comparisons = new List<Condition>();
        for (var i = 0; i < chain.Relations.Count; i++)
        {
            var (relation, right) = (chain.Relations[i].Kind, lists[i + 1]);
            var range = chain.Lists[i][0].Range.Through(chain.Lists[i + 1][^1].Range);
            comparisons.AddRange(relation is "<<" or "<<=" or ">>" or ">>="
                ? [CompareInOrder(lists[i], relation, right, range)]
                : lists[i].SelectMany(left => right.Select(value => Compare(left, relation, value, range))));
        }

        return Junction.All(comparisons);
    }

    /// <summary>"a, b &lt;&lt;= c, d" is a &lt; c, or a = c and b ≤ d.</summary>
    private Junction CompareInOrder(
        List<LinearExpression> left, string relation, List<LinearExpression> right, TextRange range)
    {
        if (left.Count != right.Count)
        {
            throw _source.Error($"'{relation}' compares lists of the same length.", range);
        }

        var alternatives = new List<Condition>();
        for (var i = 0; i < left.Count; i++)
        {
            var ties = Enumerable.Range(0, i).Select(earlier => Compare(left[earlier], "=", right[earlier], range));
            var decisive = i == left.Count - 1 ? relation.Substring(1) : relation.Substring(0, 1);
            alternatives.Add(Junction.All([.. ties, Compare(left[i], decisive, right[i], range)]));
        }

        return new(NeedsAll: false, new(alternatives)) { IsDisjoint = true };
    }

    /// <summary>To isl, a &lt; b is a ≤ b − 1 even if the sides are fractions.</summary>
    private Condition Compare(LinearExpression left, string relation, LinearExpression right, TextRange range)
    {
        Condition Holds(LinearExpression value, Symbol symbol, LinearExpression other) =>
            _bench.Relations.Compare(value, symbol, other, range);
        Condition IsBelow(LinearExpression low, LinearExpression high) =>
            Holds(low.Plus(Rational.One), Symbol.LessOrEqual, high);

        return relation switch
        {
            "=" => Holds(left, Symbol.Equal, right),
            "<=" => Holds(left, Symbol.LessOrEqual, right),
            ">=" => Holds(left, Symbol.GreaterOrEqual, right),
            "<" => IsBelow(left, right),
            ">" => IsBelow(right, left),
            _ when _bench.Arithmetic.Difference(left, right, range).IsIntegral => Holds(left, Symbol.NotEqual, right),
            _ => Junction.Any([IsBelow(left, right), IsBelow(right, left)]),
        };
    }
}
