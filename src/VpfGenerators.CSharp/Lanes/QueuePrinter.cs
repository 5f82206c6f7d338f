using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans.Lanes;
using static VpfGenerators.CSharp.Text.Spelled;

namespace VpfGenerators.CSharp.Lanes;

/// <summary>
/// Prints the batch of a <see cref="RowPlan"/> in three steps. <c>Stage</c> finds the signs of some elements in
/// vectors. <c>Enqueue</c> puts each in the queue of its row. <c>Flush</c> evaluates a queue that is full, and in the
/// end all others.
/// </summary>
internal sealed class QueuePrinter(HelperClass helper, RowTables tables) : IVectorLoopPrinter
{
    /// <summary>With fewer elements for each row, the vectors would be half empty.</summary>
    private const int LeastElementsPerRow = 6;

    private readonly RowPlan _plan = tables.Plan;
    private readonly QueueMemory _memory = new(tables.Plan, helper.Support);

    public int ScalarRun => LeastElementsPerRow * _plan.RowCount;

    private IReadOnlyList<string> Names => _memory.Names;

    private string Enqueue => field ??= WriteEnqueue();

    public string Write(VectorWidth width, IReadOnlyList<SpanParameter> inputs, SpanParameter output)
    {
        const string Pool = "global::System.Buffers.ArrayPool<int>.Shared";
        var name = helper.Methods.Fresh("CountByRows" + width.Suffix);
        var code = helper.Methods.NewMethod(Names);
        List<SpanParameter> spans = [.. inputs.Select((input, i) => input with { Name = Names[i] })];
        var results = output with { Name = "results" };
        var stage = WriteStage(width, spans);
        var flush = new FlushPrinter(helper, tables, width).Write(results);
        var (full, lengths) = (QueueMemory.StageLength.Text(), _memory.Lengths.Text());
        code.Lines($$"""
            // Exact for arguments up to {{_plan.Proof.Radius.Grouped()}} in size. Stops before any larger one.
            public static int {{name}}({{List(spans.Select(span => span.AsInput))}}, {{results.AsOutput}}, int i)
            {
                if (results.Length - i < {{ScalarRun.Text()}}) return i;
                int[] memory = {{Pool}}.Rent({{_memory.Size.Text()}});
                global::System.Array.Clear(memory, {{lengths}}, {{_plan.RowCount.Text()}});
                bool isWide = false;
                for (int count = {{full}}; count == {{full}}; i += count)
                {
                    count = {{stage}}({{List(Names)}}, i, ref memory[{{_memory.Stage.Text()}}], ref isWide);
                    for (int k = 0; (k = {{Enqueue}}(ref memory[0], k, count, i)) < count; k++)
                    {
                        {{flush}}(ref memory[0], memory[{{_memory.Stage.Text()}} + k], results, isWide);
                    }
                }

                for (int number = 0; number < {{_plan.RowCount.Text()}}; number++)
                {
                    if (memory[{{lengths}} + number] > 0) {{flush}}(ref memory[0], number, results, isWide);
                }

                {{Pool}}.Return(memory);
                return i;
            }
            """);
        return name;
    }

    private string WriteStage(VectorWidth width, List<SpanParameter> spans)
    {
        var steps = new LaneSteps(helper, width, _plan.Proof);
        var name = helper.Methods.Fresh("Stage" + width.Suffix);
        var code = helper.Methods.NewMethod(Names);
        var parameters = $"{List(spans.Select(span => span.AsInput))}, int i, ref int stage, ref bool isWide";
        code.Line("// Copies the next elements to the stage with the signs of their walls, and gives their number.");
        using (code.Block($"private static int {name}({parameters})"))
        {
            var step = width.Ints.Text();
            code.Line($"int end = global::System.Math.Min({QueueMemory.StageLength.Text()}, {Names[0]}.Length - i);");
            code.Line("int k = 0;");
            using (code.Block($"for (; k <= end - {step}; k += {step})"))
            {
                List<Halves> words = [.. spans.Select(span => steps.Load(span, "i + k", code))];
                code.Line($"if ({steps.AreBeyond(_plan.Proof.Radius, words, naturals: [])}) break;");
                if (_plan.Proof.NeedsLowBits)
                {
                    var isWide = steps.AreBeyond(_plan.Proof.ExactRadius, words, naturals: []);
                    code.Line($"if (!isWide) isWide = {isWide};");
                }

                var ints = words.ConvertAll(argument => code.Declare(steps.LowBits.Type, "y", steps.Narrow(argument)));
                var signs = WriteSigns(width, new(code, steps.LowBits, ints));
                code.Line($"{width.Class}.StoreUnsafe({signs}, ref stage, (nuint)k);");
                for (var i = 0; i < ints.Count; i++)
                {
                    var offset = QueueMemory.InStage(i).Text();
                    code.Line($"{width.Class}.StoreUnsafe({ints[i]}, ref stage, (nuint)k + {offset});");
                }
            }

            code.Line("return k;");
        }

        return name;
    }

    private string WriteSigns(VectorWidth width, Scope scope)
    {
        var type = scope.Numbers.Type;
        var signOf = helper.Support.Method(
            "SignOf", name => $"{type} {name}({type} x) => {width.Class}.ShiftRightLogical(x, 31);");
        var guards = _plan.Chambers.Guards.Select(guard => scope.Form(guard).Within(Binding.Atom));
        var anyGuard = Spelled.Chain("|", guards.DefaultIfEmpty(scope.Numbers.Literal(0).Text));
        var signs = scope.Writer.Declare(type, "signs", $"{signOf}({anyGuard})");
        foreach (var wall in _plan.Walls.Reverse())
        {
            scope.Writer.Line($"{signs} = {signs} + {signs} + {signOf}({scope.Form(wall)});");
        }

        return signs;
    }

    /// <summary>It calls nothing, so that all its locals stay in registers.</summary>
    private string WriteEnqueue()
    {
        var name = helper.Methods.Fresh("Enqueue");
        var code = helper.Methods.NewMethod(Names);
        var scope = new Scope(code, IntegerNumbers.Words(helper), Names);
        code.Line("// Queues the staged elements from k on. Stops at one that fills its queue, and notes its row.");
        code.Line(NeverInlined);
        using (code.Block($"private static int {name}(ref int memory, nint k, nint count, int first)"))
        using (code.Block("unchecked"))
        {
            using (code.Block("for (; k < count; k++)"))
            {
                code.Line($"ref int staged = ref {_memory.At("memory", $"{_memory.Stage.Text()} + k")};");
                for (var i = 0; i < Names.Count; i++)
                {
                    code.Line($"long {Names[i]} = {_memory.At("staged", QueueMemory.InStage(i).Text())};");
                }

                code.Line($"nint number = {tables.RowNumber("staged", scope)};");
                foreach (var congruence in _plan.Chambers.Formula.Lattice)
                {
                    code.Line($"if ({scope.Fails(congruence)}) number = 0;");
                }

                code.Line($"nint length = {_memory.LengthOfQueue};");
                code.Line($"ref int place = ref {_memory.At("memory", $"{_memory.StartOfQueue} + length")};");
                code.Line("place = first + (int)k;");
                foreach (var i in _plan.Layout.Arguments)
                {
                    code.Line($"{_memory.At("place", _memory.InQueue(i).Text())} = (int){Names[i]};");
                }

                code.Line($"{_memory.LengthOfQueue} = (int)length + 1;");
                code.Line($"if (length == {(QueueMemory.QueueLength - 1).Text()}) {{ staged = (int)number; break; }}");
            }

            code.Line("return (int)k;");
        }

        return name;
    }
}
