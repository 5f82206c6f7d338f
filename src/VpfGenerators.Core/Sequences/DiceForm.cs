using VpfGenerators.Arithmetic;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// Recognises dice: one family whose elements each lie in the same interval, and of which only the sum matters. The
/// interval may be long, endless upwards or an argument, since no step goes through its values.
/// </summary>
/// <example>"x[1..n] in 0..cap; sum(x[1..n]) = total" has the lowest face 0 and cap + 1 faces.</example>
internal static class DiceForm
{
    /// <summary>The summands of the count from the shortest length on, or null for any other system.</summary>
    public static List<Summand>? Of(
        SequenceSystem system, SequenceShape shape, ArgumentValues values, EdgeWeights weights)
    {
        var sums = system.Aggregates.Where(aggregate => !shape.Requirements.Contains(aggregate)).ToList();
        if (system.Weight is not null || shape.Families.Count != 1 || shape.Origin != shape.First
            || system.Length.Involves(0, system.Meanings.Count)
            || system.Meanings.Any(meaning =>
                meaning is Meaning.Index or Meaning.Prefix or Meaning.Element { Anchor: not Anchor.Index })
            || sums is not [{ IsMaximum: false, Item: { } item } sum]
            || ElementIn(item, sum, system, shape) is not { } element || !values.KnownPartOf(item).IsConstant
            || FacesOf(system, shape, values) is not var (lowest, highest))
        {
            return null;
        }

        var steps = system.Length + shape.ExtraSteps;
        if (ExitsOf(system, sum, weights) is not { } exits)
        {
            return null;
        }

        var summands = new List<Summand>();
        foreach (var exit in exits)
        {
            var (least, most, walls) = values.Solve(exit.Guards.Select(guard =>
                (guard.Factor * item[element], guard.Known.Plus(guard.Factor * item.Constant, steps))));
            if (highest is null && most is null)
            {
                return null;
            }

            var faces = highest is null ? null : values.Of(highest - lowest + 1);
            AffineForm?[] limits =
            [
                system.Length.IsConstant ? null : system.Length - shape.Shortest,
                highest is null ? null : highest - lowest,
            ];
            var domain = limits.OfType<AffineForm>().Select(limit => values.Plain(limit)!).Concat(walls);
            var dice = new DiceSum(values.Of(steps), values.Of(lowest), faces, least, most)
            {
                Domain = [.. domain.Where(wall => wall is not { IsConstant: true, Constant.Sign: >= 0 })],
                IsNonnegative = true,
            };
            summands.Add(new(exit.Factor, exit.Count is null ? [dice] : [exit.Count, dice]));
        }

        return summands;
    }

    /// <summary>The ways in which the body holds once no requirement fails, with guards on the sum.</summary>
    private static List<Edge>? ExitsOf(SequenceSystem system, Aggregate sum, EdgeWeights weights)
    {
        var columns = Enumerable.Range(0, system.Meanings.Count)
            .ToLookup(column => system.Meanings[column] is Meaning.Total);
        var total = columns[true]
            .Single(column => system.Aggregates[((Meaning.Total)system.Meanings[column]).Aggregate] == sum);
        AffineForm WithOpenTotal(AffineForm form) =>
            new([form[total], .. form.Entries.Select((entry, column) => columns[true].Contains(column) ? 0 : entry)]);

        List<int> scalars = [.. columns[false].Where(column => system.Meanings[column] is Meaning.Scalar)];
        try
        {
            var body = system.System.Body.Map(WithOpenTotal);
            var exits = new ExitCases(system, scalars, totalCount: 1, weights).Of(body);
            return exits.Exists(exit => exit.Count == Edge.Undefined) ? null : exits;
        }
        catch (DeclinedException)
        {
            return null;
        }
    }

    /// <summary>The column of a form's one unknown, if that is an element which runs over the whole family.</summary>
    private static int? ElementIn(AffineForm form, Aggregate aggregate, SequenceSystem system, SequenceShape shape) =>
        form.Support.Where(column => column < system.System.Space.Sought).ToList() is [var only]
        && system.MeaningOf(only) is Meaning.Element element
        && shape.Families[0] == (aggregate.First + element.Offset, aggregate.Last + element.Offset)
            ? only
            : null;

    /// <summary>The one lower and any one upper bound that all requirements come to, in the arguments.</summary>
    private static (AffineForm Lowest, AffineForm? Highest)? FacesOf(
        SequenceSystem system, SequenceShape shape, ArgumentValues values)
    {
        List<AffineForm> lowers = [], uppers = [];
        foreach (var requirement in shape.Requirements)
        {
            foreach (var conjunct in requirement.Condition!.Conjuncts())
            {
                if (conjunct is not Comparison { IsPlain: true } comparison
                    || ElementIn(comparison.Form, requirement, system, shape) is not { } element
                    || !BigInteger.Abs(comparison.Form[element]).IsOne)
                {
                    return null;
                }

                foreach (var bound in comparison.Inequalities())
                {
                    (bound[element].Sign > 0 ? lowers : uppers).Add(values.KnownPartOf(bound));
                }
            }
        }

        static List<AffineForm> Strongest(List<AffineForm> bounds) =>
        [
            .. bounds.GroupBy(bound => bound.WithConstant(0))
                .Select(alike => alike.OrderBy(bound => bound.Constant).First()),
        ];

        return (Strongest(lowers), Strongest(uppers)) switch
        {
            ([var lower], []) => (-lower, null),
            ([var lower], [var upper]) => (-lower, upper),
            _ => null,
        };
    }
}
