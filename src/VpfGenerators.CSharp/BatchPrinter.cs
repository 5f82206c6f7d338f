using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;
using static VpfGenerators.CSharp.Text.Spelled;

namespace VpfGenerators.CSharp;

/// <summary>
/// Prints the loop of a method that takes spans. Vectors run until they meet an argument beyond their radius. The
/// scalar method then takes a few elements, in order, and vectors try again.
/// </summary>
internal sealed class BatchPrinter(HelperClass helper, RoutinePrinter routines, Signature signature)
{
    /// <summary>How many elements the scalar method takes before vectors try again.</summary>
    private const int ScalarRun = 8;

    /// <summary>Element i of the span x, with no bounds check.</summary>
    private const string Position =
        "ref global::System.Runtime.InteropServices.MemoryMarshal.GetReference(x), (nuint)i";

    private readonly string _counts = signature.LastParameter!;

    public void Write(CodeWriter body, CountPrinter count, VectorPlan? vectors)
    {
        WriteChecks(body);
        body.Gap();
        var scalar = count.WriteMethod(helper.Methods.Fresh("Count"), signature.Arguments, signature.Result);
        var i = body.Fresh("i");
        var elements = List(signature.ArgumentNames.Select(name => $"{name}[{i}]"));
        var assignment = $"{_counts}[{i}] = {helper.Name}.{scalar}({elements});";
        if (vectors is null)
        {
            using (body.Block($"for (int {i} = 0; {i} < {_counts}.Length; {i}++)"))
            {
                body.Line(assignment);
            }

            return;
        }

        var loop = WriteVectorLoop(vectors, count.Plan.Naturals, i);
        using (body.Block($"for (int {i} = 0; {i} < {_counts}.Length;)"))
        {
            var spans = List(signature.ArgumentNames);
            body.Line($"if ({Avx2}.IsSupported) {i} = {helper.Name}.{loop}({spans}, {_counts}, {i});");
            var end = body.Fresh("end");
            var run = $"global::System.Math.Min({ScalarRun.Text()}, {_counts}.Length - {i})";
            using (body.Block($"for (int {end} = {i} + {run}; {i} < {end}; {i}++)"))
            {
                body.Line(assignment);
            }
        }
    }

    private static void WriteThrowIf(CodeWriter body, string condition, string message, string parameter)
    {
        body.Line($"if ({condition})");
        body.Line($"    throw new global::System.ArgumentException(\"{message}\", \"{parameter.TrimStart('@')}\");");
    }

    /// <summary>
    /// A vector whose sign is set in the lanes that are beyond the radius, or are negative and may not be.
    /// </summary>
    private static string Margin(string lanes, bool isNatural, Code radius) =>
        $"{(isNatural ? lanes : $"({lanes} + {radius})")} | ({radius} - {lanes})";

    private void WriteChecks(CodeWriter body)
    {
        foreach (var (name, type) in signature.Arguments)
        {
            WriteThrowIf(body, $"{name}.Length != {_counts}.Length", "All spans must have the same length.", name);
            if (type == signature.Result)
            {
                var offset = body.Fresh("offset");
                var overlaps = $"global::System.MemoryExtensions.Overlaps({name}, {_counts}, out int {offset})";
                const string Message = "The counts may replace an input, but not overlap it in part.";
                WriteThrowIf(body, $"{overlaps} && {offset} != 0", Message, name);
            }
        }
    }

    /// <summary>The loop calls nothing that is not inlined, so its constants stay in registers.</summary>
    private string WriteVectorLoop(VectorPlan plan, IReadOnlyList<int> naturals, string i)
    {
        var vectors = new VectorNumbers(helper, plan.HasSmallFactors);
        var name = helper.Methods.Fresh("CountWhileSmall");
        var code = helper.Methods.NewMethod([i]);
        var count = routines.Write(plan, vectors, "Count", signature.ArgumentNames);

        var inputs = signature.Arguments.Select(input =>
            $"global::System.ReadOnlySpan<{input.Type.Name}> {input.Name}");
        var output = $"global::System.Span<{signature.Result.Name}> {_counts}";
        code.Line("// Stops at the first vector with an argument out of range, and gives its position. " +
            "The spans have one length.");
        using (code.Block($"public static int {name}({List(inputs)}, {output}, int {i})"))
        {
            var step = VectorNumbers.Lanes.Text();
            using (code.Block($"for (; {i} <= {_counts}.Length - {step}; {i} += {step})"))
            {
                var loads = signature.Arguments.Select(input => $"{Load(input.Type, vectors)}({input.Name}, {i})");
                List<string> loaded = [.. loads.Select(load => code.Declare(vectors.Type, "lanes", load))];
                var radius = vectors.Literal(plan.Radius);
                var margins = loaded.Select((lanes, k) => Margin(lanes, naturals.Contains(k), radius));
                code.Line($"if ({Vector256}.ExtractMostSignificantBits({string.Join(" | ", margins)}) != 0) break;");
                code.Line($"{Store(vectors)}({count}({List(loaded)}), {_counts}, {i});");
            }

            code.Line($"return {i};");
        }

        return name;
    }

    private string Load(IntegerType type, VectorNumbers vectors)
    {
        var value = type == IntegerType.Long
            ? $"{Vector256}.LoadUnsafe({Position})"
            : $"{Avx2}.ConvertToVector256Int64({Vector128}.LoadUnsafe({Position}))";
        var parameters = $"global::System.ReadOnlySpan<{type.Name}> x, int i";
        return helper.Support.Method("Load", name => $"{vectors.Type} {name}({parameters}) => {value};");
    }

    private string Store(VectorNumbers vectors)
    {
        var statement = signature.Result == IntegerType.Long
            ? $"{Vector256}.StoreUnsafe(value, {Position})"
            : $"{Vector128}.StoreUnsafe({Vector256}.GetLower({Vector256}.Narrow(value, value)), {Position})";
        var parameters = $"{vectors.Type} value, global::System.Span<{signature.Result.Name}> x, int i";
        return helper.Support.Method("Store", name => $"void {name}({parameters}) => {statement};");
    }
}
