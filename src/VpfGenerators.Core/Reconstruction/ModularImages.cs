using VpfGenerators.Arithmetic;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// Some rational numbers, known only modulo distinct primes. It guesses small fractions that have those remainders.
/// A guess can be wrong, so <see cref="Recovery"/> decides when to believe it.
/// </summary>
/// <example>1/3 has the remainders 34 and 69 modulo 101 and 103. Two primes near 2^31 suffice to guess it.</example>
internal sealed class ModularImages(WorkBudget budget)
{
    /// <summary>A guess must be this much smaller than the modulus, or every remainder would pass for one.</summary>
    private const int SpareBits = 30;

    private const int NumberPrice = 40;
    private const int DigitPrice = 5;
    private const int EuclidStepPrice = 200;
    private const int EuclidDigitPrice = 10;

    private readonly List<Image> _images = [];

    public int PrimeCount => _images.Count;

    /// <summary>The product of the primes.</summary>
    public BigInteger Modulus { get; private set; } = BigInteger.One;

    public bool Has(PrimeField field) => _images.Exists(image => image.Field.Prime == field.Prime);

    /// <summary>Adds the remainders of all the numbers modulo one more prime.</summary>
    public void Add(PrimeField field, int[] remainders)
    {
        var inverseOfEarlierPrimes = field.Inverse(field.Reduce(Modulus));
        _images.Add(new(field, remainders, inverseOfEarlierPrimes));
        Modulus *= field.Prime;
    }

    /// <summary>Fractions with the remainders of a run modulo every prime so far, or null if none stand out.</summary>
    public Fractions? Guess(NumberRun run)
    {
        var numerators = new BigInteger[run.Count];
        var denominator = run.LikelyDenominator;
        var scales = Remainders(denominator);
        var digits = new long[PrimeCount];

        // The last numbers belong to the highest degree, and tend to reveal most of the denominator.
        for (var i = run.Count - 1; i >= 0; i--)
        {
            budget.Spend(NumberPrice + ((long)DigitPrice * PrimeCount * PrimeCount));
            numerators[i] = Lift(run.Start + i, scales, digits);
            var isSmallInteger = digits[PrimeCount - 1] == 0;
            if (isSmallInteger)
            {
                continue;
            }

            if (SmallFraction(numerators[i]) is not { } fraction)
            {
                return null;
            }

            budget.Spend((run.Count - i) * WorkBudget.PriceOf(denominator));
            numerators[i] = fraction.Numerator;
            for (var later = i + 1; later < run.Count; later++)
            {
                numerators[later] *= fraction.Denominator;
            }

            denominator *= fraction.Denominator;
            scales = Remainders(denominator);
        }

        return new(numerators, denominator);
    }

    /// <summary>Whether fractions have the remainders of a run modulo each prime from the given one on.</summary>
    public bool Agree(Fractions fractions, NumberRun run, int firstPrime)
    {
        foreach (var (field, remainders, _) in _images.Skip(firstPrime))
        {
            budget.PollCancellation();
            var scale = field.Reduce(fractions.Denominator);
            for (var i = 0; i < run.Count; i++)
            {
                if (field.Reduce(fractions.Numerators[i]) != field.Multiply(remainders[run.Start + i], scale))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private long[] Remainders(BigInteger value) => [.. _images.Select(image => image.Field.Reduce(value))];

    /// <summary>
    /// The integer of least size that has a number's remainders times the scales, by Garner's algorithm. It is
    /// d₀ + d₁p₀ + d₂p₀p₁ + …, and its digits dₖ, each within ±pₖ/2, are left in <paramref name="digits"/>.
    /// </summary>
    private BigInteger Lift(int position, long[] scales, long[] digits)
    {
        var length = 0;
        for (var k = 0; k < digits.Length; k++)
        {
            var (field, remainders, inverseOfEarlierPrimes) = _images[k];
            long known = 0;
            for (var j = length - 1; j >= 0; j--)
            {
                known = ((known * _images[j].Field.Prime) + digits[j]) % field.Prime;
            }

            var missing = field.Reduce((remainders[position] * scales[k]) - known);
            var digit = field.Multiply(missing, inverseOfEarlierPrimes);
            digits[k] = 2 * digit > field.Prime ? digit - field.Prime : digit;
            length = digit == 0 ? length : k + 1;
        }

        var value = BigInteger.Zero;
        for (var k = length - 1; k >= 0; k--)
        {
            value = (value * _images[k].Field.Prime) + digits[k];
        }

        return value;
    }

    /// <summary>
    /// Euclid's algorithm on the modulus and a value keeps remainder ≡ factor · value. A huge quotient marks a step at
    /// which both are small, so that remainder / factor is a small fraction with that value.
    /// </summary>
    private Rational? SmallFraction(BigInteger value)
    {
        BigInteger previous = Modulus, remainder = Integers.Mod(value, Modulus);
        BigInteger previousFactor = 0, factor = 1;
        while (!remainder.IsZero)
        {
            budget.Spend(EuclidStepPrice + ((long)EuclidDigitPrice * PrimeCount));
            var quotient = BigInteger.DivRem(previous, remainder, out var next);
            if (quotient > 1L << SpareBits)
            {
                return Integers.Gcd(factor, Modulus).IsOne ? Rational.Of(remainder, factor) : null;
            }

            (previous, remainder) = (remainder, next);
            (previousFactor, factor) = (factor, previousFactor - (quotient * factor));
        }

        return null;
    }

    private sealed record Image(PrimeField Field, int[] Remainders, long InverseOfEarlierPrimes);
}

/// <summary>Neighbouring numbers that share a denominator.</summary>
/// <param name="Start">The position of the first.</param>
/// <param name="Count">How many there are.</param>
/// <param name="LikelyDenominator">A factor that their denominator probably has. Knowing it saves primes.</param>
internal sealed record NumberRun(int Start, int Count, BigInteger LikelyDenominator);

/// <summary>Numerators over one positive denominator.</summary>
internal sealed record Fractions(BigInteger[] Numerators, BigInteger Denominator);
