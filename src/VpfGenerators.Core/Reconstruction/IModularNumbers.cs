using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>Rational numbers that are far cheaper to compute modulo a prime than exactly.</summary>
internal interface IModularNumbers
{
    /// <summary>The numbers, in groups with one denominator.</summary>
    IReadOnlyList<NumberRun> Runs { get; }

    /// <summary>What is proved about all of them beforehand.</summary>
    HeightBound Bound { get; }

    /// <summary>The price of each prime in <see cref="Modulo"/>.</summary>
    long WorkPerPrime { get; }

    /// <summary>So many primes take little longer than one. This depends on the machine, so no charge may.</summary>
    int PrimesAtOnce { get; }

    /// <summary>
    /// A B such that, if some guesses are wrong, every prime that agrees with them divides one nonzero integer below
    /// 2^B. Null leaves that to the <see cref="Bound"/>.
    /// </summary>
    long? ErrorBitsOf(IEnumerable<Fractions> guesses);

    /// <summary>A text that determines the numbers.</summary>
    string Identity();

    /// <summary>The numbers modulo each prime, or null where that would divide by it. The caller pays.</summary>
    int[]?[] Modulo(IReadOnlyList<PrimeField> fields);
}

/// <summary>What is known about some rational numbers without computing them.</summary>
/// <param name="Denominator">A common denominator.</param>
/// <param name="SizeBits">No number exceeds 2 to this power in size.</param>
/// <param name="UnusablePrimes">At most this many primes above 2^30 give no image.</param>
internal sealed record HeightBound(BigInteger Denominator, long SizeBits, long UnusablePrimes);
