using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>A sparse affine expression with rational coefficients.</summary>
/// <param name="Terms">By kind and index of their variables, and none of them zero.</param>
/// <param name="Constant">The value where every variable is zero.</param>
internal sealed record LinearExpression(ValueList<LinearTerm> Terms, Rational Constant)
{
    public static LinearExpression Zero { get; } = Of(Rational.Zero);

    public static LinearExpression One { get; } = Of(Rational.One);

    public bool IsConstant => Terms.Count == 0;

    /// <summary>Whether it is an integer constant.</summary>
    public bool IsInteger => IsConstant && Constant.IsInteger;

    public IEnumerable<Rational> Numbers => Terms.Select(term => term.Coefficient).Append(Constant);

    /// <summary>Whether its value is an integer wherever the variables are.</summary>
    public bool IsIntegral => Numbers.All(number => number.IsInteger);

    public static LinearExpression Of(Rational constant) => new(ValueList<LinearTerm>.Empty, constant);

    public static LinearExpression Of(BigInteger constant) => Of(Rational.Of(constant));

    public static LinearExpression Of(Variable variable) =>
        new(new([new LinearTerm(variable, Rational.One)]), Rational.Zero);

    public LinearExpression Plus(Rational number) => this with { Constant = Constant + number };
}

internal sealed record LinearTerm(Variable Variable, Rational Coefficient);
