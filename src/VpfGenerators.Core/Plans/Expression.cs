using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Sums, differences and products of integers and numbered inputs, to be computed in some ring. The operators fold
/// constants, drop zeros and ones, and subtract where they would add a negative term.
/// </summary>
internal abstract class Expression
{
    public static Expression Zero { get; } = new Constant(BigInteger.Zero);

    public static Expression operator +(Expression left, Expression right) => (left, right) switch
    {
        (Constant a, Constant b) => new Constant(a.Value + b.Value),
        (Constant { Value.IsZero: true }, _) => right,
        (_, Constant { Value.IsZero: true }) => left,
        _ when Negated(right) is { } subtrahend => new Operation(left, Operator.Subtract, subtrahend),
        _ when Negated(left) is { } subtrahend => new Operation(right, Operator.Subtract, subtrahend),
        _ => new Operation(left, Operator.Add, right),
    };

    public static Expression operator *(Expression left, Expression right) => (left, right) switch
    {
        (Constant a, Constant b) => new Constant(a.Value * b.Value),
        (Constant { Value.IsZero: true }, _) or (_, Constant { Value.IsOne: true }) => left,
        (Constant { Value.IsOne: true }, _) => right,
        _ => new Operation(left, Operator.Multiply, right),
    };

    /// <summary>A form, with input i for its variable i.</summary>
    public static Expression Of(AffineForm form)
    {
        var sum = Zero;
        for (var i = 0; i < form.Arity; i++)
        {
            if (!form[i].IsZero)
            {
                sum += new Constant(form[i]) * new Input(i);
            }
        }

        return sum + new Constant(form.Constant);
    }

    /// <summary>Σ coefficient · monomial by Horner's rule, with input i for variable i. Monomials may repeat.</summary>
    /// <example>3a² + 2ab + 5 becomes (3a + 2b)·a + 5.</example>
    public static Expression Horner(List<(Monomial Monomial, Expression Coefficient)> terms) => Horner(terms, 0);

    public abstract T Match<T>(Func<Constant, T> constant, Func<Input, T> input, Func<Operation, T> operation);

    /// <summary>The terms agree in their powers of the earlier variables, which the caller has taken out.</summary>
    private static Expression Horner(List<(Monomial Monomial, Expression Coefficient)> terms, int variable)
    {
        var sum = Zero;
        if (terms.Count == 0 || variable == terms[0].Monomial.Arity)
        {
            terms.ForEach(term => sum += term.Coefficient);
            return sum;
        }

        var input = new Input(variable);
        for (var power = terms.Max(term => term.Monomial[variable]); power >= 0; power--)
        {
            var level = terms.FindAll(term => term.Monomial[variable] == power);
            sum = (sum * input) + Horner(level, variable + 1);
        }

        return sum;
    }

    /// <summary>The negation of an expression in which every term has a minus sign; otherwise null.</summary>
    private static Expression? Negated(Expression expression) => expression switch
    {
        Constant { Value.Sign: < 0 } constant => new Constant(-constant.Value),
        Operation { Operator: Operator.Multiply } product when Negated(product.Left) is { } left =>
            left * product.Right,
        Operation { Operator: Operator.Subtract } difference when Negated(difference.Left) is { } left =>
            new Operation(left, Operator.Add, difference.Right),
        _ => null,
    };
}

/// <summary>An integer, which the ring reduces.</summary>
internal sealed class Constant(BigInteger value) : Expression
{
    public BigInteger Value { get; } = value;

    public override T Match<T>(Func<Constant, T> constant, Func<Input, T> input, Func<Operation, T> operation) =>
        constant(this);
}

/// <summary>A value that is known before the expression starts. <see cref="HornerSum"/> numbers its slots.</summary>
internal sealed class Input(int slot) : Expression
{
    public int Slot { get; } = slot;

    public override T Match<T>(Func<Constant, T> constant, Func<Input, T> input, Func<Operation, T> operation) =>
        input(this);
}

internal sealed class Operation(Expression left, Operator @operator, Expression right) : Expression
{
    public Expression Left { get; } = left;

    public Operator Operator { get; } = @operator;

    public Expression Right { get; } = right;

    public override T Match<T>(Func<Constant, T> constant, Func<Input, T> input, Func<Operation, T> operation) =>
        operation(this);
}

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
}
