using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;

namespace VpfGenerators.Syntax.Isl;

/// <summary>Works out values. As in isl, '/' divides exactly.</summary>
/// <param name="bench">The binder's arithmetic.</param>
/// <param name="source">For errors.</param>
/// <param name="valueOf">Gives what a name stands for.</param>
internal sealed class IslValueBinder(Workbench bench, Source source, Func<IslName, LinearExpression> valueOf)
{
    public LinearExpression Bind(IslValue value) => value switch
    {
        IslNumber number => LinearExpression.Of(number.Value),
        IslName name => valueOf(name),
        IslSteps { Steps: [{ Operation: "+" or "-" }, ..] } sum => BindSum(sum),
        IslSteps term => term.Steps.Aggregate(Bind(term.First), (left, step) => Apply(left, step, term.Range)),
        _ => BindCall((IslCall)value),
    };

    private LinearExpression BindSum(IslSteps sum)
    {
        List<LinearExpression> terms = [Bind(sum.First)];
        foreach (var (operation, operand) in sum.Steps)
        {
            terms.Add(operation == "+" ? Bind(operand) : bench.Arithmetic.Negate(Bind(operand), operand.Range));
        }

        return bench.Arithmetic.Sum(terms, sum.Range);
    }

    private LinearExpression Apply(LinearExpression left, IslStep step, TextRange range)
    {
        var (right, arithmetic) = (Bind(step.Operand), bench.Arithmetic);
        if (step.Operation == "*")
        {
            var (factor, value) = right.IsConstant ? (right, left) : (left, right);
            return factor.IsConstant
                ? arithmetic.Scale(value, factor.Constant, range)
                : throw source.Error($"{source.Quote(range)} is not linear. One factor must be a number.", range);
        }

        var isPower = step.Operation == "^";
        if (!right.IsInteger || right.Constant.Sign < (isPower ? 0 : 1))
        {
            var rule = $"After '{step.Operation}' comes {(isPower ? "a nonnegative" : "a positive")} integer constant";
            throw source.Error($"{rule}, and {source.Quote(step.Operand.Range)} is none.", step.Operand.Range);
        }

        return step.Operation switch
        {
            "^" => LinearExpression.Of(arithmetic.Power(left.Constant, right.Constant.Numerator, range)),
            "mod" => bench.Functions.Remainder(left, right.Constant, range),
            "/" => arithmetic.Scale(left, Rational.One / right.Constant, range),
            _ => bench.Functions.Floor(arithmetic.Scale(left, Rational.One / right.Constant, range), range),
        };
    }

    private LinearExpression BindCall(IslCall call)
    {
        var arguments = call.Arguments.ConvertAll(Bind);
        return call.Function switch
        {
            "min" => bench.Functions.Lowest(1, arguments, call.Range),
            "max" => bench.Functions.Highest(1, arguments, call.Range),
            "floor" => bench.Functions.Floor(arguments[0], call.Range),
            _ => bench.Functions.Ceiling(arguments[0], call.Range),
        };
    }
}
