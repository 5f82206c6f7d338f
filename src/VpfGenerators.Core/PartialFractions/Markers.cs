namespace VpfGenerators.PartialFractions;

/// <summary>Generic numbers from 1 to 2^30, from a fixed seed and the same on every machine.</summary>
internal sealed class Markers(int seed)
{
    /// <summary>2^64 divided by the golden ratio.</summary>
    private const ulong Mixer = 0x9E3779B97F4A7C15;

    private const int MixingShift = 31;
    private const int Bits = 30;

    private ulong _state = (ulong)seed;

    /// <summary>The sign of a combination of markers, which generic ones never make 0.</summary>
    public static int RequireNonzero(int sign) => sign != 0 ? sign : throw new UnluckyMarkersException();

    public BigInteger[] Draw(int count)
    {
        var numbers = new BigInteger[count];
        for (var i = 0; i < count; i++)
        {
            // A linear congruential step, then a shift and a multiplication to hide its linear relations.
            _state = SeededChoices.After(_state);
            var mixed = unchecked((_state ^ (_state >> MixingShift)) * Mixer);
            numbers[i] = 1 + (int)(mixed >> (64 - Bits));
        }

        return numbers;
    }
}

/// <summary>A combination of the markers that must not vanish did. The remedy is to draw again.</summary>
internal sealed class UnluckyMarkersException() : Exception("The markers are not generic.");
