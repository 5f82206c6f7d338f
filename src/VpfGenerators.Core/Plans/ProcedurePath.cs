using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// A formula that is one procedure, perhaps plus a rest for the arguments that it leaves out. Within the radius a call
/// computes the inputs and the rest in words. If the calculator then gives a word, and that or the rest is 0, their
/// sum is the value and nothing was allocated.
/// </summary>
/// <param name="Radius">The largest size of an argument.</param>
/// <param name="Procedure">In words.</param>
/// <param name="Rest">The same.</param>
internal sealed record ProcedurePath(long Radius, ProcedureRoutine Procedure, Routine? Rest)
{
    /// <summary>Null for a formula of another kind.</summary>
    /// <param name="formula">What to evaluate.</param>
    /// <param name="pieces">The plan of every expanded formula in it.</param>
    public static ProcedurePath? Of(Formula formula, IReadOnlyDictionary<Formula, PiecewisePlan> pieces)
    {
        var (procedure, rest) = formula switch
        {
            Procedure only => (only, null),
            Combination { Summands: [var first, var second] }
                when Sole(second) is Procedure last && Sole(first) is { } other =>
                (last, other),
            _ => default((Procedure?, Formula?)),
        };
        List<Formula> parts = [.. (procedure?.Inputs ?? []).Append(rest).OfType<Formula>()];
        if (procedure is null || parts.Exists(part => part.NeedsBigIntegers))
        {
            return null;
        }

        var radius = parts
            .Select(part => new SafeRange(part, pieces).RadiusIn(Ring.Word))
            .Append(Plans.Radius.Largest(FormBound.OfWalls(procedure.Domain).FitsLong))
            .Min();
        Routine InWords(Formula part) => new RoutineBuilder(pieces, Ring.Word).Build(part, ArgumentFacts.None);

        return radius == Plans.Radius.None
            ? null
            : new(radius, (ProcedureRoutine)InWords(procedure), rest is null ? null : InWords(rest));
    }

    private static Formula? Sole(Summand summand) =>
        summand is { Coefficient.IsOne: true, Factors: [var only] } ? only : null;
}
