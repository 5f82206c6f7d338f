using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>A mean or a probability whose solutions have weights w: Σ w·f over Σ w, where no w is negative.</summary>
internal static class WeightedRatio
{
    /// <summary>Null for an open text that has no formula.</summary>
    /// <exception cref="FaultException">Some weight is negative, whatever the arguments.</exception>
    public static Answer<FormulaRatio>? TryDerive(
        CountingRequest request, Weighting weighting, Work work, Strategy? strategy)
    {
        // The total comes first, as only its system can explain infinitely many solutions.
        if (request.TrySum(Summed.Weights, work, strategy) is not { } total
            || request.TrySum(Summed.NegativeWeights, work, strategy) is not { } negatives
            || request.TrySum(Summed.SecondText, work, strategy) is not { } sum)
        {
            return null;
        }

        var numerator = total.Divisor.IsOne || sum.Formula.IsZero
            ? sum.Formula
            : new Combination(sum.Formula.Arity, [new(total.Divisor, [sum.Formula])]) { IsNonnegative = false };
        var ratio = FormulaRatio.Of(numerator, sum.Divisor, total.Formula) with
        {
            Check = CheckOf(negatives.Formula, request, weighting),
        };
        var requirements = total.Requirements.Union(negatives.Requirements).Union(sum.Requirements);
        var warnings = request.Sample.Warnings;
        warnings = total.Formula.IsZero ? new([NoWeight(request), .. warnings]) : warnings;
        return SlowCalls.Checked(new Answer<FormulaRatio>(ratio, warnings) { Requirements = new(requirements) });
    }

    private static Fault NoWeight(CountingRequest request) => request.Sample.NoSolutions() with
    {
        Message = "No solution ever has a positive weight, so no call has a result. " +
            "Look for constraints that contradict each other or the weight.",
    };

    /// <summary>What is left to a call, or null if no weight is ever negative.</summary>
    private static WeightCheck? CheckOf(Formula negatives, CountingRequest request, Weighting weighting)
    {
        if (negatives.IsZero)
        {
            return null;
        }

        var (system, parameters) = (weighting.Negatives.System, request.Parameters.ToList());
        var mayVary = request.Open is not null
            || system.Forms().Any(form => system.Space.Involves(form, VariableKind.Argument));
        if (mayVary && parameters.Count > 0)
        {
            var argument = Math.Max(parameters.FindIndex(name => name == weighting.IfNegative.Parameter), 0);
            return new(negatives, argument, weighting.IfNegative with { Parameter = parameters[argument] });
        }

        var count = negatives.Evaluate(new BigInteger[negatives.Arity]);
        return count.IsZero ? null : throw new FaultException(weighting.IfNegative with { Parameter = null });
    }
}
