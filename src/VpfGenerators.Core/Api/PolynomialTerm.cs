using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators;

/// <summary>An exact fraction times a power of each parameter.</summary>
public sealed class PolynomialTerm
{
    private readonly Rational _coefficient;
    private readonly IReadOnlyList<string> _parameters;

    internal PolynomialTerm(Monomial monomial, Rational coefficient, IReadOnlyList<string> parameters)
    {
        (_coefficient, _parameters) = (coefficient, parameters);
        var exponents = Enumerable.Range(0, monomial.Arity).Select(variable => monomial[variable]);
        Exponents = Array.AsReadOnly(exponents.ToArray());
    }

    /// <summary>One exponent for each parameter.</summary>
    public IReadOnlyList<int> Exponents { get; }

    /// <summary>The numerator of the coefficient in lowest terms. It is not 0.</summary>
    public BigInteger Numerator => _coefficient.Numerator;

    /// <summary>The denominator of the coefficient in lowest terms. It is positive.</summary>
    public BigInteger Denominator => _coefficient.Denominator;

    /// <summary>Such as "-1/4 a^2 b".</summary>
    public override string ToString()
    {
        List<string> factors = [_coefficient.ToString()];
        for (var i = 0; i < Exponents.Count; i++)
        {
            if (Exponents[i] > 0)
            {
                factors.Add(Exponents[i] == 1 ? _parameters[i] : $"{_parameters[i]}^{Exponents[i].Text()}");
            }
        }

        return string.Join(" ", factors);
    }
}
