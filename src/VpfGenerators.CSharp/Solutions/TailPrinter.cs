using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Prints a <see cref="TailPlan"/> and the searches on it, once in each type that asks. Each public member gives the
/// name of a method whose first parameters are the tail's arguments. All levels with this tail call the same methods.
/// </summary>
internal sealed class TailPrinter
{
    private readonly HelperClass _helper;
    private readonly TailPlan _tail;
    private readonly string _unknown;
    private readonly IntegerNumbers _words;

    /// <summary>The names of the tail's arguments before the unknown.</summary>
    private readonly List<string> _known;

    private readonly CountPrinter? _count;
    private readonly Dictionary<(string Stem, Ring Ring), string> _methods = [];

    /// <param name="helper">Receives the methods.</param>
    /// <param name="routines">Prints the count's routines.</param>
    /// <param name="level">The first level with this tail.</param>
    /// <param name="unknown">The name of its unknown.</param>
    /// <param name="variables">The names of all variables of the system's space.</param>
    public TailPrinter(
        HelperClass helper,
        RoutinePrinter routines,
        SearchedLevel level,
        string unknown,
        IReadOnlyList<string> variables)
    {
        (_helper, _tail, _unknown, _words) = (helper, level.Tail, unknown, routines.Numbers.Words);
        var names = new Identifiers(variables);
        string NameOf(AffineForm form) =>
            ArgumentFacts.IsInOneVariable(form) ? variables[form.Leading] : names.Fresh("s");

        _known = _tail.Match<List<string>>(
            formula => [.. level.Arguments.Select(NameOf)],
            loop => [.. level.Arguments.Select((_, i) => names.Fresh(StemOfShape(i)))]);
        if (_tail is FormulaTail { Count: var plan })
        {
            _count = new(helper, routines, plan, $"From_{unknown}_", [.. _known, unknown]);
        }
    }

    /// <summary>(…, t): the tail.</summary>
    public string From(IntegerNumbers numbers) => Once("From", numbers, name => _tail.Match(
        formula => WriteFormula(name, numbers),
        loop => WriteLoop(name, numbers, loop, "From", ["least"], [])));

    /// <summary>
    /// (…, low, high, ref rest, ref total): the unknown's value in the solution that is number 'rest' from the end,
    /// among the 'total' in the range. Both variables are then counted among the solutions with that value.
    /// </summary>
    public string Seek(IntegerNumbers numbers, bool isFactor) => isFactor
        ? Once("SeekInBlock", numbers, name => WriteSeekInBlock(name, numbers))
        : Once("Seek", numbers, name => _tail.Match(
            formula => WriteSeek(name, numbers),
            loop => WriteLoop(name, numbers, loop, "Seek", ["low", "high"], ["rest", "total"])));

    /// <summary>
    /// (…, low, x, ref total), for a factor: how many of the 'total' solutions from 'low' on have a larger unknown than
    /// x. The variable then counts those with x.
    /// </summary>
    public string LaterInBlock(IntegerNumbers numbers) => Once("Later", numbers, name =>
    {
        var (type, code) = (numbers.Type, NewMethod());
        var (low, total) = (code.Fresh("low"), code.Fresh("total"));
        using (code.Block(Header(name, type, [low, _unknown], [total])))
        {
            var others = code.Declare(type, "others", $"{total} / {Call(From(numbers), low)}");
            var later = code.Declare(type, "later", $"{others} * {Call(From(numbers), _unknown + " + 1")}");
            code.Line($"{total} = {others} * {Call(From(numbers), _unknown)} - {later};");
            code.Line($"return {later};");
        }

        return name;
    });

    /// <summary>The numbers of <see cref="Compositions"/>.</summary>
    private static string StemOfShape(int position) => position switch
    {
        0 => "parts",
        1 => "sum",
        2 => "ownCap",
        _ => position % 2 == 1 ? "capped" : "cap",
    };

    private string Once(string stem, IntegerNumbers numbers, Func<string, string> write)
    {
        if (!_methods.TryGetValue((stem, numbers.Ring), out var method))
        {
            var suffix = stem == "From" ? "" : "_" + numbers.Suffix;
            _methods[(stem, numbers.Ring)] = method = write(_helper.Methods.Fresh($"{stem}_{_unknown}{suffix}"));
        }

        return method;
    }

    private CodeWriter NewMethod() => _helper.Methods.NewMethod(_known);

    private string Call(string method, params string[] more) => $"{method}({Spelled.List([.. _known, .. more])})";

    private string Header(string name, string type, string[] inputs, string[] references)
    {
        var parameters = _known.Concat(inputs).Select(input => $"{type} {input}")
            .Concat(references.Select(reference => $"ref {type} {reference}"));
        return $"private static {type} {name}({Spelled.List(parameters)})";
    }

