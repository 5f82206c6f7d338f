using VpfGenerators.CSharp;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;
using VpfGenerators.Generator.Writing;
using VpfGenerators.Ordering;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Generator.Implementing;

/// <summary>Takes a marked method through the stages: text → problem → formula → code → file.</summary>
internal sealed class Implementer
{
    private readonly WeakMemo<MarkedMethod, Implementation> _implementations =
        new(isLasting: static implementation => !implementation.Faults.Contains(InternalError.OutOfMemory));
    private readonly Stage<ProblemText, Problem> _reading = new(ProblemReader.Read);
    private readonly Stage<ConstraintSystem, Formula> _counting = new(static (system, budget) => Planner.Derive(system, budget));
    private readonly Stage<SystemInOrder, Ranking> _ranking = new(static (input, budget) => Ranking.Derive(input.System, input.Order, budget));

    /// <summary>Throws only when cancelled. Any other failure becomes the method's error.</summary>
    public Implementation Implement(MarkedMethod method, CancellationToken cancellation) => _implementations.Get(method, () =>
    {
        var implementation = new Implementation(method);
        if ((method.Error ?? TryGenerate(implementation, cancellation)) is { } symptom)
        {
            var error = SignatureFit.MisplacedArgument(method.Request, symptom, cancellation) ?? symptom;
            implementation.Faults = new([error]);
            implementation.File = method.Declaration is null ? null : MethodFile.Throwing(method.Declaration, error);
        }

        return implementation;
    });

    private Fault? TryGenerate(Implementation implementation, CancellationToken cancellation)
    {
        try
        {
            var (declaration, request, _) = implementation.Method;
            Generate(declaration!, request!, new(implementation, request!.WorkLimit, cancellation));
            return null;
        }
        catch (FaultException exception)
        {
            return exception.Fault;
        }
        catch (UnboundedException unbounded)
        {
            return implementation.Problem!.Explain(unbounded);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return InternalError.From(exception);
        }
    }

    private void Generate(Declaration declaration, Request request, Job job)
    {
        var implementation = job.Implementation;
        var problem = implementation.Problem = _reading.Run(request.Text, job);
        SignatureFit.RequireParameters(request.Signature, problem);

        var (formula, code) = Emit(request, problem, declaration.HelperName, job);
        var comment = declaration.HasDocComment ? [] : DocComment.Lines(request.Signature, problem, formula, Names.Of(request.Signature));
        implementation.File = MethodFile.Implementing(declaration, comment, code);
        implementation.PackedTexts = code.PackedTexts;
        implementation.RuntimeFiles = RuntimeFiles.Named(code.RuntimeFiles, request.Platform.RuntimeNamespace);

        Fault?[] remarks =
        [
            formula.IsZero ? problem.NoSolutions() : null,
            .. problem.Warnings,
            RankedParameters.Suggest(request, problem, job.NewBudget()),
        ];
        implementation.Faults = new(remarks.OfType<Fault>());
    }

    /// <summary>The count of all solutions, and the method's code.</summary>
    private (Formula Count, MethodCode Code) Emit(Request request, Problem problem, string helperName, Job job)
    {
        var signature = SignatureFit.WithElements(request.Signature, problem.Unknowns.Count);
        if (signature.Solution is null)
        {
            var formula = _counting.Run(problem.System, job);
            return (formula, MethodEmitter.Emit(signature, formula, request.Platform, helperName, job.Budget));
        }

        var order = SignatureFit.Order(request, problem);
        var ranking = _ranking.Run(new(problem.System, order), job);
        var unknowns = order.Select(unknown => Names.AsLocal(problem.Unknowns[unknown]));
        return (ranking.Total, SolutionEmitter.Emit(signature, ranking, unknowns, request.Platform, helperName, job.Budget));
    }

    private sealed record SystemInOrder(ConstraintSystem System, int[] Order)
    {
        public bool Equals(SystemInOrder? other) => other is not null && System == other.System && Order.SequenceEqual(other.Order);

        public override int GetHashCode() => System.GetHashCode();
    }
}
