using System.Runtime.CompilerServices;
using VpfGenerators.Arithmetic;
using VpfGenerators.Evaluation.Numbers;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>
/// An affine form without its zero terms. Its variables lie side by side in an array, which must have an entry at their
/// start even if there are none. Most forms have one term or two, so two are always there, and need no loop.
/// </summary>
internal readonly struct FlatForm<T>
    where T : struct, IInteger<T>
{
    private readonly Term _first;
    private readonly Term _second;
    private readonly Term[]? _others;
    private readonly T _negatedConstant;

    public FlatForm(AffineForm form)
    {
        var columns = form.Support.Where(column => column < form.Arity);
        var terms = columns.Select(column => new Term(column, default(T).Of(form[column]))).ToList();
        (_first, _second) = (terms.ElementAtOrDefault(0), terms.ElementAtOrDefault(1));
        _others = terms.Count > 2 ? [.. terms.Skip(2)] : null;
        _negatedConstant = default(T).Of(-form.Constant);
    }

    /// <param name="variables">Holds the point.</param>
    /// <param name="start">The index of its first variable.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(T[] variables, int start) => LinearPart(variables, start).Minus(_negatedConstant);

    /// <summary>Compares without adding the constant, since of a wall only the two sides are proved to fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNegativeAt(T[] variables, int start) => LinearPart(variables, start).IsBelow(_negatedConstant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T LinearPart(T[] variables, int start)
    {
        var sum = _first.At(variables, start).Plus(_second.At(variables, start));
        if (_others is not null)
        {
            foreach (var term in _others)
            {
                sum = sum.Plus(term.At(variables, start));
            }
        }

        return sum;
    }

    private readonly struct Term(int column, T coefficient)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T At(T[] variables, int start) => coefficient.Times(variables[start + column]);
    }
}
