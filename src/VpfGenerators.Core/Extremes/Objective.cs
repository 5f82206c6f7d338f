using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Extremes;

/// <summary>
/// A value whose least or greatest is sought among the solutions of a system. Everything after this minimises the
/// <see cref="Cost"/>, and only the result is turned back.
/// </summary>
/// <example>The greatest min(x, y) has the local m = max(−x, −y), the value −m and so the cost m.</example>
/// <param name="Constraints">The system alone.</param>
/// <param name="System">The same solutions, with the locals of the value too.</param>
/// <param name="Value">A form in the space of that system.</param>
/// <param name="IsMaximum">Whether the greatest value is sought.</param>
internal sealed record Objective(
    ConstraintSystem Constraints, ConstraintSystem System, AffineForm Value, bool IsMaximum)
{
    public AffineForm Cost => IsMaximum ? -Value : Value;

    /// <summary>The system with a last argument t, and the further constraint cost ≤ t.</summary>
    public ConstraintSystem WithCostAtMost() => WithLastArgument(Cost, Relation.NonNegative);

    /// <summary>The system with a last argument v, and the further constraint value = v.</summary>
    public ConstraintSystem WithValueGiven() => WithLastArgument(Value, Relation.Zero);

    private ConstraintSystem WithLastArgument(AffineForm form, Relation relation)
    {
        var space = System.Space;
        var wider = space with { Arguments = space.Arguments + 1 };
        AffineForm Widen(AffineForm old) => space.Move(old, wider, same => same);

        var widened = System.Map(wider, Widen);
        var comparison = new Comparison(wider.FormOf(Variable.Argument(space.Arguments)) - Widen(form), relation);
        return widened with { Body = new AllOf(new([.. widened.Body.Conjuncts(), comparison])) };
    }
}
