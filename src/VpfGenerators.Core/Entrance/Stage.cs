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

/// <summary>Without a weight it counts. It holds no names, so texts that are spelt differently share it.</summary>
internal sealed record SummingStage(ConstraintSystem System, Weight? Weight, Strategy Strategy) : Stage<Formula>
{
    public override object Subject => System;

    public override Formula Run(WorkBudget budget) => Planner.Derive(System, Weight, budget, Strategy);
}

internal sealed record VolumeStage(ConstraintSystem System, Strategy Strategy) : Stage<LeadingTerm>
{
    public override object Subject => System;

    public override LeadingTerm Run(WorkBudget budget) => Volumes.Derive(System, budget, Strategy);
}

internal sealed record RankingStage(ConstraintSystem System, IReadOnlyList<int> Order, Strategy Strategy)
    : Stage<Ranking>
{
    public override object Subject => System;

    public override Ranking Run(WorkBudget budget) => Ranking.Derive(System, Order, budget, Strategy);

    public bool Equals(RankingStage? other) =>
        other is not null && System == other.System && Strategy == other.Strategy && Order.SequenceEqual(other.Order);

    public override int GetHashCode() => System.GetHashCode();
}
