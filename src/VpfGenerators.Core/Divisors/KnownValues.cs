using VpfGenerators.Formulas;
using VpfGenerators.Weights;

namespace VpfGenerators.Divisors;

/// <summary>
/// The known variables: first the arguments, and then the floors, remainders and products that a call will compute.
/// A division is dear, so it is shared wherever it can be.
/// </summary>
/// <example>For a positive t, both ⌈n/t⌉ and ⌊(n + t − 1)/t⌋ are q + 1, with the one floor q = ⌊(n − 1)/t⌋.</example>
internal sealed class KnownValues(int argumentCount, WorkBudget budget)
{
    /// <summary>A constant up to this size is left out of a dividend. Each unit of it may cost a case.</summary>
    public const int SmallConstant = 2;

    private readonly Numbering<Step> _steps = new();

    public List<int> Arguments { get; } = [.. Enumerable.Range(0, argumentCount)];

    public List<int> All => [.. Enumerable.Range(0, argumentCount + _steps.Items.Count)];

    /// <summary>How a variable is computed, or null if it is an argument or sought.</summary>
    public Step? StepOf(int variable) =>
        variable >= argumentCount && !Polynomials.IsSought(variable) ? _steps.Items[variable - argumentCount] : null;

    /// <summary>For a remainder, the two values that its range keeps from being negative. Otherwise none.</summary>
    public IEnumerable<IntegerPolynomial> RangeOf(int variable) =>
        StepOf(variable) is (ComputedKind.Remainder, _, var divisor)
            ? [Polynomials.Of(variable), divisor - Polynomials.Of(variable) - 1]
            : [];

    /// <summary>The known variables that some values depend on, directly or not, in rising order.</summary>
    public List<int> Support(IEnumerable<IntegerPolynomial> values)
    {
        var used = new HashSet<int>(values.SelectMany(value => value.Variables()));
        foreach (var variable in Enumerable.Reverse(All))
        {
            if (used.Contains(variable) && StepOf(variable) is var (kind, left, right))
            {
                var inputs = left.Variables().Concat(right.Variables());
                used.UnionWith(kind == ComputedKind.Remainder ? [variable - 1] : inputs);
            }
        }

        return All.FindAll(used.Contains);
    }

    /// <summary>⌊dividend / divisor⌋, for a positive divisor.</summary>
    public IntegerPolynomial Floor(IntegerPolynomial dividend, IntegerPolynomial divisor)
    {
        if (dividend.Degree == 0 && divisor.Degree == 0)
        {
            return Polynomials.Constant(Integers.FloorDivide(dividend.ConstantTerm(), divisor.ConstantTerm()));
        }

        var (high, low) =
            divisor.Degree == 1 ? dividend.DivideBy(divisor, budget) : (Polynomials.Constant(0), dividend);
        low = Linear(low);

        // ⌊(−e − 1)/d⌋ is −⌊e/d⌋ − 1.
        var isFlipped = low.LeadingSign() < 0;
        var upright = isFlipped ? low.Complement() : low;
        var floor = upright.IsZero ? upright : Polynomials.Of(Divide(upright, Linear(divisor)));
        return high + (isFlipped ? floor.Complement() : floor);
    }

    /// <summary>value = divisor·High + Low, where Low is plus or minus a remainder, and a small constant.</summary>
    /// <param name="value">Linear, and not 0.</param>
    /// <param name="divisor">Linear and positive.</param>
    /// <param name="isExact">Whether a new division should leave no constant, so that High is the floor.</param>
    public (IntegerPolynomial High, IntegerPolynomial Low) Split(
        IntegerPolynomial value, IntegerPolynomial divisor, bool isExact)
    {
        var sign = value.LeadingSign();
        var upright = value.Times(sign);
        bool IsNear(Step step) => step.Kind == ComputedKind.Floor && step.Right.Equals(divisor)
            && (upright - step.Left) is { Degree: 0 } gap && BigInteger.Abs(gap.ConstantTerm()) <= SmallConstant;

        var constant = upright.ConstantTerm();
        var plain = BigInteger.Abs(constant) <= SmallConstant ? upright - constant : upright;
        var exact = sign < 0 ? value.Complement() : value;
        var dividend = _steps.Items.FirstOrDefault(IsNear)?.Left ?? (isExact ? exact : plain);
        var quotient = Divide(dividend, divisor);
        var low = Polynomials.Of(quotient + 1) + upright - dividend;
        return (Polynomials.Of(quotient).Times(sign), low.Times(sign));
    }

