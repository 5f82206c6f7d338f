using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Solutions;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Extremes;

/// <summary>
/// Prints an <see cref="ExtremePlan"/>: its search once in words and once in <c>BigInteger</c>, and a method that
/// chooses between them and gives the best value, or null.
/// </summary>
internal sealed class ExtremePrinter
{
    private readonly HelperClass _helper;
    private readonly Signature _signature;
    private readonly ExtremePlan _plan;
    private readonly RoutinePrinter _routines;
    private readonly CountPrinter _solvable;
    private readonly CountPrinter _reaching;

    /// <summary>The name of t.</summary>
    private readonly string _limit;

    public ExtremePrinter(HelperClass helper, Signature signature, ExtremePlan plan)
    {
        (_helper, _signature, _plan) = (helper, signature, plan);
        _limit = helper.Methods.FreshParameter("limit");
        _routines = new(helper);
        _solvable = new(helper, _routines, plan.Solvable, "Solvable", Names);
        _reaching = new(helper, _routines, plan.Reaching, "Reaching", [.. Names, _limit]);
    }

    private IReadOnlyList<string> Names => _signature.ArgumentNames;

    /// <summary>
    /// Gives the name of a method that takes the marked method's arguments, and returns a nullable value.
    /// </summary>
    public string WriteBest()
    {
        var name = _helper.Methods.Fresh("Best");
        var site = new CallSite(_helper.Methods.NewMethod([]), _signature.Arguments, _signature.Result, OutCount: null)
        {
            Noun = _plan.IsMaximum ? "maximum" : "minimum",
        };
        var parameters = Spelled.List(_signature.Arguments.Select(argument => argument.Declaration));
        using (site.Writer.Block($"public static {_signature.Result.Name}? {name}({parameters})"))
        {
            if (_plan.WordRadius != Radius.None)
            {
                WriteAttemptInWords(site);
            }

            var search = WriteSearch(_routines.Numbers.Unbounded, IntegerType.Big);
            var arguments = Spelled.List(_signature.Arguments.Select(argument => argument.As(IntegerType.Big)));
            var cost = site.Writer.Declare(Spelled.BigInteger + "?", "cost", $"{search}({arguments})");
            WriteResult(site, cost, IntegerType.Big);
        }

        return name;
    }

    private void WriteAttemptInWords(CallSite site)
    {
        var search = WriteSearch(_routines.Numbers.Words, IntegerType.Long);
        var cost = site.Writer.Fresh("cost");
        var arguments = _signature.Arguments.Select(argument => argument.As(IntegerType.Long));
        string?[] conditions =
        [
            RangeCheck.Of(_signature.Arguments, _plan.WordRadius, naturals: []),
            $"{search}({Spelled.List([.. arguments, "out long? " + cost])})",
        ];
        using (site.Writer.Block($"if ({string.Join(" && ", conditions.OfType<string>())})"))
        {
            WriteResult(site, cost, IntegerType.Long);
        }
    }

    private void WriteResult(CallSite site, string cost, IntegerType type)
    {
        site.Writer.Line($"if ({cost} is null) return null;");
        var value = new Code((_plan.IsMaximum ? $"(-{cost}.Value)" : $"{cost}.Value"), type.Name);
        site.Return(value, type.Range, isNonnegative: false, _helper.Support);
    }

    /// <summary>
    /// In words the search has the least cost as an <c>out</c> parameter, and returns whether it got to the end.
    /// </summary>
    private string WriteSearch(IntegerNumbers numbers, IntegerType type)
    {
        var name = _helper.Methods.Fresh("LeastCost" + numbers.Suffix);
        var scope = new Scope(_helper.Methods.NewMethod([]), numbers, Names);
        var search = new Search(
            scope,
            type.IsBig ? null : scope.Writer.Fresh("cost"),
            WriteTest(_reaching, "IsReached", [.. Names, _limit], type),
            WriteTest(_solvable, "IsSolvable", Names, type));
        var parameters = Names.Select(argument => $"{type.Name} {argument}");
        var header = search.OutCost is { } found
            ? $"private static bool {name}({Spelled.List([.. parameters, "out long? " + found])})"
            : $"private static {type.Name}? {name}({Spelled.List(parameters)})";

        var cost = _plan.IsMaximum ? "minus the objective" : "the objective";
        scope.Writer.Line($"// The cost is {cost}. Its least value is the least limit that some solution keeps to.");
        using (scope.Writer.Block(header))
        {
            var quantities = new QuantityPrinter(scope, _helper.Support);
            search.Write(_plan.Bound is null ? null : quantities.Print(_plan.Bound));
        }

        return name;
    }

