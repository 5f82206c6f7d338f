using VpfGenerators.Evaluation.Numbers;

namespace VpfGenerators.Evaluation.Routines;

/// <summary>Runs a <see cref="Plans.ProductsRoutine"/>.</summary>
internal sealed class FlatProducts<TInteger, T> : FlatRoutine<TInteger, T>
    where TInteger : struct, IInteger<TInteger>
    where T : struct, IElement<TInteger, T>
{
    private readonly (T Coefficient, FlatRoutine<TInteger, T>[] Factors)[] _summands;
    private readonly T _zero;

    public FlatProducts(IEnumerable<(T Coefficient, FlatRoutine<TInteger, T>[] Factors)> summands, T zero)
    {
        (_summands, _zero) = ([.. summands], zero);
        var factors = _summands.SelectMany(summand => summand.Factors);
        RegisterCount = factors.Select(factor => factor.RegisterCount).DefaultIfEmpty().Max();
    }

    public override T Evaluate(TInteger[] stack, int start, T[] registers, CancellationToken cancellation)
    {
        var sum = _zero;
        foreach (var (coefficient, factors) in _summands)
        {
            var product = coefficient;
            foreach (var factor in factors)
            {
                product = product.Times(factor.Evaluate(stack, start, registers, cancellation));
            }

            sum = sum.Plus(product);
        }

        return sum;
    }
}
