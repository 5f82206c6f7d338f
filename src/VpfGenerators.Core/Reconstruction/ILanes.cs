using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// Arithmetic modulo a few primes at once, with a lane of 64 bits for each prime p. A lane is <em>reduced</em> if it is
/// below p, and <em>wide</em> if it is below p · 2^32.
/// </summary>
/// <typeparam name="T">A number in every lane.</typeparam>
internal interface ILanes<T>
    where T : struct
{
    IReadOnlyList<PrimeField> Fields { get; }

    T Join(long[] lanes);

    long Lane(T value, int lane);

    /// <summary>A wide value with the remainders of a word that is smaller than 2^61 in size.</summary>
    T Spread(long word);

    /// <summary>The plain sum.</summary>
    T Add(T a, T b);

    /// <summary>The plain difference.</summary>
    T Subtract(T a, T b);

    /// <summary>The plain product of reduced values. It is less than half as large as a wide value may be.</summary>
    T Product(T a, T b);

    /// <summary>Makes the sum of two reduced values reduced.</summary>
    T Trim(T sum);

    /// <summary>The reduced difference of reduced values.</summary>
    T Difference(T a, T b);

    /// <summary>Makes the sum of two wide values wide.</summary>
    T Fold(T sum);

    /// <summary>Montgomery's reduction: a wide value divided by 2^32, reduced.</summary>
    T Reduce(T wide);
}
