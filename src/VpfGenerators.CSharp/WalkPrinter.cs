using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp;

/// <summary>
/// Prints one method that goes through the levels of a <see cref="SolutionPlan"/> in one integer type. The method takes
/// the arguments and then the number of solutions.
/// </summary>
internal sealed class WalkPrinter
{
    /// <summary>The start of the names of the system's locals.</summary>
    public const string LocalStem = "quotient";

    /// <summary>The extreme of more candidates takes a statement for each.</summary>
    private const int MostNestedCandidates = 3;

    /// <summary>
    /// The compiler's flow analysis goes through an inner loop again for each outer one, at this price.
    /// </summary>
    private const long NestingPrice = 150_000;

    private readonly HelperClass _helper;
    private readonly Signature _signature;
    private readonly SolutionPlan _plan;
    private readonly List<string> _unknowns;
    private readonly IReadOnlyDictionary<int, TailPrinter> _tails;
    private readonly CodeWriter _code;
    private readonly Scope _scope;
    private readonly string _total;

    /// <param name="helper">Receives the method.</param>
    /// <param name="numbers">Words or unbounded integers.</param>
    /// <param name="signature">The marked method.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="unknowns">The name of each level's unknown.</param>
    /// <param name="tails">The printer of each searched level.</param>
    public WalkPrinter(
        HelperClass helper,
        IntegerNumbers numbers,
        Signature signature,
        SolutionPlan plan,
        List<string> unknowns,
        IReadOnlyDictionary<int, TailPrinter> tails)
    {
        (_helper, _signature, _plan, _unknowns, _tails) = (helper, signature, plan, unknowns, tails);
        _code = helper.Methods.NewMethod([]);
        var locals = plan.Locals.Select(_ => _code.Fresh(LocalStem));
        _scope = new(_code, numbers, [.. unknowns, .. locals, .. signature.ArgumentNames]);
        _total = _code.Fresh("total");
    }

    private string Type => _scope.Numbers.Type;

    private bool HasNoSolutions => _plan.Total.Formula.IsZero;

    /// <summary>Gives the name of a method that also takes an index, and returns its solution.</summary>
    public string WriteNth()
    {
        var index = _code.Fresh("position");
        return WriteMethod("Nth", _signature.Solution!.Name, [index], () =>
        {
            _code.Line($"if ({index} < 0 || {index} >= {_total})");
            _code.Line($"    throw {OutOfRange()}({index}, {_total});");
            if (HasNoSolutions)
            {
                _code.Line("return default;");
                return;
            }

            _code.Gap();
            _code.Line("// Counted from the end: the solution itself and those after it.");
            var rest = _code.Declare(Type, "rest", $"{_total} - {index}");
            for (var i = 0; i < _unknowns.Count; i++)
            {
                var value = _plan.Levels[i].Match(
                    determined => Value(determined.Lower),
                    range => $"{Value(range.Upper)} - {rest} + 1",
                    searched => _tails[i].Seek(_scope, Value(searched.Lower), Value(searched.Upper), rest, _total));
                _code.Line($"{Type} {_unknowns[i]} = {value};");
            }

            _code.Line($"return {Solution()};");
        });
    }

    /// <summary>Gives the name of a method that also takes the unknowns, and returns their index or −1.</summary>
    public string WriteIndex() => WriteMethod("IndexOf", Type, _unknowns, () =>
    {
        WriteMembershipCheck();
        _code.Gap();
        _code.Line("// Every later solution first differs in some unknown, and is larger there.");
        var index = _code.Declare(Type, "position", $"{_total} - 1");
        for (var i = 0; i < _plan.Levels.Count; i++)
        {
            var later = _plan.Levels[i].Match<string?>(
                determined => null,
                range => $"{Value(range.Upper)} - {_unknowns[i]}",
                searched => _tails[i].CountLater(_scope));
            if (later is not null)
            {
                _code.Line($"{index} -= {later};");
            }
        }

        _code.Line($"return {index};");
    });

    /// <summary>Gives the name of an iterator over all solutions.</summary>
    public string WriteAll()
    {
        var sequence = $"global::System.Collections.Generic.IEnumerable<{_signature.Solution!.Name}>";
        return WriteMethod("All", sequence, [], () =>
        {
            _code.Line($"if ({_total} == 0) yield break;");
            if (!HasNoSolutions)
            {
                WriteLoops(0, _total);
            }
        });
    }

