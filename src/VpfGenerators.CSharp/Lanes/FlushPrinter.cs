using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans.Lanes;
using static VpfGenerators.CSharp.Text.Spelled;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// Prints the last step of a <see cref="QueuePrinter"/>. It evaluates one queue in vectors, with the same coefficients
/// in all lanes, and writes each value to its element's position.
/// </summary>
internal sealed class FlushPrinter(HelperClass helper, RowTables tables, VectorWidth width)
{
    /// <summary>A longer numerator is called, since a JIT stops inlining in a long method.</summary>
    private const int MostInlinedTerms = 40;

    private readonly RowPlan _plan = tables.Plan;
    private readonly QueueMemory _memory = new(tables.Plan, helper.Support);
    private readonly LaneSteps _steps = new(helper, width, tables.Plan.Proof);

    private IReadOnlyList<string> Names => _memory.Names;

    /// <summary>Gives the method's name.</summary>
    public string Write(SpanParameter results)
    {
        var name = helper.Methods.Fresh("Flush" + width.Suffix);
        var code = helper.Methods.NewMethod(Names);
        code.Line("// Evaluates and empties the queue of a row. Lanes past its end compute with stale numbers.");
        using (code.Block($"private static void {name}(ref int memory, int number, {results.AsOutput}, bool isWide)"))
        using (code.Block("unchecked"))
        {
            var ofRow = width.Words > RowLayout.Alignment ? VectorWidth.Wide : width;
            var entries = new LaneSteps(helper, ofRow, _plan.Proof).RealsAt("row", "k");
            var reals = _memory.At("memory", QueueMemory.Reals.Text());
            var values = _memory.At("memory", _memory.Values.Text());
            code.Lines($$"""
                int length = {{_memory.LengthOfQueue}};
                {{_memory.LengthOfQueue}} = 0;
                ref int queue = ref {{_memory.At("memory", _memory.StartOfQueue)}};
                ref int row = {{tables.RowAt("number")}};
                ref double reals = ref {{Unsafe}}.As<int, double>(ref {{reals}});
                ref long values = ref {{Unsafe}}.As<int, long>(ref {{values}});
                for (int k = 0; k < {{_plan.Layout.Width.Text()}}; k += {{ofRow.Words.Text()}})
                {
                    {{ofRow.Class}}.StoreUnsafe({{entries}}, ref reals, (nuint)k);
                }
                """);
            code.Gap();
            using (code.Block($"for (nuint k = 0; k < (nuint)length; k += {width.Ints.Text()})"))
            {
                WriteEvaluation(code);
            }

            using (code.Block("for (nint k = 0; k < length; k++)"))
            {
                code.Line($"results[{_memory.At("queue", "k")}] = ({results.Element}){_memory.At("values", "k")};");
            }
        }

        return name;
    }

    private void WriteEvaluation(CodeWriter code)
    {
        List<string> ints = [];
        foreach (var i in _plan.Layout.Arguments)
        {
            var load = $"{width.Class}.LoadUnsafe(ref queue, k + {_memory.InQueue(i).Text()})";
            code.Line($"{_steps.LowBits.Type} {Names[i]} = {load};");
            ints.Add(Names[i]);
        }

        var estimate = WriteNumerator(_steps.Reals, "Estimate", "double");
        string Estimate(Func<Halves, string> half) =>
            $"{estimate}({List(ints.Select(_steps.Widen).Select(half).Select(_steps.ToReals))}, ref reals)";
        string LowBits() => $"{WriteNumerator(_steps.LowBits, "LowBits", "int")}({List(ints)}, ref row)";
        string Store(Halves values) => $"{width.Class}.StoreUnsafe({values.Lower}, ref values, k);\n" +
            $"{width.Class}.StoreUnsafe({values.Upper}, ref values, k + {width.Words.Text()});";

        var estimates = new Halves(Estimate(words => words.Lower), Estimate(words => words.Upper));
        _steps.WriteValues(code, estimates, LowBits, "isWide", Store);
    }

    private string WriteNumerator(LaneNumbers numbers, string stem, string entry)
    {
        var name = helper.Methods.Fresh(stem + numbers.Suffix);
        var code = helper.Methods.NewMethod(Names);
        var places = Enumerable.Range(0, _plan.Layout.Width);
        var entries = places.Select(place => numbers.Splat(_memory.At("row", place.Text())));
        List<Code> slots = [.. Names.Select(argument => new Code(argument, numbers.Type)), .. entries];
        var parameters = _plan.Layout.Arguments.Select(i => $"{numbers.Type} {Names[i]}");
        code.Line("// The numerator, with the coefficients of one row.");
        if (_plan.Layout.Width <= MostInlinedTerms)
        {
            code.Line(Inlined);
        }

        using (code.Block($"private static {numbers.Type} {name}({List(parameters)}, ref {entry} row)"))
        {
            code.Line($"return {numbers.Print(_plan.Layout.Polynomial, slots, code)};");
        }

        return name;
    }
}
