namespace VpfGenerators.Evaluation.Routines;

/// <summary>
/// The one instruction that there is: r[Target] = Factor · r[Left] · r[Right] + r[Addend] + Constant, computed from
/// left to right on the registers r. With a single kind, the loop that runs them has nothing to decode or to
/// mispredict.
/// </summary>
internal readonly record struct Step<T>(T Factor, int Left, int Right, int Addend, T Constant, int Target = 0);

/// <summary>
/// The registers of a sum: 0 and 1, then the plan's slots, then the result of each step in turn. A slot for a shared
/// value has none, since a step computes that.
/// </summary>
internal static class Register
{
    /// <summary>
    /// As the left operand of a step whose factor is 1: the result of the step before. Horner's rule is a chain of such
    /// steps, which then need not wait for memory.
    /// </summary>
    public const int Previous = -1;

    public const int Zero = 0;
    public const int One = 1;
    public const int FirstSlot = 2;
}
