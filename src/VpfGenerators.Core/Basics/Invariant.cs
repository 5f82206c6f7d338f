using System.Diagnostics.CodeAnalysis;

namespace VpfGenerators.Basics;

/// <summary>
/// Checks what an algorithm relies on, in every build. A failure is a bug, which must end in an error and not in a
/// wrong count.
/// </summary>
internal static class Invariant
{
    /// <param name="condition">What must be true.</param>
    /// <param name="otherwise">A sentence on what it means if it is not.</param>
    public static void Assert([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
