using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// Functions of values, and choices. "min(a, d[1..2])" has the three arguments a, d1 and d2.
internal sealed partial class Binder
{
    private LinearExpression BindCall(CallSyntax call) => call.Function switch
    {
        Function.Sum => _arithmetic.Sum(BindArguments(call, call.Arguments), call.Range),
        Function.Min or Function.Max => BindExtreme(call),
        Function.Highest or Function.Lowest => BindHighestOrLowest(call),
        Function.Abs => _functions.Abs(BindExactly(call, 1, "abs(x - y)")[0].Value, call.Range),
        Function.Sign => BindSign(call),
        Function.Clamp => BindClamp(call),
        Function.Dice => BindDice(call),
        Function.Product => BindProductOfList(call),
        Function.Gcd or Function.Lcm => BindGcdOrLcm(call),
        Function.Choose or Function.Binomial => BindBinomial(call),
        Function.Factorial => BindFactorial(call),
        Function.DistinctCount => BindDistinctCount(call),
        _ => throw new InvalidOperationException($"{call.Function} has no value."),
    };

    private Condition BindDistinct(DistinctSyntax distinct)
    {
        var values = BindSeveral(distinct.Call, distinct.Call.Arguments);
        return _relations.AreDistinct(values, distinct.Range);
    }

    private LinearExpression BindExtreme(CallSyntax call)
    {
        var items = BindSeveral(call, call.Arguments);
        if (items.Count == 0)
        {
            var finding = $"{_source.Quote(call.Range)} has no value, since its list is empty.";
            throw _source.ValueError($"{finding} Check its ranges.", call.Range);
        }

        return call.Function == Function.Max
            ? _functions.Highest(1, items, call.Range)
            : _functions.Lowest(1, items, call.Range);
    }

    private LinearExpression BindHighestOrLowest(CallSyntax call)
    {
        var first = call.Arguments[0];
        if (call.Arguments.Count == 1)
        {
            throw _source.Error(
                $"{_source.Quote(call.Range)} does not say how many values to add up. " +
                "Write that first, as in highest(3, d[1..4]), or use max or min for one.",
                call.Range);
        }

        var count = IntegerOf(new(BindValue(first), first.Range), Role.KeptCount, "The number of values to add up");
        var items = BindSeveral(call, [.. call.Arguments.Skip(1)]);
        if (count < 0 || count > items.Count)
        {
            throw _source.ValueError(
                $"{_source.Quote(first.Range)} is {count.Text()}, " +
                $"but the list has {Plural.Of(items.Count, "value")}. Add up from 0 to {items.Count.Text()} of them.",
                first.Range);
        }

        return call.Function == Function.Highest
            ? _functions.Highest((int)count, items, call.Range)
            : _functions.Lowest((int)count, items, call.Range);
    }

    /// <summary>[x &gt; 0] − [x &lt; 0].</summary>
    private LinearExpression BindSign(CallSyntax call)
    {
        var value = BindExactly(call, 1, "sign(x - y)")[0].Value;
        var isPositive = _relations.Compare(value, Symbol.Greater, LinearExpression.Zero, call.Range);
        var isNegative = _relations.Compare(value, Symbol.Less, LinearExpression.Zero, call.Range);
        var positivePart = _functions.Indicator(isPositive, call.Range);
        var negativePart = _functions.Indicator(isNegative, call.Range);
        return _arithmetic.Difference(positivePart, negativePart, call.Range);
    }

    /// <summary>min(max(x, low), high).</summary>
    private LinearExpression BindClamp(CallSyntax call)
    {
        var arguments = BindExactly(call, 3, "clamp(x, 0, 9)").ConvertAll(argument => argument.Value);
        var raised = _functions.Highest(1, [arguments[0], arguments[1]], call.Range);
        return _functions.Lowest(1, [raised, arguments[2]], call.Range);
    }

    /// <summary>"a ? x : b ? y : z" is "a ? x : (b ? y : z)", so the locals are made from the right.</summary>
    private LinearExpression BindChoice(ChoiceSyntax choice)
    {
        var arms = new Stack<(Condition Condition, LinearExpression Value)>();
        var otherwise = choice.Otherwise;
        List<object> unread = [];
        for (var i = 0; i < choice.Arms.Count; i++)
        {
            var arm = choice.Arms[i];
            var condition = BindWithoutLists(arm.Condition);
            if (IsSettled(condition, truth: true))
            {
                otherwise = arm.Value;
                unread = [.. choice.Arms.Skip(i + 1), choice.Otherwise];
                break;
            }

            if (IsSettled(condition, truth: false))
            {
                RollUnread([arm.Value]);
            }
            else
            {
                arms.Push((condition, BindValue(arm.Value)));
            }
        }

        var value = BindValue(otherwise);
        RollUnread(unread);
        foreach (var arm in arms)
        {
            value = _functions.Choose(arm.Condition, arm.Value, value, choice.Range);
        }

        return value;
    }

    /// <summary>The arguments of a function that takes a fixed number of them.</summary>
    private List<Located> BindExactly(CallSyntax call, int count, string example)
    {
        var areSingle = call.Clauses.Count == 0 && !call.Arguments.Any(argument => argument is DotsSyntax);
        if (call.Arguments.Count != count || !areSingle)
        {
            var finding = $"{_source.Quote(call.Range)} must have {Plural.Of(count, "argument")}.";
            throw _source.Error($"{finding} Write it as {example}.", call.Range);
        }

        return [.. call.Arguments.Select(argument => new Located(BindValue(argument), argument.Range))];
    }

    /// <summary>The arguments of a function that compares them, and would do nothing with one total.</summary>
    private List<LinearExpression> BindSeveral(CallSyntax call, IReadOnlyList<ValueSyntax> arguments)
    {
        if (call.Clauses.Count == 0 && arguments is [var only] && SyntaxNodes.IsDice(only))
        {
            var finding = $"{_source.Quote(only.Range)} is one total, not a list.";
            throw _source.Error($"{finding} {BindErrors.NameTheDice}", only.Range);
        }

        return BindArguments(call, arguments);
    }

    /// <summary>All values that some arguments stand for, with the call's "for" written out.</summary>
    private List<LinearExpression> BindArguments(CallSyntax call, IReadOnlyList<ValueSyntax> arguments)
    {
        if (call.Clauses.Count > 0 && arguments.Count > 1)
        {
            throw Source.Ambiguity(
                "This 'for' repeats either the last value or all of them. " +
                "Give it a call of its own, as in min(n, min(x[i] for i in 1..3)).",
                call.Clauses[0].Range);
        }

        var values = new List<LinearExpression>();
        foreach (var guard in Repeat(call.Clauses, arguments[0].Range))
        {
            if (guard != Condition.True && call.Function is not (Function.Sum or Function.Product))
            {
                throw _source.Error(
                    $"The 'if' of {_source.Quote(call.Range)} may depend only on indices and constants. " +
                    "Use a choice for more, as in max(x[i] > 0 ? y[i] : 0 for i in 1..3).",
                    call.Clauses.OfType<IfSyntax>().Last().Range);
            }

            foreach (var value in arguments.SelectMany(BindList))
            {
                BookGuard(guard, 1, call.Range);
                var neutral = call.Function == Function.Product ? LinearExpression.One : LinearExpression.Zero;
                values.Add(_functions.Choose(guard, value, neutral, call.Range));
            }
        }

        return values;
    }
}
