using System.Runtime.CompilerServices;
using VpfGenerators.Reconstruction;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The coefficients of an <see cref="Expansion"/> modulo the primes of some lanes, as terms are added to them. It
/// serves one thread.
/// </summary>
internal sealed class LaneSums<TLanes, T>
    where TLanes : struct, ILanes<T>
    where T : struct
{
    /// <summary>So many terms share one inversion.</summary>
    private const int Batch = 32;

    private readonly LaneRing<TLanes, T> _ring;
    private readonly MonomialList _monomials;
    private readonly WorkBudget _budget;
    private readonly PoleSeries<TLanes, T> _poles;
    private readonly WaveTables<TLanes, T> _tables;
    private readonly Dictionary<Moment, T[]> _moments = [];

    /// <summary>The numbers of a batch, as its block lists them.</summary>
    private readonly T[] _numbers;

    /// <summary>For each term of a batch its denominator, and then the inverse of that.</summary>
    private readonly T[] _denominators, _scales;

    /// <summary>The series of e^(uᵢpᵢ) for each parameter, and each monomial's coefficient in their product.</summary>
    private readonly T[][] _exponentials;
    private readonly T[] _exponential;

    private readonly T[] _multipliers, _totals;
    private T[] _coefficients = [];

    /// <summary>The product of all denominators. It is 0 in the lanes whose prime is of no use.</summary>
    private T _allDenominators;

    public LaneSums(TLanes lanes, TermLayout layout, MonomialList monomials, int degree, long size, WorkBudget budget)
    {
        (_ring, _monomials, _budget) = (new(lanes, degree + 2), monomials, budget);
        var (markerCount, arity) = (layout.Blocks[0].MarkerCount, layout.System.Arity);
        var batch = Math.Min(Batch, layout.TermCount);
        (_poles, _tables) = (new(_ring, markerCount, degree), new(_ring, degree));
        (_numbers, _denominators, _scales) = (new T[batch * layout.Blocks[0].Width], new T[batch], new T[batch]);
        _exponentials = [.. Enumerable.Range(0, arity).Select(_ => new T[degree + 1])];
        (_exponential, _multipliers, _totals) = (new T[monomials.CountUpTo(degree)], new T[degree + 1], new T[size]);
        _allDenominators = _ring.One;
    }

    public void Add(TermBlock block)
    {
        for (var first = 0; first < block.Count; first += Batch)
        {
            var count = Math.Min(Batch, block.Count - first);
            Load(block, first, count);
            FindScales(block, first, count);
            for (var i = 0; i < count; i++)
            {
                AddTerm(block, first + i, start: i * block.Width, _scales[i]);
            }
        }
    }

    /// <summary>Takes over what another thread has added.</summary>
    public void Add(LaneSums<TLanes, T> other)
    {
        _allDenominators = _ring.Multiply(_allDenominators, other._allDenominators);
        AddTo(_totals, 0, other._totals, _totals.Length);
    }

    /// <summary>All coefficients modulo one lane's prime, or null if that divides a denominator.</summary>
    public int[]? Remainders(int lane)
    {
        var remainders = new int[_totals.Length];
        for (var i = 0; i < remainders.Length; i++)
        {
            remainders[i] = _ring.RemainderOf(_totals[i], lane);
        }

        return _ring.RemainderOf(_allDenominators, lane) == 0 ? null : remainders;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Load(TermBlock block, int first, int count)
    {
        var (ring, words, numbers, start) = (_ring, block.Words, _numbers, first * block.Width);
        for (var i = 0; i < count * block.Width; i++)
        {
            var word = words[start + i];
            numbers[i] = TermBlock.IsLong(word) ? ring.OfLong(block.NumberOf(word)) : ring.Of(word);
        }
    }

    /// <summary>
    /// Inverts index · Π (−μ) for each term. The inverse of the product of all gives each one, by the products of those
    /// before it and after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindScales(TermBlock block, int first, int count)
    {
        var (ring, lanes, numbers, denominators, width) = (_ring, _ring.Lanes, _numbers, _denominators, block.Width);
        for (var i = 0; i < count; i++)
        {
            var index = block.MarkerCount % 2 == 0 ? numbers[i * width] : ring.Subtract(default, numbers[i * width]);
            denominators[i] = block.Moments is null ? index : ring.Multiply(index, DenominatorOf(block, first + i));
        }

        // Each product waits for the one before it in its own term only.
        for (var k = 1; k <= block.MarkerCount; k++)
        {
            for (var i = 0; i < count; i++)
            {
                denominators[i] = lanes.Reduce(lanes.Product(denominators[i], numbers[(i * width) + k]));
            }
        }

        var product = ring.One;
        for (var i = 0; i < count; i++)
        {
            _scales[i] = product;
            product = ring.Multiply(product, denominators[i]);
        }

        _allDenominators = ring.Multiply(_allDenominators, product);
        var inverse = ring.Invert(product);
        for (var i = count - 1; i >= 0; i--)
        {
            _scales[i] = ring.Multiply(_scales[i], inverse);
            inverse = ring.Multiply(inverse, denominators[i]);
        }
    }

    /// <summary>The parameters' part of u goes into the monomials, and its constant into the tables.</summary>
    private void AddTerm(TermBlock block, int term, int start, T scale)
    {
        var waves = block.Waves[term];
        var degree = waves[0].Degree;
        _poles.Begin(_numbers, start + 1, scale, drift: _numbers[start + block.Width - 1], degree);
        FindExponential(start + 1 + block.MarkerCount, degree);
        var multiplierCount = block.Moments is null ? 0 : FindMultipliers(block, term);
        foreach (var wave in waves)
        {
            _budget.PollCancellation();
            _poles.Expand(wave);
            for (var j = wave.Degree; j >= 0 && multiplierCount > 0; j--)
            {
                var count = Math.Min(j + 1, multiplierCount);
                _poles.Series[j] = _ring.Convolve(_multipliers, 0, _poles.Series, j, 1, count);
            }

            var size = MultiplyOut(wave, _tables.Of(wave, _poles));
            foreach (var sum in wave.Sums)
            {
                AddTo(_totals, (int)sum.Start, _coefficients, size);
            }
        }
    }

    private T IndexOf(TermBlock block, int term) =>
        _ring.OfLong(BigInteger.Abs(block.NumberOf(block.Words[term * block.Width])));

    /// <summary>
    /// A moment is Σ cₘ · (the coefficient of t^m) / its denominator. Markers that are held times the index make that
    /// coefficient too large by index^m, so all cₘ are brought over the denominator · index^order.
    /// </summary>
    private T DenominatorOf(TermBlock block, int term)
    {
        var moment = block.Moments![term];
        if (!_moments.TryGetValue(moment, out var numbers))
        {
            numbers = [.. moment.Coefficients.Append(moment.Denominator).Select(_ring.OfLong)];
            _moments.Add(moment, numbers);
        }

        var (denominator, index) = (numbers[^1], IndexOf(block, term));
        for (var m = 0; m < moment.Order; m++)
        {
            denominator = _ring.Multiply(denominator, index);
        }

        return denominator;
    }

    /// <summary>Σ cₘ · (index · t)^(order − m), whose product with a term has the moment at t^order.</summary>
    private int FindMultipliers(TermBlock block, int term)
    {
        var moment = block.Moments![term];
        var (coefficients, index, power) = (_moments[moment], IndexOf(block, term), _ring.One);
        for (var j = 0; j <= moment.Order; j++)
        {
            _multipliers[j] = _ring.Multiply(coefficients[moment.Order - j], power);
            power = _ring.Multiply(power, index);
        }

        return moment.Order + 1;
    }

    /// <summary>Each monomial's coefficient in e^(u·p) is Π uᵢ^αᵢ / αᵢ!.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindExponential(int start, int degree)
    {
        var (lanes, factorings, exponential) = (_ring.Lanes, _monomials.Factorings, _exponential);
        for (var i = 0; i < _exponentials.Length; i++)
        {
            _ring.Exponential(_numbers[start + i], degree, _exponentials[i]);
        }

        exponential[0] = _ring.One;
        for (int i = 1, end = _monomials.CountUpTo(degree); i < end; i++)
        {
            var (rest, variable, exponent) = factorings[i];
            var power = _exponentials[variable][exponent];
            exponential[i] = rest == 0 ? power : lanes.Reduce(lanes.Product(exponential[rest], power));
        }
    }

    /// <summary>A monomial of degree j gets T_(degree − j)[r] times its coefficient in eᵘ, for each row r.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MultiplyOut(TermWave wave, T[] tables)
    {
        var period = wave.Rows.Target.Modulus;
        var size = period * _monomials.CountUpTo(wave.Degree);
        if (_coefficients.Length < size)
        {
            _coefficients = new T[size];
        }

        var (lanes, coefficients, exponential) = (_ring.Lanes, _coefficients, _exponential);
        for (var row = 0; row < period; row++)
        {
            var last = (wave.Rows.SourceOf(row) * (wave.Degree + 1)) + wave.Degree;
            for (int degree = 0, monomial = 0; degree <= wave.Degree; degree++)
            {
                var entry = tables[last - degree];
                for (var end = _monomials.CountUpTo(degree); monomial < end; monomial++)
                {
                    coefficients[(monomial * period) + row] = lanes.Reduce(lanes.Product(entry, exponential[monomial]));
                }
            }
        }

        return size;
    }

    private void AddTo(T[] totals, int start, T[] values, int count)
    {
        var lanes = _ring.Lanes;
        for (var i = 0; i < count; i++)
        {
            totals[start + i] = lanes.Add(totals[start + i], values[i]);
        }
    }
}
