extern alias library;

using VpfGenerators.Generator.Tests.Harness;
using CountingFunction = library::VpfGenerators.CountingFunction;

namespace VpfGenerators.Generator.Tests.Library;

/// <summary>The two back ends side by side.</summary>
public class SameSolutionsTests
{
    /// <summary>The totals range from a few to far beyond a word.</summary>
    [Theory]
    [InlineData("0 <= j < n; 0 <= i < j", 7, 5_000_000_000)]
    [InlineData("d1 + ... + d8 = n; 1 <= d1, ..., d8 <= 6", 9, 30)]
    [InlineData("0 <= x, y, z < n; x != y; z % 3 = 1", 5, 1_000_000_000_000)]
    [InlineData("1 2 5 10", 20, 1_000_000_000)]
    public void The_library_draws_what_generated_code_draws(string text, long small, long large)
    {
        var built = GeneratedAssembly.Build(Source.InClass($"""
            [RandomSolution("{text}")] public static partial long[] Draw(long n, Random random);
            """));
        var generated = built.Delegate<Func<long, Random, long[]>>("Draw");
        var function = text.Contains('n')
            ? CountingFunction.FromConstraints(text, "n")
            : CountingFunction.FromMatrix(text);
        var (first, second) = (new Random(2004), new Random(2004));
        foreach (var n in (long[])[small, large])
        {
            var set = function.SolutionsAt(n);
            for (var draw = 0; draw < 50; draw++)
            {
                Assert.Equal(generated(n, first), set.Draw(second));
            }
        }
    }
}
