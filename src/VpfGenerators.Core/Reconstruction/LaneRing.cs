using System.Runtime.CompilerServices;
using VpfGenerators.Runtime;

namespace VpfGenerators.Reconstruction;

/// <summary>
/// The integers modulo the primes of some lanes. An element is held in Montgomery's form, as x · 2^32, so that a
/// product takes no division. A <em>total</em> is the plain sum of fewer than 2^31 elements.
/// </summary>
internal sealed class LaneRing<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : struct
{
    private const long Radix = 1L << 32;

    /// <summary>2^64 and 2^96, which make up for one and for two reductions.</summary>
    private readonly T _radixSquared, _radixCubed;

    /// <summary>1/j! and 1/j, up to the order that was asked for.</summary>
    private readonly T[] _inverseFactorials, _inverses;

#pragma warning disable IDE0044 // Each call on a read-only field of a generic type would copy it.
    private TLanes _lanes;
#pragma warning restore IDE0044

    /// <param name="lanes">The primes.</param>
    /// <param name="order">The highest power of any series.</param>
    public LaneRing(TLanes lanes, int order)
    {
        _lanes = lanes;
        _radixSquared = InEachLane((field, _) => field.Multiply(field.Reduce(Radix), field.Reduce(Radix)));
        _radixCubed = Multiply(_radixSquared, _radixSquared);
        One = Of(1L);

        // The inverses first hold (j − 1)!, so that one inversion serves all.
        (_inverseFactorials, _inverses) = (new T[order + 1], new T[order + 1]);
        var factorial = One;
        for (var j = 1; j <= order; j++)
        {
            _inverses[j] = factorial;
            factorial = Multiply(factorial, Of(j));
        }

        _inverseFactorials[order] = Invert(factorial);
        for (var j = order; j > 0; j--)
        {
            _inverses[j] = Multiply(_inverses[j], _inverseFactorials[j]);
            _inverseFactorials[j - 1] = Multiply(_inverseFactorials[j], Of(j));
        }
    }

    /// <summary>For the plain operations, and to be copied into a loop's registers.</summary>
    public TLanes Lanes => _lanes;

    public T One { get; }

    /// <summary>The word must be smaller than 2^61 in size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(long word) => Multiply(_lanes.Reduce(_lanes.Spread(word)), _radixCubed);

    public T OfLong(BigInteger number) => Multiply(InEachLane((field, _) => field.Reduce(number)), _radixSquared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OfTotal(T total) => Multiply(_lanes.Reduce(total), _radixSquared);

    /// <summary>The remainder that a total stands for in one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RemainderOf(T total, int lane) => (int)_lanes.Lane(_lanes.Reduce(total), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Add(T a, T b) => _lanes.Trim(_lanes.Add(a, b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Subtract(T a, T b) => _lanes.Difference(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Multiply(T a, T b) => _lanes.Reduce(_lanes.Product(a, b));

    public T Power(T element, int exponent)
    {
        var power = One;
        for (; exponent > 0; exponent >>= 1, element = Multiply(element, element))
        {
            power = (exponent & 1) == 0 ? power : Multiply(power, element);
        }

        return power;
    }

    /// <summary>Adds without an inversion, so that one serves a whole sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Top, T Bottom) AddFractions((T Top, T Bottom) a, (T Top, T Bottom) b)
    {
        var top = _lanes.Add(_lanes.Product(a.Top, b.Bottom), _lanes.Product(b.Top, a.Bottom));
        return (_lanes.Reduce(top), Multiply(a.Bottom, b.Bottom));
    }

    /// <summary>A lane that is 0 stays 0.</summary>
    public T Invert(T element)
    {
        long InverseIn(PrimeField field, int lane) =>
            _lanes.Lane(element, lane) is var value and not 0 ? field.Inverse(value) : 0;

        return Multiply(InEachLane(InverseIn), _radixCubed);
    }

    public T InverseOf(int j) => _inverses[j];

    public T InverseFactorial(int j) => _inverseFactorials[j];

    /// <summary>Σ a[first + i] · b[last − i · step] over i below the count: a coefficient of a product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Convolve(T[] a, int first, T[] b, int last, int step, int count)
    {
        var lanes = _lanes;
        var sum = (count & 1) == 0 ? default : lanes.Product(a[first + count - 1], b[last - ((count - 1) * step)]);
        for (int i = first, j = last; i < first + count - 1; i += 2, j -= 2 * step)
        {
            var pair = lanes.Add(lanes.Product(a[i], b[j]), lanes.Product(a[i + 1], b[j - step]));
            sum = lanes.Fold(lanes.Add(sum, pair));
        }

        return lanes.Reduce(sum);
    }

    /// <summary>Writes xʲ/j! for j up to the degree. Halving the exponents lets the products overlap in time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Exponential(T x, int degree, T[] series)
    {
        var (lanes, inverseFactorials) = (_lanes, _inverseFactorials);
        series[0] = One;
        for (var j = 1; j <= degree; j++)
        {
            series[j] = j == 1 ? x : lanes.Reduce(lanes.Product(series[j >> 1], series[(j + 1) >> 1]));
        }

        for (var j = 2; j <= degree; j++)
        {
            series[j] = lanes.Reduce(lanes.Product(series[j], inverseFactorials[j]));
        }
    }

    private T InEachLane(Func<PrimeField, int, long> valueOf)
    {
        var values = new long[_lanes.Fields.Count];
        for (var lane = 0; lane < values.Length; lane++)
        {
            values[lane] = valueOf(_lanes.Fields[lane], lane);
        }

        return _lanes.Join(values);
    }
}
