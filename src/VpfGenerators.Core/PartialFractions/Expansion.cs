using System.Collections.Concurrent;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reconstruction;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Multiplies terms out into the quasi-polynomials of their chambers. A term becomes coefficients in four steps:
/// <list type="number">
/// <item>each of its waves gets the tables T₀, T₁, … from <see cref="WaveTables{TLanes, T}"/>;</item>
/// <item>Σⱼ T_(degree − j)[r] · uʲ/j! is multiplied out into monomials of the parameters;</item>
/// <item>the waves of a chamber that share a residue are added up, and in that sum the markers cancel;</item>
/// <item><see cref="Recovery"/> turns the sums into fractions.</item>
/// </list>
/// Single terms have huge denominators and the sums have small ones, so the first three steps work modulo primes.
/// Each term is expanded once for a prime, however many chambers share it.
/// </summary>
/// <example>
/// 0 ≤ x ≤ n leaves the terms 1/(1 − e^(tμ)) and e^(tμn)/(1 − e^(−tμ)). Their constant terms in t are 1/2 and
/// n + 1/2, which add up to n + 1.
/// </example>
internal sealed class Expansion : IModularNumbers, ILaneWork
{
    private const int MonomialPrice = 1000;
    private const int ExponentPrice = 40;
    private const int BytesPerCoefficient = 40;
    private const long LittleWork = 50_000;

    /// <summary>Each lane and each thread has coefficients of its own, so they must be no more than this.</summary>
    private const long FewCoefficients = 1 << 18;

    private readonly TermLayout _layout;
    private readonly Weight? _weight;
    private readonly WorkBudget _budget;
    private readonly MonomialList _monomials;

    /// <summary>Places the coefficients but computes none, so that a caller can see their number and price.</summary>
    /// <param name="layout">The terms of each chamber.</param>
    /// <param name="weight">What the terms' moments add up to, or null for a count.</param>
    /// <param name="budget">Pays for the monomials, and later for the coefficients.</param>
    public Expansion(TermLayout layout, Weight? weight, WorkBudget budget)
    {
        (_layout, _weight, _budget) = (layout, weight, budget);
        budget.Spend(Integers.Binomial(Degree + Arity, Arity) * (MonomialPrice + (ExponentPrice * Arity)));
        _monomials = new(Arity, Degree);
        foreach (var sum in Sums)
        {
            sum.Start = Size;
            Size += SizeOf(sum.Residue, sum.Degree);
        }

        foreach (var block in layout.Blocks)
        {
            for (var term = 0; term < block.Count; term++)
            {
                WaveCount += block.Waves[term].Length;
                WorkPerPrime += PriceOf(block.Waves[term]);
            }
        }
    }

    /// <summary>The number of coefficients in all chambers.</summary>
    public long Size { get; }

    /// <summary>The number of waves in all terms.</summary>
    public long WaveCount { get; }

    public long WorkPerPrime { get; }

    /// <summary>Set where the terms are those of a count with one chamber.</summary>
    public ValueProof? Proof { get; init; }

    public IReadOnlyList<NumberRun> Runs => field ??= [.. Sums.Select(RunOf)];

    public HeightBound Bound => field ??= CoefficientBound.Of(_layout, Degree);

    public int PrimesAtOnce => WorkPerPrime >= LaneWork.WorkForVectors && Size <= FewCoefficients
        ? LaneWork.Width
        : 1;

    private NormalForm System => _layout.System;

    private int Arity => System.Arity;

    private int Degree => System.Dimension + (_weight?.Degree ?? 0);

    private IEnumerable<WaveSum> Sums => _layout.Chambers.SelectMany(sums => sums);

    /// <summary>The quasi-polynomial of each chamber.</summary>
    public List<QuasiPolynomial> Run()
    {
        Recovery? recovery = null;
        _budget.Enter(() => Describe(recovery?.PrimeCount ?? 0), "Use fewer unknowns or smaller coefficients");
        _budget.Keep(BytesPerCoefficient * Size);
        recovery = new(this, _budget);
        return CountsOf(recovery.Run());
    }

    /// <summary>The values are asked where that takes less than one more prime would, or hardly anything.</summary>
    public long? ErrorBitsOf(IEnumerable<Fractions> guesses)
    {
        if (Proof is null)
        {
            return null;
        }

        var price = ValueProof.PriceOf(Size, Sums.Sum(sum => sum.Degree + 1L));
        return price <= Math.Max(WorkPerPrime, LittleWork) ? Proof.ErrorBits(CountsOf(guesses)[0], Size) : null;
    }

    public string Identity() => $"{Degree.Text()}: {string.Join("; ", System.Slacks)}{_weight}";

    public int[]?[] Modulo(IReadOnlyList<PrimeField> fields) => LaneWork.Run(this, fields);

