using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>Counts "some two are equal" as all solutions, less those in which no two are.</summary>
/// <example>Two of 23 birthdays coincide in 365²³ − 365 · 364 ⋯ 343 ways.</example>
internal sealed class ComplementWay : DifferenceWay
{
    public override bool Applies(SystemFacts facts, Goal goal) => SomeEqual(facts) is not null;

    protected override List<Summand> SummandsOf(SystemFacts facts, Planner planner)
    {
        var someEqual = SomeEqual(facts)!;
        var others = facts.Conjuncts.Where(conjunct => !ReferenceEquals(conjunct, someEqual)).ToList();
        Formula SumWhere(List<Predicate> conjuncts) =>
            planner.Sum(facts.System with { Body = new AllOf(new(conjuncts)) }, facts.Weight);

        var all = SumWhere(others);
        var noneEqual = SumWhere([.. others, someEqual.Negated()]);
        return [new(BigInteger.One, [all]), new(BigInteger.MinusOne, [noneEqual])];
    }

    private static Predicate? SomeEqual(SystemFacts facts) => facts.Conjuncts.FirstOrDefault(conjunct =>
        conjunct is AnyOf { Parts.Count: >= FewestEdges } any
        && any.Parts.All(part => part is Comparison && IsEdge(part.Negated(), facts)));
}
