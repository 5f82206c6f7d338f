using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// The operations on bound values that are not linear. Each gives a linear value, with a new local if it needs one.
/// Locals are integers, so fractions are scaled away: max(a/2, b/3) is max(3a, 2b)/6.
/// </summary>
internal sealed class Functions(VariableTable variables, LinearArithmetic arithmetic)
{
    private static readonly Comparer<Rational> Ascending = Comparer<Rational>.Create((a, b) => (a + -b).Sign);

    public LinearExpression Floor(LinearExpression value, TextRange range)
    {
        if (variables.HasReciprocal(value))
        {
            return new Fractions(variables, arithmetic, this).Floor(value, range);
        }

        if (value.Terms.All(term => term.Coefficient.IsInteger))
        {
            var floor = Integers.FloorDivide(value.Constant.Numerator, value.Constant.Denominator);
            return value with { Constant = Rational.Of(floor) };
        }

        var divisor = arithmetic.Denominator([value], range);
        var dividend = arithmetic.Scale(value, divisor, range);
        var definition = new CallOf(new FloorFunction(divisor.Numerator), new([dividend]));
        return LinearExpression.Of(variables.Define(definition, range));
    }

    /// <summary>−⌊−value⌋.</summary>
    public LinearExpression Ceiling(LinearExpression value, TextRange range)
    {
        var floor = Floor(arithmetic.Negate(value, range), range);
        return arithmetic.Negate(floor, range);
    }

    /// <summary>value − modulus·⌊value / modulus⌋, which lies in [0, modulus).</summary>
    public LinearExpression Remainder(LinearExpression value, Rational modulus, TextRange range)
    {
        var quotient = Floor(arithmetic.Scale(value, Rational.One / modulus, range), range);
        return arithmetic.Difference(value, arithmetic.Scale(quotient, modulus, range), range);
    }

    /// <summary>max(value, −value).</summary>
    public LinearExpression Abs(LinearExpression value, TextRange range) =>
        Highest(1, [value, arithmetic.Negate(value, range)], range);

    /// <summary>The sum of the highest items, of which there must be enough. The highest one is the maximum.</summary>
    public LinearExpression Highest(int count, IReadOnlyList<LinearExpression> items, TextRange range)
    {
        // Only the highest constants can be among the highest items, and a maximum needs each item once.
        var constants = items.Where(item => item.IsConstant).OrderByDescending(item => item.Constant, Ascending);
        var others = items.Where(item => !item.IsConstant);
        List<LinearExpression> candidates = [.. count == 1 ? others.Distinct() : others, .. constants.Take(count)];
        if (count == 0 || count == candidates.Count)
        {
            return arithmetic.Sum(candidates.Take(count), range);
        }

        var scale = arithmetic.Denominator(candidates, range);
        var scaled = candidates.Select(item => arithmetic.Scale(item, scale, range));
        return Unscaled(new CallOf(new HighestFunction(count), new(scaled)), scale, range);
    }

    /// <summary>Minus the highest of the negated items.</summary>
    public LinearExpression Lowest(int count, IReadOnlyList<LinearExpression> items, TextRange range)
    {
        var negated = items.Select(item => arithmetic.Negate(item, range)).ToList();
        return arithmetic.Negate(Highest(count, negated, range), range);
    }

    public LinearExpression Choose(
        Condition condition, LinearExpression then, LinearExpression otherwise, TextRange range)
    {
        if (condition.Truth is { } holds)
        {
            return holds ? then : otherwise;
        }

        if (then == otherwise)
        {
            return then;
        }

        if (variables.DegreeOf(then) > 1 || variables.DegreeOf(otherwise) > 1)
        {
            // A choice is between linear values. Between polynomials it is otherwise + [condition]·(then − otherwise).
            var gain = Product([Indicator(condition, range), arithmetic.Difference(then, otherwise, range)], range);
            return arithmetic.Sum([otherwise, gain], range);
        }

        var scale = arithmetic.Denominator([then, otherwise], range);
        var scaledThen = arithmetic.Scale(then, scale, range);
        var scaledOtherwise = arithmetic.Scale(otherwise, scale, range);
        return Unscaled(new ChoiceOf(condition, scaledThen, scaledOtherwise), scale, range);
    }

    /// <summary>A product of which one factor must turn out to have few values.</summary>
    public LinearExpression ShortProduct(LinearExpression left, LinearExpression right, Fault ifLong)
    {
        var range = ifLong.Range!;
        var (leftScale, rightScale) = (arithmetic.Denominator([left], range), arithmetic.Denominator([right], range));
        LinearExpression[] factors =
            [arithmetic.Scale(left, leftScale, range), arithmetic.Scale(right, rightScale, range)];
        var product = new CallOf(new ProductFunction(), new(factors)) { IfLong = ifLong };
        return Unscaled(product, leftScale * rightScale, range);
    }

