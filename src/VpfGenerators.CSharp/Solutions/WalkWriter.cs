using VpfGenerators.Ordering;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp;

/// <summary>Writes a method that goes through the levels of a ranking in one ring. It takes the arguments and then the total.</summary>
internal sealed class WalkWriter
{
    private readonly HelperClass _helper;
    private readonly Ring _ring;
    private readonly Signature _signature;
    private readonly Ranking _ranking;
    private readonly List<string> _unknowns;
    private readonly List<TailWriter?> _tails;
    private readonly CodeWriter _code;
    private readonly Scope _scope;
    private readonly string _total;

    public WalkWriter(HelperClass helper, Ring ring, Signature signature, Ranking ranking, List<string> unknowns, List<TailWriter?> tails)
    {
        (_helper, _ring, _signature, _ranking, _unknowns, _tails) = (helper, ring, signature, ranking, unknowns, tails);
        _code = helper.NewMethod([]);
        var quotients = ranking.System.Quotients.Select(_ => _code.Fresh("quotient"));
        _scope = new(helper, _code, ring, [.. unknowns, .. quotients, .. signature.Arguments.Select(argument => argument.Name)]);
        _total = _code.Fresh("total");
    }

    private string SolutionType => _signature.Solution!.Container switch
    {
        SolutionContainer.Tuple => $"({string.Join(", ", _signature.Solution.Elements.Select(type => type.Name))})",
        SolutionContainer.Array => _signature.Solution.ArrayElement.Name + "[]",
        _ => _signature.Solution.Elements[0].Name,
    };

    /// <summary>The method also takes the index.</summary>
    public string WriteNth()
    {
        var index = _code.Fresh("position");
        return Method("Nth", SolutionType, [index], () =>
        {
            _code.Line($"if ({index} < 0 || {index} >= {_total})");
            _code.Line($"    throw {_helper.Support.OutOfRange(_signature.LastParameter!)}({index}, {_total});");
            if (_ranking.Total.IsZero)
            {
                _code.Line("return default;");
                return;
            }

            _code.Gap();
            _code.Line("// Counted from the end: the solution itself and those after it.");
            var rest = _code.Declare(_ring.Type, "rest", $"{_total} - {index}");
            for (var i = 0; i < _unknowns.Count; i++)
            {
                var level = _ranking.Levels[i];
                var value = level.IsDetermined ? Value(level.Lower)
                    : _tails[i]?.Seek(_scope, _ring, $"{Value(level.Lower)}, {Value(level.Upper)}", rest, _total)
                    ?? $"{Value(level.Upper)} - {rest} + 1";
                _code.Line($"{_ring.Type} {_unknowns[i]} = {value};");
            }

            _code.Line($"return {Solution()};");
        });
    }

    /// <summary>The method also takes the unknowns.</summary>
    public string WriteIndex() => Method("IndexOf", _ring.Type, _unknowns, () =>
    {
        var system = _ranking.System;
        for (var i = 0; i < system.Quotients.Count; i++)
        {
            _code.Line($"{_ring.Type} {_scope.Names[system.Space.ColumnOf(Variable.Local(i))]} = {Value(system.Quotients[i])};");
        }

        var isSolution = _code.Declare("bool", "isSolution", "true");
        foreach (var conjunct in system.Conjuncts)
        {
            _code.Line($"{isSolution} &= {Condition(conjunct)};");
        }

        _code.Line($"if (!{isSolution}) return -1;");
        _code.Gap();
        _code.Line("// Every later solution first differs in some unknown, and is larger there.");
        var index = _code.Declare(_ring.Type, "position", $"{_total} - 1");
        for (var i = 0; i < _ranking.Levels.Count; i++)
        {
            if (!_ranking.Levels[i].IsDetermined)
            {
                _code.Line($"{index} -= {_tails[i]?.Count(_scope, _ring, _unknowns[i] + " + 1") ?? $"{Value(_ranking.Levels[i].Upper)} - {_unknowns[i]}"};");
            }
        }

        _code.Line($"return {index};");
    });

