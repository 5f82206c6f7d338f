using VpfGenerators.Syntax.Constraints.Trees;

namespace VpfGenerators.Syntax.Constraints.Binding;

// The second text of a question: a weight, an event or an objective. It may name only what the constraints name.
// A weight may also multiply. "x * y + 1" becomes k + 1, where the local k is a product that only lowering looks into.
internal sealed partial class Binder
{
    private readonly List<ExactDivision> _divisions = [];
    private bool _isWeight;

    /// <summary>A binder for the second text, which goes on with the variables of the first.</summary>
    private Binder(Source source, Binder first, bool isWeight)
    {
        _source = source;
        _text = first._text;
        _isWeight = isWeight;
        _families = first._families.ContinuedIn(source);
        (_variables, _arithmetic, _work) = (first._variables, first._arithmetic, first._work);
        (_functions, _relations) = (first._functions, first._relations);
        _commas = new(source);
        _written = first._written;
        _allNames = [];
    }

    /// <summary>Whether a value may be a polynomial here. The conditions within a weight stay linear.</summary>
    private bool AllowsProducts => _isWeight && !_areListsUnclear;

    private BoundSecond BindSecond(SecondSyntax second, Vocabulary vocabulary)
    {
        _variables.Close(_source);
        _places = new((object?)second.Value ?? second.Event!, areConstraints: false);
        var value = second.Value is null ? LinearExpression.Zero : BindValue(second.Value);
        var condition = second.Event is null ? Condition.True : BindBlock(second.Event);
        _commas.RefuseUnclear(vocabulary);
        _hiddenNames.RefuseUnused(_source, vocabulary);
        return new(new(_variables.Locals), value, condition, new(_divisions));
    }

    private LinearExpression BindPowerOfValue(LinearExpression basis, LinearExpression? exponent, TextRange range)
    {
        if (exponent is not { IsInteger: true, Constant.Sign: >= 0 })
        {
            var error = _source.ValueError(
                $"{_source.Quote(range)} is no polynomial. An exponent must be an integer constant from 0 up, " +
                "without a sign, as in x^2.",
                range);
            throw exponent is { IsConstant: false } ? Needing(error, Role.Power, [exponent]) : error;
        }

        var count = InputLimits.Capped(exponent.Constant.Numerator);
        InputLimits.CheckDegree((long)count, range);
        return _functions.Product([.. Enumerable.Repeat(basis, (int)count)], range);
    }

    /// <summary>"k*(k + 1)/2" means the same however '/' is read, which shows only once it is multiplied out.</summary>
    private LinearExpression DivideExactly(LinearExpression quotient, Located dividend, string factor, TextRange range)
    {
        // A factor in front would fall under a '%' of the dividend.
        string Exact(string written) => written.Contains('%') ? $"{factor} * ({written})" : $"{factor} * {written}";

        var shown = Exact(_source.Excerpt(dividend.Range));
        var canBeRounded = _variables.DegreeOf(dividend.Value) == 1;
        var rounding = canBeRounded
            ? $"Write 'floor({_source.Excerpt(range)})' to round down, or"
            : "A weight cannot round a product, so write";
        var error = Source.Ambiguity(
            $"{_source.Quote(range)} is either an integer division or an exact one. " +
            $"{rounding} '{shown}' to keep the fraction.",
            range,
            [
                Source.Edit(range, canBeRounded ? $"floor({_source.Slice(range)})" : null),
                Source.Edit(range, Exact(_source.Slice(dividend.Range))),
            ]);
        _divisions.Add(new(quotient, error.Fault));
        return quotient;
    }
}
