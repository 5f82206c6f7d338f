using VpfGenerators.Evaluation.Counts;

namespace VpfGenerators.Core.Tests.Evaluation;

/// <summary>What the library promises of a call, beside its value.</summary>
public class EvaluationTests
{
    private const string Paper = "1 2 1 0; 1 1 0 1";
    private const string Coins = "1 2 5 10 20 50 100 200";
    private const string Knapsack = "12223 12224 36674 61119 85569";

    [Fact]
    public void TryEvaluate_takes_a_span_or_an_array_and_tells_whether_the_count_fits()
    {
        var coins = CountingFunction.FromMatrix(Coins);
        long[] largest = [36_696];
        Assert.Equal((true, 9222962754316752500), (coins.TryEvaluate(largest, out var count), count));
        Assert.Equal((false, 0), (coins.TryEvaluate([36_697], out count), count));
        Assert.Equal((false, 0), (coins.TryEvaluate([long.MaxValue], out count), count));
        Assert.Equal((true, 0), (coins.TryEvaluate([long.MinValue], out count), count));
        Assert.Equal("VPF005", Assert.Throws<CountingException>(() => coins.TryEvaluate([1, 2], out _)).Id);
        Assert.Throws<ArgumentNullException>("arguments", () => coins.TryEvaluate(null!, out _));
    }

    [Theory]
    [InlineData(Paper, null, 1_000_000)]
    [InlineData(Paper, null, 4_000_000_000)]
    [InlineData("1 0 0 1 0 1; 0 1 0 1 1 1; 0 0 1 0 1 1", null, 100_000)]
    [InlineData(Coins, null, 200)]
    [InlineData(Coins, null, 36_697)]
    [InlineData(Coins, 1_000_000L, long.MaxValue)]
    public void TryEvaluate_allocates_nothing_where_words_suffice(string matrix, long? modulus, long argument)
    {
        var function = CountingFunction.FromMatrix(matrix, modulus: modulus);
        long[] arguments = [.. function.Parameters.Select(_ => argument)];
        function.TryEvaluate(arguments, out _);
        var before = GC.GetAllocatedBytesForCurrentThread();
        function.TryEvaluate(arguments, out _);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Threads_share_functions_from_their_first_call()
    {
        var paper = CountingFunction.FromMatrix(Paper);
        var dice = CountingFunction.FromConstraints("d1 + ... + d60 = n; 0 <= d1, ..., d60 <= 9", "n");
        Parallel.For(0, 2000, i =>
        {
            Assert.Equal((true, 11), (paper.TryEvaluate([5, 4], out var count), count));
            Assert.Equal((true, 37820), (dice.TryEvaluate([3], out count), count));
            Assert.Equal(i % 11, paper.SolutionsAt(5, 4).IndexOf(paper.SolutionsAt(5, 4)[i % 11]));
        });
    }

    [Fact]
    public void A_formula_whose_plan_takes_too_much_is_evaluated_without()
    {
        var evaluator = new LazyEvaluator(CountingFunction.FromMatrix(Paper).Formula, modulus: 7, allowance: 1);
        Assert.Null(evaluator.Planned(default));
        for (var call = 0; call < 2 * LazyEvaluator.DirectCalls; call++)
        {
            Assert.Equal(11 % 7, evaluator.Evaluate([5, 4], default));
        }
    }

    [Fact]
    public void A_cancelled_call_leaves_the_function_usable()
    {
        var function = CountingFunction.FromMatrix(Paper);
        for (var call = 0; call < 2 * LazyEvaluator.DirectCalls; call++)
        {
            Assert.Throws<OperationCanceledException>(() => function.Evaluate([5, 4], new(canceled: true)));
            Assert.Throws<OperationCanceledException>(() => function.SolutionsAt([5, 4], new(canceled: true)));
            Assert.Equal(11, function.Evaluate(5, 4));
        }

        Assert.Equal(11, function.SolutionsAt(5, 4).Count);
    }

    /// <summary>
    /// Such a count would take minutes, and the exception's trace shows where it stopped. If the token fires before the
    /// sum starts, the call is repeated with a longer delay. The long wait only guards against a hang.
    /// </summary>
    [Fact]
    public async Task An_unexpanded_sum_can_be_cancelled_while_it_runs()
    {
        var function = CountingFunction.FromMatrix(Knapsack);
        var trace = "";
        for (var delay = 100; delay < 30_000 && !trace.Contains("TermTable", StringComparison.Ordinal); delay *= 3)
        {
            using var source = new CancellationTokenSource(delay);
            BigInteger[] huge = [BigInteger.One << 900_000];
            var call = Task.Run(() => Record.Exception(() => function.Evaluate(huge, source.Token)));
            trace = Assert.IsType<OperationCanceledException>(await call.WaitAsync(TimeSpan.FromMinutes(1))).ToString();
        }

        Assert.Contains("TermTable", trace, StringComparison.Ordinal);
        Assert.Equal(1, function.Evaluate(12223));
    }
}
