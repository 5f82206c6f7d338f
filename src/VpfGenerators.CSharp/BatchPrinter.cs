using VpfGenerators.CSharp.Lanes;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using static VpfGenerators.CSharp.Text.Spelled;

namespace VpfGenerators.CSharp;

/// <summary>
/// Prints the loop of a method that takes spans. Vectors run until they meet an argument beyond their radius. The
/// scalar method then takes a few elements, in order, and vectors try again.
/// </summary>
internal sealed class BatchPrinter(HelperClass helper, Signature signature)
{
    private readonly string _counts = signature.LastParameter!;

    /// <param name="body">The statements of the marked method.</param>
    /// <param name="writeScalar">Writes the method for one element under a name, and gives that name.</param>
    /// <param name="vectors">Writes the loops in vectors, if there are any.</param>
    public void Write(CodeWriter body, Func<string, string> writeScalar, IVectorLoopPrinter? vectors)
    {
        WriteChecks(body);
        body.Gap();
        var scalar = writeScalar(helper.Methods.Fresh("Count"));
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

        using (body.Block($"for (int {i} = 0; {i} < {_counts}.Length;)"))
        {
            WriteVectorCalls(body, vectors, i);
            var end = body.Fresh("end");
            var run = $"global::System.Math.Min({vectors.ScalarRun.Text()}, {_counts}.Length - {i})";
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

    private void WriteVectorCalls(CodeWriter body, IVectorLoopPrinter vectors, string i)
    {
        var inputs = signature.Arguments.Select(span => new SpanParameter(span.Name, span.Type.Name)).ToList();
        var arguments = $"{List(signature.ArgumentNames)}, {_counts}, {i}";
        foreach (var width in VectorWidth.All)
        {
            var loop = vectors.Write(width, inputs, new(_counts, signature.Result.Name));
            var keyword = width == VectorWidth.All[0] ? "if" : "else if";
            body.Line($"{keyword} ({width.IsAccelerated}) {i} = {helper.Name}.{loop}({arguments});");
        }
    }
}
