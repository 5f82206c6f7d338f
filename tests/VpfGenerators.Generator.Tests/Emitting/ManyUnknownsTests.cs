using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Independent unknowns, chains and sums, whose code must not grow with the square of their number.</summary>
public sealed class ManyUnknownsTests
{
    private const string Box = "0 <= d1, ..., dK <= n";
    private const string Chain = "0 <= d1 <= ... <= dK <= n";
    private const string FallingChain = "n >= d1 >= ... >= dK >= 0";
    private const string Sum = "d1, ..., dK >= 0; d1 + ... + dK = n";
    private const string Digits = "0 <= d1, ..., dK <= 9; d1 + ... + dK = n";

    /// <summary>Twice the unknowns would take four times the code if it were quadratic.</summary>
    [Theory]
    [InlineData(Box)]
    [InlineData(Chain)]
    [InlineData(FallingChain)]
    [InlineData(Sum)]
    [InlineData(Digits)]
    public void The_code_grows_with_the_unknowns(string text)
    {
        var (fewer, more) = (GeneratorRun.Of(Methods(text, 60)), GeneratorRun.Of(Methods(text, 120)));
        Assert.InRange(SizeOf(more), 1, 2.1 * SizeOf(fewer));
    }

    /// <summary>
    /// The oracle counts the ways to go on from a state: the last value of a chain, or what is left of a sum.
    /// </summary>
    [Theory]
    [InlineData(Box, 2, 11)]
    [InlineData(Chain, 6, 60)]
    [InlineData(FallingChain, 6, 60)]
    [InlineData(Sum, 7, 60)]
    [InlineData(Digits, 22, 130)]
    public void The_index_is_the_number_of_smaller_solutions(string text, int small, int large)
    {
        const int Count = 32;
        var built = GeneratedAssembly.Build(Methods(text, Count), new() { Checked = true });
        foreach (var n in (int[])[small, large])
        {
            var oracle = new StateOracle(text, n, Count);
            foreach (var index in Enumerable.Range(0, 8).Select(step => (oracle.Total - 3) * step * step / 49))
            {
                var solution = (int[])built.Call("At", n, index)!;
                Assert.Equal(index, oracle.IndexOf(solution));
                Assert.Equal(index, built.Call("IndexOf", n, solution));
                var following = ((IEnumerable<int[]>)built.Call("From", n, index)!).Take(3);
                Assert.Equal([index, index + 1, index + 2], following.Select(oracle.IndexOf));
            }
        }
    }

    private static int SizeOf(GeneratorRun run)
    {
        Assert.Empty(run.Diagnostics);
        return run.Text.Length;
    }

    private static string Methods(string text, int count) => Source.InClass($"""
        const string Text = "{text.Replace("K", $"{count}", StringComparison.Ordinal)}";
        [NthSolution(Text)] public static partial int[] At(int n, BigInteger index);
        [SolutionIndex(Text)] public static partial BigInteger IndexOf(int n, int[] solution);
        [Solutions(Text, Start = "index")] public static partial IEnumerable<int[]> From(int n, BigInteger index);
        """);

    private sealed class StateOracle(string text, int n, int count)
    {
        private readonly Dictionary<(int Left, int State), BigInteger> _ways = [];

        public BigInteger Total => Ways(count, First);

        private int First => text == Chain ? 0 : n;

        public BigInteger IndexOf(int[] solution)
        {
            var (index, state) = (BigInteger.Zero, First);
            foreach (var (i, value) in solution.Index())
            {
                var smaller = Moves(state).Where(move => move.Value < value);
                index = smaller.Aggregate(index, (sum, move) => sum + Ways(count - i - 1, move.Next));
                state = Moves(state).Single(move => move.Value == value).Next;
            }

            Assert.Equal(1, Ways(0, state));
            return index;
        }

        private IEnumerable<(int Value, int Next)> Moves(int state) => text switch
        {
            Box => Enumerable.Range(0, n + 1).Select(value => (value, state)),
            Chain => Enumerable.Range(state, n - state + 1).Select(value => (value, value)),
            FallingChain => Enumerable.Range(0, state + 1).Select(value => (value, value)),
            _ => Enumerable.Range(0, Math.Min(state, text == Digits ? 9 : n) + 1)
                .Select(value => (value, state - value)),
        };

        private BigInteger Ways(int left, int state)
        {
            if (left == 0)
            {
                return text is Sum or Digits && state != 0 ? 0 : 1;
            }

            if (!_ways.TryGetValue((left, state), out var ways))
            {
                ways = Moves(state).Aggregate(BigInteger.Zero, (sum, move) => sum + Ways(left - 1, move.Next));
                _ways[(left, state)] = ways;
            }

            return ways;
        }
    }
}
