using VpfGenerators.Ordering;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>Writes one level's count and the search on it, in each ring that asks for them.</summary>
internal sealed class TailWriter
{
    private readonly HelperClass _helper;
    private readonly TailCount _tail;
    private readonly string _unknown;
    private readonly List<string> _names;
    private readonly Counter _counter;
    private readonly Dictionary<Ring, string> _counts = [];

    /// <param name="helper">Receives the methods.</param>
    /// <param name="tail">The count.</param>
    /// <param name="unknown">The name of the level's unknown.</param>
    /// <param name="variables">The names of the parameters and of all unknowns.</param>
    public TailWriter(HelperClass helper, TailCount tail, string unknown, List<string> variables)
    {
        (_helper, _tail, _unknown) = (helper, tail, unknown);
        var sums = new Identifiers(variables);
        _names = [.. tail.Arguments.Select(form => Scope.IsInOneVariable(form) ? variables[form.Leading] : sums.Fresh("s")), unknown];
        _counter = new(helper, tail.Formula, $"From_{unknown}_", _names);
    }

    /// <summary>The number of solutions with the scope's prefix whose unknown is at least <paramref name="least"/>.</summary>
    public string Count(Scope scope, Ring ring, string least) => $"{CountMethod(ring)}({Arguments(scope)}{least})";

    /// <summary>
    /// The unknown's value in the solution that is number <paramref name="rest"/> from the end, among <paramref name="total"/>
    /// in the range. Both variables are then counted among the solutions with that value.
    /// </summary>
    public string Seek(Scope scope, Ring ring, string range, string rest, string total) =>
        $"{WriteSeek(ring)}({Arguments(scope)}{range}, ref {rest}, ref {total})";

    private string Arguments(Scope scope) => string.Concat(_tail.Arguments.Select(form => scope.Form(form) + ", "));

    private string CountMethod(Ring ring)
    {
        var type = ring == _helper.Word ? IntegerType.Long : IntegerType.Big;
        return _counts.TryGetValue(ring, out var method)
            ? method
            : _counts[ring] = _counter.WriteMethod(_helper.Fresh($"From_{_unknown}"), _names.ConvertAll(name => new Argument(name, type)), type);
    }

    private string WriteSeek(Ring ring)
    {
        var (name, code, type) = (_helper.Fresh($"Seek_{_unknown}_{ring.Suffix}"), _helper.NewMethod(_names), ring.Type);
        var (low, high, rest, total) = (code.Fresh("low"), code.Fresh("high"), code.Fresh("rest"), code.Fresh("total"));
        var parameters = string.Concat(_names.Take(_names.Count - 1).Append(low).Append(high).Select(parameter => $"{type} {parameter}, "));
        code.Line($"// The largest {_unknown} from which at least '{rest}' solutions remain.");
        using (code.Block($"private static {type} {name}({parameters}ref {type} {rest}, ref {type} {total})"))
        {
            var beyond = code.Declare(type, "beyond", "0");
            var guide = ring == _helper.Word ? _helper.Runtime(nameof(Bracket)) : null;
            var bracket = guide is null ? null : code.Declare(guide, "bracket", $"new({total} - {rest}, -{rest})");
            using (code.Block($"for ({high}++; {high} - {low} > 1;)"))
            {
                code.Line($"{type} {_unknown} = {(bracket is null ? $"({low} + {high}) >> 1" : $"{bracket}.Next({low}, {high})")};");
                var count = code.Declare(type, "count", $"{CountMethod(ring)}({string.Join(", ", _names)})");
                if (bracket is not null)
                {
                    code.Line($"{bracket}.Report({count} - {rest}, {low}, {high});");
                }

                code.Line($"if ({count} >= {rest}) {{ {low} = {_unknown}; {total} = {count}; }}");
                code.Line($"else {{ {high} = {_unknown}; {beyond} = {count}; }}");
            }

            code.Lines($"{rest} -= {beyond};\n{total} -= {beyond};\nreturn {low};");
        }

        return name;
    }
}
