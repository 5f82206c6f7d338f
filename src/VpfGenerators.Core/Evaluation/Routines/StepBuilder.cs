using VpfGenerators.Plans;
using Step = VpfGenerators.Evaluation.Routines.Step<System.Numerics.BigInteger>;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>
/// Turns expressions into steps. A value stays an unfinished step for as long as the next operation fits into that, and
/// only then gets a register. Nothing is regrouped, so an estimate is rounded no more often than its plan says.
/// </summary>
/// <example>(3a + 2b)·a + 5 takes three steps: r = 2·b, s = 3·a + r, and s·a + 5.</example>
internal sealed class StepBuilder
{
    private readonly List<Step> _steps = [];
    private readonly int _slotCount;
    private int _sharedRegister;

    private StepBuilder(int slotCount) => _slotCount = slotCount;

    /// <summary>The steps of a sum, of which the last gives its value.</summary>
    /// <param name="sum">What to compute.</param>
    /// <param name="slotCount">The number of its arguments and looked-up coefficients.</param>
    public static List<Step> StepsOf(HornerSum sum, int slotCount)
    {
        var builder = new StepBuilder(slotCount);
        if (sum.Shared is { } shared)
        {
            builder._sharedRegister = builder.RegisterFor(builder.Visit(shared));
        }

        builder.Append(builder.Visit(sum.Value));
        return builder._steps;
    }

    private static Step Reading(int register) => new(1, register, Register.One, Register.Zero, 0);

    private static bool IsConstant(Step step) => step.Factor.IsZero && step.Addend == Register.Zero;

    private static bool IsProduct(Step step) => step.Addend == Register.Zero && step.Constant.IsZero;

    private static bool IsMultiple(Step step) => IsProduct(step) && step.Right == Register.One;

    private static bool IsRegister(Step step) => IsMultiple(step) && step.Factor.IsOne;

    private Step Visit(Expression expression) => expression.Fold(
        constant => new Step(0, Register.One, Register.One, Register.Zero, constant.Value),
        input => Reading(input.Slot == _slotCount ? _sharedRegister : Register.FirstSlot + input.Slot),
        Apply);

    private Step Apply(Operation operation, Step left, Step right) => operation.Operator switch
    {
        Operator.Add => Add(left, right),
        Operator.Subtract => Add(left, Negate(right)),
        Operator.Multiply => Multiply(left, right),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private Step Add(Step left, Step right)
    {
        if (IsConstant(left) || IsConstant(right))
        {
            var (other, constant) = IsConstant(right) ? (left, right) : (right, left);
            var open = other.Constant.IsZero ? other : Finished(other);
            return open with { Constant = constant.Constant };
        }

        var takesRight = IsProduct(right) && (IsRegister(left) || !IsProduct(left));
        var (first, addend) = takesRight ? (right, left) : (left, right);
        var product = IsProduct(first) ? first : Finished(first);
        return product with { Addend = RegisterFor(addend) };
    }

    private Step Negate(Step step)
    {
        var open = step.Addend == Register.Zero ? step : Finished(step);
        return open with { Factor = -open.Factor, Constant = -open.Constant };
    }

    private Step Multiply(Step left, Step right)
    {
        if (IsConstant(left) || IsConstant(right))
        {
            var (constant, other) = IsConstant(left) ? (left, right) : (right, left);
            return Finished(other) with { Factor = constant.Constant };
        }

        var multiple = IsMultiple(left) ? left : Finished(left);
        return multiple with { Right = RegisterFor(right) };
    }

    private Step Finished(Step step) => Reading(RegisterFor(step));

    private int RegisterFor(Step step) => IsRegister(step) ? step.Left : Append(step);

    private int Append(Step step)
    {
        var target = Register.FirstSlot + _slotCount + _steps.Count;
        var continues = _steps.Count > 0 && step.Factor.IsOne && step.Left == target - 1;
        _steps.Add(step with { Left = continues ? Register.Previous : step.Left, Target = target });
        return target;
    }
}
