using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Trees;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

// The weight of a mean or a probability, and where it is negative. A polynomial cannot be compared, but its factors
// can: "x * (n − x)" is negative where just one of x and n − x is, and neither is 0.
internal sealed partial class Binder
{
    private TextRange Whole => _source.Range(0, _source.Length);

    /// <summary>The second text with its value multiplied by the weight, and the weight itself.</summary>
    private (BoundSecond, BoundWeighting) BindWeighting(SecondSyntax syntax, BoundSecond second, Vocabulary vocabulary)
    {
        var weight = BindSecond(syntax, vocabulary);
        var value = _text.Question == Question.Mean
            ? _functions.Product([weight.Value, second.Value], Whole)
            : weight.Value;
        var weighted = second with { Locals = new(_variables.Locals), Value = value };

        var whole = _arithmetic.Scale(weight.Value, _arithmetic.Denominator([weight.Value], Whole), Whole);
        var doubt = MayBeNegative(whole);
        var byValues = FactorsOf(whole).All(IsLinear) ? null : IsNegative(ByShortProducts(whole));
        return (weighted, new(weight, new(_variables.Locals), [.. LinearPartsOf(whole)], doubt, byValues));
    }

    private ProductOf? ProductIn(LinearTerm term) =>
        term.Variable.Kind == VariableKind.Local ? _variables.Locals[term.Variable.Index] as ProductOf : null;

    /// <summary>The n and k of a value that is a positive multiple of choose(n, k), or null for any other.</summary>
    private ValueList<LinearExpression>? BinomialIn(LinearExpression value) =>
        value is { Terms: [{ Variable.Kind: VariableKind.Local, Coefficient.Sign: > 0 } term], Constant.Sign: 0 }
        && _variables.Locals[term.Variable.Index] is CallOf { Function: BinomialFunction } binomial
            ? binomial.Operands
            : null;

    /// <summary>A binomial of a long value cannot be compared, but it is 0 just outside 0 ≤ k ≤ n.</summary>
    private Condition IsNotZero(LinearExpression linear) => BinomialIn(linear) is [var n, var k]
        ? _relations.IsWithin(k, new(LinearExpression.Zero, n), Whole)
        : _relations.Compare(linear, Symbol.NotEqual, LinearExpression.Zero, Whole);

    private bool IsLinear(LinearExpression value) => value.Terms.All(term => ProductIn(term) is null);

    private IEnumerable<LinearExpression> FactorsOf(LinearExpression value) =>
        value is { Terms: [var term], Constant.Sign: 0 } && ProductIn(term) is { } product
            ? product.Factors.SelectMany(FactorsOf).Append(LinearExpression.Of(term.Coefficient))
            : [value];

    /// <summary>The factors that can change the sign: no positive constant, no binomial, and no square.</summary>
    private List<LinearExpression> SignedFactorsOf(LinearExpression value) =>
    [
        .. from factor in FactorsOf(value)
        where factor is not { IsConstant: true, Constant.Sign: > 0 } && BinomialIn(factor) is null
        group factor by factor into equal
        where equal.Count() % 2 == 1
        select equal.Key,
    ];

    /// <summary>Each product of a sum, and then all the rest.</summary>
    private IEnumerable<LinearExpression> SummandsOf(LinearExpression value)
    {
        var isProduct = value.Terms.ToLookup(term => ProductIn(term) is not null);
        var products = isProduct[true].Select(term => new LinearExpression(new([term]), Rational.Zero));
        return products.Append(value with { Terms = new(isProduct[false]) });
    }

    /// <summary>Linear values such that the value is not negative where none of them is.</summary>
    private IEnumerable<LinearExpression> LinearPartsOf(LinearExpression value) => SignedFactorsOf(value)
        .SelectMany(factor => IsLinear(factor) ? [factor] : SummandsOf(factor).SelectMany(LinearPartsOf));

    private Condition IsNegative(LinearExpression linear) =>
        _relations.Compare(linear, Symbol.Less, LinearExpression.Zero, Whole);

    /// <summary>Holds wherever the value is negative. For a product of linear values it holds nowhere else.</summary>
    private Condition MayBeNegative(LinearExpression value)
    {
        var signed = SignedFactorsOf(value);
        if (!signed.TrueForAll(IsLinear))
        {
            return Junction.Any(signed.SelectMany(SummandsOf).Select(MayBeNegative));
        }

        var factors = FactorsOf(value).Where(IsLinear).Distinct();
        if (signed is [var only])
        {
            return Junction.All([IsNegative(only), .. factors.Where(factor => factor != only).Select(IsNotZero)]);
        }

        var negatives = signed.ConvertAll(factor => _functions.Indicator(IsNegative(factor), Whole));
        var parity = _functions.Remainder(_arithmetic.Sum(negatives, Whole), Rational.Of(2), Whole);
        return Junction.All(factors.Append(parity).Select(IsNotZero));
    }

    /// <summary>The same value as constraints would read it, where a factor of each product must be short.</summary>
    private LinearExpression ByShortProducts(LinearExpression value)
    {
        var ifLong = BindErrors.NotLinear(_source, Whole, "Give a factor a short range.").Fault;
        LinearExpression Multiplied(LinearExpression summand) => IsLinear(summand)
            ? summand
            : FactorsOf(summand).Select(ByShortProducts).Aggregate((product, factor) => factor.IsConstant
                ? _arithmetic.Scale(product, factor.Constant, Whole)
                : _functions.ShortProduct(product, factor, ifLong));
        return _arithmetic.Sum([.. SummandsOf(value).Select(Multiplied)], Whole);
    }
}

/// <summary>The weight of a mean or a probability, and what tells where it is negative.</summary>
/// <param name="Weight">Its value.</param>
/// <param name="Locals">Those of all texts, and then those of the conditions here.</param>
/// <param name="Parts">Linear values. The weight is not negative where none of them is.</param>
/// <param name="Doubt">Holds wherever the weight is negative.</param>
/// <param name="ByValues">
/// Null if the doubt holds nowhere else. Otherwise the exact condition, which needs short factors.
/// </param>
internal sealed record BoundWeighting(
    BoundSecond Weight,
    ValueList<Definition> Locals,
    IReadOnlyList<LinearExpression> Parts,
    Condition Doubt,
    Condition? ByValues);
