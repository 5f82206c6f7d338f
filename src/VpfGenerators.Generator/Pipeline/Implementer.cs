using VpfGenerators.CSharp;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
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
            return Faulty(declaration, cause ?? symptom, job.Outcomes, counting);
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
        var (signature, problem) = (request.Signature, counting.Problem);
        SignatureFit.RequireParameters(signature, problem);

        var (count, code, warnings) = signature.Solution is null
            ? EmitCount(request, counting, declaration.HelperName, job)
            : EmitSolutions(request, counting, declaration.HelperName, job);
        var comment = declaration.HasDocComment ? [] : DocComment.Lines(signature, problem, count, Names.Of(signature));
        var suggestion = RankedParameters.Suggest(request, problem, job.NewBudget());
        return new()
        {
            File = MethodFile.Implementing(declaration, comment, code),
            Faults = suggestion is null ? warnings : new([.. warnings, suggestion]),
            Held = job.Outcomes,
            PackedTexts = code.PackedTexts,
            RuntimeFiles = RuntimeFiles.Named(code.RuntimeFiles, request.Platform.RuntimeNamespace),
        };
    }

    private static Emitted EmitCount(Request request, CountingRequest counting, string helperName, Job job)
    {
        var (count, warnings) = counting.Count(job);
        var code = MethodEmitter.Emit(request.Signature, count, request.Platform, helperName, job.Budget);
        return new(count, code, warnings);
    }

    private static Emitted EmitSolutions(Request request, CountingRequest counting, string helperName, Job job)
    {
        var problem = counting.Problem;
        var order = SignatureFit.Order(request, problem);
        var (ranking, warnings) = counting.Rank(order, job);

        var signature = SignatureFit.WithElements(request.Signature, problem.Unknowns.Count);
        var unknowns = order.Select(unknown => Names.AsLocal(problem.Unknowns[unknown]));
        var code = SolutionEmitter.Emit(signature, ranking, unknowns, request.Platform, helperName, job.Budget);
        return new(ranking.Total, code, warnings);
    }

    /// <summary>A method's code, with the count of all solutions for its doc comment.</summary>
    private sealed record Emitted(Formula Count, MethodCode Code, ValueList<Fault> Warnings);
}
