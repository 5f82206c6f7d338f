using System.Runtime.CompilerServices;
using VpfGenerators.Faults;
using VpfGenerators.Generator.Implementing;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Implementing;

public class StageTests
{
    private const long MostOfTheLimit = 5_000_000_000;

    private int _runs;

    [Fact]
    public void A_remembered_result_costs_what_it_cost_to_compute()
    {
        var stage = Counted(budget => budget.Spend(MostOfTheLimit));
        var (first, second) = (NewJob(), NewJob());
        stage.Run("input", first);
        stage.Run("input", second);
        Assert.Equal((1, MostOfTheLimit, MostOfTheLimit), (_runs, first.Budget.Spent, second.Budget.Spent));
        Assert.Equal(FaultKind.WorkLimit, Assert.Throws<FaultException>(() => stage.Run("input", first)).Fault.Kind);
    }

    [Fact]
    public void Reaching_the_limit_is_remembered_for_that_limit_alone()
    {
        var (stage, job) = (Counted(budget => budget.Spend(2 * MostOfTheLimit)), NewJob());
        Assert.Throws<FaultException>(() => stage.Run("input", job));
        Assert.Throws<FaultException>(() => stage.Run("input", job));
        Assert.Equal(1, _runs);
        Assert.Equal("input", stage.Run("input", NewJob(workLimit: 2)));
    }

    [Fact]
    public void Cancellation_is_not_remembered()
    {
        var (stage, cancelled) = (Counted(budget => budget.Spend(1)), NewJob(cancellation: new(canceled: true)));
        Assert.Throws<OperationCanceledException>(() => stage.Run("input", cancelled));
        Assert.Equal("input", stage.Run("input", NewJob()));
    }

    [Fact]
    public void A_cheap_result_is_forgotten_once_no_method_holds_it()
    {
        var stage = Counted(_ => { });
        RunAndDrop(stage);
        GC.Collect();
        RunAndDrop(stage);
        Assert.Equal(2, _runs);
    }

    [Theory]
    [InlineData(Stage<string, string>.RecentCount - 1, 0)]
    [InlineData(Stage<string, string>.RecentCount, 1)]
    public void A_costly_result_outlives_its_method_until_later_ones_displace_it(int later, int reruns)
    {
        var stage = Counted(budget => budget.Spend(MostOfTheLimit));
        RunAndDrop(stage);
        for (var i = 0; i < later; i++)
        {
            stage.Run($"later {i}", NewJob());
        }

        GC.Collect();
        RunAndDrop(stage);
        Assert.Equal(1 + later + reruns, _runs);
    }

    /// <summary>With this limit nothing but cancellation ends the derivation, so the long wait only guards against a hang.</summary>
    [Fact]
    public async Task A_running_derivation_can_be_cancelled()
    {
        var primes = Enumerable.Range(1000, 400).Where(n => Enumerable.Range(2, 40).All(divisor => n % divisor != 0)).ToList();
        var matrix = string.Join("; ", Enumerable.Range(1, 6).Select(row => string.Join(' ', primes.Select(p => BigInteger.ModPow(p, row, 9973)))));
        var slow = Source.InClass($"""
            [VectorPartition("{matrix}", WorkLimit = 1000)]
            public static partial long Count(long a, long b, long c, long d, long e, long f);
            """);
        var warm = GeneratorRun.Of(Source.InClass("""[VectorPartition("1 2")] public static partial long Count(long n);"""));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.Run(() => warm.Edit(slow, cancellation.Token)).WaitAsync(TimeSpan.FromMinutes(1)));
    }

    private static Job NewJob(int workLimit = 1, CancellationToken cancellation = default) => new(new(new(null, null, null)), workLimit, cancellation);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunAndDrop(Stage<string, string> stage) => stage.Run("input", NewJob());

    private Stage<string, string> Counted(Action<WorkBudget> work) => new((input, budget) =>
    {
        _runs++;
        work(budget);
        return input;
    });
}