    /// <summary>⌊dividend / divisor⌋, where the divisor must turn out to have few values.</summary>
    public LinearExpression ShortQuotient(
        DivisionFunction function, LinearExpression dividend, LinearExpression divisor, Fault ifLong)
    {
        var range = ifLong.Range!;
        var scale = arithmetic.Denominator([dividend, divisor], range);
        var operands = new[] { dividend, divisor }.Select(operand => arithmetic.Scale(operand, scale, range));
        return LinearExpression.Of(variables.Define(new CallOf(function, new(operands)) { IfLong = ifLong }, range));
    }

    /// <summary>The option whose key is the selector.</summary>
    /// <param name="selector">Has no denominator.</param>
    /// <param name="options">By rising keys.</param>
    /// <param name="checks">What the ranges must show of the indices.</param>
    /// <param name="ifOutside">The error if they do not.</param>
    public LinearExpression Select(
        LinearExpression selector,
        List<(BigInteger Key, LinearExpression Value)> options,
        List<IndexCheck> checks,
        Fault ifOutside)
    {
        static bool IsPassed(IndexCheck check) =>
            check.Index.IsConstant && check.Allowed.Any(interval => interval.Contains(check.Index.Constant.Numerator));

        if (selector.IsConstant && checks.TrueForAll(IsPassed))
        {
            // Where no key fits, the constraints have no solution.
            return options.Find(option => option.Key == selector.Constant.Numerator).Value ?? options[0].Value;
        }

        var range = ifOutside.Range!;
        var scale = arithmetic.Denominator(options.Select(option => option.Value), range);
        var values = options.ConvertAll(option => arithmetic.Scale(option.Value, scale, range));
        var isTable = values.TrueForAll(value => value.IsConstant);
        ValueFunction lookup = isTable
            ? new TableFunction([.. options.Zip(values, (option, value) => (option.Key, value.Constant.Numerator))])
            : new SelectionFunction(new(options.Select(option => new Alternative(option.Key, BigInteger.One))));

        var function = checks.Count == 0 ? lookup : new CheckedLookup(lookup, new(checks.Select(each => each.Allowed)));
        List<LinearExpression> operands = [.. checks.Select(check => check.Index), selector, .. isTable ? [] : values];
        return Unscaled(new CallOf(function, new(operands)) { IfLong = ifOutside }, scale, range);
    }

    /// <summary>A function of integers that are numbers, or must turn out to have few values.</summary>
    public LinearExpression OfNumbers(NumberFunction function, LinearExpression[] operands, Fault ifLong)
    {
        if (!Array.TrueForAll(operands, operand => operand.IsConstant))
        {
            var call = new CallOf(function, new(operands)) { IfLong = ifLong };
            return LinearExpression.Of(variables.Define(call, ifLong.Range!));
        }

        var result = function.ResultOf(Array.ConvertAll(operands, operand => operand.Constant.Numerator));
        return LinearExpression.Of(
            InputLimits.Checked(result ?? throw InputLimits.TooManyDigits(ifLong.Range), ifLong.Range));
    }

    /// <summary>For a weight, or with arguments as factors.</summary>
    public LinearExpression Product(IReadOnlyList<LinearExpression> values, TextRange range)
    {
        var multiple = LinearExpression.One;
        var factors = new List<LinearExpression>();
        foreach (var value in values)
        {
            var scale = value.IsConstant ? Rational.One : arithmetic.Denominator([value], range);
            multiple = arithmetic.Scale(multiple, value.IsConstant ? value.Constant : Rational.One / scale, range);
            factors.AddRange(value.IsConstant ? [] : [arithmetic.Scale(value, scale, range)]);
        }

        var product = factors switch
        {
            [] => LinearExpression.One,
            [var only] => only,
            _ => LinearExpression.Of(variables.Define(new ProductOf(new(factors)), range)),
        };
        return arithmetic.Scale(product, multiple.Constant, range);
    }

    /// <summary>1 where a condition holds, and 0 elsewhere.</summary>
    public LinearExpression Indicator(Condition condition, TextRange range) =>
        Choose(condition, LinearExpression.One, LinearExpression.Zero, range);

    private LinearExpression Unscaled(Definition definition, Rational scale, TextRange range)
    {
        var local = LinearExpression.Of(variables.Define(definition, range));
        return arithmetic.Scale(local, Rational.One / scale, range);
    }
}
