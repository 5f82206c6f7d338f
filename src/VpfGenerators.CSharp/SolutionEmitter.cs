using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Ordering;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>
/// Plans a ranking, and prints the plan as a method that finds, indexes, draws or lists solutions. The method counts
/// them first. It then walks the levels in words if the plan allows, and otherwise in <c>BigInteger</c>.
/// </summary>
internal sealed class SolutionEmitter
{
    private readonly Signature _signature;
    private readonly SolutionPlan _plan;
    private readonly HelperClass _helper;
    private readonly RoutinePrinter _routines;
    private readonly CodeWriter _body;
    private readonly List<string> _unknowns;
    private readonly CountPrinter _total;
    private readonly Dictionary<int, TailPrinter> _tails = [];

    private SolutionEmitter(Signature signature, SolutionPlan plan, IEnumerable<string> unknowns, HelperClass helper)
    {
        (_signature, _plan, _helper) = (signature, plan, helper);
        _routines = new(helper);
        _unknowns = signature.Solution!.Container == SolutionContainer.Parameters
            ? NamesOfParameters(signature.Solution.Parameters, helper.Methods)
            : [.. unknowns.Select(helper.Methods.FreshParameter)];
        _body = helper.Methods.NewBody();
        _total = new(helper, _routines, plan.Total, "Total", signature.ArgumentNames);

        var locals = plan.Locals.Select(_ => WalkPrinter.LocalStem);
        List<string> variables = [.. _unknowns, .. locals, .. signature.ArgumentNames];
        for (var i = 0; i < plan.Levels.Count; i++)
        {
            if (plan.Levels[i] is SearchedLevel level)
            {
                _tails[i] = new(helper, _routines, level, _unknowns[i], variables);
            }
        }
    }

    private bool IsIndex => _signature.Shape == MethodShape.SolutionIndex;

    /// <param name="signature">A method of one of the shapes that have a solution.</param>
    /// <param name="ranking">The counts to search on.</param>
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
        var plan = SolutionPlan.Of(ranking, walks, new(platform.HasInt128, budget));
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var body = new SolutionEmitter(signature, plan, unknowns, helper).WriteBody();
        var description = $"The number of solutions is {ranking.Total.Summary}.";
        return MethodCode.Finish(helper, body, description, shouldInline: false);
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
        var given = IsIndex ? UnpackSolution() : [];
        var radius = IsIndex ? _plan.IndexRadius : _plan.SearchRadius;
        if (radius != Radius.None)
        {
            WriteWalkInWords(radius, given);
        }

        var method = _total.WriteMethod(_helper.Methods.Fresh("Total"), _signature.Arguments, IntegerType.Big);
        var call = $"{_helper.Name}.{method}({Spelled.List(_signature.ArgumentNames)})";
        var total = _body.Declare(IntegerType.Big.Name, "total", call);
        WriteWalk(_routines.Numbers.Unbounded, IntegerType.Big, total, given);
        return _body.ToString();
    }

    private void WriteWalkInWords(long radius, List<Argument> given)
    {
        var total = _body.Fresh("total");
        var tryTotal = _helper.Methods.Fresh("TryTotal");
        _total.WriteMethod(tryTotal, _signature.Arguments, IntegerType.Long, total);
        List<string?> conditions = [RangeCheck.Of([.. _signature.Arguments, .. given], radius, naturals: [])];
        if (_signature.Shape == MethodShape.NthSolution && _signature.Result.IsWide)
        {
            var index = new Argument(_signature.LastParameter!, _signature.Result);
            conditions.Add(RangeCheck.Of([index], long.MaxValue, naturals: [0]));
        }

        var arguments = Spelled.List([.. _signature.ArgumentNames, "out long " + total]);
        conditions.Add($"{_helper.Name}.{tryTotal}({arguments})");
        using (_body.Block($"if ({string.Join(" && ", conditions.OfType<string>())})"))
        {
            WriteWalk(_routines.Numbers.Words, IntegerType.Long, total, given);
        }
    }

    /// <summary>Writes the method that walks the levels in one type, and returns its result.</summary>
    private void WriteWalk(IntegerNumbers numbers, IntegerType type, string total, List<Argument> given)
    {
        var walk = new WalkPrinter(_helper, numbers, _signature, _plan, _unknowns, _tails);
        var method = _signature.Shape switch
        {
            MethodShape.SolutionIndex => walk.WriteIndex(),
            MethodShape.Solutions => walk.WriteAll(),
            _ => walk.WriteNth(),
        };
        IEnumerable<string> more = _signature.Shape switch
        {
            MethodShape.NthSolution => [new Argument(_signature.LastParameter!, _signature.Result).As(type)],
            MethodShape.RandomSolution => [RandomIndex(total)],
            _ => given.Select(element => element.Name),
        };
        var arguments = _signature.Arguments.Select(argument => argument.As(type));
        var value = $"{_helper.Name}.{method}({Spelled.List([.. arguments, total, .. more])})";
        var needsCast = IsIndex && _signature.Result.Bits < type.Bits;
        _body.Line(needsCast ? $"return checked(({_signature.Result.Name}){value});" : $"return {value};");
    }

    private string RandomIndex(string total)
    {
        var uniform = _helper.Runtime.Use(nameof(Uniform));
        var fallback = _signature.HasSharedRandom ? $" ?? {uniform}.Shared" : "";
        return $"{uniform}.Below({total}, {_signature.LastParameter}{fallback})";
    }

    /// <summary>Puts each element of the given solution into a variable with its unknown's name.</summary>
    private List<Argument> UnpackSolution()
    {
        var solution = _signature.LastParameter!;
        var (container, types) = _signature.Solution!;
        if (container == SolutionContainer.Array)
        {
            var exception = $"new global::System.ArgumentNullException(\"{solution.TrimStart('@')}\")";
            _body.Line($"if ({solution} is null) throw {exception};");
            _body.Line($"if ({solution}.Length != {types.Count.Text()}) return -1;");
        }

        List<Argument> elements = [.. types.Select((type, i) => new Argument(_unknowns[i], type))];
        for (var i = 0; i < elements.Count; i++)
        {
            var value = container switch
            {
                SolutionContainer.Array => $"{solution}[{i.Text()}]",
                SolutionContainer.Tuple => $"{solution}.Item{(i + 1).Text()}",
                SolutionContainer.Parameters => _signature.Solution.Parameters[i],
                _ => solution,
            };
            if (value != elements[i].Name)
            {
                _body.Line($"{elements[i].Declaration} = {value};");
            }
        }

        return elements;
    }
}
