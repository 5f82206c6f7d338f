using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Syntax.Constraints.Lowering;

/// <summary>
/// Makes a <see cref="Weight"/> of a bound value. Products are multiplied out, but the linear part of each factor stays
/// whole and becomes one of the weight's forms.
/// </summary>
/// <example>(a + b)² + a has the forms u = a + b and v = a, and the polynomial u² + v.</example>
internal sealed class WeightLowerer
{
    private readonly ValueList<Definition> _locals;
    private readonly WorkBudget _budget;
    private readonly LinearArithmetic _arithmetic;

    /// <summary>The linear parts, without their denominators.</summary>
    private readonly Numbering<LinearExpression> _parts = new();

    /// <summary>Each local that is a product, as a polynomial in the parts.</summary>
    private readonly Dictionary<Variable, IntegerPolynomial> _products = [];

    private readonly ConstraintSystem _system;
    private readonly List<AffineForm> _forms;

    public WeightLowerer(BoundText constraints, BoundSecond weight, WorkBudget budget)
    {
        (_locals, _budget, _arithmetic) = (weight.Locals, budget, new(budget));
        List<LinearExpression> values = [.. weight.Divisions.Select(division => division.Value), weight.Value];
        foreach (var value in FactorsIn(values).Concat(values))
        {
            _parts.Of(LinearPartOf(Cleared(value).Numerator));
        }

        (_system, _forms) = Lowerer.Lower(constraints with { Locals = _locals }, _parts.Items, budget);
    }

    /// <summary>The sum of a value over the solutions is that of the summation, over the divisor.</summary>
    public (Summation Summation, BigInteger Divisor) Lower(LinearExpression value)
    {
        _budget.Enter(
            () => $"multiplying out a weight in {Plural.Of(_forms.Count, "value")} gave too many terms",
            "Use a weight of lower degree, or with fewer factors");
        var (numerator, denominator) = Cleared(value);
        var (weight, divisor) = ScaledWeight.Of(_system.Arity, _forms, Expand(numerator), denominator, _budget);
        return (new(_system, weight), divisor);
    }

    private (LinearExpression Numerator, BigInteger Denominator) Cleared(LinearExpression value)
    {
        var denominator = _arithmetic.Denominator([value], range: null);
        return (_arithmetic.Scale(value, denominator, range: null), denominator.Numerator);
    }

    private bool IsProduct(LinearTerm term) =>
        term.Variable.Kind == VariableKind.Local && _locals[term.Variable.Index] is ProductOf;

    /// <summary>The factors of the products in some values, and of the products in those.</summary>
    private IEnumerable<LinearExpression> FactorsIn(List<LinearExpression> values)
    {
        static IEnumerable<Variable> VariablesOf(IEnumerable<LinearExpression> inputs) =>
            inputs.SelectMany(value => value.Terms).Select(term => term.Variable);

        var used = new HashSet<Variable>(VariablesOf(values));
        var products = new Stack<ProductOf>();
        for (var i = _locals.Count - 1; i >= 0; i--)
        {
            if (_locals[i] is ProductOf product && used.Contains(Variable.Local(i)))
            {
                products.Push(product);
                used.UnionWith(VariablesOf(product.Inputs));
            }
        }

        return products.SelectMany(product => product.Inputs);
    }

    private LinearExpression LinearPartOf(LinearExpression value) =>
        value with { Terms = new(value.Terms.Where(term => !IsProduct(term))) };

    /// <summary>The value must have no denominator.</summary>
    private IntegerPolynomial Expand(LinearExpression value)
    {
        var linearPart = LinearPartOf(value);
        var linear = linearPart.IsConstant
            ? IntegerPolynomial.Constant(_forms.Count, linearPart.Constant.Numerator)
            : IntegerPolynomial.Linear(_forms.Count, _parts.Of(linearPart), 1, 0);
        List<IntegerTerm> terms = [.. linear.Terms];
        foreach (var (variable, coefficient) in value.Terms.Where(IsProduct))
        {
            var multiple = IntegerPolynomial.Constant(_forms.Count, coefficient.Numerator);
            terms.AddRange(Expand(variable).Times(multiple, _budget).Terms);
        }

        return new(_forms.Count, terms);
    }

    /// <summary>
    /// A factor has a lower degree than its product, so the depth of this stays within the limit on that.
    /// </summary>
    private IntegerPolynomial Expand(Variable local)
    {
        if (!_products.TryGetValue(local, out var product))
        {
            product = IntegerPolynomial.Constant(_forms.Count, BigInteger.One);
            foreach (var factor in ((ProductOf)_locals[local.Index]).Factors)
            {
                product = product.Times(Expand(factor), _budget);
            }

            _products.Add(local, product);
        }

        return product;
    }
}
