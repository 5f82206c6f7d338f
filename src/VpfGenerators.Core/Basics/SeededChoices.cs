namespace VpfGenerators.Basics;

/// <summary>Choices that look random, and are the same on every machine. They serve estimates of work.</summary>
internal sealed class SeededChoices
{
    /// <summary>The constants of Knuth's linear congruential generator for MMIX, whose low bits are poor.</summary>
    private const ulong Multiplier = 6364136223846793005, Increment = 1442695040888963407;

    private const int PoorBits = 24;

    private ulong _state = 1;

    /// <summary>One step of that generator.</summary>
    public static ulong After(ulong state) => unchecked((state * Multiplier) + Increment);

    public long Below(long count)
    {
        _state = After(_state);
        return (long)((_state >> PoorBits) % (ulong)count);
    }
}
