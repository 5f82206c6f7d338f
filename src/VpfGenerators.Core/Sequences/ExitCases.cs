using VpfGenerators.Arithmetic;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Sequences;

/// <summary>
/// Splits the condition that is left at the end of a sequence into exits that exclude each other. In each, every open
/// total lies in an interval, and the weight counts the values of the scalars that are left.
/// </summary>
/// <example>"total ≠ t" has the exits total ≥ t + 1 and total ≤ t − 1, each of weight 1.</example>
/// <param name="system">Whose condition it is.</param>
/// <param name="scalars">The columns of the scalars that are left.</param>
/// <param name="totalCount">A form here has a column for each open total, and then the system's columns.</param>
/// <param name="weights">Counts the scalars.</param>
internal sealed class ExitCases(SequenceSystem system, List<int> scalars, int totalCount, EdgeWeights weights)
{
    private const int MostCases = 256;

    private static readonly AllOf True = new(ValueList<Predicate>.Empty);
    private static readonly AnyOf False = new(ValueList<Predicate>.Empty);

    /// <summary>The exits from state 0, without steps.</summary>
    /// <exception cref="DeclinedException">A total is more than compared with the arguments.</exception>
    public List<Edge> Of(Predicate condition)
    {
        var exits = new List<Edge>();
        var pending = new Stack<(Predicate Condition, List<Guard> Guards)>([(Settled(condition, null, false), [])]);
        for (var cases = 0; pending.Count > 0; cases++)
        {
            var (rest, guards) = cases < MostCases ? pending.Pop() : throw new DeclinedException("too many cases");
            if (rest == False || IsContradictory(guards))
            {
                continue;
            }

            if (ComparisonsIn(rest).FirstOrDefault(each => each.Form.Involves(0, totalCount)) is not { } comparison)
            {
                exits.AddRange(ExitOf(rest.Map(form => form.Drop(totalCount)), guards) is { } exit ? [exit] : []);
                continue;
            }

            foreach (var (sides, holds) in CasesOf(comparison))
            {
                pending.Push((Settled(rest, comparison, holds), [.. guards, .. sides]));
            }
        }

        return exits;
    }

    /// <summary>The same for a condition in the variables that <see cref="StepVariables"/> gives no level.</summary>
    public List<Edge> Of(Condition condition) => Of(PredicateOf(condition));

    private static IEnumerable<Comparison> ComparisonsIn(Predicate predicate) => predicate.Match(
        comparison => [comparison],
        all => all.Parts.SelectMany(ComparisonsIn),
        any => any.Parts.SelectMany(ComparisonsIn));

    /// <summary>Whether one guard is the opposite of another, or beyond that.</summary>
    private static bool IsContradictory(List<Guard> guards) => guards.Exists(a => guards.Exists(b =>
        a.Total == b.Total && a.Factor == -b.Factor && a.Known + b.Known is { IsConstant: true, Constant.Sign: < 0 }));

    /// <summary>A predicate without its constant comparisons, and without one more whose truth is given.</summary>
    private static Predicate Settled(Predicate predicate, Comparison? known, bool holds)
    {
        static Predicate Truth(bool value) => value ? True : False;
        Predicate Join(ValueList<Predicate> parts, bool needsAll)
        {
            var open = parts.Select(part => Settled(part, known, holds))
                .Where(part => part != Truth(needsAll))
                .ToList();
            return open.Contains(Truth(!needsAll)) ? Truth(!needsAll)
                : needsAll ? new AllOf(new(open))
                : new AnyOf(new(open));
        }

        return predicate.Match(
            comparison => comparison.Form.IsConstant ? Truth(comparison.HoldsFor(comparison.Form.Constant))
                : comparison == known ? Truth(holds)
                : comparison,
            all => Join(all.Parts, needsAll: true),
            any => Join(any.Parts, needsAll: false));
    }

    /// <summary>The intervals of an open total within which a comparison has one outcome.</summary>
    private (Guard[] Sides, bool Holds)[] CasesOf(Comparison comparison)
    {
        var (form, total) = (comparison.Form, comparison.Form.Leading);
        var known = form.Drop(totalCount);
        if (form.Involves(total + 1, totalCount) || system.MeaningsIn<Meaning>([known]).Any())
        {
            throw new DeclinedException("a total that is compared with a long scalar");
        }

        var atLeast = new Guard(total, form[total], known);
        var atMost = new Guard(total, -form[total], -known);
        var isEqual = comparison.Relation == Relation.Zero;
        return comparison.Relation == Relation.NonNegative
            ? [([atLeast.Complement()], false), ([atLeast], true)]
            : [([atLeast.Complement()], !isEqual), ([atMost.Complement()], !isEqual), ([atLeast, atMost], isEqual)];
    }

    private Edge? ExitOf(Predicate rest, List<Guard> guards)
    {
        int UnknownOf(int column) =>
            scalars.Contains(column) ? scalars.IndexOf(column) : throw new DeclinedException("a function of a total");

        var count = weights.CountOf(system.Extract(rest, scalars.Count, UnknownOf));
        return weights.Weighted(new(0, Edge.Out, 1, Count: null, Steps.None(totalCount), new(guards)), count);
    }

    private Predicate PredicateOf(Condition condition)
    {
        if (condition is Junction junction)
        {
            ValueList<Predicate> parts = new(junction.Parts.Select(PredicateOf));
            return junction.NeedsAll ? new AllOf(parts) : new AnyOf(parts);
        }

        var test = (Test)condition;
        var entries = new BigInteger[totalCount + system.System.Arity + 1];
        entries[^1] = -test.Bound;
        foreach (var (atom, coefficient) in test.Sum.Terms)
        {
            var (kind, index) = (atom as VariableAtom)?.Variable
                ?? throw new DeclinedException("a function of a total");
            entries[kind == VariableKind.Local ? index : totalCount + index] = coefficient;
        }

        var form = new AffineForm(entries);
        return test.Sense switch
        {
            Sense.AtLeast => new Comparison(form, Relation.NonNegative),
            Sense.AtMost => new Comparison(-form, Relation.NonNegative),
            _ => new Comparison(form, test.Sense == Sense.Equal ? Relation.Zero : Relation.NonZero),
        };
    }
}
