using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Systems;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Finds the errors that need no derivation, quickly enough to run while the user types. It takes the steps of the
/// <see cref="Implementer"/> until one of them asks for a formula, or a small allowance of work is spent. No clock is
/// read, so the generator can tell which errors the analyzer has found.
/// </summary>
internal static class QuickCheck
{
    /// <summary>About 0.1 s for everything, of which the search for a missing bound may take a part.</summary>
    private const long Allowance = 100_000_000, BoundsAllowance = 30_000_000;

    /// <summary>An estimate for a finding and the signature of its request.</summary>
    private const long BytesBesideText = 2_000;

    private static readonly WeakMemo<Request, Finding> Findings = new();
    private static readonly RecentResults Recent = new(int.MaxValue, mostBytes: 8_000_000);

    /// <summary>Throws only when cancelled.</summary>
    public static Finding Of(MarkedMethod method, CancellationToken cancellation)
    {
        if (method.Request is not { } request)
        {
            return new(method.Error);
        }

        var finding = Findings.Get(request, () => Attempt(request, cancellation), cancellation);
        Recent.Keep(finding, BytesBesideText + Footprint.Of(request.Text));
        return finding;
    }

    /// <summary>The first step for every method.</summary>
    public static CountingRequest Read(Request request, Work work)
    {
        var options = new RequestOptions(request.WorkLimit, request.Signature.Modulus) { HasCompiledNames = true };
        return CountingRequest.Read(request.Text, options, work);
    }

    private static Finding Attempt(Request request, CancellationToken cancellation)
    {
        var work = new WorkWithoutDerivation(Job.OnOneCore(request.WorkLimit, cancellation));
        try
        {
            return work.Budget.Attempt(Allowance, () => Find(request, work)) ?? new(error: null);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // The generator meets the same bug, and reports it.
            return new(error: null);
        }
    }

    private static Finding Find(Request request, Work work)
    {
        CountingRequest? counting = null;
        try
        {
            counting = Read(request, work);
            SignatureFit.RequireParameters(request.Signature, counting.Sample);
            AskUntilDerivation(request, counting, work);
            RankedParameters.RefuseUnclear(request, counting.Sample, work.Budget);
            return new(error: null);
        }
        catch (FaultException exception)
        {
            return new(SignatureFit.CauseOf(exception.Fault, request, work.Budget), counting?.Parameters.Count);
        }
    }

    private static void AskUntilDerivation(Request request, CountingRequest counting, Work work)
    {
        if (counting.Open is not null)
        {
            // Which way serves an open text depends on the work that is left, so that is not tried here.
            OpenTextEmitter.RequireMembers(request, counting);
            return;
        }

        try
        {
            new AnswerEmitter(request, work).TryEmit(counting, helperName: nameof(QuickCheck));
        }
        catch (DerivationNeededException)
        {
            // Nothing was wrong up to here.
        }
    }

    /// <summary>Runs the stages that read a text. Of the others it only asks whether their system is bounded.</summary>
    private sealed class WorkWithoutDerivation(WorkBudget budget) : Work(budget)
    {
        public override TOutput Run<TOutput>(Stage<TOutput> stage)
        {
            if (stage is ReadingStage or OpeningStage or ProjectionStage or ComplementStage)
            {
                return base.Run(stage);
            }

            if (stage is SummingStage or RankingStage && stage.Subject is ConstraintSystem { IsInterior: false } system)
            {
                RequireBounds(system);
            }

            throw new DerivationNeededException();
        }

        /// <exception cref="UnboundedException">The solutions are certainly infinitely many.</exception>
        private void RequireBounds(ConstraintSystem system)
        {
            try
            {
                Budget.Attempt(BoundsAllowance, () => new Planner(Budget).Elimination.CasesOf(system));
            }
            catch (Exception exception) when (exception is UnboundedException { MayBeEmpty: true } or FaultException)
            {
                // Another way to count may still succeed.
            }
        }
    }

    private sealed class DerivationNeededException : Exception;
}

/// <summary>What the <see cref="QuickCheck"/> found. It compares by reference.</summary>
internal sealed class Finding(Fault? error, int? argumentsNeeded = null)
{
    /// <summary>Null if the method is sound, or if only the generator can tell.</summary>
    public Fault? Error { get; } = error;

    /// <inheritdoc cref="Implementation.ArgumentsNeeded"/>
    public int? ArgumentsNeeded { get; } = argumentsNeeded;
}
