using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// A signed sum of products of formulas in the same arguments. Sums come from inclusion and exclusion for "or" and
/// "!=", and products from blocks that share no unknown.
/// </summary>
/// <example>0 ≤ x, y &lt; n with x ≠ y has g(n)·g(n) − g(n) solutions, where g(n) = max(n, 0).</example>
internal sealed class Combination(int arity, IReadOnlyList<Summand> summands) : Formula(arity)
{
    public IReadOnlyList<Summand> Summands { get; } = summands;

    public override IEnumerable<Formula> Parts => Summands.SelectMany(summand => summand.Factors);

    public override long Size => Parts.Distinct().Sum(part => part.Size);

    public override string Summary
    {
        get
        {
            var kind = Summands.Count == 1 ? "a product" : "a signed sum";
            var largest = Parts.OrderByDescending(part => part.Size).First();
            return $"{kind} of {Plural.Of(Parts.Count(), "count")}, the largest {largest.Summary}";
        }
    }

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => combination(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        var sum = BigInteger.Zero;
        foreach (var (coefficient, factors) in Summands)
        {
            var values = factors.Select(factor => factor.Evaluate(arguments, cancellation));
            sum += values.Aggregate(coefficient, BigInteger.Multiply);
        }

        return sum;
    }

    protected override Bounds BoundsOfForm(BigInteger radius)
    {
        var parts = Parts.Distinct().ToDictionary(part => part, part => part.BoundsWithin(radius));
        var sum = Bounds.Exactly(0);
        foreach (var (coefficient, factors) in Summands)
        {
            sum += factors.Aggregate(Bounds.Exactly(coefficient), (product, factor) => product * parts[factor]);
        }

        return sum;
    }
}

internal sealed record Summand(BigInteger Coefficient, IReadOnlyList<Formula> Factors);
