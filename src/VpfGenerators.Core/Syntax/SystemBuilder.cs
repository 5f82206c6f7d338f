using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax;

/// <summary>
/// Gives meaning to names, floors and comparisons, and lays the result out as a system. While it builds, the variables
/// are the unknowns, the parameters and then the quotients, since only the last are still growing in number.
/// </summary>
internal sealed class SystemBuilder
{
    private readonly Dictionary<string, int> _variables = [];
    private readonly Dictionary<LinearExpression, int> _quotientOf = [];
    private readonly List<Rounded> _quotients = [];
    private readonly int _unknownCount;
    private readonly int _parameterCount;
    private int _comparisons;

    public SystemBuilder(IReadOnlyList<string> unknowns, IReadOnlyList<string> parameters, LinearArithmetic arithmetic)
    {
        (_unknownCount, _parameterCount, Arithmetic) = (unknowns.Count, parameters.Count, arithmetic);
        for (var i = 0; i < Arity; i++)
        {
            _variables[i < _unknownCount ? unknowns[i] : parameters[i - _unknownCount]] = i;
        }

        CheckSize(null);
    }

    public LinearArithmetic Arithmetic { get; }

    private int FirstQuotient => _unknownCount + _parameterCount;

    private int Arity => FirstQuotient + _quotients.Count;

    public LinearExpression Variable(string name) => LinearExpression.Variable(_variables[name]);

    public bool IsUnknown(string name) => _variables[name] < _unknownCount;

    public bool HasUnknown(LinearExpression expression) => expression.Terms.Any(term =>
        term.Variable < _unknownCount || (term.Variable >= FirstQuotient && _quotients[term.Variable - FirstQuotient].HasUnknown));

    public LinearExpression Floor(LinearExpression value, TextRange range)
    {
        if (value.Terms.All(term => term.Coefficient.IsInteger))
        {
            return value with { Constant = Rational.Of(Integers.FloorDivide(value.Constant.Numerator, value.Constant.Denominator)) };
        }

        if (!_quotientOf.TryGetValue(value, out var variable))
        {
            _quotientOf[value] = variable = Arity;
            _quotients.Add(new(value, HasUnknown(value), range));
            CheckSize(range);
        }

        return LinearExpression.Variable(variable);
    }

    /// <summary>value − modulus·⌊value / modulus⌋, which lies in [0, modulus).</summary>
    public LinearExpression Remainder(LinearExpression value, Rational modulus, TextRange range)
    {
        var quotient = Floor(Arithmetic.Scale(value, Rational.One / modulus, range), range);
        return Arithmetic.Difference(value, Arithmetic.Scale(quotient, modulus, range), range);
    }

    /// <summary>A comparison or, with a modulus, a congruence.</summary>
    public Condition Compare(LinearExpression left, Token relation, LinearExpression right, Rational? modulus)
    {
        var range = relation.Range;
        _comparisons++;
        CheckSize(range);
        if (modulus is not null)
        {
            (left, right) = (Remainder(Arithmetic.Difference(left, right, range), modulus, range), LinearExpression.Of(Rational.Zero));
        }

        return relation.Symbol switch
        {
            Symbol.Equal or Symbol.Congruent => new Compared(left, right, Relation.Zero, IsStrict: false, range),
            Symbol.NotEqual or Symbol.Incongruent => new Compared(left, right, Relation.NonZero, IsStrict: false, range),
            Symbol.Less or Symbol.LessOrEqual => new Compared(right, left, Relation.NonNegative, relation.Symbol == Symbol.Less, range),
            _ => new Compared(left, right, Relation.NonNegative, relation.Symbol == Symbol.Greater, range),
        };
    }

    public ConstraintSystem Build(Condition condition)
    {
        var quotients = _quotients.Select(quotient => new Quotient(Clear(quotient.Value, quotient.Range, out var divisor), divisor));
        var body = Lay(condition);
        return new(_unknownCount, new(quotients), _parameterCount, body as AllOf ?? new(new([body])));
    }

    private Predicate Lay(Condition condition)
    {
        if (condition is Junction junction)
        {
            var parts = new ValueList<Predicate>(junction.Parts.Select(Lay));
            return junction.NeedsAll ? new AllOf(parts) : new AnyOf(parts);
        }

        var (left, right, relation, isStrict, range) = (Compared)condition;
        var form = Clear(Arithmetic.Difference(left, right, range), range, out _);
        return new Comparison(isStrict ? form - BigInteger.One : form, relation);
    }

    /// <summary>The expression times its denominator, in the system's order of variables.</summary>
    private AffineForm Clear(LinearExpression expression, TextRange range, out BigInteger denominator)
    {
        denominator = Arithmetic.Denominator(expression.Numbers, range);
        var cleared = Arithmetic.Scale(expression, Rational.Of(denominator), range);
        var entries = new BigInteger[Arity + 1];
        entries[Arity] = cleared.Constant.Numerator;
        foreach (var (variable, coefficient) in cleared.Terms)
        {
            var column = variable < _unknownCount ? variable
                : variable < FirstQuotient ? variable + _quotients.Count
                : variable - _parameterCount;
            entries[column] = coefficient.Numerator;
        }

        return new(entries);
    }

    private void CheckSize(TextRange? range)
    {
        InputLimits.Check(Arity, InputLimits.Variables, "variables", range);
        InputLimits.Check(_comparisons, InputLimits.Comparisons, "comparisons", range);
        InputLimits.CheckCoefficients(_comparisons + _quotients.Count, Arity);
    }

    /// <summary>The variable ⌊value⌋.</summary>
    private sealed record Rounded(LinearExpression Value, bool HasUnknown, TextRange Range);
}
