using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>The sum of the highest few operands. There is at least one operand more than the count.</summary>
/// <example>max(a, b) is the highest one of a and b, |e| that of e and −e, and −min(a, b) that of −a and −b.</example>
internal sealed record HighestFunction(int Count) : ValueFunction
{
    public override BigInteger Evaluate(IReadOnlyList<BigInteger> operands) =>
        operands.OrderByDescending(value => value).Take(Count).Aggregate(BigInteger.Add);

    public override Extent RangeOf(IReadOnlyList<Extent> operands)
    {
        // A missing end sorts below every number, which is right for the low ends alone.
        BigInteger? Top(IEnumerable<BigInteger?> ends) =>
            ends.OrderByDescending(end => end).Take(Count).Aggregate((a, b) => a + b);

        var hasTop = operands.All(item => item.High is not null);
        return new(Top(operands.Select(item => item.Low)), hasTop ? Top(operands.Select(item => item.High)) : null);
    }

    /// <summary>
    /// One case for each set of operands that can be the highest. Of two equal operands the earlier is higher.
    /// </summary>
    /// <example>m = max(a, b) has the cases (m = a and a ≥ b) and (m = b and b > a).</example>
    public override List<Predicate> Cases(AffineForm result, IReadOnlyList<AffineForm> operands, WorkBudget budget)
    {
        var caseCount = Integers.Binomial(operands.Count, Count);
        budget.Enter(
            () => $"the {Count.Grouped()} highest or lowest of {operands.Count.Grouped()} values have too many cases",
            "Give those values small constant ranges, or use fewer of them");
        var bytesPerCase = WorkBudget.BigBytes * result.Arity * Count * (operands.Count - Count);
        budget.Keep((long)BigInteger.Min(caseCount * bytesPerCase, long.MaxValue / WorkBudget.BigBytes));

        var cases = new List<Predicate>();
        foreach (var chosen in Subsets(0, operands.Count, Count))
        {
            var order =
                from high in chosen
                from low in Enumerable.Range(0, operands.Count).Except(chosen)
                select new Comparison(operands[high] - operands[low] - (high < low ? 0 : 1), Relation.NonNegative);
            var sum = chosen.Select(index => operands[index]).Aggregate((total, item) => total + item);
            cases.Add(new AllOf(new([.. order, new Comparison(result - sum, Relation.Zero)])));
        }

        return cases;
    }

    /// <summary>The rising lists of a given length within [start, end).</summary>
    private static IEnumerable<int[]> Subsets(int start, int end, int length)
    {
        var subset = Enumerable.Range(start, length).ToArray();
        while (true)
        {
            yield return [.. subset];
            var last = length - 1;
            while (last >= 0 && subset[last] == end - length + last)
            {
                last--;
            }

            if (last < 0)
            {
                yield break;
            }

            subset[last]++;
            for (var i = last + 1; i < length; i++)
            {
                subset[i] = subset[i - 1] + 1;
            }
        }
    }
}
