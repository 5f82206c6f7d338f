using VpfGenerators.Derivation;
using VpfGenerators.Divisors;
using VpfGenerators.Formulas;
using VpfGenerators.Ordering;
using VpfGenerators.Polyhedra;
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

    /// <summary>For a count, the problem's <see cref="Problem.Cone"/>.</summary>
    public GradedCone? Cone { get; init; }

    public override Formula Run(Work work) => Planner.Derive(System, Weight, work.Budget, Strategy, Cone);
}

/// <summary>The same for a system with arguments as factors or divisors.</summary>
internal sealed record DivisorStage(
    ConstraintSystem System, Weight? Weight, ValueList<Exclusion> Excluded, Strategy Strategy) : Stage<DivisorFormula>
{
    public override object Subject => System;

    /// <summary>The general way can stand in, so the build does not wait for the whole limit.</summary>
    public override DivisorFormula Run(Work work)
    {
        var budget = work.Budget;
        return budget.Attempt(budget.Remaining / 4, () => DivisorMethod.Sum(System, Weight, Excluded, Strategy, budget))
            ?? throw new DeclinedException("its quotients and remainders make too many cases");
    }
}

internal sealed record VolumeStage(ConstraintSystem System, GradedCone? Cone, Strategy Strategy) : Stage<LeadingTerm>
{
    public override object Subject => System;

    public override LeadingTerm Run(Work work) => Volumes.Derive(System, Cone, work.Budget, Strategy);
}

internal sealed record RankingStage(ConstraintSystem System, IReadOnlyList<int> Order, Strategy Strategy)
    : Stage<Ranking>
{
    public override object Subject => System;

    /// <summary>The number of unknowns that a solution shows. They come first in the system.</summary>
    public int ShownCount { get; private init; } = Order.Count;

    /// <summary>The stage for a system with a problem's unknowns, given the order of those that are named.</summary>
    public static RankingStage Of(
        Problem problem, ConstraintSystem system, IReadOnlyList<int> order, Strategy strategy) =>
        new(system, problem.WithFaceNumbers(order), strategy) { ShownCount = order.Count };

    public override Ranking Run(Work work) => Ranking.Derive(System, Order, work.Budget, Strategy) with
    {
        FaceLevels = [.. Enumerable.Range(0, Order.Count).Where(level => Order[level] >= ShownCount)],
    };

    public bool Equals(RankingStage? other) =>
        other is not null
        && (System, Strategy, ShownCount) == (other.System, other.Strategy, other.ShownCount)
        && Order.SequenceEqual(other.Order);

    public override int GetHashCode() => System.GetHashCode();
}
