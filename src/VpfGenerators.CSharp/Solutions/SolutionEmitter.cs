using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Ordering;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Solutions;

/// <summary>
/// Plans a ranking, and prints the plan as a method that finds, indexes, draws or lists solutions. Where they never
/// end, the method first chooses the cutoff, which from then on is one more argument.
/// </summary>
internal sealed class SolutionEmitter
{
    private const string Big = Spelled.BigInteger;

    private readonly Signature _signature;
    private readonly EndlessOrder? _endless;
    private readonly HelperClass _helper;
    private readonly WalkContext _context;
    private readonly DispatchPrinter _dispatch;
    private readonly CodeWriter _body;
    private readonly SolutionHandover _handover;

    private SolutionEmitter(
        Signature signature, SolutionPlan plan, EndlessOrder? endless, IEnumerable<string> unknowns, HelperClass helper)
    {
        (_signature, _endless, _helper) = (signature, endless, helper);
        var methods = helper.Methods;
        List<string> variables = signature.Solution!.Container == SolutionContainer.Parameters
            ? NamesOfParameters(signature.Solution.Parameters, methods)
            : [.. unknowns.Select(methods.FreshParameter)];
        foreach (var level in Enumerable.Range(0, plan.Space.Unknowns).Except(plan.Shown))
        {
            variables.Insert(level, methods.FreshParameter("face"));
        }

        variables.AddRange(plan.Locals.Select(local => methods.FreshParameter(StemOf(local))));

        var walked = endless is null ? signature : WithCutoff(signature, methods.FreshParameter("cutoff"));
        _context = new(helper, walked, plan, [.. variables, .. walked.ArgumentNames]);
        _dispatch = new(_context);
        _body = methods.NewBody();
        _handover = new(signature, _body);
    }

    /// <summary>The index of a method that finds a solution, or the start of a listing that has one.</summary>
    private Argument Index => new(_signature.LastParameter!, _signature.Result);

    private string Sequence => Spelled.Sequence(_signature.Solution!.Name);

    private Argument Cutoff => _context.Signature.Arguments[^1];

    /// <param name="signature">A method of one of the shapes that have a solution.</param>
    /// <param name="ranking">The counts to search on. It is not endless if the method draws.</param>
    /// <param name="unknowns">A C# identifier for each position of a solution. They may repeat.</param>
    /// <param name="platform">What the code may use.</param>
    /// <param name="helperName">The name for the class beside the method.</param>
    /// <param name="budget">Pays for the size of the code.</param>
    /// <exception cref="FaultException">The code would be too large.</exception>
    public static MethodCode Emit(
        Signature signature,
        Ranking ranking,
        IEnumerable<string> unknowns,
        Platform platform,
        string helperName,
        WorkBudget budget)
    {
        var walks = signature.Shape == MethodShape.SolutionIndex ? Walks.Index : Walks.Search;
        var plan = SolutionPlan.Of(ranking, walks, platform.NewPlanBuilder(budget));
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var body = new SolutionEmitter(signature, plan, ranking.Endless, unknowns, helper).WriteBody();
        return MethodCode.Finish(helper, body, Describe(ranking), shouldInline: false);
    }

    private static string Describe(Ranking ranking) => ranking.Graph?.Paths is { } graph
        ? $"The solutions are the paths through a graph of {Plural.Of(graph.EdgeCount, "edge")}."
        : $"The number of solutions{(ranking.Endless is null ? "" : " up to a cutoff")} is {ranking.Total.Summary}.";

    private static string StemOf(Quantity local) =>
        local.Match(floor => "quotient", extreme => "greatest", choice => "choice", highest => "highest");

    /// <summary>The cutoff for an index is the point's first element. A search may need any.</summary>
    private static Signature WithCutoff(Signature signature, string name)
    {
        var type = signature.Shape == MethodShape.SolutionIndex ? signature.Solution!.Elements[0] : IntegerType.Big;
        return signature with { Arguments = new([.. signature.Arguments, new(name, type)]) };
    }

    /// <summary>
    /// Keeps the parameters' names from members and locals, and uses them for the unknowns. An escaped keyword gets a
    /// stand-in, because an unknown's name also becomes part of other names.
    /// </summary>
    private static List<string> NamesOfParameters(IReadOnlyList<string> parameters, MethodSet methods)
    {
        foreach (var parameter in parameters)
        {
            methods.FreshParameter(parameter.TrimStart('@'));
        }

        return [.. parameters.Select(parameter => parameter[0] == '@' ? methods.FreshParameter("x") : parameter)];
    }

    private string WriteBody()
    {
        Action write = _signature.Shape switch
        {
            MethodShape.SolutionIndex => WriteIndex,
            MethodShape.NthSolution => WriteNth,
            MethodShape.RandomSolution => WriteDraw,
            _ => _endless is null ? WriteListing : WriteEndlessListing,
        };
        write();
        return _body.ToString();
    }

    private void WriteIndex()
    {
        var given = _handover.Unpack(_context.Shown);
        if (_endless is not null)
        {
            _body.Line($"{Cutoff.Declaration} = {given[0].Name};");
        }

        _dispatch.Write(_body, given, index: null, branch =>
        {
            var value = branch.Call(branch.Walk.WriteIndex(), given.Select(element => element.Name));
            var needsCast = _signature.Result.Bits < branch.Type.Bits;
            _body.Line(needsCast ? $"return checked(({_signature.Result.Name}){value});" : $"return {value};");
        });
    }

