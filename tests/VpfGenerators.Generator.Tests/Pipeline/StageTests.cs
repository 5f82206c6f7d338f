using System.Runtime.CompilerServices;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Pipeline;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Pipeline;

public class StageTests
{
    private const long MostOfTheLimit = WorkBudget.DefaultUnits / 8 * 5;

    private const int MostResults = 32, MostBytes = 32_000_000;

    /// <summary>A namespace that is on the stack only while a derivation runs.</summary>
    private const string Engine = "VpfGenerators.PartialFractions";

    private readonly StageMemo _memo = new(new(MostResults, MostBytes));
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
    public void Running_out_of_memory_is_not_remembered()
    {
        var stage = Counted(_ =>
        {
            if (_runs == 1)
            {
                throw new InsufficientMemoryException();
            }
        });
        var job = NewJob();
        Assert.ThrowsAny<OutOfMemoryException>(() => stage.Run("input", job));
        Assert.Equal("input", stage.Run("input", job));
    }

    [Fact]
    public void A_memo_computes_again_what_does_not_last()
    {
        var memo = new WeakMemo<string, string>(isLasting: value => value != "passing");
        Assert.Equal("passing", memo.Get("key", () => "passing", default));
        Assert.Equal("lasting", memo.Get("key", () => "lasting", default));
        Assert.Equal("lasting", memo.Get("key", () => "later", default));
    }

    [Fact]
    public void The_error_of_a_later_stage_names_the_remembered_work_that_used_the_limit()
    {
        var stage = Counted(budget =>
        {
            budget.Enter(() => "the derivation grew", "Shrink it");
            budget.Spend(MostOfTheLimit);
        });
        var job = NewJob();
        stage.Run("input", job);
        job.Budget.Enter(() => "the code grew", "Shorten it");
        var error = Assert.Throws<FaultException>(() => job.Budget.Spend(MostOfTheLimit * 4 / 5));
        var message = Wording.OfAttributes.Of(error.Fault);
        Assert.Contains("the derivation grew. Shrink it", message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_outcome_keeps_none_of_the_data_that_the_work_described(int multiple)
    {
        WeakReference? reference = null;
        var stage = Counted(budget =>
        {
            var terms = new int[1000];
            reference = new(terms);
            budget.Enter(() => $"{terms.Length} terms", "Use fewer");
            budget.Spend(multiple * MostOfTheLimit);
        });
        var job = NewJob();
        Record.Exception(() => stage.Run("input", job));
        GC.Collect();
        Assert.False(reference!.IsAlive);
        GC.KeepAlive(job);
    }

    [Fact]
    public void An_input_is_freed_with_its_result()
    {
        var stage = Counted(_ => { });
        var input = RunOnNewText(stage, 10);
        GC.Collect();
        Assert.False(input.IsAlive);
        GC.KeepAlive(_memo);
    }

    /// <summary>A text takes two bytes a character, and counts as the input and as the output.</summary>
    [Fact]
    public void Large_results_displace_each_other_sooner()
    {
        const int ThirdOfTheRoom = MostBytes / 12;
        var stage = Counted(budget => budget.Spend(MostOfTheLimit));
        var texts = Enumerable.Range(0, 4).Select(i => RunOnNewText(stage, ThirdOfTheRoom - i)).ToList();
        var tooLarge = RunOnNewText(stage, 4 * ThirdOfTheRoom);
        GC.Collect();
        Assert.Equal([false, true, true, true], texts.Select(text => text.IsAlive));
        Assert.False(tooLarge.IsAlive);
        GC.KeepAlive(_memo);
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
    [InlineData(MostResults - 1, 0)]
    [InlineData(MostResults, 1)]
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

    [Fact]
    public void A_result_that_stays_in_use_is_not_displaced()
    {
        var stage = Counted(budget => budget.Spend(MostOfTheLimit));
        for (var i = 0; i < 2 * MostResults; i++)
        {
            RunAndDrop(stage);
            stage.Run($"later {i}", NewJob());
        }

        GC.Collect();
        RunAndDrop(stage);
        Assert.Equal(1 + (2 * MostResults), _runs);
    }

    [Fact]
    public void No_budget_of_a_job_uses_more_than_one_core()
    {
        Assert.False(NewJob().Budget.UsesAllCores);
        Assert.False(NewJob().NewBudget().UsesAllCores);
    }

    [Fact]
    public void Running_work_stops_at_its_next_charge_when_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var steps = 0;
        var stage = Counted(budget =>
        {
            for (; steps < 10; steps++)
            {
                budget.Spend(1);
                if (steps == 2)
                {
                    cancellation.Cancel();
                }
            }
        });

        Assert.Throws<OperationCanceledException>(() => stage.Run("input", NewJob(cancellation: cancellation.Token)));
        Assert.Equal(3, steps);
    }

    /// <summary>
    /// The exception's trace shows that the compiler's token reached the budget. If the token fires before the work
    /// starts, the run is repeated with a longer delay. The long wait only guards against a hang.
    /// </summary>
    [Fact]
    public async Task The_compiler_can_cancel_a_running_derivation()
    {
        var primes = Enumerable.Range(1000, 400)
            .Where(n => Enumerable.Range(2, 40).All(divisor => n % divisor != 0))
            .ToList();
        var rows = Enumerable.Range(1, 6)
            .Select(row => string.Join(' ', primes.Select(p => BigInteger.ModPow(p, row, 9973))));
        var matrix = string.Join("; ", rows);
        var slow = Source.InClass($"""
            [VectorPartition("{matrix}", WorkLimit = 1000)]
            public static partial long Count(long a, long b, long c, long d, long e, long f);
            """);
        var source = Source.InClass("""[VectorPartition("1 2")] public static partial long Count(long n);""");
        var warm = GeneratorRun.Of(source);
        var trace = "";
        for (var delay = 300; delay < 30_000 && !trace.Contains(Engine, StringComparison.Ordinal); delay *= 3)
        {
            using var cancellation = new CancellationTokenSource(delay);
            var run = Task.Run(() => Record.Exception(() => warm.Edit(slow, cancellation.Token)));
            var exception = await run.WaitAsync(TimeSpan.FromMinutes(1));
            trace = Assert.IsAssignableFrom<OperationCanceledException>(exception).ToString();
        }

        Assert.Contains(Engine, trace, StringComparison.Ordinal);
    }

    private Job NewJob(int workLimit = 1, CancellationToken cancellation = default) =>
        new(_memo, workLimit, cancellation);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunAndDrop(Echoes stage) => stage.Run("input", NewJob());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference RunOnNewText(Echoes stage, int length) =>
        new(stage.Run(new string('x', length), NewJob()));

    private Echoes Counted(Action<WorkBudget> work) => new(budget =>
    {
        _runs++;
        work(budget);
    });

    /// <summary>Stages that do the same work on different inputs.</summary>
    private sealed class Echoes(Action<WorkBudget> work)
    {
        public string Run(string input, Job job) => job.Run(new Echo(input, work));
    }

    private sealed record Echo(string Input, Action<WorkBudget> Action) : Stage<string>
    {
        public override object Subject => Input;

        public override string Run(Work work)
        {
            Action(work.Budget);
            return Input;
        }
    }
}
