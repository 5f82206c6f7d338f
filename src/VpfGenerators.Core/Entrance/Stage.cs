using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Entrance;

/// <summary>
/// A costly step together with all of its input. Equal stages give equal results at an equal price, so a front end may
/// remember results by their stages.
/// </summary>
internal abstract record Stage<TOutput>
    where TOutput : class
{
    /// <summary>The largest part of the input, from which a memo estimates what it keeps alive.</summary>
    public abstract object Subject { get; }

    public abstract TOutput Run(WorkBudget budget);
}

internal sealed record ReadingStage(ProblemText Text) : Stage<Problem>
{
    public override object Subject => Text;

    public override Problem Run(WorkBudget budget) => ProblemReader.Read(Text, budget);
}

/// <summary>It holds no names, so texts that differ only in spelling share it.</summary>
internal sealed record CountingStage(ConstraintSystem System, FormChoice Choice) : Stage<Formula>
{
    public override object Subject => System;

    public override Formula Run(WorkBudget budget) => Planner.Derive(System, budget, Choice);
}

internal sealed record SummingStage(Summation Summation, FormChoice Choice) : Stage<Formula>
{
    public override object Subject => Summation.System;

    public override Formula Run(WorkBudget budget) => SumPlanner.Derive(Summation, budget, Choice);
}

internal sealed record VolumeStage(ConstraintSystem System, FormChoice Choice) : Stage<LeadingTerm>
{
    public override object Subject => System;

    public override LeadingTerm Run(WorkBudget budget) => VolumePlanner.Derive(System, budget, Choice);
}

internal sealed record RankingStage(ConstraintSystem System, IReadOnlyList<int> Order, FormChoice Choice)
    : Stage<Ranking>
{
    public override object Subject => System;

    public override Ranking Run(WorkBudget budget) => Ranking.Derive(System, Order, budget, Choice);

    public bool Equals(RankingStage? other) =>
        other is not null && System == other.System && Choice == other.Choice && Order.SequenceEqual(other.Order);

    public override int GetHashCode() => System.GetHashCode();
}
