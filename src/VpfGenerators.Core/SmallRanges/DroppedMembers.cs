using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// The last members of a <see cref="SymmetricGroup"/>, where nothing depends on their values. They only have to stay
/// at or below the last value that was kept, so a sweep takes them all in one step.
/// </summary>
/// <example>Once highest(2, d[1..9]) has its two values, the other seven dice are dropped.</example>
/// <param name="kept">How many members have their values.</param>
/// <param name="dropped">How many are left.</param>
/// <param name="faces">The values that each of those can have.</param>
/// <param name="budget">Pays for the sums.</param>
internal sealed class DroppedMembers(int kept, int dropped, List<FaceRun> faces, WorkBudget budget)
{
    private const long RunPrice = 60;

    private readonly Dictionary<(long, int), (BigInteger Numerator, BigInteger Denominator)> _factors = [];

    /// <summary>The multiplicity of a state once all members have their values.</summary>
    /// <param name="multiplicity">That after the kept ones.</param>
    /// <param name="last">The lowest of their values.</param>
    /// <param name="repeats">How many of them have it.</param>
    public BigInteger Complete(BigInteger multiplicity, long last, int repeats)
    {
        if (!_factors.TryGetValue((last, repeats), out var factor))
        {
            _factors[(last, repeats)] = factor = FactorOf(last, repeats);
        }

        budget.Spend(2 * WorkBudget.PriceOfProduct(multiplicity, factor.Numerator));
        return multiplicity * factor.Numerator / factor.Denominator;
    }

    /// <summary>
    /// Let j of the d dropped members repeat the last value, which has f faces and r repeats so far, and let b faces
    /// be lower. The arrangements then grow by C(kept + d, d) / C(r + d, d) · Σⱼ C(r + d, r + j) · f^j · b^(d − j).
    /// </summary>
    private (BigInteger Numerator, BigInteger Denominator) FactorOf(long last, int repeats)
    {
        budget.Spend(RunPrice * faces.Count);
        BigInteger FacesUpTo(long value) => faces.Where(run => run.First <= value).Aggregate(
            BigInteger.Zero, (total, run) => total + (run.Faces * (BigInteger.Min(run.Last, value) - run.First + 1)));
        var lower = FacesUpTo(last - 1);
        var equal = FacesUpTo(last) - lower;
        var denominator = Integers.Binomial(repeats + dropped, dropped);
        var (sum, term) = (BigInteger.Zero, denominator);
        for (var j = 0; j <= dropped; j++)
        {
            budget.Spend(WorkBudget.PriceOfProduct(sum, lower) + (2 * WorkBudget.PriceOfProduct(term, equal)));
            sum = (sum * lower) + term;
            term = term * equal * (dropped - j) / (repeats + j + 1);
        }

        return (Integers.Binomial(kept + dropped, dropped) * sum, denominator);
    }
}
