using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Solutions;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Extremes;
using VpfGenerators.Ordering;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Extremes;

/// <summary>
/// Plans an optimum, and prints the plan as a method that gives a minimum or a maximum. A solution for its <c>out</c>
/// parameter is number 0 among those with that value, so it is printed as a method for the n-th solution would be.
/// </summary>
internal sealed class ExtremeEmitter
{
    private readonly Signature _signature;
    private readonly Platform _platform;
    private readonly HelperClass _helper;

    /// <summary>The code that finds the solution, if the method gives one.</summary>
    private MethodCode? _solutionCode;

    private ExtremeEmitter(Signature signature, Platform platform, HelperClass helper) =>
        (_signature, _platform, _helper) = (signature, platform, helper);

    /// <param name="signature">A method of the shape <see cref="MethodShape.Extreme"/>.</param>
    /// <param name="optimum">What to search on.</param>
    /// <param name="divisor">The objective is what the search finds, over this.</param>
    /// <param name="solutions">Set if the method gives a solution.</param>
    /// <param name="platform">What the code may use.</param>
    /// <param name="helperName">The name for the class beside the method.</param>
    /// <param name="budget">Pays for the size of the code.</param>
    /// <exception cref="FaultException">The code would be too large.</exception>
    public static MethodCode Emit(
        Signature signature,
        Optimum optimum,
        BigInteger divisor,
        SolutionsByValue? solutions,
        Platform platform,
        string helperName,
        WorkBudget budget)
    {
        var plan = ExtremePlan.Of(optimum, platform.NewPlanBuilder(budget));
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var emitter = new ExtremeEmitter(signature, platform, helper);
        var body = emitter.WriteBody(plan, divisor, solutions);
        var description = $"Whether a solution keeps to a limit is told by {optimum.Reaching.Summary}.";
        var code = MethodCode.Finish(helper, body, description, shouldInline: false);
        return emitter._solutionCode is { } inner
            ? code with { PackedTexts = [.. code.PackedTexts, .. inner.PackedTexts] }
            : code;
    }

    /// <summary>Returns the quotient of two <c>BigInteger</c> expressions, as the method gives it.</summary>
    public static void WriteRatio(CodeWriter body, HelperClass helper, Signature signature, string top, string bottom)
    {
        var ratio = helper.Runtime.Use(nameof(Ratio));
        if (signature.ExtremeRatio == MethodShape.Double)
        {
            body.Line($"return {ratio}.Nearest({top}, {bottom});");
            return;
        }

        var numerator = body.Declare(Spelled.BigInteger, "numerator", top);
        var denominator = body.Declare(Spelled.BigInteger, "denominator", bottom);
        body.Line($"{ratio}.Reduce(ref {numerator}, ref {denominator});");
        body.Line($"return ({numerator}, {denominator});");
    }

    private string WriteBody(ExtremePlan plan, BigInteger divisor, SolutionsByValue? solutions)
    {
        var search = new ExtremePrinter(_helper, _signature, plan).WriteBest();
        var best = $"{_helper.Name}.{search}({Spelled.List(_signature.ArgumentNames)})";
        if (!_signature.IsNullable)
        {
            best += $" ?? throw {_helper.Name}.{NoSolution(plan)}()";
        }

        var first = solutions is null ? null : $"{_helper.Name}.{WriteSolutionAt(solutions)}";
        var body = _helper.Methods.NewBody();
        if (first is null && _signature.ExtremeRatio is null)
        {
            body.Line($"return {best};");
            return body.ToString();
        }

        var value = body.Declare(_signature.Result.Name + (_signature.IsNullable ? "?" : ""), "best", best);
        string FirstWith(string known) => $"{first}({Spelled.List([.. _signature.ArgumentNames, known, "0"])})";
        var solution =
            _signature.IsNullable ? $"{value} is null ? default! : {FirstWith(value + ".Value")}" : FirstWith(value);
        body.Lines(first is null ? "" : $"{_signature.LastParameter} = {solution};");
        if (_signature.ExtremeRatio is null)
        {
            body.Line($"return {value};");
            return body.ToString();
        }

        body.Lines(_signature.IsNullable ? $"if ({value} is null) return null;" : "");
        var denominator = Integers.FitsLong(divisor)
            ? $"new {Spelled.BigInteger}({divisor.Text()})"
            : $"{Spelled.BigInteger}.Parse(\"{divisor.Text()}\", provider: null)";
        WriteRatio(body, _helper, _signature, _signature.IsNullable ? value + ".Value" : value, denominator);
        return body.ToString();
    }

    /// <summary>
    /// Gives the name of a method that takes the arguments, a value and an index. It has a class of its own.
    /// </summary>
    private string WriteSolutionAt(SolutionsByValue solutions)
    {
        var methods = _helper.Methods;
        var value = new Argument(methods.FreshParameter("value"), _signature.Result);
        var index = new Argument(methods.FreshParameter("index"), IntegerType.Int);
        var nth = new Signature(MethodShape.NthSolution, new([.. _signature.Arguments, value]), index.Type)
        {
            LastParameter = index.Name,
            Solution = _signature.Solution,
        };
        var (name, className) = (methods.Fresh("SolutionAt"), methods.Fresh("SolutionsByValue"));
        _solutionCode =
            SolutionEmitter.Emit(nth, solutions.Ranking, solutions.Unknowns, _platform, className, _helper.Budget);

        var code = methods.NewMethod([]);
        var type = nth.Solution!.Record?.Name ?? nth.Solution.Name;
        var parameters = Spelled.List(nth.Arguments.Append(index).Select(argument => argument.Declaration));
        using (code.Block($"public static {type} {name}({parameters})"))
        {
            code.Lines(_solutionCode.Body);
        }

        _solutionCode.Helper!.WriteTo(code, isNested: true);
        foreach (var file in _solutionCode.RuntimeFiles)
        {
            _helper.Runtime.Use(file);
        }

        return name;
    }

    private string NoSolution(ExtremePlan plan)
    {
        var type = _signature.ExtremeRatio is null ? _signature.Result.ShortName + "?" : "a nullable type";
        var message = $"The constraints have no solution, and so no {(plan.IsMaximum ? "maximum" : "minimum")}. " +
            $"A method that returns {type} gives null here.";
        return _helper.Support.Method(
            "NoSolution",
            name => $"global::System.InvalidOperationException {name}() => new(\"{message}\");",
            isInlined: false);
    }
}

/// <summary>The solutions of a system whose last argument is the value of the objective.</summary>
/// <param name="Ranking">The counts to search on.</param>
/// <param name="Unknowns">A C# identifier for each position of a solution.</param>
internal sealed record SolutionsByValue(Ranking Ranking, IEnumerable<string> Unknowns);
