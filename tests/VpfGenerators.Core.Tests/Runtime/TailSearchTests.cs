using VpfGenerators.Runtime;

namespace VpfGenerators.Core.Tests.Runtime;

/// <summary>The search that the library and generated code share.</summary>
public class TailSearchTests
{
    /// <summary>Some values have no solution, and some several.</summary>
    [Fact]
    public void A_search_on_the_tails_finds_each_solution()
    {
        const int Low = -40, High = 90;
        var range = Enumerable.Range(Low, High - Low + 1);
        long[] values = [.. range.SelectMany(value => Enumerable.Repeat((long)value, value * value % 5))];
        long Tail(long least) => values.Count(value => value >= least);
        foreach (var (index, value) in values.Index())
        {
            var rest = values.Length - index;
            var inWords = new WordTailSearch(Low, High, rest, values.Length, isDear: index % 2 == 0);
            while (inWords.IsOpen)
            {
                var probe = inWords.Next();
                inWords.Report(probe, Tail(probe));
            }

            var unbounded = new TailSearch(Low, High, rest, values.Length);
            while (unbounded.IsOpen)
            {
                var probe = unbounded.Next();
                unbounded.Report(probe, Tail((long)probe));
            }

            (long, long, long) expected = (value, values.Skip(index).Count(value.Equals), values.Count(value.Equals));
            Assert.Equal(expected, (inWords.Finish(out var wordRest, out var wordTotal), wordRest, wordTotal));
            Assert.Equal(expected, (unbounded.Finish(out var restThere, out var total), restThere, total));
        }
    }
}
