using VpfGenerators.Reconstruction;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Bounds the denominators and the sizes of the coefficients of an <see cref="Expansion"/> without computing any.
/// </summary>
/// <example>x + 2y = n has the period 2 and the degree 1, so its denominators divide 1! · 2^(1 + 1) = 4.</example>
internal static class CoefficientBound
{
    public static HeightBound Of(TermLayout layout, int degree)
    {
        long waveCount = 0, largestWaveBits = 0, markerBits = 0;
        foreach (var block in layout.Blocks)
        {
            var bits = new int[block.MarkerCount];
            for (var term = 0; term < block.Count; term++)
            {
                var scaleBits = Measure(block, term, bits);
                foreach (var length in bits)
                {
                    markerBits += length;
                }

                foreach (var wave in block.Waves[term])
                {
                    waveCount++;
                    var waveBits = WaveBits(wave.Subgroup, bits, scaleBits);
                    waveBits += MomentBits(block.Moments?[term], wave.Subgroup, scaleBits);
                    largestWaveBits = Math.Max(largestWaveBits, waveBits);
                }
            }
        }

        var sumBits = largestWaveBits + Integers.BitLength(waveCount);
        var periods = layout.Chambers.SelectMany(sums => sums).Select(sum => sum.Residue.Modulus).Distinct();
        return new(Denominator(periods, layout.System.Arity, degree), sumBits, markerBits / DrawnPrimes.LeastBits);
    }

    /// <summary>Writes the bits of each of a term's markers, and gives the most that they or all of u have.</summary>
    private static int Measure(TermBlock block, int term, int[] markerBits)
    {
        var (position, end) = ((term * block.Width) + 1, (term + 1) * block.Width);
        var scaleBits = 0;
        for (var j = 0; j < markerBits.Length; j++)
        {
            markerBits[j] = block.BitLengthAt(position++);
            scaleBits = Math.Max(scaleBits, markerBits[j]);
        }

        var reach = BigInteger.Zero;
        while (position < end)
        {
            reach += BigInteger.Abs(block.NumberOf(block.Words[position++]));
        }

        var reachBits = Integers.FitsLong(reach) ? TermBlock.BitLength((long)reach) : Integers.BitLength(reach);
        return Math.Max(scaleBits, reachBits);
    }

    /// <summary>
    /// A chamber's value is an integer at every integer point, and a polynomial on each class modulo the common period
    /// L. So on each class its coefficients have the denominator degree! · L^degree. A wave is an integer combination
    /// of those L^arity polynomials, divided by their number.
    /// </summary>
    private static BigInteger Denominator(IEnumerable<int> periods, int arity, int degree)
    {
        var commonPeriod = periods.Aggregate(BigInteger.One, (lcm, period) => Integers.Lcm(lcm, period));
        var denominator = BigInteger.Pow(commonPeriod, degree + arity);
        for (var factor = 2; factor <= degree && arity > 0; factor++)
        {
            denominator *= factor;
        }

        return denominator;
    }

    /// <summary>
    /// Cauchy's estimate. A wave adds up, over at most q roots of unity ζ, a coefficient of
    /// e^(tu) / Π (1 − ζ^a e^(tμ)). Let M = 2^scaleBits exceed every |μ| and the sum of the sizes of u's coefficients.
    /// On the circle |t| = 1/(2qM) the numerator's coefficients add up to less than 2, a factor with a = 0 is at least
    /// |tμ|/2, and any other at least 1/q.
    /// </summary>
    private static long WaveBits(CyclicSubgroup subgroup, int[] markerBits, int scaleBits)
    {
        var orderBits = TermBlock.BitLength(subgroup.Order - 1);
        long bits = 1 + orderBits;
        for (var j = 0; j < markerBits.Length; j++)
        {
            var isPole = subgroup.Shifts[j] == 0;
            bits += isPole ? 2 + orderBits + scaleBits - (markerBits[j] - 1) : orderBits;
        }

        return bits;
    }

    /// <summary>In the same estimate, each higher order of t multiplies the bound by 2qM.</summary>
    private static long MomentBits(Moment? moment, CyclicSubgroup subgroup, int scaleBits)
    {
        if (moment is null)
        {
            return 0;
        }

        var bitsPerOrder = 1L + Integers.BitLength(subgroup.Order - 1) + scaleBits;
        var sumOfSizes = moment.Coefficients.Aggregate(BigInteger.Zero, (sum, c) => sum + BigInteger.Abs(c));
        return (moment.Order * bitsPerOrder) + Integers.BitLength(sumOfSizes);
    }
}
