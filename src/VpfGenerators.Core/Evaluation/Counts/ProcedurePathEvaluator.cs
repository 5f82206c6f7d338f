using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Routines;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>Runs a <see cref="ProcedurePath"/>. Safe to share between threads.</summary>
internal sealed class ProcedurePathEvaluator(ProcedurePath path)
{
    private readonly FlatGuard<Word>? _guard = FlatGuard<Word>.Of(path.Procedure.Guard);
    private readonly FlatRoutine<Word, Word>?[] _inputs = [.. path.Procedure.Inputs.Select(Flatten)];
    private readonly FlatRoutine<Word, Word>? _rest = Flatten(path.Rest);

    public ulong Radius { get; } = (ulong)path.Radius;

    /// <summary>The arguments must lie within the radius. False where words do not suffice.</summary>
    public bool TryEvaluate(Word[] stack, out long value)
    {
        var word = _guard?.Rejects(stack, 0) == true ? 0 : Calculate(stack);
        var rest = Evaluate(_rest, stack);
        value = unchecked(word + rest);
        return word != Calculator.NoWord && (word == 0 || rest == 0);
    }

    private static FlatRoutine<Word, Word>? Flatten(Routine? routine) =>
        routine is null ? null : new Flattener<Word, Word>(default).Flatten(routine);

    private static long Evaluate(FlatRoutine<Word, Word>? routine, Word[] stack) =>
        routine?.Evaluate(stack, 0, Scratch<Word>.Registers(routine.RegisterCount), CancellationToken.None).Value ?? 0;

    private long Calculate(Word[] stack)
    {
        var inputs = Calculator.Inputs(_inputs.Length);
        for (var i = 0; i < _inputs.Length; i++)
        {
            inputs[i] = Evaluate(_inputs[i], stack);
        }

        return path.Procedure.Procedure.Calculator.InWords(inputs);
    }
}
