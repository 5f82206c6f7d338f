using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Extremes;
using VpfGenerators.CSharp.Open;
using VpfGenerators.CSharp.Solutions;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>Puts the question of a method's shape to a text, and has the answer printed.</summary>
internal sealed class AnswerEmitter(Request request, Work job)
{
    private readonly Signature _signature = request.Signature;

    /// <summary>Whether the method only evaluates formulas, and searches on none.</summary>
    public bool IsSum => _signature is { Shape: not MethodShape.Extreme, Solution: null };

    /// <summary>Null for an open text that has no formula. One that is not a sum must not be open.</summary>
    public Emitted? TryEmit(CountingRequest counting, string helperName) => _signature switch
    {
        { Shape: MethodShape.Extreme } => EmitExtreme(counting, helperName),
        { IsRatio: true } => EmitRatio(counting, helperName),
        { Solution: null } => EmitTotal(counting, helperName),
        _ => EmitSolutions(counting, helperName),
    };

    /// <summary>The questions about the objective, whose values the method's type must be able to hold.</summary>
    public ExtremeRequest ExtremeOf(Problem problem)
    {
        var extreme = new ExtremeRequest(problem);
        var fault = extreme.FaultAsInteger("Return double or (BigInteger Numerator, BigInteger Denominator)");
        return fault is null || _signature.ExtremeRatio is not null ? extreme : throw new FaultException(fault);
    }

    private Emitted? EmitTotal(CountingRequest counting, string helperName)
    {
        if (counting.TryTotal(job) is not (var total, var warnings) answer)
        {
            return null;
        }

        var isSum = request.Text.Question == Question.Sum;
        var code = MethodEmitter.Emit(_signature, total, request.Platform, helperName, job.Budget, isSum);
        var emitted = new Emitted(code, warnings, names => DocComment.Lines(_signature, counting.Sample, total, names));
        return counting.Open is null ? emitted : AsCompiled(emitted, [total], answer.Requirements);
    }

    private Emitted? EmitRatio(CountingRequest counting, string helperName)
    {
        if (counting.TryRatio(job) is not (var ratio, var warnings) answer)
        {
            return null;
        }

        var code = RatioEmitter.Emit(_signature, ratio, request.Platform, helperName, job.Budget);
        var emitted = new Emitted(code, warnings, names => DocComment.Lines(_signature, counting.Sample, ratio, names));
        Formula[] formulas = [ratio.Numerator, ratio.Denominator];
        return counting.Open is null ? emitted : AsCompiled(emitted, formulas, answer.Requirements);
    }

    private Emitted AsCompiled(Emitted emitted, Formula[] formulas, ValueList<Requirement> requirements) =>
        emitted.Explaining(OpenComment.OfFormulas(formulas)).Requiring(requirements, _signature);

    private Emitted EmitExtreme(CountingRequest counting, string helperName)
    {
        var problem = counting.Problem;
        var order = _signature.Solution is null ? null : SolutionOrder.Of(request, problem);
        var extreme = ExtremeOf(problem);
        var (optimum, warnings) = extreme.Optimize(job);
        var solutions = order is null ? null : new SolutionsByValue(
            extreme.RankByValue(order, job), order.Select(unknown => Names.AsLocal(problem.Unknowns[unknown])));
        var signature = SignatureFit.WithElements(_signature, problem.Unknowns.Count);
        var code = ExtremeEmitter.Emit(
            signature, optimum, extreme.Divisor, solutions, request.Platform, helperName, job.Budget);
        return new(code, warnings, names => DocComment.Lines(signature, problem, names));
    }

    private Emitted EmitSolutions(CountingRequest counting, string helperName)
    {
        var problem = counting.Problem;
        var order = SolutionOrder.Of(request, problem);
        var (ranking, warnings) = SignatureFit.AllowsEndless(request, problem)
            ? counting.RankEvenIfEndless(order, job)
            : counting.Rank(order, job);
        var signature = SignatureFit.WithElements(_signature, problem.Unknowns.Count);
        var unknowns = order.Select(unknown => Names.AsLocal(problem.Unknowns[unknown]));
        var code = SolutionEmitter.Emit(signature, ranking, unknowns, request.Platform, helperName, job.Budget);
        var count = ranking.Endless is null ? ranking.Total : null;
        return new(code, warnings, names => DocComment.Lines(_signature, problem, count, names));
    }
}

/// <summary>A method's code, and what gives its doc comment from the names of its arguments.</summary>
internal sealed record Emitted(
    MethodCode Code, ValueList<Fault> Warnings, Func<IReadOnlyList<string>, List<string>> Describe)
{
    /// <summary>The same with more sentences in its comment.</summary>
    public Emitted Explaining(IEnumerable<string> sentences) =>
        this with { Describe = names => OpenComment.Adding(Describe(names), sentences) };

    /// <summary>The same method, which first checks its arguments.</summary>
    public Emitted Requiring(ValueList<Requirement> requirements, Signature signature) =>
        Explaining(OpenComment.OfRequirements(requirements)) with
        {
            Code = RequirementPrinter.Guarding(Code, signature, requirements),
        };
}
