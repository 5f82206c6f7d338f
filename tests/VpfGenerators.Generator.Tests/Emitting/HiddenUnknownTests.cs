using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Every kind of attribute on seeded systems with "exists", against a search for the hidden unknowns.
/// </summary>
public class HiddenUnknownTests
{
    [Fact]
    public void Counts_sums_and_solutions_ignore_the_hidden_part()
    {
        var questions = Enumerable.Range(2000, 12)
            .Select(seed => new RandomSystem(seed, SystemKinds.LongRanges, parameters: ["n"], hides: true))
            .ToList();
        var methods = questions.Select((question, i) => $"""
            [CountSolutions("{question.Constraints}")] public static partial long Count{i}(long n);
            [SumOver("{question.Constraints}", "x1 * x2 + x1")] public static partial long Sum{i}(long n);
            [Probability("{question.Ranges}", "{question.Constraints}")]
            public static partial double Share{i}(long n);
            [Solutions("{question.Constraints}")] public static partial IEnumerable<(int x1, int x2)> All{i}(long n);
            [SolutionIndex("{question.Constraints}")]
            public static partial int IndexOf{i}(long n, (int x1, int x2) point);
            """);
        var built = GeneratedAssembly.Build(Source.InClass(string.Join("\n", methods)), null, "VPF014");
        for (var i = 0; i < questions.Count; i++)
        {
            var indexOf = built.Delegate<Func<long, (int, int), int>>($"IndexOf{i}");
            foreach (var n in questions[i].Arguments.Select(arguments => (int)arguments[0]))
            {
                var solutions = questions[i].Solutions(n).ConvertAll(Pair);
                Assert.Equal(solutions.Count, built.Count($"Count{i}", n));
                Assert.Equal(solutions.Sum(point => (point.X * point.Y) + point.X), built.Count($"Sum{i}", n));
                Assert.Equal((double)solutions.Count / questions[i].Candidates(n).Count, built.Call($"Share{i}", n));
                Assert.Equal(solutions, (IEnumerable<(int, int)>)built.Call($"All{i}", n)!);
                var around = RandomSystem.Grid(2, -3, n + 3).Select(Pair);
                Assert.All(around, point => Assert.Equal(solutions.IndexOf(point), indexOf(n, point)));
            }
        }
    }

    private static (int X, int Y) Pair(long[] point) => ((int)point[0], (int)point[1]);
}
