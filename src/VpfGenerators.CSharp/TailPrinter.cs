using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>Prints the count of a <see cref="SearchedLevel"/> and the search on it, in each type that asks.</summary>
internal sealed class TailPrinter
{
    private readonly HelperClass _helper;
    private readonly SearchedLevel _level;
    private readonly string _unknown;

    /// <summary>The names of the tail's arguments, of which the unknown is the last.</summary>
    private readonly List<string> _names;

    private readonly CountPrinter _count;
    private readonly Dictionary<Ring, string> _methods = [];

    /// <param name="helper">Receives the methods.</param>
    /// <param name="routines">Prints the count's routines.</param>
    /// <param name="level">The level.</param>
    /// <param name="unknown">The name of its unknown.</param>
    /// <param name="variables">The names of all variables of the system's space.</param>
    public TailPrinter(
        HelperClass helper,
        RoutinePrinter routines,
        SearchedLevel level,
        string unknown,
        List<string> variables)
    {
        (_helper, _level, _unknown) = (helper, level, unknown);
        var sums = new Identifiers(variables);
        string NameOf(AffineForm form) =>
            ArgumentFacts.IsInOneVariable(form) ? variables[form.Leading] : sums.Fresh("s");

        _names = [.. level.Arguments.Select(NameOf), unknown];
        _count = new(helper, routines, level.Tail, $"From_{unknown}_", _names);
    }

    /// <summary>The number of solutions with the scope's prefix whose unknown is above its present value.</summary>
    public string CountLater(Scope scope) => Call(CountMethod(scope), scope, [_unknown + " + 1"]);

    /// <summary>
    /// The unknown's value in the solution that is number <paramref name="rest"/> from the end, among the
    /// <paramref name="total"/> in the range. Both variables are then counted among the solutions with that value.
    /// </summary>
    public string Seek(Scope scope, string low, string high, string rest, string total) =>
        Call(WriteSeek(scope), scope, [low, high, "ref " + rest, "ref " + total]);

    private string Call(string method, Scope scope, string[] more) =>
        $"{method}({Spelled.List([.. _level.Arguments.Select(form => scope.Form(form).Text), .. more])})";

    private string CountMethod(Scope caller)
    {
        var ring = caller.Numbers.Ring;
        if (!_methods.TryGetValue(ring, out var method))
        {
            var type = ring == Ring.Word ? IntegerType.Long : IntegerType.Big;
            var arguments = _names.ConvertAll(name => new Argument(name, type));
            _methods[ring] = method = _count.WriteMethod(_helper.Methods.Fresh($"From_{_unknown}"), arguments, type);
        }

        return method;
    }

    /// <summary>
    /// Narrows a range whose low end has at least 'rest' solutions from it on, and whose high end has fewer. Words let
    /// a <see cref="Bracket"/> choose the probes, and <c>BigInteger</c> bisects.
    /// </summary>
    private string WriteSeek(Scope caller)
    {
        var type = caller.Numbers.Type;
        var name = _helper.Methods.Fresh($"Seek_{_unknown}_{caller.Numbers.Suffix}");
        var code = _helper.Methods.NewMethod(_names);
        var (low, high, rest, total) = (code.Fresh("low"), code.Fresh("high"), code.Fresh("rest"), code.Fresh("total"));
        string[] inputs = [.. _names.Take(_names.Count - 1), low, high];
        var parameters = Spelled.List(inputs.Select(input => $"{type} {input}"));
        code.Line($"// The largest {_unknown} from which at least '{rest}' solutions remain.");
        using (code.Block($"private static {type} {name}({parameters}, ref {type} {rest}, ref {type} {total})"))
        {
            var beyond = code.Declare(type, "beyond", "0");
            var bracket = caller.Numbers.Ring == Ring.Word
                ? code.Declare(_helper.Runtime.Use(nameof(Bracket)), "bracket", $"new({total} - {rest}, -{rest})")
                : null;
            using (code.Block($"for ({high}++; {high} - {low} > 1;)"))
            {
                var probe = bracket is null ? $"({low} + {high}) >> 1" : $"{bracket}.Next({low}, {high})";
                code.Line($"{type} {_unknown} = {probe};");
                var count = code.Declare(type, "count", $"{CountMethod(caller)}({Spelled.List(_names)})");
                if (bracket is not null)
                {
                    code.Line($"{bracket}.Report({count} - {rest}, {low}, {high});");
                }

                code.Line($"if ({count} >= {rest}) {{ {low} = {_unknown}; {total} = {count}; }}");
                code.Line($"else {{ {high} = {_unknown}; {beyond} = {count}; }}");
            }

            code.Line($"{rest} -= {beyond};");
            code.Line($"{total} -= {beyond};");
            code.Line($"return {low};");
        }

        return name;
    }
}
