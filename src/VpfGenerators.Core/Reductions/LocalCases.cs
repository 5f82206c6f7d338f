using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Turns each local that is no floor into one more unknown, which disjoint linear cases tie to its value. The number of
/// solutions stays the same, and so do the columns of the old unknowns and of the arguments.
/// </summary>
/// <example>m = max(a, b) becomes (m = a and a ≥ b) or (m = b and b > a).</example>
internal static class LocalCases
{
    private const int BytesPerCoefficient = 16;

    public static ConstraintSystem Apply(ConstraintSystem system, WorkBudget budget)
    {
        var space = system.Space;
        var floorCount = system.Locals.Count(local => local is Quotient);
        if (floorCount == space.Locals)
        {
            return system;
        }

        var target = new Space(space.Sought - floorCount, floorCount, space.Arguments);
        var (nextUnknown, nextFloor) = (space.Unknowns, 0);
        var images = system.Locals
            .Select(local => local is Quotient ? Variable.Local(nextFloor++) : Variable.Unknown(nextUnknown++))
            .ToList();
        AffineForm Move(AffineForm form) =>
            space.Move(form, target, old => old.Kind == VariableKind.Local ? images[old.Index] : old);

        var floors = new List<Local>();
        var definitions = new List<Predicate>();
        for (var i = 0; i < space.Locals; i++)
        {
            var local = system.Locals[i].Map(Move);
            var self = target.FormOf(images[i]);
            var cases = local.Match(
                quotient => [],
                choice => CasesOf(choice, self),
                highest => CasesOf(highest, self, budget));
            if (local is Quotient)
            {
                floors.Add(local);
            }
            else
            {
                definitions.Add(new AnyOf(new(cases)) { IsDisjoint = true });
            }
        }

        // The definitions come first, so that they rule out cases of the body's own "or" and "!=".
        var body = new AllOf(new([.. definitions, .. system.Body.Map(Move).Conjuncts()]));
        return new(target.Unknowns, new(floors), target.Arguments, body);
    }

    private static List<Predicate> CasesOf(Choice choice, AffineForm self) =>
    [
        new AllOf(new([choice.Condition, Equal(self, choice.Then)])),
        new AllOf(new([choice.Condition.Negated(), Equal(self, choice.Otherwise)])),
    ];

    /// <summary>
    /// One case for each set of items that can be the highest. Of two equal items the earlier is higher.
    /// </summary>
    private static List<Predicate> CasesOf(Highest highest, AffineForm self, WorkBudget budget)
    {
        var (count, items) = highest;
        var caseCount = Integers.Binomial(items.Count, count);
        budget.Enter(
            () => $"the {count.Grouped()} highest or lowest of {items.Count.Grouped()} values have too many cases",
            "Give those values small constant ranges, or use fewer of them");
        var bytesPerCase = (long)BytesPerCoefficient * self.Arity * count * (items.Count - count);
        budget.Keep((long)BigInteger.Min(caseCount * bytesPerCase, long.MaxValue / BytesPerCoefficient));

        var cases = new List<Predicate>();
        foreach (var chosen in Subsets(0, items.Count, count))
        {
            var order =
                from high in chosen
                from low in Enumerable.Range(0, items.Count).Except(chosen)
                select new Comparison(items[high] - items[low] - (high < low ? 0 : 1), Relation.NonNegative);
            var sum = chosen.Select(index => items[index]).Aggregate((total, item) => total + item);
            cases.Add(new AllOf(new([.. order, Equal(self, sum)])));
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

    private static Comparison Equal(AffineForm left, AffineForm right) => new(left - right, Relation.Zero);
}
