using System.Runtime.CompilerServices;
using VpfGenerators.Reconstruction;
using VpfGenerators.Runtime;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Fourier–Dedekind sums without roots of unity: the tables T₀, T₁, … of a wave, from the series of its poles. They are
/// those of <see cref="WaveSeries"/>, but for several primes at once and in memory that the next wave reuses.
/// </summary>
/// <example>
/// For the period 3 and the series 1 the table is (2, −1, −1). A factor with the shift 1 makes it (1, 0, −1).
/// </example>
internal sealed class WaveTables<TLanes, T>(LaneRing<TLanes, T> ring, int degree)
    where TLanes : struct, ILanes<T>
    where T : struct
{
    /// <summary>Shorter periods come up so often that they are kept.</summary>
    private const int LongPeriod = 256;

    private readonly Period?[] _periods = new Period?[LongPeriod];
    private readonly T[] _exponential = new T[degree + 1];
    private T[] _tables = [];

    /// <summary>Gives Tⱼ[r] at r · (the wave's degree + 1) + j, until the next call.</summary>
    public T[] Of(TermWave wave, PoleSeries<TLanes, T> poles)
    {
        var (order, shifts, length) = (wave.Subgroup.Order, wave.Subgroup.Shifts, wave.Degree + 1);
        if (order == 1)
        {
            return poles.Series;
        }

        if (_tables.Length < order * length)
        {
            _tables = new T[order * length];
        }

        var period = order < LongPeriod ? _periods[order] ??= PeriodOf(order) : PeriodOf(order);
        for (var r = 0; r < order; r++)
        {
            Fill(r * length, length, poles.Series, period.RamanujanSums[r]);
        }

        for (var k = 0; k < shifts.Length && wave.DivisionCount > 0; k++)
        {
            if (shifts[k] != 0 && !wave.Subgroup.IsHalf(k))
            {
                ring.Exponential(poles.Marker(k), wave.Degree, _exponential);
                Divide(period, length, shifts[k]);
            }
        }

        return _tables;
    }

    private Period PeriodOf(int order) => new(WaveSeries.RamanujanSums(order), ring.Invert(ring.Of(order)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Fill(int start, int length, T[] series, int multiple)
    {
        var (lanes, tables) = (ring.Lanes, _tables);
        var factor = multiple is >= -1 and <= 1 ? default : ring.Of(multiple);
        for (var j = 0; j < length; j++)
        {
            tables[start + j] = multiple switch
            {
                0 => default,
                1 => series[j],
                -1 => lanes.Difference(default, series[j]),
                _ => lanes.Reduce(lanes.Product(series[j], factor)),
            };
        }
    }

    /// <summary>
    /// Divides by 1 − Sᵃ e^(tμ) in place, where (Sᵃ f)(r) = f(r − a). Order by order that is a running sum along each
    /// orbit r, r + a, …, less the orbit's mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Divide(Period period, int length, int shift)
    {
        var (lanes, tables, exponential) = (ring.Lanes, _tables, _exponential);
        var orbits = (int)Integers.Gcd(period.RamanujanSums.Length, shift);
        var (size, step, orbitStep) = (period.RamanujanSums.Length * length, shift * length, orbits * length);

        // The factor 2^32 makes up for the reduction of a total.
        var share = ring.Multiply(period.Inverse, ring.Of((long)orbits << 32));
        for (var j = 0; j < length; j++)
        {
            for (var start = j; start < orbitStep; start += length)
            {
                T running = default, total = default;
                var position = start;
                do
                {
                    var lower = j == 0 ? default : ring.Convolve(exponential, 1, tables, position - 1, 1, j);
                    position += position >= size - step ? step - size : step;
                    running = lanes.Trim(lanes.Add(running, lanes.Trim(lanes.Add(tables[position], lower))));
                    tables[position] = running;
                    total = lanes.Add(total, running);
                }
                while (position != start);

                var mean = lanes.Reduce(lanes.Product(lanes.Reduce(total), share));
                for (; position < size; position += orbitStep)
                {
                    tables[position] = lanes.Difference(tables[position], mean);
                }
            }
        }
    }

    private sealed record Period(int[] RamanujanSums, T Inverse);
}
