using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>A polynomial expression over the integers. A <see cref="Ring"/> prints it in one C# type.</summary>
internal abstract class Expression
{
    public static Expression Zero { get; } = new Constant(BigInteger.Zero);

    public static Expression operator +(Expression left, Expression right) => (left, right) switch
    {
        (Constant a, Constant b) => new Constant(a.Value + b.Value),
        (Constant { Value.IsZero: true }, _) => right,
        (_, Constant { Value.IsZero: true }) => left,
        _ when Magnitude(right) is { } subtrahend => new Operation(left, '-', subtrahend),
        _ when Magnitude(left) is { } subtrahend => new Operation(right, '-', subtrahend),
        _ => new Operation(left, '+', right),
    };

    public static Expression operator *(Expression left, Expression right) => (left, right) switch
    {
        (Constant a, Constant b) => new Constant(a.Value * b.Value),
        (Constant { Value.IsZero: true }, _) or (_, Constant { Value.IsOne: true }) => left,
        (Constant { Value.IsOne: true }, _) => right,
        _ => new Operation(left, '*', right),
    };

    public static Expression Of(AffineForm form, IReadOnlyList<Expression> variables)
    {
        var sum = Zero;
        for (var i = 0; i < form.Arity; i++)
        {
            sum += new Constant(form[i]) * variables[i];
        }

        return sum + new Constant(form.Constant);
    }

    /// <summary>Σ coefficient · monomial by Horner's rule in one variable after the other. Monomials may repeat.</summary>
    public static Expression Horner(List<KeyValuePair<Monomial, Expression>> terms, IReadOnlyList<Expression> variables, int variable = 0)
    {
        var sum = Zero;
        if (variable == variables.Count)
        {
            terms.ForEach(term => sum += term.Value);
            return sum;
        }

        var degree = 0;
        terms.ForEach(term => degree = Math.Max(degree, term.Key[variable]));
        for (var power = degree; power >= 0; power--)
        {
            var level = terms.FindAll(term => term.Key[variable] == power);
            sum = (sum * variables[variable]) + (level.Count == 0 ? Zero : Horner(level, variables, variable + 1));
        }

        return sum;
    }

    /// <summary>The negation of an expression in which every term has a minus sign; otherwise null.</summary>
    private static Expression? Magnitude(Expression expression) => expression switch
    {
        Constant { Value.Sign: < 0 } constant => new Constant(-constant.Value),
        Operation { Operator: not '+' } operation when Magnitude(operation.Left) is { } left =>
            operation.Operator == '*' ? left * operation.Right : new Operation(left, '+', operation.Right),
        _ => null,
    };
}

internal sealed class Constant(BigInteger value) : Expression
{
    public BigInteger Value { get; } = value;
}

internal sealed class Operation(Expression left, char @operator, Expression right) : Expression
{
    public Expression Left { get; } = left;

    /// <summary>'+', '-' or '*'.</summary>
    public char Operator { get; } = @operator;

    public Expression Right { get; } = right;
}

/// <summary>C# that is already printed: a name, a lookup, a call, or the result of printing.</summary>
internal sealed class Code(string text, string type, Binding binding = Binding.Atom) : Expression
{
    public string Text { get; } = text;

    public string Type { get; } = type;

    public Binding Binding { get; } = binding;

    /// <summary>The text, in parentheses unless it binds at least this tightly.</summary>
    public string Within(Binding least) => Binding >= least ? Text : $"({Text})";

    public override string ToString() => Text;
}

/// <summary>C#'s precedence, from loose to tight.</summary>
internal enum Binding
{
    Shift,
    Sum,
    Product,
    Atom,
}
