using System.Runtime.CompilerServices;
using VpfGenerators.Reconstruction;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The factors of a wave whose root of unity is 1 or −1, as a series in t. Both t/(1 − e^(tμ)) and 1/(1 + e^(tμ)) are
/// e^(−tμ/2) times an even function. So their product is a constant, times an exponential, times the exponential of an
/// even series whose coefficients are multiples of the markers' power sums. All waves of a term share the powers.
/// </summary>
/// <example>t/(1 − e^(tμ)) is −1/μ · e^(−tμ/2) · exp(−(tμ)²/24 + …).</example>
internal sealed class PoleSeries<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : struct
{
    private readonly LaneRing<TLanes, T> _ring;
    private readonly T _minusHalf;
    private readonly int _markerCount;

    /// <summary>
    /// Entry j is 2j times the coefficient of x^(2j) in log(x / (eˣ − 1)), and in log(2 / (eˣ + 1)). Each is times
    /// 2^32, for the reduction of the total that it multiplies.
    /// </summary>
    private readonly T[] _poleLogarithm, _halfLogarithm;

    /// <summary>The markers in row 0, and their 2j-th powers in row j; and the total of each row.</summary>
    private readonly T[] _powers, _totals;

    /// <summary>The same totals for the poles of one wave, and for its factors with the root −1.</summary>
    private readonly T[] _poleTotals, _halfTotals;

    private readonly T[] _logarithm, _even, _driftOfTerm, _driftOfWave;
    private T _drift, _scale;

    public PoleSeries(LaneRing<TLanes, T> ring, int markerCount, int degree)
    {
        (_ring, _markerCount, _minusHalf) = (ring, markerCount, ring.Subtract(default, ring.InverseOf(2)));
        var rows = (degree / 2) + 1;
        (_poleLogarithm, _halfLogarithm, _logarithm, _even) = (new T[rows], new T[rows], new T[rows], new T[rows]);
        (_powers, _totals) = (new T[rows * markerCount], new T[rows]);
        (_poleTotals, _halfTotals) = (new T[rows], new T[rows]);
        (_driftOfTerm, _driftOfWave, Series) = (new T[degree + 1], new T[degree + 1], new T[degree + 1]);
        FindLogarithms(degree);
    }

    /// <summary>What <see cref="Expand"/> leaves.</summary>
    public T[] Series { get; }

    public T Marker(int k) => _powers[k];

    /// <summary>Prepares for the waves of a term.</summary>
    /// <param name="markers">Holds the term's.</param>
    /// <param name="start">Where it does.</param>
    /// <param name="scale">The term's constant factor, divided by the product of the −μ.</param>
    /// <param name="drift">The term has the factor e^(t · drift).</param>
    /// <param name="degree">The highest degree of its waves.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Begin(T[] markers, int start, T scale, T drift, int degree)
    {
        var (lanes, powers, count) = (_ring.Lanes, _powers, _markerCount);
        T total = default;
        for (var k = 0; k < count; k++)
        {
            total = lanes.Add(total, powers[k] = markers[start + k]);
        }

        (_scale, _drift) = (scale, _ring.Add(drift, _ring.Multiply(_ring.OfTotal(total), _minusHalf)));
        _ring.Exponential(_drift, degree, _driftOfTerm);
        for (var j = 1; 2 * j <= degree; j++)
        {
            _totals[j] = MultiplyRows(lanes, powers, j * count, (j - 1) * count, j == 1 ? 0 : count, count);
        }
    }