    /// <summary>Writes a method for whether a count is positive. One that does not fit a word is.</summary>
    private string WriteTest(CountPrinter printer, string stem, IReadOnlyList<string> names, IntegerType type)
    {
        var name = _helper.Methods.Fresh(stem);
        var code = _helper.Methods.NewMethod([]);
        List<Argument> arguments = [.. names.Select(argument => new Argument(argument, type))];
        var count = type.IsBig ? null : code.Fresh("count");
        var method = printer.WriteMethod(_helper.Methods.Fresh("Witnesses"), arguments, type, count);
        var isPositive = count is null
            ? $"{method}({Spelled.List(names)}).Sign > 0"
            : $"!{method}({Spelled.List([.. names, "out long " + count])}) || {count} > 0";
        var parameters = Spelled.List(arguments.Select(argument => argument.Declaration));
        code.Line($"private static bool {name}({parameters}) => {isPositive};");
        return name;
    }

    /// <summary>The statements of one search.</summary>
    /// <param name="Scope">The arguments.</param>
    /// <param name="OutCost">The <c>out</c> parameter of a search in words.</param>
    /// <param name="IsReached">The method that tests a limit.</param>
    /// <param name="IsSolvable">The method that tests for any solution.</param>
    private sealed record Search(Scope Scope, string? OutCost, string IsReached, string IsSolvable)
    {
        private static string Longest => ExtremePlan.LongestStep.Text();

        private CodeWriter Code => Scope.Writer;

        private string Type => Scope.Numbers.Type;

        /// <param name="bound">The C# of the plan's bound, if it has one.</param>
        public void Write(string? bound)
        {
            var low = bound is null ? WriteDescent() : Code.Declare(Type, "low", bound);
            Code.Line($"if ({Reached(low)}) {Finish(low)}");
            Code.Line($"if (!{IsSolvable}({Scope.Arguments})) {Finish("null")}");

            Code.Gap();
            Code.Line($"// Gallop, then bisect. {low} is never reached.");
            var step = Code.Declare(Type, "step", "1");
            using (Code.Block($"while (!{Reached($"{low} + {step}")})"))
            {
                Code.Line($"{low} += {step};");
                Code.Line($"{step} <<= 1;");
                GiveUpIf($"{step} > {Longest}");
            }

            using (Code.Block($"while ({step} > 1)"))
            {
                Code.Line($"{step} >>= 1;");
                Code.Line($"if (!{Reached($"{low} + {step}")}) {low} += {step};");
            }

            Code.Lines(OutCost is null ? $"return {low} + 1;" : $"{OutCost} = {low} + 1;\nreturn true;");
        }

        private string WriteDescent()
        {
            var low = Code.Declare(Type, "low", "0");
            using (Code.Block($"while ({Reached(low + " - 1")})"))
            {
                Code.Line($"{low} = 2 * {low} - 1;");
                GiveUpIf($"{low} < -{Longest}");
            }

            return low;
        }

        private string Reached(string limit) => $"{IsReached}({Spelled.List([.. Scope.Names, limit])})";

        private string Finish(string cost) =>
            OutCost is null ? $"return {cost};" : $"{{ {OutCost} = {cost}; return true; }}";

        private void GiveUpIf(string condition)
        {
            if (OutCost is not null)
            {
                Code.Line($"if ({condition}) {{ {OutCost} = null; return false; }}");
            }
        }
    }
}
