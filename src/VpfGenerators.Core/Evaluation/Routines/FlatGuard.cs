using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>A <see cref="Guard"/> in arrays.</summary>
internal sealed class FlatGuard<T>
    where T : struct, IInteger<T>
{
    private readonly FlatForm<T>[] _walls;

    /// <summary>The modulus 0 stands for an equation.</summary>
    private readonly (FlatForm<T> Form, T Modulus)[] _lattice;

    private FlatGuard(Guard guard)
    {
        _walls = [.. guard.Walls.Select(wall => new FlatForm<T>(wall))];
        _lattice = [.. guard.Lattice.Select(rule => (new FlatForm<T>(rule.Form), default(T).Of(rule.Modulus)))];
    }

    /// <summary>Null for a guard that all arguments pass.</summary>
    public static FlatGuard<T>? Of(Guard guard) => guard.Walls.Count + guard.Lattice.Count == 0 ? null : new(guard);

    public bool Rejects(T[] stack, int start)
    {
        for (var i = 0; i < _walls.Length; i++)
        {
            if (_walls[i].IsNegativeAt(stack, start))
            {
                return true;
            }
        }

        foreach (var (form, modulus) in _lattice)
        {
            var value = form.At(stack, start);
            var holds = modulus.IsZero ? value.IsZero : value.IsMultipleOf(modulus);
            if (!holds)
            {
                return true;
            }
        }

        return false;
    }
}
