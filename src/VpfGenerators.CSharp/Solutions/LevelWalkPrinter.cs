using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>Prints a walk through the levels of a <see cref="SolutionPlan"/>.</summary>
/// <param name="context">The plan and its names.</param>
/// <param name="numbers">Words or unbounded integers.</param>
/// <param name="tails">The printer of each tail.</param>
internal sealed class LevelWalkPrinter(
    WalkContext context, IntegerNumbers numbers, IReadOnlyDictionary<TailPlan, TailPrinter> tails)
    : WalkPrinter(context, numbers)
{
    /// <summary>
    /// The compiler's flow analysis goes through an inner loop again for each outer one, at this price.
    /// </summary>
    private const long NestingPrice = 150_000;

    /// <summary>The compiler recurses into nested statements, so deeper loops are written with labels.</summary>
    private const int MostNestedLoops = 12;

    /// <summary>What writes the end of each loop of a listing that is still open.</summary>
    private readonly Stack<Action> _loopEnds = new();

    /// <summary>
    /// In a listing with a start, the number of solutions with the prefix that are still to be skipped.
    /// </summary>
    private string? _skipped;

    private IReadOnlyList<LevelPlan> Levels => Context.Plan.Levels;

    protected override void WriteSearch(string index)
    {
        Code.Line("// Counted from the end: the solution itself and those after it.");
        var rest = Code.Declare(Type, "rest", $"{Total} - {index}");
        for (var i = 0; i < Unknowns.Count; i++)
        {
            WriteLocals(Levels[i].Locals);
            var value = Levels[i].Match(
                determined => Quantities.Print(determined.Lower),
                range => $"{Quantities.Print(range.Upper)} - {rest} + 1",
                searched => CallsOf(searched).Seek(Lower(searched), Quantities.Print(searched.Upper), rest, Total));
            Code.Line($"{Type} {Unknowns[i]} = {value};");
        }
    }

    protected override void WriteRanking()
    {
        WriteMembershipCheck();
        Code.Gap();
        Code.Line("// Every later solution first differs in some unknown, and is larger there.");
        var index = Code.Declare(Type, "position", $"{Total} - 1");
        for (var i = 0; i < Levels.Count; i++)
        {
            var later = Levels[i].Match<string?>(
                determined => null,
                range => $"{Quantities.Print(range.Upper)} - {Unknowns[i]}",
                searched => CountLater(searched, i));
            if (later is not null)
            {
                Code.Line($"{index} -= {later};");
            }
        }

        Code.Line($"return {index};");
    }

    protected override void WriteListing(string? start)
    {
        _skipped = start;
        var left = Total;
        for (var i = 0; i < Unknowns.Count; i++)
        {
            left = BeginLevel(i, left);
        }

        Code.Line($"yield return {Gathered(Unknowns)};");
        while (_loopEnds.Count > 0)
        {
            _loopEnds.Pop()();
        }
    }

    private string Lower(LevelPlan level) => Quantities.Print(level.Lower);

    private TailCalls CallsOf(SearchedLevel level) =>
        new(tails[level.Tail], Numbers, [.. level.Arguments.Select(Quantities.Print)], level.IsFactor);

    private void WriteLocals(IEnumerable<int> locals)
    {
        foreach (var local in locals)
        {
            var name = Context.Variables[Context.Plan.Space.ColumnOf(Variable.Local(local))];
            Code.Line($"{Type} {name} = {Quantities.Print(Context.Plan.Locals[local])};");
        }
    }

    private void WriteMembershipCheck()
    {
        WriteLocals(Enumerable.Range(0, Context.Plan.Locals.Count));
        var isSolution = Code.Declare("bool", "isSolution", "true");
        foreach (var condition in Context.Plan.Conditions)
        {
            Code.Line($"{isSolution} &= {Scope.Holds(condition)};");
        }

        Code.Line($"if (!{isSolution}) return -1;");
    }

    /// <summary>
    /// A factor needs the number of solutions with its prefix, so the level before it keeps that in the total.
    /// </summary>
    private string CountLater(SearchedLevel level, int i)
    {
        var (calls, unknown) = (CallsOf(level), Unknowns[i]);
        if (level.IsFactor)
        {
            return calls.Call(calls.Tail.LaterInBlock(Numbers), Lower(level), unknown, "ref " + Total);
        }

        var later = calls.From(unknown + " + 1");
        if (Levels.Skip(i + 1).OfType<SearchedLevel>().FirstOrDefault() is { IsFactor: true })
        {
            later = Code.Declare(Type, "later", later);
            Code.Line($"{Total} = {calls.From(unknown)} - {later};");
        }

        return later;
    }

    /// <summary>Starts to go through the values of one unknown. Gives the next level's 'left'.</summary>
    /// <param name="i">The level.</param>
    /// <param name="left">The local that holds the number of solutions with the prefix, which is not 0.</param>
    private string BeginLevel(int i, string left)
    {
        Context.Helper.Budget.Spend(NestingPrice * i);
        WriteLocals(Levels[i].Locals);
        return Levels[i].Match(
            determined => WriteOnlyValue(i, left),
            range => BeginEveryValue(i, left),
            searched => BeginValuesWithSolutions(searched, i, left));
    }

    /// <summary>Opens a loop in which an unknown rises from its first value for as long as a condition holds.</summary>
    private void BeginLoop(string unknown, string first, string condition)
    {
        if (_loopEnds.Count < MostNestedLoops)
        {
            var braces = Code.Block($"for ({Type} {unknown} = {first}; {condition}; {unknown}++)");
            _loopEnds.Push(braces.Dispose);
            return;
        }

        var (again, done) = (Code.Fresh("again"), Code.Fresh("done"));
        Code.Line($"{Type} {unknown} = {first};");
        Code.Line($"{again}: if (!({condition})) goto {done};");
        _loopEnds.Push(() => Code.Line($"{unknown}++; goto {again}; {done}: ;"));
    }

    private string WriteOnlyValue(int i, string left)
    {
        Code.Line($"{Type} {Unknowns[i]} = {Lower(Levels[i])};");
        return left;
    }

    private string BeginEveryValue(int i, string left)
    {
        var (unknown, first) = (Unknowns[i], Lower(Levels[i]));
        var last = Code.Declare(Type, "last", Quantities.Print(Levels[i].Upper));
        if (_skipped is not null)
        {
            first = Code.Declare(Type, "first", $"{_skipped} + ({first})");
            Code.Line($"{_skipped} = 0;");
        }

        BeginLoop(unknown, first, $"{unknown} <= {last}");
        return left;
    }

    /// <summary>Tries the next value first, and searches only across a gap.</summary>
    private string BeginValuesWithSolutions(SearchedLevel level, int i, string left)
    {
        var (calls, unknown) = (CallsOf(level), Unknowns[i]);
        var (first, last) = (Lower(level), Quantities.Print(level.Upper));
        var multiple = level.IsFactor ? Code.Declare(Type, "others", $"{left} / {calls.From(first)}") + " * " : "";
        if (_skipped is not null)
        {
            first = Code.Declare(Type, "first", first);
            using (Code.Block($"if ({_skipped} > 0)"))
            {
                var rest = Code.Declare(Type, "rest", $"{left} - {_skipped}");
                Code.Line($"{first} = {calls.Seek(first, last, rest, left)};");
                Code.Line($"{_skipped} = {left} - {rest};");
                Code.Line($"{left} = {multiple}{calls.From(first)};");
            }
        }

        BeginLoop(unknown, first, $"{left} > 0");
        var here = Code.Declare(Type, "count", $"{left} - {multiple}{calls.From(unknown + " + 1")}");
        using (Code.Block($"if ({here} == 0)"))
        {
            var rest = Code.Declare(Type, "rest", $"{here} = {left}");
            Code.Line($"{unknown} = {calls.Seek(unknown + " + 1", last, rest, here)};");
        }

        Code.Line($"{left} -= {here};");
        return here;
    }

    /// <summary>The calls of one level on its tail.</summary>
    private sealed record TailCalls(TailPrinter Tail, IntegerNumbers Numbers, List<string> Arguments, bool IsFactor)
    {
        public string From(string least) => Call(Tail.From(Numbers), least);

        public string Seek(string low, string high, string rest, string total) =>
            Call(Tail.Seek(Numbers, IsFactor), low, high, "ref " + rest, "ref " + total);

        public string Call(string method, params string[] more) => $"{method}({Spelled.List([.. Arguments, .. more])})";
    }
}
