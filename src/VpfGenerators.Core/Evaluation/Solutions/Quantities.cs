using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Evaluation.Routines;
using VpfGenerators.Plans;
using VpfGenerators.Systems;

namespace VpfGenerators.Evaluation.Solutions;

/// <summary>Makes quantities and conditions into functions of a point, which has an entry for each variable.</summary>
internal static class Quantities<T>
    where T : struct, IInteger<T>
{
    public static Func<T[], T> Function(Quantity quantity) => quantity.Match(Floor, Extreme, Choice, Highest);

    public static Func<T[], bool> Test(Predicate condition) => condition.Match(
        Compare,
        all => Decide([.. all.Parts.Select(Test)], decisive: false),
        any => Decide([.. any.Parts.Select(Test)], decisive: true));

    private static Func<T[], T> Floor(FloorQuantity floor)
    {
        var dividend = new FlatForm<T>(floor.Dividend);
        var divisor = default(T).Of(floor.Divisor);
        return point => dividend.At(point, 0).FloorDivide(divisor);
    }

    private static Func<T[], T> Extreme(ExtremeQuantity quantity)
    {
        var candidates = quantity.Candidates.Select(Function).ToArray();
        return point =>
        {
            var extreme = candidates[0](point);
            for (var i = 1; i < candidates.Length; i++)
            {
                var next = candidates[i](point);
                extreme = extreme.IsBelow(next) == quantity.IsGreatest ? next : extreme;
            }

            return extreme;
        };
    }

    private static Func<T[], T> Choice(ChoiceQuantity choice)
    {
        var holds = Test(choice.Condition);
        var (then, otherwise) = (Function(choice.Then), Function(choice.Otherwise));
        return point => holds(point) ? then(point) : otherwise(point);
    }

    private static Func<T[], T> Highest(HighestQuantity highest)
    {
        var items = highest.Items.Select(item => new FlatForm<T>(item)).ToArray();
        return point => items
            .Select(item => item.At(point, 0))
            .OrderByDescending(value => value.ToBigInteger())
            .Take(highest.Count)
            .Aggregate((sum, value) => sum.Plus(value));
    }

    private static Func<T[], bool> Compare(Comparison comparison)
    {
        var form = new FlatForm<T>(comparison.Form);
        return comparison.Relation switch
        {
            Relation.Zero => point => form.At(point, 0).IsZero,
            Relation.NonZero => point => !form.At(point, 0).IsZero,
            Relation.NonNegative => point => !form.IsNegativeAt(point, 0),
            _ => throw new ArgumentOutOfRangeException(nameof(comparison)),
        };
    }

    /// <summary>One part that gives the decisive answer settles the whole: false for "and", true for "or".</summary>
    private static Func<T[], bool> Decide(Func<T[], bool>[] parts, bool decisive) => point =>
    {
        foreach (var part in parts)
        {
            if (part(point) == decisive)
            {
                return decisive;
            }
        }

        return !decisive;
    };
}
