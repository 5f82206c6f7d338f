using VpfGenerators.CSharp;
using VpfGenerators.CSharp.Open;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>
/// Implements a method whose text is open. A count, a sum or a ratio is compiled if a reading has a formula, and any
/// other method if its open arguments have short ranges. All the rest call the library.
/// </summary>
internal sealed class OpenTextEmitter(Request request, CountingRequest counting, Job job)
{
    private readonly Signature _signature = request.Signature;
    private readonly AnswerEmitter _answers = new(request, job);

    /// <summary>Throws if a solution has fixed members, and those are not the unknowns for all arguments.</summary>
    public static void RequireMembers(Request request, CountingRequest counting)
    {
        if (request.Signature.Solution is not { IsList: false } solution)
        {
            return;
        }

        if (counting.Open!.UnknownsVary)
        {
            var type = solution.Elements[0].Name;
            throw new FaultException(
                FaultKind.WrongSignature,
                $"The unknowns are not the same for all arguments, so a solution has no fixed members. Use {type}[].");
        }

        SolutionOrder.Of(request, counting.Sample);
    }

    public Emitted Emit(string helperName)
    {
        RequireMembers(request, counting);
        var compiled = _answers.IsSum
            ? _answers.TryEmit(counting, helperName)
            : OpenReading.Attempt(counting, job, () => TryEmitCases(helperName));
        return compiled ?? EmitLibraryCall(helperName);
    }

    private static Problem WithoutSolutions(Problem problem) => problem with
    {
        System = problem.System.WithoutSolutions(),
        Cone = null,
        Second = problem.Second is ObjectiveReading objective
            ? objective with { System = objective.System.WithoutSolutions() }
            : problem.Second,
    };

    private Emitted? TryEmitCases(string helperName)
    {
        var emitter = new CaseEmitter(_signature, request.Platform, helperName, job.Budget);
        Emitted EmitCase(CountingRequest ordinary) => _answers.TryEmit(ordinary, emitter.NewHelperName())!;

        var split = new ValueSplitter(counting, splitsUnknowns: false, job).Split(EmitCase);
        if (split is not ([var first, ..] and var cases, var requirements))
        {
            return null;
        }

        static Predicate Selecting(ValueCase<Emitted> each) =>
            new AllOf(new(each.Equations.Select(equation => new Comparison(equation, Relation.Zero))));

        var otherwise = EmitCase(first.Request.Of(WithoutSolutions(first.Request.Problem)));
        var code = emitter.Emit(cases.ConvertAll(each => (Selecting(each), each.Answer.Code)), otherwise.Code);

        // That some case has no solution is no reason for a warning.
        var warnings = cases.SelectMany(each => each.Answer.Warnings).Where(fault => fault.Kind == FaultKind.SlowCall);
        return Described(code, new(warnings.Take(1)), OpenComment.OfCases(cases.Count))
            .Requiring(requirements, _signature);
    }

    private Emitted EmitLibraryCall(string helperName)
    {
        var (open, sample) = (counting.Open!, counting.Sample);
        var order = _signature.Solution is { IsList: false } ? SolutionOrder.Of(request, sample) : null;
        OpenChecks.RequireSomeValue(counting, Ask, job.NewBudget());
        if (!request.Platform.HasLibrary)
        {
            throw new FaultException(open.NoFormula());
        }

        var call = new LibraryCall(open.Text, order?.Select(each => sample.Unknowns[each]).ToList(), request.WorkLimit);
        var code = LibraryEmitter.Emit(_signature, call, request.Platform, helperName, job.NewBudget());
        return Described(code, sample.Warnings, OpenComment.OfLibrary(open));
    }

    /// <summary>Asks what the library will, and so shows infinitely many solutions and their like.</summary>
    private void Ask(CountingRequest written, Work work) => _ = _signature switch
    {
        { Shape: MethodShape.Extreme } => _answers.ExtremeOf(written.Problem).Optimize(work),
        { IsRatio: true } => written.Ratio(work),
        { Solution: null } => written.Total(work),
        _ => (object)written.Rank(written.Order(), work),
    };

    private Emitted Described(MethodCode code, ValueList<Fault> warnings, IEnumerable<string> sentences) =>
        new Emitted(code, warnings, names => DocComment.WithoutFormula(_signature, counting.Sample, names))
            .Explaining(sentences);
}
