using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// Sums, differences and products of integers and numbered inputs, to be computed in some ring. The operators fold
/// constants, drop zeros and ones, and subtract where they would add a negative term. A long sum is as deep as it
/// is long, so nothing may recurse into the operands: use <see cref="Fold"/>.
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
    public static Expression Horner(List<(Monomial Monomial, Expression Coefficient)> terms) =>
        Trees.Fold<HornerGroup, Expression>(new(terms, firstVariable: 0), group => group.ByFallingPower(), Join);

    /// <summary>Computes a value from the leaves up. A left operand comes before the right one.</summary>
    public T Fold<T>(Func<Constant, T> constant, Func<Input, T> input, Func<Operation, T, T, T> operation) =>
        Trees.Fold<Expression, T>(
            this,
            part => part is Operation { Left: var left, Right: var right } ? [left, right] : [],
            (part, operands) => part.Match(constant, input, whole => operation(whole, operands[0], operands[1])));

    public abstract T Match<T>(Func<Constant, T> constant, Func<Input, T> input, Func<Operation, T> operation);

    /// <summary>The sum of a group, from the coefficients of the falling powers of its variable.</summary>
    private static Expression Join(HornerGroup group, Expression[] coefficients) => group.Variable is { } variable
        ? coefficients.Aggregate((sum, coefficient) => (sum * new Input(variable)) + coefficient)
        : group.Terms.Aggregate(Zero, (sum, term) => sum + term.Coefficient);

    /// <summary>
    /// The negation of an expression that starts with a negative number, and goes on only by products and differences.
    /// Otherwise null.
    /// </summary>
    /// <example>−2·a − b gives 2·a + b.</example>
    private static Expression? Negated(Expression expression)
    {
        Stack<Operation>? later = null;
        while (expression is Operation { Operator: not Operator.Add } operation)
        {
            (later ??= new()).Push(operation);
            expression = operation.Left;
        }

        if (expression is not Constant { Value.Sign: < 0 } first)
        {
            return null;
        }

        Expression negation = new Constant(-first.Value);
        while (later is { Count: > 0 })
        {
            var next = later.Pop();
            negation = next.Operator == Operator.Multiply
                ? negation * next.Right
                : new Operation(negation, Operator.Add, next.Right);
        }

        return negation;
    }

    /// <summary>Terms that agree in their powers of the variables before the first, which are taken out.</summary>
    private sealed class HornerGroup(List<(Monomial Monomial, Expression Coefficient)> terms, int firstVariable)
    {
        public List<(Monomial Monomial, Expression Coefficient)> Terms { get; } = terms;

        /// <summary>The next variable that occurs, if any.</summary>
        public int? Variable { get; } = terms
            .SelectMany(term => term.Monomial.Powers)
            .Min(power => power.Variable >= firstVariable ? power.Variable : (int?)null);

        public IEnumerable<HornerGroup> ByFallingPower()
        {
            if (Variable is not { } variable)
            {
                yield break;
            }

            for (var power = Terms.Max(term => term.Monomial[variable]); power >= 0; power--)
            {
                yield return new(Terms.FindAll(term => term.Monomial[variable] == power), variable + 1);
            }
        }
    }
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
