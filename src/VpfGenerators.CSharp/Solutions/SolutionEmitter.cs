using VpfGenerators.Arithmetic;
using VpfGenerators.Ordering;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp;

/// <summary>
/// From a ranking to the C# of a method that finds, indexes, draws or lists solutions. The method counts them first, and
/// goes on in words if the total and all ranges fit, and otherwise in <c>BigInteger</c>.
/// </summary>
internal sealed class SolutionEmitter
{
    /// <summary>Leaves room for the sum or difference of two values.</summary>
    private const long LargestWord = 1L << 61;

    private readonly Signature _signature;
    private readonly Ranking _ranking;
    private readonly HelperClass _helper;
    private readonly CodeWriter _body;
    private readonly List<string> _unknowns;
    private readonly Counter _total;
    private readonly List<TailWriter?> _tails;

    private SolutionEmitter(Signature signature, Ranking ranking, IEnumerable<string> unknowns, HelperClass helper)
    {
        (_signature, _ranking, _helper) = (signature, ranking, helper);
        _unknowns = signature.Solution!.Container == SolutionContainer.Parameters
            ? NamesOfParameters(signature.Solution.Parameters, helper)
            : [.. unknowns.Select(helper.FreshParameter)];
        _body = helper.NewBody();
        _total = new(helper, ranking.Total, "Total", ArgumentNames);
        _tails = [.. ranking.Levels.Select((level, i) => level.Tail is null ? null : new TailWriter(helper, level.Tail, _unknowns[i], [.. _unknowns, .. ranking.System.Quotients.Select(_ => "quotient"), .. ArgumentNames]))];
    }

    private List<string> ArgumentNames => [.. _signature.Arguments.Select(argument => argument.Name)];

    /// <param name="signature">A method of one of the shapes that have a solution.</param>
    /// <param name="ranking">The counts to search on.</param>
    /// <param name="unknowns">A C# identifier for each position of a solution. They may repeat.</param>
    /// <param name="platform">What the code may use.</param>
    /// <param name="helperName">The name for the class beside the method.</param>
    /// <param name="budget">Pays for the size of the code.</param>
    /// <exception cref="FaultException">The code would be too large.</exception>
    public static MethodCode Emit(Signature signature, Ranking ranking, IEnumerable<string> unknowns, Platform platform, string helperName, WorkBudget budget) =>
        new SolutionEmitter(signature, ranking, unknowns, new(helperName, signature, platform, budget)).Emit();

    /// <summary>
    /// Keeps the parameters' names from members and locals, and uses them for the unknowns. An escaped keyword gets a
    /// stand-in, because an unknown's name also becomes part of other names.
    /// </summary>
    private static List<string> NamesOfParameters(IReadOnlyList<string> parameters, HelperClass helper)
    {
        foreach (var parameter in parameters)
        {
            helper.FreshParameter(parameter.TrimStart('@'));
        }

        return [.. parameters.Select(parameter => parameter[0] == '@' ? helper.FreshParameter("x") : parameter)];
    }

    private MethodCode Emit()
    {
        var given = _signature.Shape == MethodShape.SolutionIndex ? UnpackSolution() : [];
        var radius = SafeRange.Largest(FitsWords);
        if (radius > 0)
        {
            var (tryTotal, total) = (_helper.Fresh("TryTotal"), _body.Fresh("total"));
            _total.WriteMethod(tryTotal, _signature.Arguments, IntegerType.Long, total);
            List<string> conditions = [RangeCheck.Of([.. _signature.Arguments, .. given], radius, [])];
            if (_signature.Shape == MethodShape.NthSolution && _signature.Result.Bits > 64)
            {
                conditions.Add(RangeCheck.Of([new(_signature.LastParameter!, _signature.Result)], long.MaxValue, [0]));
            }

            conditions.Add($"{_helper.Name}.{tryTotal}({string.Join(", ", [.. ArgumentNames, "out long " + total])})");
            using (_body.Block($"if ({string.Join(" && ", conditions.Where(condition => condition != "true"))})"))
            {
                WriteReturn(_helper.Word, IntegerType.Long, total, given);
            }
        }

        var bigTotal = _total.WriteMethod(_helper.Fresh("Total"), _signature.Arguments, IntegerType.Big);
        var exact = _body.Declare(IntegerType.Big.Name, "total", $"{_helper.Name}.{bigTotal}({string.Join(", ", ArgumentNames)})");
        WriteReturn(_helper.Big, IntegerType.Big, exact, given);
        return _helper.Finish(_body, $"The number of solutions is {_ranking.Total.Summary}.", shouldInline: false);
    }