    public int[]?[] Modulo<TLanes, T>(TLanes lanes)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        LaneSums<TLanes, T> NewSums() => new(lanes, _layout, _monomials, Degree, Size, _budget);

        var sums = NewSums();
        if (_budget.UsesAllCores && WorkPerPrime >= LaneWork.WorkForThreads && Size <= FewCoefficients)
        {
            AddOnAllCores(sums, NewSums);
        }
        else
        {
            _layout.Blocks.ForEach(sums.Add);
        }

        return [.. Enumerable.Range(0, lanes.Fields.Count).Select(sums.Remainders)];
    }

    /// <summary>The sums are exact and paid for, so neither they nor the charges depend on the threads.</summary>
    private void AddOnAllCores<TLanes, T>(LaneSums<TLanes, T> sums, Func<LaneSums<TLanes, T>> newSums)
        where TLanes : struct, ILanes<T>
        where T : struct
    {
        ConcurrentBag<LaneSums<TLanes, T>> idle = [sums];
        _budget.ForEachInParallel(_layout.Blocks, block =>
        {
            var part = idle.TryTake(out var free) ? free : newSums();
            part.Add(block);
            idle.Add(part);
        });
        foreach (var part in idle.Where(part => part != sums))
        {
            sums.Add(part);
        }
    }

    private List<QuasiPolynomial> CountsOf(IEnumerable<Fractions> runs)
    {
        var recovered = new Queue<Fractions>(runs);
        QuasiPolynomial NextCount(List<WaveSum> sums) => new(sums.ConvertAll(sum => ToWave(sum, recovered.Dequeue())));

        return _layout.Chambers.ConvertAll(NextCount);
    }

    private long SizeOf(Residue residue, int degree) => (long)residue.Modulus * _monomials.CountUpTo(degree);

    /// <summary>What a term costs for one prime: the powers of its markers, and its waves.</summary>
    private long PriceOf(TermWave[] waves)
    {
        const int TermPrice = 40, MarkerPrice = 2, PowersPerUnit = 3;
        long markerCount = waves[0].Subgroup.Shifts.Length;
        var price = TermPrice + (markerCount * MarkerPrice) + (markerCount * waves[0].Degree / PowersPerUnit);
        foreach (var wave in waves)
        {
            price += PriceOf(wave);
        }

        return price;
    }

    /// <summary>A series for the poles, a division for each root that is not real, and the coefficients.</summary>
    private long PriceOf(TermWave wave)
    {
        const int SeriesPrice = 40, SeriesEntryPrice = 3, DivisionPrice = 30, TableEntryPrice = 4, CoefficientPrice = 3;

        // An entry of a series or a table adds up products of those of lower order.
        const int SeriesOrdersPerUnit = 6, TableOrdersPerUnit = 3, AdditionsPerUnit = 2;
        long length = wave.Degree + 1;
        var shiftedCount = wave.HalfCount + wave.DivisionCount;
        var momentOrder = _weight?.Degree ?? 0;
        var poles = SeriesPrice + (length * (SeriesEntryPrice + (length / SeriesOrdersPerUnit) + momentOrder));
        var shifted = shiftedCount * (SeriesEntryPrice + (length / AdditionsPerUnit));
        var tables = wave.Subgroup.Order * length;
        var division = DivisionPrice + (tables * (TableEntryPrice + (length / TableOrdersPerUnit)));
        var size = SizeOf(wave.Rows.Target, wave.Degree);
        var coefficients = (size * CoefficientPrice) + (size * wave.Sums.Count / AdditionsPerUnit);
        return poles + shifted + tables + (wave.DivisionCount * division) + coefficients;
    }

    /// <summary>A polynomial with integer values usually has the factorial of its degree in its denominator.</summary>
    private NumberRun RunOf(WaveSum sum)
    {
        var factorial = BigInteger.One;
        for (var factor = 2; factor <= sum.Degree && Arity > 0; factor++)
        {
            factorial *= factor;
        }

        return new((int)sum.Start, (int)SizeOf(sum.Residue, sum.Degree), factorial);
    }

    private Wave ToWave(WaveSum sum, Fractions coefficients)
    {
        var period = sum.Residue.Modulus;
        var terms = new PeriodicTerm[coefficients.Numerators.Length / period];
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = new(_monomials[i], Vectors.Slice(coefficients.Numerators, i * period, period));
        }

        return new(period == 1 ? ValueList<Residue>.Empty : new([sum.Residue]), terms, coefficients.Denominator);
    }

    private string Describe(int primeCount)
    {
        var work = $"expanding {Plural.Of(_layout.TermCount, "term")} into {Plural.Of(Size, "coefficient")}";
        var bits = DrawnPrimes.LeastBits * primeCount;
        return bits == 0 ? $"{work} would take too many steps" : $"{work} took over {bits.Grouped()} bits for each";
    }
}
