using System.Runtime.CompilerServices;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Plans;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Runs an expanded formula: finds the chamber, and evaluates its polynomial.</summary>
internal sealed class FlatChambers<TInteger, T> : FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly FlatGuard<TInteger>? _guard;
    private readonly FlatTree<TInteger> _tree;
    private readonly T _zero;

    /// <summary>By chamber. Those of a tabulated routine are all the same.</summary>
    private readonly FlatPolynomial<TInteger, T>?[] _polynomials;

    public FlatChambers(Guard guard, DecisionTree tree, IEnumerable<FlatPolynomial<TInteger, T>?> polynomials, T zero)
    {
        (_guard, _tree, _zero) = (FlatGuard<TInteger>.Of(guard), new(tree), zero);
        _polynomials = [.. polynomials];
        RegisterCount = _polynomials.Max(polynomial => polynomial?.RegisterCount) ?? 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
    {
        if (_guard is not null && _guard.Rejects(stack, start))
        {
            return _zero;
        }

        var chamber = _tree.ChamberAt(stack, start);
        if (chamber == Leaf.NoChamber)
        {
            return _zero;
        }

        return _polynomials[chamber]!.Evaluate(stack, start, chamber, registers, cancellation);
    }
}