    private void WriteReturn(Ring ring, IntegerType type, string total, List<Argument> given)
    {
        var walk = new WalkWriter(_helper, ring, _signature, _ranking, _unknowns, _tails);
        var last = _signature.LastParameter!;
        (string Method, IEnumerable<string> More) call = _signature.Shape switch
        {
            MethodShape.NthSolution => (walk.WriteNth(), [new Argument(last, _signature.Result).As(type)]),
            MethodShape.RandomSolution => (walk.WriteNth(), [$"{_helper.Runtime(nameof(Uniform))}.Below({total}, {RandomSource()})"]),
            MethodShape.SolutionIndex => (walk.WriteIndex(), given.Select(element => element.Name)),
            _ => (walk.WriteAll(), []),
        };
        var value = $"{_helper.Name}.{call.Method}({string.Join(", ", [.. _signature.Arguments.Select(argument => argument.As(type)), total, .. call.More])})";
        var needsCast = _signature.Shape == MethodShape.SolutionIndex && _signature.Result.Bits < type.Bits;
        _body.Line(needsCast ? $"return checked(({_signature.Result.Name}){value});" : $"return {value};");
    }

    private string RandomSource() => _signature.HasSharedRandom
        ? $"{_signature.LastParameter} ?? {_helper.Runtime(nameof(Uniform))}.Shared"
        : _signature.LastParameter!;

    private List<Argument> UnpackSolution()
    {
        var (solution, (container, types)) = (_signature.LastParameter!, _signature.Solution!);
        if (container == SolutionContainer.Array)
        {
            _body.Line($"if ({solution} is null) throw new global::System.ArgumentNullException(\"{solution.TrimStart('@')}\");");
            _body.Line($"if ({solution}.Length != {types.Count.Text()}) return -1;");
        }

        var elements = new List<Argument>();
        foreach (var type in types)
        {
            var i = elements.Count;
            var value = container switch
            {
                SolutionContainer.Array => $"{solution}[{i.Text()}]",
                SolutionContainer.Tuple => $"{solution}.Item{(i + 1).Text()}",
                SolutionContainer.Parameters => _signature.Solution.Parameters[i],
                _ => solution,
            };
            elements.Add(new(_unknowns[i], type));
            if (value != _unknowns[i])
            {
                _body.Line($"{elements[i].Declaration} = {value};");
            }
        }

        return elements;
    }

    /// <summary>Whether every form that a walk evaluates fits a word, for arguments and any given solution within the radius.</summary>
    private bool FitsWords(BigInteger radius)
    {
        var system = _ranking.System;
        var isGiven = _signature.Shape == MethodShape.SolutionIndex;
        var sizes = Enumerable.Repeat(radius, system.Space.Arity).ToArray();
        var largest = radius;
        BigInteger Reach(AffineForm form)
        {
            _helper.Budget.Spend(4L * WorkBudget.BigStep * form.Arity);
            var reach = Vectors.Dot(sizes, Array.ConvertAll(form.Entries, BigInteger.Abs)) + BigInteger.Abs(form.Constant);
            largest = BigInteger.Max(largest, reach);
            return reach;
        }

        BigInteger ReachOf(Quotient quotient)
        {
            largest = BigInteger.Max(largest, quotient.Divisor);
            return (Reach(quotient.Dividend) / quotient.Divisor) + 1;
        }

        for (var i = 0; i < _ranking.Levels.Count && largest <= LargestWord; i++)
        {
            var level = _ranking.Levels[i];
            var (lower, upper) = (level.Lower.Candidates.Select(ReachOf).ToList(), level.Upper.Candidates.Select(ReachOf).ToList());
            var size = BigInteger.Max(level.Lower.IsGreatest ? lower.Min() : lower.Max(), level.Upper.IsGreatest ? upper.Max() : upper.Min());
            sizes[system.Space.ColumnOf(Variable.Unknown(i))] = isGiven ? radius : size;
            level.Tail?.Arguments.ToList().ForEach(argument => Reach(argument));
        }

        if (isGiven)
        {
            for (var i = 0; i < system.Quotients.Count; i++)
            {
                sizes[system.Space.ColumnOf(Variable.Local(i))] = ReachOf(system.Quotients[i]);
            }

            system.Conjuncts.SelectMany(conjunct => conjunct.Forms()).ToList().ForEach(form => Reach(form));
        }

        return largest <= LargestWord;
    }
}
