using VpfGenerators.Divisors;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lowering;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Open;

/// <summary>An open text, read with its arguments as factors and divisors. Its systems hold open functions.</summary>
/// <param name="System">That of the constraints.</param>
/// <param name="Second">The meaning of the second text, if there is one.</param>
/// <param name="Excluded">Where a divisor or a modulus of either text is an error, and what to say there.</param>
internal sealed record DivisorText(
    ConstraintSystem System, SecondReading? Second, List<(Exclusion Exclusion, string Message)> Excluded)
{
    /// <exception cref="FaultException">The text needs a number for something else, such as a length.</exception>
    /// <exception cref="DeclinedException">It divides in a way that needs the numbers.</exception>
    public static DivisorText Read(OpenText open, Work work)
    {
        var (parsed, budget) = (open.Parsed, work.Budget);
        var text = open.Text with { KeepsDivisors = true, OnlyAt = null };
        var bound = Binder.Bind(parsed.Tree, parsed.Second?.Syntax, parsed.Source, text, work);
        var excluded =
            from forbidden in bound.Forbidden
            let failure = bound with { Locals = bound.Second?.Locals ?? bound.Locals, Body = forbidden.Condition }
            from exclusion in DivisorMethod.Exclude(Lowerer.Lower(failure, budget), budget)
            select (exclusion, forbidden.Message);
        return new(Lowerer.Lower(bound, budget), parsed.Second?.Lower(bound, budget), [.. excluded]);
    }
}