    /// <summary>Fills the <see cref="Series"/> of a wave, up to its degree.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Expand(TermWave wave)
    {
        var (ring, lanes, degree) = (_ring, _ring.Lanes, wave.Degree);
        var (logarithm, even, series) = (_logarithm, _even, Series);
        var (poleTotals, drift) = (_totals, _driftOfTerm);
        even[0] = _scale;
        if (wave.Subgroup.Order > 1)
        {
            poleTotals = _poleTotals;
            drift = SeparateShifted(wave);
        }

        for (var j = 1; 2 * j <= degree; j++)
        {
            var sum = lanes.Product(lanes.Reduce(poleTotals[j]), _poleLogarithm[j]);
            if (wave.HalfCount > 0)
            {
                sum = lanes.Add(sum, lanes.Product(lanes.Reduce(_halfTotals[j]), _halfLogarithm[j]));
            }

            logarithm[j] = lanes.Reduce(sum);
        }

        // The exponential s of a series L has s′ = L′·s, which gives each coefficient from the earlier ones.
        for (var j = 1; 2 * j <= degree; j++)
        {
            even[j] = ring.Multiply(ring.Convolve(even, 0, logarithm, j, 1, j), ring.InverseOf(2 * j));
        }

        for (var j = 0; j <= degree; j++)
        {
            series[j] = ring.Convolve(even, 0, drift, j, 2, (j >> 1) + 1);
        }
    }

    /// <summary>Writes the product of two rows into a third, and gives its total.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T MultiplyRows(TLanes lanes, T[] rows, int target, int first, int second, int count)
    {
        T total = default;
        for (var k = 0; k < count; k++)
        {
            var product = lanes.Reduce(lanes.Product(rows[first + k], rows[second + k]));
            rows[target + k] = product;
            total = lanes.Add(total, product);
        }

        return total;
    }

    /// <summary>
    /// Takes the factors that are no poles out of the totals and the constant, and gives the exponential of the drift.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T[] SeparateShifted(TermWave wave)
    {
        var (ring, lanes, shifts, rows) = (_ring, _ring.Lanes, wave.Subgroup.Shifts, (wave.Degree / 2) + 1);
        var (powers, poleTotals, halfTotals) = (_powers, _poleTotals, _halfTotals);
        for (var j = 0; j < rows; j++)
        {
            (poleTotals[j], halfTotals[j]) = (_totals[j], default);
        }

        var (scale, drift) = (_scale, _drift);
        for (var k = 0; k < shifts.Length; k++)
        {
            if (shifts[k] == 0)
            {
                continue;
            }

            var isHalf = wave.Subgroup.IsHalf(k);
            var halfMarker = ring.Multiply(powers[k], _minusHalf);
            scale = ring.Multiply(scale, isHalf ? halfMarker : ring.Add(halfMarker, halfMarker));
            drift = isHalf ? drift : ring.Subtract(drift, halfMarker);
            for (int j = 1, position = _markerCount + k; j < rows; j++, position += _markerCount)
            {
                poleTotals[j] = lanes.Subtract(poleTotals[j], powers[position]);
                if (isHalf)
                {
                    halfTotals[j] = lanes.Add(halfTotals[j], powers[position]);
                }
            }
        }

        _even[0] = scale;
        if (wave.DivisionCount == 0)
        {
            return _driftOfTerm;
        }

        ring.Exponential(drift, wave.Degree, _driftOfWave);
        return _driftOfWave;
    }

    /// <summary>
    /// With f = (eˣ − 1)/x = Σ xʲ/(j + 1)!, the pole's entries are those of g = −x f′/f, so g·f = −x f′. And
    /// 2/(eˣ + 1) is f(x)/f(2x).
    /// </summary>
    private void FindLogarithms(int degree)
    {
        var ring = _ring;
        T[] f = new T[degree + 1], g = new T[degree + 1];
        var (radix, powerOfTwo) = (ring.Of(1L << 32), ring.One);
        for (var j = 1; j <= degree; j++)
        {
            f[j] = ring.InverseFactorial(j + 1);
            var known = ring.Add(ring.Multiply(ring.Of(j), f[j]), ring.Convolve(g, 1, f, j - 1, 1, j - 1));
            g[j] = ring.Subtract(default, known);
            powerOfTwo = ring.Add(powerOfTwo, powerOfTwo);
            if (j % 2 == 0)
            {
                _poleLogarithm[j / 2] = ring.Multiply(g[j], radix);
                _halfLogarithm[j / 2] = ring.Multiply(_poleLogarithm[j / 2], ring.Subtract(powerOfTwo, ring.One));
            }
        }
    }
}
