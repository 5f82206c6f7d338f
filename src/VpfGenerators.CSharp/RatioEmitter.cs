using System.Globalization;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Routines;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp;

/// <summary>
/// Prints a method that gives one formula over another. Each is planned and printed as a count would be, and the
/// support class <see cref="Ratio"/> rounds or reduces their quotient.
/// </summary>
/// <example>
/// <c>if ((ulong)n &lt;= 2088960) return Ratio.Nearest(Numerator(n), Denominator(n));</c> stays in words, and the line
/// after it does the same in <c>BigInteger</c>.
/// </example>
internal sealed class RatioEmitter
{
    private readonly Signature _signature;
    private readonly HelperClass _helper;
    private readonly CodeWriter _body;
    private readonly CountPrinter _numerator;
    private readonly CountPrinter _denominator;
    private readonly string _ratio;

    private RatioEmitter(Signature signature, FormulaRatio ratio, PlanBuilder plans, HelperClass helper)
    {
        (_signature, _helper) = (signature, helper);
        var routines = new RoutinePrinter(helper);
        _numerator = new(helper, routines, plans.Plan(ratio.Numerator), "Numerator", signature.ArgumentNames);
        _denominator = new(helper, routines, plans.Plan(ratio.Denominator), "Denominator", signature.ArgumentNames);
        _body = helper.Methods.NewBody();
        _ratio = helper.Runtime.Use(nameof(Ratio));
        if (ratio.Check is { } check)
        {
            WriteCheck(check, new(helper, routines, plans.Plan(check.Negatives), "Negatives", signature.ArgumentNames));
        }
    }

    /// <exception cref="FaultException">The code would be too large.</exception>
    public static MethodCode Emit(
        Signature signature,
        FormulaRatio ratio,
        Platform platform,
        string helperName,
        WorkBudget budget)
    {
        var helper = MethodCode.Begin(helperName, signature, platform, budget);
        var emitter = new RatioEmitter(signature, ratio, platform.NewPlanBuilder(budget), helper);
        if (signature.Shape == MethodShape.Fraction)
        {
            emitter.WriteFraction();
        }
        else if (ConstantOf(ratio) is { } constant)
        {
            // Seventeen digits tell all doubles apart.
            emitter._body.Line($"return {constant.ToString("G17", CultureInfo.InvariantCulture)}d;");
        }
        else
        {
            emitter.WriteNearest();
        }

        var description =
            $"The numerator is {ratio.Numerator.Summary}, and the denominator {ratio.Denominator.Summary}.";
        return MethodCode.Finish(helper, emitter._body.ToString(), description, shouldInline: false);
    }

    /// <summary>The value of a ratio without arguments, unless it has none or no literal spells it.</summary>
    private static double? ConstantOf(FormulaRatio ratio)
    {
        if (ratio is not (Piecewise { Arity: 0 } numerator, Piecewise { IsZero: false } denominator))
        {
            return null;
        }

        var value = Ratio.Nearest(numerator.Evaluate([]), denominator.Evaluate([]));
        return double.IsInfinity(value) ? null : value;
    }

    private void WriteCheck(WeightCheck check, CountPrinter negatives)
    {
        var name = _signature.Arguments[check.Argument].Name;
        var details = Spelled.List([Spelled.String(name.TrimStart('@')), name, Spelled.String(check.Fault.Message)]);
        _body.Line($"if (!{Call(negatives, "Negatives", IntegerType.Big)}.IsZero)");
        _body.Line($"    throw new global::System.ArgumentOutOfRangeException({details});");
    }

    private void WriteFraction()
    {
        var type = IntegerType.Big;
        var numerator = _body.Declare(type.Name, "numerator", Call(_numerator, "Numerator", type));
        var denominator = _body.Declare(type.Name, "denominator", Call(_denominator, "Denominator", type));
        _body.Line($"{_ratio}.Reduce(ref {numerator}, ref {denominator});");
        _body.Line($"return ({numerator}, {denominator});");
    }

    private void WriteNearest()
    {
        // Within the radius of its tier in words, a formula's value fits a word too.
        var radius = Math.Min(_numerator.Plan.WordRadius, _denominator.Plan.WordRadius);
        if (radius == Radius.None)
        {
            _body.Line(ReturnNearest(IntegerType.Big, "Big"));
            return;
        }

        if (RangeCheck.Of(_signature.Arguments, radius, naturals: []) is not { } isInRange)
        {
            _body.Line(ReturnNearest(IntegerType.Long, ""));
            return;
        }

        using (_body.Block($"if ({isInRange})"))
        {
            _body.Line(ReturnNearest(IntegerType.Long, ""));
        }

        _body.Line(ReturnNearest(IntegerType.Big, "Big"));
    }

    private string ReturnNearest(IntegerType type, string prefix)
    {
        var numerator = Call(_numerator, prefix + "Numerator", type);
        var denominator = Call(_denominator, prefix + "Denominator", type);
        return $"return {_ratio}.Nearest({numerator}, {denominator});";
    }

    /// <summary>Writes a method that gives a formula's value in a type, and gives a call of it.</summary>
    private string Call(CountPrinter printer, string stem, IntegerType type)
    {
        var method = printer.WriteMethod(_helper.Methods.Fresh(stem), _signature.Arguments, type);
        return $"{_helper.Name}.{method}({Spelled.List(_signature.ArgumentNames)})";
    }
}
