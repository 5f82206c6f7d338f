using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// Counts a <see cref="TestedClique"/> by how many of its members fall into each class. Any j of them can take
/// different values from a class of size s in s(s − 1)⋯(s − j + 1) ways, and s is a count in the arguments.
/// </summary>
/// <example>Just j of 12 different cards in 1..60 are at most m in 12! · C(m, j) · C(60 − m, 12 − j) ways.</example>
internal sealed class ClassWay : DifferenceWay
{
    private const int MostClasses = 32, MostDeals = 50_000;
    private const long DealPrice = 2000;

    protected override List<Summand>? SummandsOf(SystemFacts facts, Planner planner) => facts.Differences.Cliques()
        .OrderByDescending(members => members.Count)
        .Select(members => SummandsOf(members, facts, planner))
        .FirstOrDefault(summands => summands is not null);

    private static List<Summand>? SummandsOf(List<int> members, SystemFacts facts, Planner planner)
    {
        if (TestedClique.Of(facts.Differences, facts.Weight, members, planner.Budget) is not { Tests: [_, ..] } clique
            || ClassesOf(clique, planner) is not { } classes
            || HandsOf(members, classes.Count, facts, planner.Budget) is not { } hands)
        {
            return null;
        }

        var rests = new Dictionary<(ConstraintSystem, Weight?), Formula>();
        var summands = new List<Summand>();
        foreach (var (classOf, arrangements) in Deals(hands, classes.Count))
        {
            planner.Budget.Spend(DealPrice * members.Count);
            var factors = classOf.GroupBy(pair => pair.Value).Select(taken => classes[taken.Key].Draws(taken.Count()));
            List<Formula> draws = [.. factors];
            if (draws.Exists(draw => draw.IsZero))
            {
                continue;
            }

            var rest = clique.Rest((member, test) => classes[classOf[member]].Results[test]);
            if (!rests.TryGetValue(rest, out var sum))
            {
                rests[rest] = sum = planner.Sum(rest.System, rest.Weight);
            }

            summands.Add(new(arrangements, [.. draws, sum]));
        }

        return summands;
    }

    /// <summary>Splits the values by one test after another. Null if too many classes have a value.</summary>
    private static List<ValueClass>? ClassesOf(TestedClique clique, Planner planner)
    {
        ValueClass ClassOf(List<bool> results) => new(results, planner.Count(clique.SystemOfClass(results)), planner);
        IEnumerable<ValueClass> Split(ValueClass whole) =>
            [ClassOf([.. whole.Results, true]), ClassOf([.. whole.Results, false])];
        List<ValueClass> classes = [ClassOf([])];
        for (var test = 0; test < clique.Tests.Count && classes.Count <= MostClasses; test++)
        {
            classes = [.. classes.SelectMany(Split).Where(part => !part.Size.IsZero)];
        }

        return classes.Count is > 0 and <= MostClasses ? classes : null;
    }

    /// <summary>Parts the members into hands of interchangeable ones. Null if those have too many deals.</summary>
    private static List<List<int>>? HandsOf(List<int> members, int classCount, SystemFacts facts, WorkBudget budget)
    {
        List<List<int>> hands = AreInterchangeable(members, facts, budget) ? [members] : [];
        BigInteger DealCount() => hands.Aggregate(
            BigInteger.One, (product, hand) => product * Integers.Binomial(hand.Count + classCount - 1, hand.Count));
        foreach (var member in members.Skip(hands.Sum(hand => hand.Count)).TakeWhile(_ => DealCount() <= MostDeals))
        {
            if (hands.Find(hand => AreInterchangeable([hand[0], member], facts, budget)) is { } alike)
            {
                alike.Add(member);
            }
            else
            {
                hands.Add([member]);
            }
        }

        return DealCount() <= MostDeals ? hands : null;
    }

    /// <summary>
    /// Each way to give the members classes that never fall within a hand, with the number of its arrangements.
    /// </summary>
    private static IEnumerable<(Dictionary<int, int> ClassOf, BigInteger Arrangements)> Deals(
        List<List<int>> hands, int classCount)
    {
        var places = hands.SelectMany(hand => hand.Select((member, rank) => (Member: member, Rank: rank))).ToList();
        var classes = new int[places.Count];
        while (true)
        {
            // j members have j! / Π (repeats of a class)! arrangements, so the j-th multiplies by j / repeats.
            var (arrangements, repeats) = (BigInteger.One, 0);
            for (var i = 0; i < places.Count; i++)
            {
                repeats = places[i].Rank > 0 && classes[i] == classes[i - 1] ? repeats + 1 : 1;
                arrangements = arrangements * (places[i].Rank + 1) / repeats;
            }

            var positions = Enumerable.Range(0, places.Count);
            yield return (positions.ToDictionary(i => places[i].Member, i => classes[i]), arrangements);
            var rising = Array.FindLastIndex(classes, number => number < classCount - 1);
            if (rising < 0)
            {
                yield break;
            }

            classes[rising]++;
            for (var i = rising + 1; i < places.Count; i++)
            {
                classes[i] = places[i].Rank == 0 ? 0 : classes[i - 1];
            }
        }
    }

    /// <summary>The values that have some results in the tests, and their number.</summary>
    private sealed class ValueClass(List<bool> results, Formula size, Planner planner)
    {
        private readonly Dictionary<int, Formula> _draws = [];
        private readonly List<Formula> _sizesLeft = [size];

        public List<bool> Results => results;

        public Formula Size => size;

        /// <summary>The ways to draw so many values one after the other, without putting any back.</summary>
        public Formula Draws(int count)
        {
            while (_sizesLeft.Count < count)
            {
                Summand[] difference = [new(1, [size]), new(-_sizesLeft.Count, [Piecewise.One(size.Arity)])];
                _sizesLeft.Add(planner.Algebra.Add(size.Arity, difference, isCount: false));
            }

            if (!_draws.TryGetValue(count, out var draws))
            {
                _draws[count] = draws = planner.Algebra.Multiply(size.Arity, _sizesLeft.GetRange(0, count));
            }

            return draws;
        }
    }
}