    private void WriteNth()
    {
        _handover.CheckSpan();
        if (_endless is not null)
        {
            WriteCutoff(WriteCutoffSearch());
        }

        _dispatch.Write(_body, given: null, Index, branch =>
        {
            if (_signature.IsTry)
            {
                _handover.ReturnFalseIf($"{Index.Name} < 0 || {Index.As(branch.Type)} >= {branch.Total}");
            }

            _handover.ReturnOne(branch.Call(branch.Walk.WriteNth(), [Index.As(branch.Type), .. _handover.SpanToFill]));
        });
    }

    private void WriteDraw()
    {
        _handover.CheckSpan();
        var uniform = _helper.Runtime.Use(nameof(Uniform));
        var random = _signature.LastParameter + (_signature.HasSharedRandom ? $" ?? {uniform}.Shared" : "");
        _dispatch.Write(_body, given: null, index: null, branch =>
        {
            if (_signature.IsTry)
            {
                _handover.ReturnFalseIf($"{branch.Total} == 0");
            }

            var index = $"{uniform}.Below({branch.Total}, {random})";
            _handover.ReturnOne(branch.Call(branch.Walk.WriteNth(), [index, .. _handover.SpanToFill]));
        });
    }

    private void WriteListing()
    {
        var returnAll = _handover.BeginListing();
        var start = _signature.LastParameter is null ? null : Index;
        _dispatch.Write(_body, given: null, start, branch =>
        {
            if (start is not null)
            {
                WriteStartCheck(start.As(branch.Type), branch.Total);
            }

            var method = branch.Walk.WriteAll(hasStart: start is not null);
            returnAll(branch.Call(method, start is null ? [] : [start.As(branch.Type)]));
        });
    }

    /// <summary>Lists the solutions up to one cutoff after another.</summary>
    private void WriteEndlessListing()
    {
        var returnAll = _handover.BeginListing();
        var search = WriteCutoffSearch();
        var hasStart = _signature.LastParameter is not null;
        var total = $"{_dispatch.ExactTotal}({Spelled.List(_context.Signature.ArgumentNames)})";
        if (hasStart)
        {
            WriteCutoff(search);
            WriteStartCheck(Index.Name, _body.Declare(Big, "total", $"{_helper.Name}.{total}"));
        }

        var (name, code) = (_helper.Methods.Fresh("Endless"), _helper.Methods.NewMethod([]));
        var (position, solution) = (code.Fresh("position"), code.Fresh("solution"));
        var parameters = _signature.Arguments.Select(argument => argument.Declaration).Append($"{Big} {position}");
        using (code.Block($"public static {Sequence} {name}({Spelled.List(parameters)})"))
        using (code.Block("while (true)"))
        {
            code.Line($"{Cutoff.Declaration} = {search}({Spelled.List([.. _signature.ArgumentNames, position])});");
            var count = code.Declare(Big, "total", total);
            code.Line($"if ({count} == {position}) yield break;");
            var stretch = $"{WriteStretch()}({Spelled.List([.. _context.Signature.ArgumentNames, position])})";
            code.Line($"foreach (var {solution} in {stretch}) yield return {solution};");
            code.Line($"{position} = {count};");
        }

        returnAll($"{_helper.Name}.{name}({Spelled.List([.. _signature.ArgumentNames, hasStart ? Index.Name : "0"])})");
    }

    /// <summary>Gives the name of a method that lists the solutions from an index up to a cutoff.</summary>
    private string WriteStretch()
    {
        var (name, code) = (_helper.Methods.Fresh("Stretch"), _helper.Methods.NewMethod([]));
        var start = new Argument(code.Fresh("position"), IntegerType.Big);
        var parameters = _context.Signature.Arguments.Append(start).Select(argument => argument.Declaration);
        using (code.Block($"private static {Sequence} {name}({Spelled.List(parameters)})"))
        {
            _dispatch.Write(code, given: null, start, branch =>
                code.Line($"return {branch.Call(branch.Walk.WriteAll(hasStart: true), [start.As(branch.Type)])};"));
        }

        return name;
    }

    private string WriteCutoffSearch() =>
        new CutoffPrinter(_helper, _dispatch.Total, _context.Signature.Arguments, _endless!)
            .Write(_dispatch.ExactTotal);

    /// <summary>Declares the cutoff for the method's own index.</summary>
    private void WriteCutoff(string search)
    {
        if (!_signature.IsTry)
        {
            var negative = IndexErrors.Negative(_helper, _signature);
            _body.Line($"if ({Index.Name} < 0) throw {_helper.Name}.{negative}({Index.Name});");
        }

        var arguments = Spelled.List([.. _signature.ArgumentNames, Index.Name]);
        _body.Line($"{Cutoff.Declaration} = {_helper.Name}.{search}({arguments});");
    }

    /// <summary>An iterator would throw only when it is first moved.</summary>
    private void WriteStartCheck(string start, string total)
    {
        _body.Line($"if ({start} < 0 || {start} > {total})");
        _body.Line($"    throw {_helper.Name}.{IndexErrors.OutOfRange(_helper, _signature)}({start}, {total});");
    }
}
