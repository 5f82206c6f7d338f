namespace VpfGenerators.PartialFractions;

/// <summary>Generic positive numbers below 2^30, from a fixed seed and the same on every machine.</summary>
internal sealed class Markers(int seed)
{
    private ulong _state = (ulong)seed;

    public BigInteger[] Draw(int count)
    {
        var numbers = new BigInteger[count];
        for (var i = 0; i < count; i++)
        {
            // A linear congruential step, then a shift and a multiplication to hide its linear relations.
            _state = unchecked((_state * 6364136223846793005) + 1442695040888963407);
            numbers[i] = 1 + (int)(unchecked((_state ^ (_state >> 31)) * 0x9E3779B97F4A7C15) >> 34);
        }

        return numbers;
    }
}

/// <summary>A combination of the markers that must not vanish did. The remedy is to draw again.</summary>
internal sealed class UnluckyMarkersException() : Exception("The markers are not generic.");
