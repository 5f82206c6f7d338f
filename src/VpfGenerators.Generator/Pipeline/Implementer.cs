using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Writing;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Puts a marked method's question to the engine, and has the answer printed as the method's file. It remembers both,
/// and serves any number of compilations at once.
/// </summary>
internal sealed class Implementer
{
    private const long Megabyte = 1_000_000;

    /// <summary>An estimate for the objects around the strings of an implementation.</summary>
    private const long BytesBesideTexts = 4_000;

    private readonly StageMemo _stages;
    private readonly WeakMemo<MarkedMethod, Implementation> _implementations =
        new(isLasting: static implementation => !implementation.Faults.Contains(InternalError.OutOfMemory));

    /// <summary>Holds finished methods from one build to the next. In an editor, the pipeline's state does.</summary>
    private readonly RecentResults? _built;

    private Implementer(RecentResults outcomes, RecentResults? built) => (_stages, _built) = (new(outcomes), built);

    public static Implementer ForEditor() => new(outcomes: new(mostResults: 32, 32 * Megabyte), built: null);

    public static Implementer ForBuilds() =>
        new(outcomes: new(mostResults: 256, 128 * Megabyte), built: new(int.MaxValue, 128 * Megabyte));

    /// <summary>Throws only when cancelled. Any other failure becomes the method's error.</summary>
    public Implementation Implement(MarkedMethod method, CancellationToken cancellation)
    {
        var implementation = _implementations.Get(method, () => ImplementAnew(method, cancellation), cancellation);
        _built?.Keep(implementation, BytesOf(method, implementation));
        return implementation;
    }

    private static long BytesOf(MarkedMethod method, Implementation implementation) => BytesBesideTexts
        + Footprint.Of(method.Request?.Text)
        + Footprint.Of(implementation.File?.Text)
        + implementation.PackedTexts.Sum(Footprint.Of);

    /// <summary>An edit may need a method's formulas again. A later build needs only its code.</summary>
    private IReadOnlyList<Outcome> HeldOf(Job job) => _built is null ? job.Outcomes : [];

    private Implementation ImplementAnew(MarkedMethod method, CancellationToken cancellation)
    {
        if (method is not { Declaration: { } declaration, Request: { } request })
        {
            return Faulty(method.Declaration, method.Error!, held: [], counting: null);
        }

        var job = new Job(_stages, request.WorkLimit, cancellation);
        CountingRequest? counting = null;
        try
        {
            counting = QuickCheck.Read(request, job);
            return Generate(declaration, request, counting, job);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var symptom = exception is FaultException known ? known.Fault : InternalError.From(exception);
            var error = SignatureFit.CauseOf(symptom, request, job.NewBudget());
            return Faulty(declaration, error, HeldOf(job), counting);
        }
    }

    private static Implementation Faulty(
        Declaration? declaration, Fault error, IReadOnlyList<object> held, CountingRequest? counting) => new()
        {
            File = declaration is null ? null : MethodFile.Throwing(declaration, error),
            Faults = new([error]),
            Held = held,
            ArgumentsNeeded = counting?.Parameters.Count,
        };

    private Implementation Generate(Declaration declaration, Request request, CountingRequest counting, Job job)
    {
        var (signature, problem) = (request.Signature, counting.Sample);
        SignatureFit.RequireParameters(signature, problem);
        var (code, warnings, describe) = counting.Open is null
            ? new AnswerEmitter(request, job).TryEmit(counting, declaration.HelperName)!
            : new OpenTextEmitter(request, counting, job).Emit(declaration.HelperName);
        var comment = describe(Names.Of(signature));
        RankedParameters.RefuseUnclear(request, problem, job.NewBudget());
        var space = request.Platform.RuntimeNamespace;
        return new()
        {
            File = MethodFile.Implementing(declaration, comment, code),
            Faults = warnings,
            Held = HeldOf(job),
            PackedTexts = code.PackedTexts,
            SupportClasses = new(code.RuntimeFiles.Select(name => new SupportClass(name, space))),
        };
    }
}
