using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Routines;
using VpfGenerators.Plans;
using VpfGenerators.Systems;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>A <see cref="LevelPlan"/> that is ready to run. It is determined, or searched, or else a range.</summary>
/// <param name="plan">The plan that it is in.</param>
/// <param name="level">How to settle one unknown.</param>
/// <param name="formula">Runs the level's tail, if that is a formula.</param>
internal sealed class FlatLevel<T>(SolutionPlan plan, LevelPlan level, CountEvaluator? formula)
    where T : struct, IInteger<T>
{
    private readonly (int Column, Func<T[], T> Value)[] _locals =
    [
        .. from local in level.Locals
           select (plan.Space.ColumnOf(Variable.Local(local)), Quantities<T>.Function(plan.Locals[local])),
    ];

    public Func<T[], T> Lower { get; } = Quantities<T>.Function(level.Lower);

    public Func<T[], T> Upper { get; } = Quantities<T>.Function(level.Upper);

    public bool IsDetermined { get; } = level is DeterminedLevel;

    public bool IsSearched { get; } = level is SearchedLevel;

    public bool IsFactor { get; } = level is SearchedLevel { IsFactor: true };

    public CountEvaluator? Formula { get; } = formula;

    /// <summary>Set in place of the formula.</summary>
    public LoopTail? Loop { get; } = (level as SearchedLevel)?.Tail as LoopTail;

    public bool IsDear { get; } = level is SearchedLevel { Tail.IsDear: true };

    /// <summary>The tail's arguments before the last, as forms in the point.</summary>
    public FlatForm<T>[] Arguments { get; } = level.Match<FlatForm<T>[]>(
        determined => [],
        range => [],
        searched => [.. searched.Arguments.Select(form => new FlatForm<T>(form))]);

    /// <summary>Puts the locals that have just become known into the point.</summary>
    public void Enter(T[] point)
    {
        foreach (var (column, value) in _locals)
        {
            point[column] = value(point);
        }
    }
}
