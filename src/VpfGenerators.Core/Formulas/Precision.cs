namespace VpfGenerators.Formulas;

/// <summary>
/// How much of a value its caller needs. Any other formula is computed in full and then reduced or checked, but the
/// full value of a <see cref="Procedure"/> may have more digits than any memory holds.
/// </summary>
/// <param name="Modulus">If set, any congruent value will do.</param>
/// <param name="ResultBits">If set, all values of 2^ResultBits and more in size are alike.</param>
internal sealed record Precision(long? Modulus, int? ResultBits)
{
    /// <summary>The same formula with its procedures told what they need not compute.</summary>
    public Formula Apply(Formula formula)
    {
        if (this is { Modulus: null, ResultBits: null } || !formula.HasProcedure)
        {
            return formula;
        }

        // A value can be cut short only where nothing is subtracted from it.
        if (Modulus is null && !OnlyAdds(formula))
        {
            return formula;
        }

        switch (formula)
        {
            case Procedure procedure:
                return procedure.With(this);
            case Floored floored:
                return new Floored(floored.Values, Apply(floored.Inner));
            case ShiftedSum sum:
                return new ShiftedSum(sum.Arity, Apply(sum.Inner), sum.Shifts)
                {
                    IsNonnegative = StaysNonnegative(sum),
                    Divisor = sum.Divisor,
                    Lattice = sum.Lattice,
                    Domain = sum.Domain,
                };
            default:
                var summands = ((Combination)formula).Summands.Select(Apply);
                return new Combination(formula.Arity, [.. summands]) { IsNonnegative = StaysNonnegative(formula) };
        }
    }

    /// <summary>
    /// Whether a formula is one of its parts, or a sum of products of values that are never negative.
    /// </summary>
    private static bool OnlyAdds(Formula formula) => formula switch
    {
        ShiftedSum { Shifts: [{ Coefficient.IsOne: true }] } => true,
        ShiftedSum sum => sum.Inner.IsNonnegative && sum.Shifts.All(shift => shift.Coefficient.Sign > 0),
        Combination sum => sum.Parts.All(part => part.IsNonnegative)
            && sum.Summands.All(summand => summand.Coefficient.Sign > 0),
        _ => true,
    };

    /// <summary>A difference of remainders may be negative, though that of the values is not.</summary>
    private bool StaysNonnegative(Formula formula) => formula.IsNonnegative
        && (Modulus is null || formula.Descendants().Where(part => part.HasProcedure).All(OnlyAdds));

    private Summand Apply(Summand summand) => summand with { Factors = [.. summand.Factors.Select(Apply)] };
}
