using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Runtime;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Recovers rational numbers from their images modulo primes. A result counts only if two primes were left to confirm
/// it, which a wrong one survives with a chance of about 2^−60.
/// </summary>
internal sealed class Reconstruction(WorkBudget budget)
{
    private const int SparePrimes = 2;

    private readonly List<Image> _images = [];
    private BigInteger _modulus = BigInteger.One;

    public int PrimeCount => _images.Count;

    /// <summary>Adds the images of all the numbers modulo one more prime.</summary>
    public void Add(PrimeField field, int[] values)
    {
        _images.Add(new(field, values, field.Inverse(field.Reduce(_modulus))));
        _modulus *= field.Prime;
    }

    /// <summary>The numerators of a run of numbers over one denominator, or null if that takes more primes.</summary>
    /// <param name="start">The first number's position.</param>
    /// <param name="count">How many numbers.</param>
    /// <param name="denominator">A likely factor of the denominator; then the denominator.</param>
    public BigInteger[]? TryRecover(int start, int count, ref BigInteger denominator)
    {
        var numerators = new BigInteger[count];
        var scales = Scales(denominator);
        var digits = new long[PrimeCount];

        // The last numbers belong to the highest degree, and tend to reveal most of the denominator.
        for (var i = count - 1; i >= 0; i--)
        {
            budget.Spend(40 + (5L * PrimeCount * PrimeCount));
            if (Integer(start + i, scales, digits, out numerators[i]))
            {
                continue;
            }

            if (!Fraction(ref numerators[i], out var missing))
            {
                return null;
            }

            budget.Spend((count - i) * WorkBudget.PriceOf(denominator));
            scales = Scales(denominator *= missing);
            for (var j = i + 1; j < count; j++)
            {
                numerators[j] *= missing;
            }
        }

        return numerators;
    }

    private long[] Scales(BigInteger denominator)
    {
        var scales = new long[PrimeCount];
        for (var k = 0; k < scales.Length; k++)
        {
            scales[k] = _images[k].Field.Reduce(denominator);
        }

        return scales;
    }

    /// <summary>The least integer with the scaled images, by Garner's algorithm, and whether the spare primes confirm it.</summary>
    private bool Integer(int position, long[] scales, long[] digits, out BigInteger value)
    {
        var length = 0;
        for (var k = 0; k < digits.Length; k++)
        {
            var field = _images[k].Field;
            long known = 0;
            for (var j = length - 1; j >= 0; j--)
            {
                known = ((known * _images[j].Field.Prime) + digits[j]) % field.Prime;
            }

            var digit = field.Multiply(field.Reduce((_images[k].Values[position] * scales[k]) - known), _images[k].InverseOfEarlierPrimes);
            digits[k] = 2 * digit > field.Prime ? digit - field.Prime : digit;
            length = digit == 0 ? length : k + 1;
        }

        value = BigInteger.Zero;
        for (var k = length - 1; k >= 0; k--)
        {
            value = (value * _images[k].Field.Prime) + digits[k];
        }

        return length <= PrimeCount - SparePrimes;
    }

    /// <summary>Euclid's algorithm up to a quotient as large as the spare primes: it marks a fraction that much smaller than the modulus.</summary>
    private bool Fraction(ref BigInteger numerator, out BigInteger denominator)
    {
        BigInteger previous = _modulus, remainder = Integers.Mod(numerator, _modulus), previousFactor = 0, factor = 1;
        BigInteger threshold = BigInteger.One << ((31 * SparePrimes) - 1);
        while (!remainder.IsZero)
        {
            budget.Spend(200 + (10L * PrimeCount));
            var quotient = BigInteger.DivRem(previous, remainder, out var next);
            if (quotient > threshold)
            {
                numerator = remainder * factor.Sign;
                denominator = BigInteger.Abs(factor);
                return Integers.Gcd(denominator, _modulus).IsOne;
            }

            (previous, remainder, previousFactor, factor) = (remainder, next, factor, previousFactor - (quotient * factor));
        }

        denominator = BigInteger.One;
        return false;
    }

    private sealed class Image(PrimeField field, int[] values, long inverseOfEarlierPrimes)
    {
        public PrimeField Field { get; } = field;

        public int[] Values { get; } = values;

        public long InverseOfEarlierPrimes { get; } = inverseOfEarlierPrimes;
    }
}
