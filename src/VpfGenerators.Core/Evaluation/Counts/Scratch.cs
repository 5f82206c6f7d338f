using System.Runtime.CompilerServices;

namespace VpfGenerators.Evaluation.Counts;

/// <summary>
/// Arrays that each thread reuses, so that a call allocates nothing. An evaluation runs no code of the caller, so no
/// other can start on its thread before it ends. Their contents mean nothing between calls.
/// </summary>
/// <typeparam name="T">A type that refers to no memory, so that nothing is kept alive.</typeparam>
internal static class Scratch<T>
    where T : unmanaged
{
    [ThreadStatic]
    private static T[]? t_stack;

    [ThreadStatic]
    private static T[]? t_registers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Stack(int length) => AtLeast(ref t_stack, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T[] Registers(int length) => AtLeast(ref t_registers, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T[] AtLeast(ref T[]? kept, int length) =>
        kept is { } array && array.Length >= length ? array : kept = new T[length];
}
