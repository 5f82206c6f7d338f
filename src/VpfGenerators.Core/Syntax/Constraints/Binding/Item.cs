namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>One of the conditions that are repeated or counted, which is present only where its guard holds.</summary>
internal sealed record Item(Condition Guard, Condition Body)
{
    public Condition IsPresentAndHolds => Junction.All([Guard, Body]);

    public Condition HoldsIfPresent => Guard == Condition.True ? Body : Junction.Any([new Negation(Guard), Body]);
}
