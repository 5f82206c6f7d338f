using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>A sparse affine expression with rational coefficients, in the variables of a <see cref="SystemBuilder"/>.</summary>
/// <param name="Terms">In ascending order of their variables, and none of them zero.</param>
/// <param name="Constant">The value where every variable is zero.</param>
internal sealed record LinearExpression(ValueList<LinearTerm> Terms, Rational Constant)
{
    public bool IsConstant => Terms.Count == 0;

    public IEnumerable<Rational> Numbers => Terms.Select(term => term.Coefficient).Append(Constant);

    /// <summary>Whether its value is an integer wherever the variables are.</summary>
    public bool IsIntegral => Numbers.All(number => number.IsInteger);

    public static LinearExpression Of(Rational constant) => new(ValueList<LinearTerm>.Empty, constant);

    public static LinearExpression Variable(int variable) => new(new([new LinearTerm(variable, Rational.One)]), Rational.Zero);
}

internal sealed record LinearTerm(int Variable, Rational Coefficient);
