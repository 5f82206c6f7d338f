using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Notations;
using VpfGenerators.Syntax.Open;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Entrance;

internal sealed record ReadingStage(ProblemText Text) : Stage<Problem>
{
    public override object Subject => Text;

    public override Problem Run(Work work) => ProblemReader.ReadInStages(Text, work);
}

internal sealed record OpeningStage(ProblemText Text) : Stage<OpenText>
{
    public override object Subject => Text;

    public override OpenText Run(Work work) => OpenTextReader.Read(Text, work);
}

/// <summary>Without a weight it counts. It holds no names, so texts that are spelt differently share it.</summary>
internal sealed record SummingStage(ConstraintSystem System, Weight? Weight, Strategy Strategy) : Stage<Formula>
{
    public override object Subject => System;

    public override Formula Run(Work work) => Planner.Derive(System, Weight, work.Budget, Strategy);
}

internal sealed record VolumeStage(ConstraintSystem System, Strategy Strategy) : Stage<LeadingTerm>
{
    public override object Subject => System;

    public override LeadingTerm Run(Work work) => Volumes.Derive(System, work.Budget, Strategy);
}

internal sealed record RankingStage(ConstraintSystem System, IReadOnlyList<int> Order, Strategy Strategy)
    : Stage<Ranking>
{
    public override object Subject => System;

    public override Ranking Run(Work work) => Ranking.Derive(System, Order, work.Budget, Strategy);

    public bool Equals(RankingStage? other) =>
        other is not null && System == other.System && Strategy == other.Strategy && Order.SequenceEqual(other.Order);

    public override int GetHashCode() => System.GetHashCode();
}
