using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Prints the statements that count the solutions and then choose a walk: in words if the plan allows, and otherwise in
/// <c>BigInteger</c>.
/// </summary>
internal sealed class DispatchPrinter
{
    private readonly WalkContext _context;
    private readonly HelperClass _helper;
    private readonly Signature _signature;
    private readonly RoutinePrinter _routines;
    private readonly Dictionary<TailPlan, TailPrinter> _tails = [];

    public DispatchPrinter(WalkContext context)
    {
        (_context, _helper, _signature) = (context, context.Helper, context.Signature);
        _routines = new(_helper);
        Total = new(_helper, _routines, context.Plan.Total, "Total", _signature.ArgumentNames);
        for (var i = 0; i < context.Plan.Levels.Count; i++)
        {
            if (context.Plan.Levels[i] is SearchedLevel level && !_tails.ContainsKey(level.Tail))
            {
                _tails.Add(level.Tail, new(_helper, _routines, level, context.Unknowns[i], context.Variables));
            }
        }
    }

    public CountPrinter Total { get; }

    /// <summary>The name of the method that gives the total as a <c>BigInteger</c>.</summary>
    public string ExactTotal =>
        field ??= Total.WriteMethod(_helper.Methods.Fresh("Total"), _signature.Arguments, IntegerType.Big);

    private string Graph => field ??= GraphWalkPrinter.Store(_context);

    /// <param name="code">A method that has the signature's arguments as variables.</param>
    /// <param name="given">The point, for a walk that is given one.</param>
    /// <param name="index">The index, for a walk that is given one.</param>
    /// <param name="writeWalk">Writes the statements that end the method, for each type.</param>
    public void Write(CodeWriter code, IReadOnlyList<Argument>? given, Argument? index, Action<Dispatch> writeWalk)
    {
        var radius = given is null ? _context.Plan.SearchRadius : _context.Plan.IndexRadius;
        string? wide = null;
        if (radius != Radius.None)
        {
            // A long formula that has given a total in 128 bits is not evaluated again.
            var isKept = !Total.Plan.IsSmall && Total.Plan.Tiers.Any(tier => tier.Ring == Ring.DoubleWord);
            wide = isKept ? code.Declare(Spelled.Int128, "wideTotal", "0") : null;
            var count = code.Fresh("total");
            string?[] conditions =
            [
                RangeCheck.Of([.. _signature.Arguments, .. given ?? []], radius, naturals: []),
                index is { Type.IsWide: true } ? RangeCheck.Of([index], long.MaxValue, naturals: [0]) : null,
                wide is null
                    ? TryTotal(IntegerType.Long, count, "out long " + count)
                    : $"{TryTotal(IntegerType.Int128, count, "out " + wide)} && {wide} <= long.MaxValue",
            ];
            using (code.Block($"if ({string.Join(" && ", conditions.OfType<string>())})"))
            {
                if (wide is not null)
                {
                    code.Line($"long {count} = unchecked((long){wide});");
                }

                writeWalk(new(_context, NewWalk(_routines.Numbers.Words), IntegerType.Long, count));
            }
        }

        var call = $"{_helper.Name}.{ExactTotal}({Spelled.List(_signature.ArgumentNames)})";
        var value = wide is null ? call : $"{wide} > 0 ? ({Spelled.BigInteger}){wide} : {call}";
        var total = code.Declare(IntegerType.Big.Name, "total", value);
        writeWalk(new(_context, NewWalk(_routines.Numbers.Unbounded), IntegerType.Big, total));
    }

    /// <summary>A call that tells whether the total fits a type.</summary>
    private string TryTotal(IntegerType type, string parameter, string result)
    {
        var method = Total.WriteMethod(_helper.Methods.Fresh("TryTotal"), _signature.Arguments, type, parameter);
        return $"{_helper.Name}.{method}({Spelled.List([.. _signature.ArgumentNames, result])})";
    }

    private WalkPrinter NewWalk(IntegerNumbers numbers) => _context.Plan.Graph is null
        ? new LevelWalkPrinter(_context, numbers, _tails)
        : new GraphWalkPrinter(_context, numbers, Graph);
}

/// <summary>One branch of a <see cref="DispatchPrinter"/>.</summary>
/// <param name="Context">The plan and its names.</param>
/// <param name="Walk">Ready to write one method.</param>
/// <param name="Type">What that computes in.</param>
/// <param name="Total">The variable that holds the number of solutions.</param>
internal sealed record Dispatch(WalkContext Context, WalkPrinter Walk, IntegerType Type, string Total)
{
    public string Call(string method, IEnumerable<string> more)
    {
        var arguments = Context.Signature.Arguments.Select(argument => argument.As(Type));
        return $"{Context.Helper.Name}.{method}({Spelled.List([.. arguments, Total, .. more])})";
    }
}
