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
internal sealed class LeadingTerms(NormalForm system, WorkBudget budget) : IModularNumbers
{
    /// <summary>Storing a number; and for each prime, a term's power and sum, and each of its factors.</summary>
    private const long NumberPrice = 30, TermPrice = 60, FactorPrice = 6;

    /// <summary>A number that is no word also takes an array, and a remainder of each limb for each prime.</summary>
    private const long BytesPerLongNumber = 48, LimbPrice = 4;

    private const int BitsPerLimb = 32;

    private readonly TermLayout _terms = new(system, budget);
    private readonly HashSet<BigInteger> _determinants = [];
    private long _denominatorBits, _valueBits;

    public IReadOnlyList<NumberRun> Runs => field ??= [new(0, 1, Integers.Factorial(system.Dimension))];

    public HeightBound Bound => field ??= FindBound();

    public long WorkPerPrime { get; private set; }

    public int PrimesAtOnce => 1;

    /// <summary>The row holds the μ and then u, all times the determinant, which cancels in their quotient.</summary>
    public void Add(BigInteger determinant, BigInteger[] markerRow)
    {
        var block = _terms.NextBlock(system.Dimension);
        budget.Spend(NumberPrice * block.Width);
        budget.Keep(sizeof(long) * (block.Width + 1));
        var position = block.Add(waves: [], moment: null);
        _determinants.Add(determinant);
        _denominatorBits += Store(block, position++, determinant);
        for (var j = 0; j < system.Dimension; j++)
        {
            Markers.RequireNonzero(markerRow[j].Sign);
            _denominatorBits += Store(block, position++, markerRow[j]);
        }

        _valueBits = Math.Max(_valueBits, Store(block, position, markerRow[system.Dimension]));
        WorkPerPrime += TermPrice + (FactorPrice * system.Dimension);
    }

    /// <summary>The volume, once all bases are added.</summary>
    public Rational Sum()
    {
        budget.Enter(
            () => $"adding up the volume from {Plural.Of(_terms.TermCount, "term")} took too many steps",
            "Use fewer unknowns or smaller coefficients");
        var (numerators, denominator) = new Recovery(this, budget).Run()[0];
        return Rational.Of(numerators[0], denominator);
    }

    public long? ErrorBitsOf(IEnumerable<Fractions> guesses) => null;

    public string Identity() => $"volume: {string.Join("; ", system.Slacks)}";

    public int[]?[] Modulo(IReadOnlyList<PrimeField> fields) => [.. fields.Select(Modulo)];

    /// <summary>The terms are added as fractions, so that one inversion serves all.</summary>
    private int[]? Modulo(PrimeField field)
    {
        var n = system.Dimension;
        long numerator = 0, denominator = 1;
        foreach (var block in _terms.Blocks)
        {
            long Remainder(long word) =>
                TermBlock.IsLong(word) ? field.Reduce(block.NumberOf(word)) : field.Reduce(word);

            budget.PollCancellation();
            for (var start = 0; start < block.Count * block.Width; start += block.Width)
            {
                long bottom = 1;
                for (var j = 0; j <= n; j++)
                {
                    bottom = field.Multiply(bottom, Remainder(block.Words[start + j]));
                }

                // The signs of the −μ go into the power.
                var top = field.Power(field.Reduce(-Remainder(block.Words[start + n + 1])), n);
                numerator = field.Reduce(field.Accumulate(numerator * bottom, top, denominator));
                denominator = field.Multiply(denominator, bottom);
            }
        }

        denominator = field.Multiply(denominator, field.Reduce(Runs[0].LikelyDenominator));
        return denominator == 0 ? null : [(int)field.Multiply(numerator, field.Inverse(denominator))];
    }

    /// <summary>Gives the number's bits.</summary>
    private int Store(TermBlock block, int position, BigInteger number)
    {
        block.Write(position, number);
        var bits = block.BitLengthAt(position);
        if (TermBlock.IsLong(block.Words[position]))
        {
            budget.Keep(BytesPerLongNumber + (bits / BitsPerLimb * sizeof(int)));
            WorkPerPrime += LimbPrice * bits / BitsPerLimb;
        }

        return bits;
    }

    /// <summary>
    /// The polytope can be cut into simplices on its own vertices, whose denominators divide the determinants.
    /// </summary>
    private HeightBound FindBound()
    {
        var n = system.Dimension;
        var commonMultiple = _determinants.OrderBy(determinant => determinant).Aggregate(BigInteger.One, Lcm);
        var commonDenominator = Power(commonMultiple, n) * Integers.Factorial(n);
        var sizeBits = (n * _valueBits) + Integers.BitLength(_terms.TermCount);
        return new(commonDenominator, sizeBits, _denominatorBits / DrawnPrimes.LeastBits);
    }

    private BigInteger Lcm(BigInteger a, BigInteger b)
    {
        budget.Spend(2 * WorkBudget.PriceOfProduct(a, b));
        return Integers.Lcm(a, b);
    }

    private BigInteger Power(BigInteger value, int exponent)
    {
        var limbs = (BigInteger)Integers.BitLength(value) * exponent / BitsPerLimb;
        budget.Spend(limbs * limbs);
        return BigInteger.Pow(value, exponent);
    }
}
