using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>Writes the loop of a method that takes spans. What vectors cannot take goes to the scalar method, in order.</summary>
internal sealed class BatchWriter(HelperClass helper, Signature signature, Formula formula, Counter counter)
{
    private const string Vector = VectorRing.Vector;
    private const string Marshal = "global::System.Runtime.InteropServices.MemoryMarshal";

    private readonly string _counts = signature.LastParameter!;

    public void Write(CodeWriter body)
    {
        foreach (var (name, type) in signature.Arguments)
        {
            var parameter = name.TrimStart('@');
            body.Line($"if ({name}.Length != {_counts}.Length)");
            body.Line($"    throw new global::System.ArgumentException(\"All spans must have the same length.\", \"{parameter}\");");
            if (type == signature.Result)
            {
                var offset = body.Fresh("offset");
                body.Line($"if (global::System.MemoryExtensions.Overlaps({name}, {_counts}, out int {offset}) && {offset} != 0)");
                body.Line($"    throw new global::System.ArgumentException(\"The counts may replace an input, but not overlap it in part.\", \"{parameter}\");");
            }
        }

        body.Gap();
        var scalar = counter.WriteMethod(helper.Fresh("Count"), signature.Arguments, signature.Result);
        var i = body.Fresh("i");
        var vectors = helper.Platform.HasVectors && signature.Modulus is null ? VectorWriter.For(helper, formula, counter.WordRadius, signature.Result) : null;
        var assignment = $"{_counts}[{i}] = {helper.Name}.{scalar}({Each(argument => $"{argument.Name}[{i}]")});";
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
            body.Line($"if ({VectorRing.Avx2}.IsSupported) {i} = {helper.Name}.{WriteVectorLoop(vectors, i)}({Each(argument => argument.Name)}, {_counts}, {i});");
            var end = body.Fresh("end");
            using (body.Block($"for (int {end} = {i} + global::System.Math.Min(8, {_counts}.Length - {i}); {i} < {end}; {i}++)"))
            {
                body.Line(assignment);
            }
        }
    }

    private string Each(Func<Argument, string> text) => string.Join(", ", signature.Arguments.Select(text));

    /// <summary>The loop calls nothing, so its constants stay in registers.</summary>
    private string WriteVectorLoop(VectorWriter vectors, string i)
    {
        var (name, ring, lanes) = (helper.Fresh("CountWhileSmall"), vectors.Ring, VectorRing.Lanes.Text());
        var code = helper.NewMethod([i]);
        var count = vectors.Write([.. signature.Arguments.Select(argument => argument.Name)], counter.Naturals);
        code.Line("// Stops at the first vector with an argument out of range, and gives its position. The spans have one length.");
        var inputs = Each(argument => $"global::System.ReadOnlySpan<{argument.Type.Name}> {argument.Name}");
        using (code.Block($"public static int {name}({inputs}, global::System.Span<{signature.Result.Name}> {_counts}, int {i})"))
        {
            using (code.Block($"for (; {i} <= {_counts}.Length - {lanes}; {i} += {lanes})"))
            {
                var loaded = signature.Arguments.Select(argument => code.Declare(ring.Type, "lanes", $"{Load(argument.Type, ring)}({argument.Name}, {i})")).ToList();

                // A lane is in range if neither it nor its distance to the upper end is negative; signed arguments move up first.
                var margins = loaded.Select((lane, k) =>
                    $"{(counter.Naturals.Contains(k) ? lane : $"({lane} + {ring.Splat(vectors.Radius)})")} | ({ring.Splat(vectors.Radius)} - {lane})");
                code.Line($"if ({Vector}.ExtractMostSignificantBits({string.Join(" | ", margins)}) != 0) break;");
                code.Line($"{Store(ring)}({count}({string.Join(", ", loaded)}), {_counts}, {i});");
            }

            code.Line($"return {i};");
        }

        return name;
    }

    private string Load(IntegerType type, VectorRing ring) => helper.Support.Method("Load", name =>
        $"{ring.Type} {name}(global::System.ReadOnlySpan<{type.Name}> x, int i) => " + (type == IntegerType.Long
            ? $"{Vector}.LoadUnsafe(ref {Marshal}.GetReference(x), (nuint)i);"
            : $"{VectorRing.Avx2}.ConvertToVector256Int64(global::System.Runtime.Intrinsics.Vector128.LoadUnsafe(ref {Marshal}.GetReference(x), (nuint)i));"));

    private string Store(VectorRing ring) => helper.Support.Method("Store", name =>
        $"void {name}({ring.Type} value, global::System.Span<{signature.Result.Name}> x, int i) => " + (signature.Result == IntegerType.Long
            ? $"{Vector}.StoreUnsafe(value, ref {Marshal}.GetReference(x), (nuint)i);"
            : $"global::System.Runtime.Intrinsics.Vector128.StoreUnsafe({Vector}.GetLower({Vector}.Narrow(value, value)), ref {Marshal}.GetReference(x), (nuint)i);"));
}
