namespace VpfGenerators.Formulas;

/// <summary>
/// A signed sum of products of formulas in the same arguments. Sums come from inclusion and exclusion for "or" and
/// "!=", and products from blocks that share no unknown.
/// </summary>
internal sealed class Combination(int arity, IReadOnlyList<Summand> summands) : Formula(arity)
{
    public IReadOnlyList<Summand> Summands { get; } = summands;

    public override IEnumerable<Formula> Parts => Summands.SelectMany(summand => summand.Factors);

    public override long Size => Parts.Distinct().Sum(part => part.Size);

    public override string Summary =>
        (Summands.Count == 1 ? "a product of " : "a signed sum of ") +
        $"{Plural.Of(Parts.Count(), "count")}, the largest {Parts.OrderByDescending(part => part.Size).First().Summary}";

    public override BigInteger Evaluate(BigInteger[] arguments) => Fold(Summands, factor => factor.Evaluate(arguments));

    public override BigInteger Bound(BigInteger radius) =>
        Fold(Summands.Where(summand => summand.Coefficient.Sign > 0), factor => factor.Bound(radius));

    private static BigInteger Fold(IEnumerable<Summand> summands, Func<Formula, BigInteger> value) =>
        summands.Aggregate(
            BigInteger.Zero,
            (sum, summand) => sum + summand.Factors.Aggregate(summand.Coefficient, (product, factor) => product * value(factor)));
}

internal sealed record Summand(BigInteger Coefficient, IReadOnlyList<Formula> Factors);
