using VpfGenerators.Formulas;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>Evaluates a formula without a plan, as the formula itself does, but can be cancelled.</summary>
internal sealed class DirectEvaluation(BigInteger[] arguments, CancellationToken cancellation)
{
    public BigInteger Of(Formula formula)
    {
        cancellation.ThrowIfCancellationRequested();
        return formula.Match(
            piecewise => piecewise.Evaluate(arguments),
            OfShifts,
            OfProducts,
            terms => terms.Evaluate(arguments, cancellation));
    }

    private BigInteger OfShifts(ShiftedSum formula)
    {
        var isOnLattice = formula.Lattice.All(congruence => congruence.Holds(arguments));
        if (!isOnLattice || formula.Domain.Any(wall => wall.Evaluate(arguments).Sign < 0))
        {
            return BigInteger.Zero;
        }

        var sum = BigInteger.Zero;
        foreach (var shift in formula.Shifts)
        {
            BigInteger[] shifted = [.. shift.Arguments.Select(form => form.Evaluate(arguments) / formula.Divisor)];
            sum += shift.Coefficient * new DirectEvaluation(shifted, cancellation).Of(formula.Inner);
        }

        return sum;
    }

    private BigInteger OfProducts(Combination formula)
    {
        var sum = BigInteger.Zero;
        foreach (var (coefficient, factors) in formula.Summands)
        {
            sum += factors.Aggregate(coefficient, (product, factor) => product * Of(factor));
        }

        return sum;
    }
}
