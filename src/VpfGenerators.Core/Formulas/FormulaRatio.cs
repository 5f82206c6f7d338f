namespace VpfGenerators.Formulas;

/// <summary>
/// One formula over another, which is never negative: a mean, a probability, or a sum of fractions. Where the
/// denominator is 0 there is no solution to range over, and the ratio has no value.
/// </summary>
/// <example>The mean of x over 0 ≤ x ≤ n is n(n + 1)/2 over n + 1.</example>
internal sealed record FormulaRatio(Formula Numerator, Formula Denominator)
{
    /// <summary>Set where the solutions have weights that are negative at some arguments.</summary>
    public WeightCheck? Check { get; init; }

    /// <summary>numerator / (divisor · count), for a positive divisor.</summary>
    public static FormulaRatio Of(Formula numerator, BigInteger divisor, Formula count)
    {
        if (divisor.IsOne || count.IsZero)
        {
            return new(numerator, count);
        }

        if (count.Expanded is not { } expanded)
        {
            return new(numerator, new Combination(count.Arity, [new(divisor, [count])]) { IsNonnegative = true });
        }

        Chamber Scale(Chamber chamber) =>
            new(chamber.Inequalities, chamber.QuasiPolynomial.Times(divisor), chamber.Cell);
        var scaled = new Piecewise(count.Arity, expanded.Lattice, [.. expanded.Chambers.Select(Scale)])
        {
            IsNonnegative = true,
        };
        return new(numerator, scaled);
    }
}

/// <summary>What a call checks before it divides one weighted sum by another.</summary>
/// <param name="Negatives">The number of solutions whose weights are negative, which must be 0.</param>
/// <param name="Argument">The index of the argument that the exception names.</param>
/// <param name="Fault">The error.</param>
internal sealed record WeightCheck(Formula Negatives, int Argument, Fault Fault);