    private void WriteMembershipCheck()
    {
        for (var i = 0; i < _plan.Locals.Count; i++)
        {
            var name = _scope.Names[_plan.Space.ColumnOf(Variable.Local(i))];
            _code.Line($"{Type} {name} = {Value(_plan.Locals[i])};");
        }

        var isSolution = _code.Declare("bool", "isSolution", "true");
        foreach (var condition in _plan.Conditions)
        {
            _code.Line($"{isSolution} &= {_scope.Holds(condition)};");
        }

        _code.Line($"if (!{isSolution}) return -1;");
    }

    /// <summary>Lists the solutions with the prefix before a level.</summary>
    /// <param name="i">The level.</param>
    /// <param name="left">The local that holds their number, which is not 0.</param>
    private void WriteLoops(int i, string left)
    {
        if (i == _unknowns.Count)
        {
            _code.Line($"yield return {Solution()};");
            return;
        }

        _helper.Budget.Spend(NestingPrice * i);
        var write = _plan.Levels[i].Match<Action<int, string>>(
            determined => WriteOnlyValue,
            range => WriteEveryValue,
            searched => WriteValuesWithSolutions);
        write(i, left);
    }

    private void WriteOnlyValue(int i, string left)
    {
        _code.Line($"{Type} {_unknowns[i]} = {Value(_plan.Levels[i].Lower)};");
        WriteLoops(i + 1, left);
    }

    private void WriteEveryValue(int i, string left)
    {
        var (level, unknown) = (_plan.Levels[i], _unknowns[i]);
        var last = _code.Declare(Type, "last", Value(level.Upper));
        using (_code.Block($"for ({Type} {unknown} = {Value(level.Lower)}; {unknown} <= {last}; {unknown}++)"))
        {
            WriteLoops(i + 1, left);
        }
    }

    /// <summary>Tries the next value first, and searches only across a gap.</summary>
    private void WriteValuesWithSolutions(int i, string left)
    {
        var (level, unknown, tail) = (_plan.Levels[i], _unknowns[i], _tails[i]);
        using (_code.Block($"for ({Type} {unknown} = {Value(level.Lower)}; {left} > 0; {unknown}++)"))
        {
            var here = _code.Declare(Type, "count", $"{left} - {tail.CountLater(_scope)}");
            using (_code.Block($"if ({here} == 0)"))
            {
                var rest = _code.Declare(Type, "rest", $"{here} = {left}");
                _code.Line($"{unknown} = {tail.Seek(_scope, unknown + " + 1", Value(level.Upper), rest, here)};");
            }

            _code.Line($"{left} -= {here};");
            WriteLoops(i + 1, here);
        }
    }

    private string WriteMethod(string stem, string result, List<string> more, Action writeBody)
    {
        var name = _helper.Methods.Fresh(stem + _scope.Numbers.Suffix);
        string[] parameters = [.. _signature.ArgumentNames, _total, .. more];
        var declarations = Spelled.List(parameters.Select(parameter => $"{Type} {parameter}"));
        using (_code.Block($"public static {result} {name}({declarations})"))
        {
            writeBody();
        }

        return name;
    }

    private string OutOfRange()
    {
        const string Message = "The index must be at least 0 and less than the number of solutions, ";
        var exception = $"new(\"{_signature.LastParameter!.TrimStart('@')}\", index, \"{Message}\" + total + \".\")";
        return _helper.Support.Method(
            "OutOfRange",
            name => $"global::System.ArgumentOutOfRangeException {name}(object index, object total) => {exception};",
            isInlined: false);
    }

    /// <summary>The unknowns, in the container and the types that the marked method returns.</summary>
    private string Solution()
    {
        var solution = _signature.Solution!;
        var elements = Spelled.List(solution.Elements.Select((type, i) =>
            type.Name == Type ? _unknowns[i] : $"checked(({type.Name}){_unknowns[i]})"));
        return solution.Container switch
        {
            SolutionContainer.Tuple => $"({elements})",
            SolutionContainer.Array => $"new {solution.Name} {{ {elements} }}",
            _ => elements,
        };
    }

    private string Value(Quantity quantity) =>
        quantity.Match(floor => _scope.Floor(floor.Dividend, floor.Divisor).Text, ValueOfExtreme);

    private string ValueOfExtreme(ExtremeQuantity extreme)
    {
        var value = Value(extreme.Candidates[0]);
        foreach (var candidate in extreme.Candidates.Skip(1))
        {
            var next = Value(candidate);
            var call = $"{_scope.Integers.Extreme(extreme.IsGreatest)}({value}, {next})";
            value = extreme.Candidates.Count > MostNestedCandidates ? _code.Declare(Type, "limit", call) : call;
        }

        return value;
    }
}
