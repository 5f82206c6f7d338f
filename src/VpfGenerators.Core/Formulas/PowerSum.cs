using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// The sum of the coefficients of P(z)^n between two degrees, for n ≥ 1. The domain must ensure that the first degree
/// is at most 1 above the last.
/// </summary>
/// <example>
/// At least k of n rolls succeed in Σ C(n, j) a^j b^(n − j) ways for j ≥ k, if a faces do and b do not.
/// </example>
/// <param name="exponent">The number n.</param>
/// <param name="least">The first degree, if the sum does not start at 0.</param>
/// <param name="most">The last, if it does not go on to the end. For a single degree it is the same object.</param>
/// <param name="coefficients">Those of P, which are never negative.</param>
/// <param name="degrees">Of each. They rise from 0.</param>
internal sealed class PowerSum(
    Formula exponent, Formula? least, Formula? most, IReadOnlyList<Formula> coefficients, BigInteger[] degrees)
    : Procedure(exponent.Arity, [exponent, least, most, .. coefficients])
{
    private const int FirstCoefficient = 3;
    private const long WorkPerTerm = 2_000_000;

    public override string Name => "power";

    public override string CalculatorName => nameof(PowerCalculator);

    public override BigInteger[][] Data => [Presence(1, 2), degrees];

    public override BigInteger CallWork => WorkPerTerm * (degrees.Length - 1);

    public override bool IsWrittenOut => true;

    public override IEnumerable<(string Name, BigInteger[] Numbers)> Constants => [("degrees", degrees)];

    public override string Summary => degrees.Length == 1
        ? "a power"
        : $"a sum of coefficients of the power of a polynomial with {Plural.Of(degrees.Length, "term")}";

    public override Symbolic Write(MathNotation notation)
    {
        var n = notation.Of(Inputs[0]!);
        var terms = Inputs.Skip(FirstCoefficient)
            .Zip(degrees, (input, degree) => (Coefficient: notation.Of(input!), degree))
            .ToList();
        if (Inputs[1] is null && Inputs[2] is null)
        {
            return notation.Power(terms.Aggregate((Symbolic)0, (sum, term) => sum + term.Coefficient), n);
        }

        Symbolic Coefficient(Symbolic k) => terms is [var (b, _), (var a, { IsOne: true })]
            ? notation.Binomial(n, k) * notation.Power(a, k) * notation.Power(b, n - k)
            : notation.CoefficientOfPower(terms, n, k);

        if (Inputs[1] == Inputs[2])
        {
            return Coefficient(notation.Of(Inputs[1]!));
        }

        var first = Inputs[1] is { } low ? notation.Of(low) : 0;
        var last = Inputs[2] is { } high ? notation.Of(high) : degrees[^1] * n;
        return notation.Sum("jilJ", first, last, Coefficient);
    }

    protected override Calculator NewCalculator(long modulus, int resultBits) =>
        new PowerCalculator(Data, modulus, resultBits);
}
