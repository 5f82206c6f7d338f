using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Projection;

/// <summary>Seeded systems with hidden unknowns, against a search for those unknowns.</summary>
public class RandomProjectionTests
{
    /// <summary>The seeds whose count or ranking reaches the work limit.</summary>
    private static readonly int[] TooLarge = [57, 1043];

    [Fact]
    public void Counts_agree_under_every_strategy()
    {
        var telling = 0;
        foreach (var question in Questions(first: 0, count: 60))
        {
            var problem = Reading.Read(question.Text);
            var counts = question.Counts.ConvertAll(point => (BigInteger)point.Count);
            foreach (var strategy in Strategies.All)
            {
                var formula = problem.Derive(strategy);
                var values = question.Arguments.Select(n => formula.At(n[0]));
                Assert.True(counts.SequenceEqual(values), $"{question} by {strategy.Name()}");
            }

            // The condition tells something where it keeps some points of the ranges, but not all.
            telling += counts[^1] > 0 && counts[^1] < question.Candidates(question.Arguments.Last()).Count ? 1 : 0;
        }

        Assert.InRange(telling, 30, 60);
    }

    [Fact]
    public void Solutions_are_listed_and_indexed_without_their_hidden_part()
    {
        foreach (var question in Questions(first: 1000, count: 50))
        {
            var function = CountingFunction.FromConstraints(question.Constraints, question.Parameters);
            foreach (var n in question.Arguments.Select(arguments => arguments[0]))
            {
                var (expected, set) = (question.Solutions(n), function.SolutionsAt(n));
                Assert.Equal(expected, set);
                foreach (var point in RandomSystem.Grid(2, -3, (int)n + 3))
                {
                    Assert.Equal(expected.FindIndex(other => other.SequenceEqual(point)), set.IndexOf(point));
                }
            }
        }
    }

    /// <summary>
    /// Larger coefficients on three hidden unknowns leave no exact step, so these need their staircases.
    /// </summary>
    [Fact]
    public void Footprints_agree_with_marking_each_element()
    {
        var random = new Random(2004);
        for (var trial = 0; trial < 40; trial++)
        {
            var (p, q, r, slope) = (random.Next(2, 14), random.Next(-13, 14), random.Next(2, 40), random.Next(1, 3));
            var text = $"exists i, j, k: 0 <= i <= n; 0 <= j <= {slope}i; 0 <= k < n; x = {p}i + ({q})j + {r}k";
            var formula = Reading.Constraints(text).Derive();
            foreach (var n in (int[])[0, 1, 2, 3, 5, 8, 14, 23])
            {
                var touched =
                    from i in Enumerable.Range(0, n + 1)
                    from j in Enumerable.Range(0, (slope * i) + 1)
                    from k in Enumerable.Range(0, n)
                    select (p * i) + (q * j) + (r * k);
                Assert.True(touched.Distinct().Count() == formula.At(n), $"\"{text}\" at {n}");
            }
        }
    }

    private static IEnumerable<RandomSystem> Questions(int first, int count) =>
        Enumerable.Range(first, count + TooLarge.Length)
            .Except(TooLarge)
            .Take(count)
            .Select(seed => new RandomSystem(seed, SystemKinds.LongRanges, hides: true));
}
