using VpfGenerators.Derivation;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>An input that is extreme in one respect, to see whether its work is charged.</summary>
/// <param name="Name">Unique among the shapes.</param>
/// <param name="Text">What a user would write.</param>
/// <param name="IsRanked">Whether the solutions are put in order, and not only counted.</param>
internal sealed record Shape(string Name, ProblemText Text, bool IsRanked = false)
{
    /// <summary>From the text to the formula or the ranking, as in the generator.</summary>
    public object Derive(WorkBudget budget)
    {
        var system = ProblemReader.Read(Text, budget).System;
        return IsRanked
            ? Ranking.Derive(system, [.. Enumerable.Range(0, system.UnknownCount)], budget)
            : Planner.Derive(system, budget);
    }
}
