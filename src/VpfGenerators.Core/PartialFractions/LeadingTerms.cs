using VpfGenerators.Arithmetic;
using VpfGenerators.Reconstruction;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The volume of a dilated polytope, which is the coefficient of tⁿ in its count. Only the wave of period 1 reaches
/// that degree, and only with the first entry of its series. So the volume is Σ uⁿ / (n! · |det| · Π −μₖ) over the
/// surviving bases, where u is the markers' value at the vertex (Lawrence's formula). It needs no table, whatever the
/// determinants.
/// </summary>
/// <example>0 ≤ 2x ≤ t with the marker x has the terms 0/(1 · −1) and (1/2)/(2 · 1/2), and so the volume 1/2.</example>
internal sealed class LeadingTerms : IModularNumbers
{
    private const long BytesPerTerm = 120;

    /// <summary>
    /// For each prime: the power and the running sum, and the remainder of each limb of a denominator.
    /// </summary>
    private const long TermPrice = 150, LimbPrice = 4;

    private const int BitsPerLimb = 32;

    private readonly NormalForm _system;
    private readonly WorkBudget _budget;
    private readonly List<Corner> _terms;

    public LeadingTerms(NormalForm system, List<Corner> terms, WorkBudget budget)
    {
        (_system, _terms, _budget) = (system, terms, budget);
        var n = system.Dimension;
        long denominatorBits = 0, valueBits = 0;
        var determinants = new HashSet<BigInteger>();
        foreach (var term in terms)
        {
            determinants.Add(term.Determinant);
            denominatorBits += Integers.BitLength(term.Denominator);
            valueBits = Math.Max(valueBits, Integers.BitLength(term.Value));
        }

        budget.Enter(
            () => $"adding up the volume from {Plural.Of(_terms.Count, "term")} took too many steps",
            "Use fewer unknowns or smaller coefficients");

        // The polytope can be cut into simplices on its own vertices, whose denominators divide the determinants.
        var commonMultiple = determinants.OrderBy(determinant => determinant).Aggregate(BigInteger.One, Lcm);
        var commonDenominator = Power(commonMultiple, n) * Integers.Factorial(n);
        var sizeBits = (n * valueBits) + Integers.BitLength(_terms.Count);
        Bound = new(commonDenominator, sizeBits, denominatorBits / DrawnPrimes.LeastBits);
        Runs = [new(0, 1, Integers.Factorial(n))];
        WorkPerPrime = (TermPrice * _terms.Count) + (LimbPrice * denominatorBits / BitsPerLimb);
    }

    public IReadOnlyList<NumberRun> Runs { get; }

    public HeightBound Bound { get; }

    public long WorkPerPrime { get; }

    public int PrimesAtOnce => 1;

    /// <summary>The row holds the μ and then u, all times the determinant, which cancels in their quotient.</summary>
    public static Corner CornerOf(BigInteger determinant, BigInteger[] markerRow, WorkBudget budget)
    {
        var dimension = markerRow.Length - 1;
        var product = determinant;
        for (var j = 0; j < dimension; j++)
        {
            Markers.RequireNonzero(markerRow[j].Sign);
            product *= -markerRow[j];
        }

        budget.Spend(dimension * WorkBudget.PriceOfProduct(product, markerRow[0]));
        budget.Keep(BytesPerTerm + (Integers.BitLength(product) / BitsPerLimb * sizeof(int)));
        return new(determinant, markerRow[dimension], product);
    }

    public Rational Sum()
    {
        var (numerators, denominator) = new Recovery(this, _budget).Run()[0];
        return Rational.Of(numerators[0], denominator);
    }

    public long? ErrorBitsOf(IEnumerable<Fractions> guesses) => null;

    public string Identity() => $"volume: {string.Join("; ", _system.Slacks)}";

    public int[]?[] Modulo(IReadOnlyList<PrimeField> fields) => [.. fields.Select(Modulo)];

    /// <summary>The terms are added as fractions, so that one inversion serves all.</summary>
    private int[]? Modulo(PrimeField field)
    {
        long numerator = 0, denominator = 1;
        foreach (var term in _terms)
        {
            var top = field.Power(field.Reduce(term.Value), _system.Dimension);
            var bottom = field.Reduce(term.Denominator);
            numerator = field.Reduce(field.Accumulate(numerator * bottom, top, denominator));
            denominator = field.Multiply(denominator, bottom);
        }

        denominator = field.Multiply(denominator, field.Reduce(Runs[0].LikelyDenominator));
        return denominator == 0 ? null : [(int)field.Multiply(numerator, field.Inverse(denominator))];
    }

    private BigInteger Lcm(BigInteger a, BigInteger b)
    {
        _budget.Spend(2 * WorkBudget.PriceOfProduct(a, b));
        return Integers.Lcm(a, b);
    }

    private BigInteger Power(BigInteger value, int exponent)
    {
        var limbs = (BigInteger)Integers.BitLength(value) * exponent / BitsPerLimb;
        _budget.Spend(limbs * limbs);
        return BigInteger.Pow(value, exponent);
    }

    /// <summary>What a basis adds to the volume: Valueⁿ / (n! · Denominator).</summary>
    public readonly record struct Corner(BigInteger Determinant, BigInteger Value, BigInteger Denominator);
}
