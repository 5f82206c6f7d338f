using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Extremes;
using VpfGenerators.CSharp.Solutions;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Writing;
using VpfGenerators.Syntax;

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
        var (signature, problem) = (request.Signature, counting.Problem);
        SignatureFit.RequireParameters(signature, problem);

        var (code, warnings, describe) = signature switch
        {
            { Shape: MethodShape.Extreme } => EmitExtreme(request, counting, declaration.HelperName, job),
            { IsRatio: true } => EmitRatio(request, counting, declaration.HelperName, job),
            { Solution: null } => EmitTotal(request, counting, declaration.HelperName, job),
            _ => EmitSolutions(request, counting, declaration.HelperName, job),
        };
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

    private static Emitted EmitTotal(Request request, CountingRequest counting, string helperName, Job job)
    {
        var (total, warnings) = counting.Total(job);
        var isSum = request.Text.Question == Question.Sum;
        var code = MethodEmitter.Emit(request.Signature, total, request.Platform, helperName, job.Budget, isSum);
        return new(code, warnings, names => DocComment.Lines(request.Signature, counting.Problem, total, names));
    }

    private static Emitted EmitRatio(Request request, CountingRequest counting, string helperName, Job job)
    {
        var (ratio, warnings) = counting.Ratio(job);
        var code = RatioEmitter.Emit(request.Signature, ratio, request.Platform, helperName, job.Budget);
        return new(code, warnings, names => DocComment.Lines(request.Signature, counting.Problem, ratio, names));
    }

    private static Emitted EmitExtreme(Request request, CountingRequest counting, string helperName, Job job)
    {
        var problem = counting.Problem;
        var order = request.Signature.Solution is null ? null : SolutionOrder.Of(request, problem);
        var extreme = new ExtremeRequest(problem);
        var (optimum, warnings) = extreme.Optimize(job);
        var solutions = order is null ? null : new SolutionsByValue(
            extreme.RankByValue(order, job), order.Select(unknown => Names.AsLocal(problem.Unknowns[unknown])));

        var signature = SignatureFit.WithElements(request.Signature, problem.Unknowns.Count);
        var code = ExtremeEmitter.Emit(signature, optimum, solutions, request.Platform, helperName, job.Budget);
        return new(code, warnings, names => DocComment.Lines(signature, problem, names));
    }

    private static Emitted EmitSolutions(Request request, CountingRequest counting, string helperName, Job job)
    {
        var problem = counting.Problem;
        var order = SolutionOrder.Of(request, problem);
        var (ranking, warnings) = SignatureFit.AllowsEndless(request, problem)
            ? counting.RankEvenIfEndless(order, job)
            : counting.Rank(order, job);

        var signature = SignatureFit.WithElements(request.Signature, problem.Unknowns.Count);
        var unknowns = order.Select(unknown => Names.AsLocal(problem.Unknowns[unknown]));
        var code = SolutionEmitter.Emit(signature, ranking, unknowns, request.Platform, helperName, job.Budget);
        var count = ranking.Endless is null ? ranking.Total : null;
        return new(code, warnings, names => DocComment.Lines(request.Signature, problem, count, names));
    }

    /// <summary>A method's code, and what gives its doc comment from the names of its arguments.</summary>
    private sealed record Emitted(
        MethodCode Code, ValueList<Fault> Warnings, Func<IReadOnlyList<string>, List<string>> Describe);
}