    private string WriteFormula(string name, IntegerNumbers numbers)
    {
        var type = numbers.Ring == Ring.Word ? IntegerType.Long : IntegerType.Big;
        return _count!.WriteMethod(name, [.. _known.Append(_unknown).Select(known => new Argument(known, type))], type);
    }

    /// <summary>Passes a call on to the method of <see cref="Compositions"/> with these further parameters.</summary>
    private string WriteLoop(
        string name, IntegerNumbers numbers, LoopTail loop, string method, string[] inputs, string[] references)
    {
        var code = NewMethod();
        (inputs, references) = (Array.ConvertAll(inputs, code.Fresh), Array.ConvertAll(references, code.Fresh));
        var typeName = numbers.Ring == Ring.Word ? nameof(WordCompositions) : nameof(Compositions);
        var type = _helper.Runtime.Use(typeName, RuntimeUses.LoopClasses);
        var shape = Spelled.List(_known.Prepend($"sumFalls: {(loop.SumFalls ? "true" : "false")}"));
        var passed = Spelled.List(inputs.Concat(references.Select(reference => "ref " + reference)));
        code.Line(Header(name, numbers.Type, inputs, references) + " =>");
        code.Line($"    new {type}({shape}).{method}({passed});");
        return name;
    }

    /// <summary>Runs a <see cref="TailSearch"/> on the tail's formula.</summary>
    private string WriteSeek(string name, IntegerNumbers numbers)
    {
        var (type, code) = (numbers.Type, NewMethod());
        var (low, high, rest, total) = (code.Fresh("low"), code.Fresh("high"), code.Fresh("rest"), code.Fresh("total"));
        code.Line($"// The largest {_unknown} from which at least '{rest}' solutions remain.");
        using (code.Block(Header(name, type, [low, high], [rest, total])))
        {
            if (numbers.Ring != Ring.Word)
            {
                WriteSeekInWords(code, [.. _known, low, high], rest, total);
            }

            var isInWords = numbers.Ring == Ring.Word;
            var searchType = isInWords ? nameof(WordTailSearch) : nameof(TailSearch);
            var pace = isInWords ? $", isDear: {(_tail.IsDear ? "true" : "false")}" : "";
            var start = $"new({low}, {high}, {rest}, {total}{pace})";
            var search = code.Declare(_helper.Runtime.Use(searchType, nameof(Bracket)), "search", start);
            using (code.Block($"while ({search}.IsOpen)"))
            {
                code.Line($"{type} {_unknown} = {search}.Next();");
                code.Line($"{search}.Report({_unknown}, {Call(From(numbers), _unknown)});");
            }

            code.Line($"return {search}.Finish(out {rest}, out {total});");
        }

        return name;
    }

    /// <summary>Each unknown leaves fewer solutions, so the later searches of a long walk fit words.</summary>
    private void WriteSeekInWords(CodeWriter code, List<string> inputs, string rest, string total)
    {
        var arguments = inputs.ConvertAll(input => new Argument(input, IntegerType.Big));
        var areShort = RangeCheck.Of(arguments, WordCompositions.LargestNumber, naturals: []);
        using (code.Block($"if ({total} <= long.MaxValue && {areShort})"))
        {
            var wordRest = code.Declare(Spelled.Long, "wordRest", $"(long){rest}");
            var wordTotal = code.Declare(Spelled.Long, "wordTotal", $"(long){total}");
            var words = inputs.Select(input => "(long)" + input);
            var passed = Spelled.List([.. words, "ref " + wordRest, "ref " + wordTotal]);
            var found = code.Declare(Spelled.Long, "found", $"{Seek(_words, isFactor: false)}({passed})");
            code.Line($"{rest} = {wordRest};");
            code.Line($"{total} = {wordTotal};");
            code.Line($"return {found};");
        }
    }

    private string WriteSeekInBlock(string name, IntegerNumbers numbers)
    {
        var (type, code) = (numbers.Type, NewMethod());
        var (low, high, rest, total) = (code.Fresh("low"), code.Fresh("high"), code.Fresh("rest"), code.Fresh("total"));
        code.Line("// Searches the unknown's own block. Each of its solutions goes with all of the other blocks'.");
        using (code.Block(Header(name, type, [low, high], [rest, total])))
        {
            var own = code.Declare(type, "ownTotal", Call(From(numbers), low));
            var others = code.Declare(type, "others", $"{total} / {own}");
            var ownRest = code.Declare(type, "ownRest", $"({rest} - 1) / {others} + 1");
            code.Line($"{rest} -= {ownRest} * {others};");
            var seek = Call(Seek(numbers, isFactor: false), low, high, "ref " + ownRest, "ref " + own);
            code.Line($"{type} {_unknown} = {seek};");
            code.Line($"{rest} += {ownRest} * {others};");
            code.Line($"{total} = {own} * {others};");
            code.Line($"return {_unknown};");
        }

        return name;
    }
}