    public string WriteAll() => Method("All", $"global::System.Collections.Generic.IEnumerable<{SolutionType}>", [], () =>
    {
        _code.Line($"if ({_total} == 0) yield break;");
        if (!_ranking.Total.IsZero)
        {
            WriteLoops(0, _total);
        }
    });

    /// <summary>Lists the solutions with the prefix before a level. The local <paramref name="left"/> holds their number, which is not 0.</summary>
    private void WriteLoops(int i, string left)
    {
        if (i == _unknowns.Count)
        {
            _code.Line($"yield return {Solution()};");
            return;
        }

        // The compiler's flow analysis goes through an inner loop again for each outer one.
        _helper.Budget.Spend(150_000L * i);
        var (level, unknown, type) = (_ranking.Levels[i], _unknowns[i], _ring.Type);
        if (level.IsDetermined)
        {
            _code.Line($"{type} {unknown} = {Value(level.Lower)};");
            WriteLoops(i + 1, left);
        }
        else if (_tails[i] is not { } tail)
        {
            var last = _code.Declare(type, "last", Value(level.Upper));
            using (_code.Block($"for ({type} {unknown} = {Value(level.Lower)}; {unknown} <= {last}; {unknown}++)"))
            {
                WriteLoops(i + 1, left);
            }
        }
        else
        {
            using (_code.Block($"for ({type} {unknown} = {Value(level.Lower)}; {left} > 0; {unknown}++)"))
            {
                var here = _code.Declare(type, "count", $"{left} - {tail.Count(_scope, _ring, unknown + " + 1")}");
                using (_code.Block($"if ({here} == 0)"))
                {
                    var rest = _code.Declare(type, "rest", $"{here} = {left}");
                    _code.Line($"{unknown} = {tail.Seek(_scope, _ring, $"{unknown} + 1, {Value(level.Upper)}", rest, here)};");
                }

                _code.Line($"{left} -= {here};");
                WriteLoops(i + 1, here);
            }
        }
    }

    private string Method(string stem, string type, List<string> more, Action writeBody)
    {
        var name = _helper.Fresh(stem + _ring.Suffix);
        var parameters = _signature.Arguments.Select(argument => argument.Name).Append(_total).Concat(more);
        using (_code.Block($"public static {type} {name}({string.Join(", ", parameters.Select(parameter => $"{_ring.Type} {parameter}"))})"))
        {
            writeBody();
        }

        return name;
    }

    private string Solution()
    {
        var (container, types) = _signature.Solution!;
        var elements = string.Join(", ", types.Select((type, i) => type.Name == _ring.Type ? _unknowns[i] : $"checked(({type.Name}){_unknowns[i]})"));
        return container switch { SolutionContainer.Tuple => $"({elements})", SolutionContainer.Array => $"new {SolutionType} {{ {elements} }}", _ => elements };
    }

    private string Value(Quotient quotient) => _scope.Floor(quotient.Dividend, quotient.Divisor).Text;

    private string Value(Limit limit) => limit.Candidates.Select(Value).Aggregate((extreme, next) =>
    {
        var call = $"{_helper.Support.Extreme(_ring, limit.IsGreatest)}({extreme}, {next})";
        return limit.Candidates.Count > 3 ? _code.Declare(_ring.Type, "limit", call) : call;
    });

    private string Condition(Predicate predicate) => predicate switch
    {
        Comparison { Relation: Relation.NonNegative } comparison => _scope.Holds(comparison.Form),
        Comparison comparison => _scope.Compare(comparison.Form, comparison.Relation == Relation.Zero ? "==" : "!="),
        AllOf all => $"({string.Join(" && ", all.Parts.Select(Condition).DefaultIfEmpty("true"))})",
        _ => $"({string.Join(" || ", ((AnyOf)predicate).Parts.Select(Condition).DefaultIfEmpty("false"))})",
    };
}
