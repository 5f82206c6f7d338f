using VpfGenerators.CSharp;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Writing;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>Puts a marked method's question to the engine, and has the answer printed as the method's file.</summary>
internal sealed class Implementer
{
    private readonly StageMemo _stages = new();
    private readonly WeakMemo<MarkedMethod, Implementation> _implementations =
        new(isLasting: static implementation => !implementation.Faults.Contains(InternalError.OutOfMemory));

    /// <summary>Throws only when cancelled. Any other failure becomes the method's error.</summary>
    public Implementation Implement(MarkedMethod method, CancellationToken cancellation) =>
        _implementations.Get(method, () => ImplementAnew(method, cancellation));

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
            var options = new RequestOptions(request.WorkLimit, request.Signature.Modulus) { HasCompiledNames = true };
            counting = CountingRequest.Read(request.Text, options, job);
            return Generate(declaration, request, counting, job);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var symptom = exception is FaultException known ? known.Fault : InternalError.From(exception);
            var cause = SignatureFit.MisplacedArgument(request, symptom, job.NewBudget());
            var error = cause ?? SignatureFit.WithAdviceOnStart(request.Signature, symptom);
            return Faulty(declaration, error, job.Outcomes, counting);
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

    private static Implementation Generate(Declaration declaration, Request request, CountingRequest counting, Job job)
    {
        var (signature, problem) = (request.Signature, counting.Sample);
        SignatureFit.RequireParameters(signature, problem);
        var (code, warnings, describe) = counting.Open is null
            ? new AnswerEmitter(request, job).TryEmit(counting, declaration.HelperName)!
            : new OpenTextEmitter(request, counting, job).Emit(declaration.HelperName);
        var comment = declaration.HasDocComment ? [] : describe(Names.Of(signature));
        RankedParameters.RefuseUnclear(request, problem, job.NewBudget());
        return new()
        {
            File = MethodFile.Implementing(declaration, comment, code),
            Faults = warnings,
            Held = job.Outcomes,
            PackedTexts = code.PackedTexts,
            RuntimeFiles = RuntimeFiles.Named(code.RuntimeFiles, request.Platform.RuntimeNamespace),
        };
    }
}