    /// <summary>The same value with d·⌊e/d⌋ written as e less the remainder, which is no product.</summary>
    public IntegerPolynomial WithRemainders(IntegerPolynomial value)
    {
        foreach (var quotient in value.Variables().ToList())
        {
            var coefficient = value.CoefficientOf(quotient);
            if (StepOf(quotient) is (ComputedKind.Floor, var dividend, { Degree: 1 } divisor)
                && coefficient.DivideBy(divisor, budget) is ({ Degree: 0 } multiple, { IsZero: true }))
            {
                var excess = divisor.Times(Polynomials.Of(quotient), budget) + Polynomials.Of(quotient + 1) - dividend;
                value -= excess.Times(multiple.ConstantTerm());
            }
        }

        return value;
    }

    /// <summary>The same value with a computed variable for each product. All its factors must be known.</summary>
    public IntegerPolynomial Linear(IntegerPolynomial value)
    {
        int Multiply(int left, int right) => Define(ComputedKind.Product, Polynomials.Of(left), Polynomials.Of(right));
        IntegerPolynomial Computed(Monomial product)
        {
            var factors = product.Powers.SelectMany(power => Enumerable.Repeat(power.Variable, power.Exponent));
            return product.Degree > 1 ? Polynomials.Of(factors.Aggregate(Multiply)) : Polynomials.Of(product);
        }

        var terms = WithRemainders(value).Terms.Select(term => Computed(term.Monomial).Times(term.Coefficient));
        return Polynomials.Of(terms.SelectMany(term => term.Terms));
    }

    /// <summary>"value ≥ 0" as an inequality in the arguments alone, or null if it is none.</summary>
    /// <example>⌊n/t⌋ − 2 ≥ 0 is n − 2t ≥ 0, since t is positive.</example>
    public IntegerPolynomial? InArguments(IntegerPolynomial value)
    {
        if (value.Variables().All(Arguments.Contains))
        {
            return value;
        }

        if (value.Variables().ToList() is not [var floor]
            || StepOf(floor) is not (ComputedKind.Floor, var dividend, var divisor))
        {
            return null;
        }

        // A lower bound q ≥ least says dividend ≥ least·divisor. An upper bound is the complement of a lower one.
        var isLower = value.LeadingSign() > 0;
        var lower = isLower ? value : value.Complement();
        var least = -Integers.FloorDivide(lower.ConstantTerm(), lower.Terms[0].Coefficient);
        var inInputs = dividend - divisor.Times(least);
        return InArguments(isLower ? inInputs : inInputs.Complement());
    }

    /// <summary>Gives the variable of the floor. That of the remainder is the next.</summary>
    private int Divide(IntegerPolynomial dividend, IntegerPolynomial divisor)
    {
        var floor = Define(ComputedKind.Floor, dividend, divisor);
        Define(ComputedKind.Remainder, dividend, divisor);
        return floor;
    }

    private int Define(ComputedKind kind, IntegerPolynomial left, IntegerPolynomial right) =>
        argumentCount + _steps.Of(new(kind, left, right));

    /// <summary>A <see cref="ComputedValue"/> whose linear operands have no columns yet.</summary>
    internal sealed record Step(ComputedKind Kind, IntegerPolynomial Left, IntegerPolynomial Right);
}
