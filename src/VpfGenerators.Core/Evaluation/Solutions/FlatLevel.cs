using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Routines;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>A <see cref="LevelPlan"/> that is ready to run. It is determined, or searched, or else a range.</summary>
/// <param name="level">How to settle one unknown.</param>
/// <param name="tail">Runs the level's count, if it is searched.</param>
internal sealed class FlatLevel<T>(LevelPlan level, CountEvaluator? tail)
    where T : struct, IInteger<T>
{
    public Func<T[], T> Lower { get; } = Quantities<T>.Function(level.Lower);

    public Func<T[], T> Upper { get; } = Quantities<T>.Function(level.Upper);

    public bool IsDetermined { get; } = level.Match(determined => true, range => false, searched => false);

    public CountEvaluator? Tail { get; } = tail;

    /// <summary>The tail's arguments before the last, as forms in the point.</summary>
    public FlatForm<T>[] Arguments { get; } = level.Match<FlatForm<T>[]>(
        determined => [],
        range => [],
        searched => [.. searched.Arguments.Select(form => new FlatForm<T>(form))]);
}
