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
/// <item>each of its waves gets the tables T₀, T₁, … from <see cref="WaveSeries"/>;</item>
/// <item>Σⱼ T_(degree − j)[r] · uʲ/j! is multiplied out into monomials of the parameters;</item>
/// <item>the waves of a chamber that share a residue are added up, and in that sum the markers cancel;</item>
/// <item><see cref="Recovery"/> turns the sums into fractions.</item>
/// </list>
/// Single terms have huge denominators and the sums have small ones, so the first three steps work modulo primes.
/// Each term is expanded once for a prime, however many chambers share it. No offset of a term may have a divisor.
/// </summary>
/// <example>
/// 0 ≤ x ≤ n leaves the terms 1/(1 − e^(tμ)) and e^(tμn)/(1 − e^(−tμ)). Their constant terms in t are 1/2 and
/// n + 1/2, which add up to n + 1.
/// </example>
internal sealed class Expansion : IModularNumbers
{
    private const int MonomialPrice = 1000;
    private const int ExponentPrice = 40;
    private const int WavePrice = 1500;
    private const int WaveFormPrice = 20;
    private const int BytesPerWaveUse = 24;
    private const int BytesPerCoefficient = 40;

    private readonly NormalForm _system;
    private readonly Weight? _weight;
    private readonly WorkBudget _budget;
    private readonly MonomialList _monomials;
    private readonly List<List<WaveSum>> _chambers = [];
    private readonly List<TermWaves> _terms = [];
    private readonly Dictionary<Term, TermWaves> _wavesOfTerm = [];

    /// <summary>Lays out the coefficients but computes none, so that a caller can see their number and price.</summary>
    /// <param name="system">The terms' system.</param>
    /// <param name="weight">What the terms' moments add up to, or null for a count.</param>
    /// <param name="chambers">The terms of each chamber.</param>
    /// <param name="budget">Pays for the layout, and later for the coefficients.</param>
    public Expansion(NormalForm system, Weight? weight, IEnumerable<IEnumerable<Term>> chambers, WorkBudget budget)
    {
        (_system, _weight, _budget) = (system, weight, budget);
        budget.Spend(Integers.Binomial(Degree + Arity, Arity) * (MonomialPrice + (ExponentPrice * Arity)));
        _monomials = new(Arity, Degree);
        foreach (var terms in chambers)
        {
            _chambers.Add(GroupByResidue(terms));
        }

        foreach (var sum in Sums)
        {
            sum.Start = Size;
            Size += SizeOf(sum.Residue, sum.Degree);
        }

        foreach (var wave in _terms.SelectMany(term => term.Waves))
        {
            WaveCount++;
            WorkPerPrime += PriceOf(wave);
        }
    }

    /// <summary>The number of coefficients in all chambers.</summary>
    public long Size { get; }

    /// <summary>The number of waves in all terms.</summary>
    public long WaveCount { get; }

    public long WorkPerPrime { get; }

    public IReadOnlyList<NumberRun> Runs => field ??= [.. Sums.Select(RunOf)];

    public HeightBound Bound => field ??= CoefficientBound.Of(_terms, Arity, Degree);

    private int Arity => _system.Arity;

    private int Degree => _system.Dimension + (_weight?.Degree ?? 0);

    private IEnumerable<WaveSum> Sums => _chambers.SelectMany(sums => sums);

    /// <summary>The quasi-polynomial of each chamber.</summary>
    public List<QuasiPolynomial> Run()
    {
        Recovery? recovery = null;
        _budget.Enter(() => Describe(recovery?.PrimeCount ?? 0), "Use fewer unknowns or smaller coefficients");
        _budget.Keep(BytesPerCoefficient * Size);
        recovery = new(this, _budget);
        var recovered = new Queue<Fractions>(recovery.Run());
        QuasiPolynomial NextCount(List<WaveSum> sums) => new(sums.ConvertAll(sum => ToWave(sum, recovered.Dequeue())));

        return _chambers.ConvertAll(NextCount);
    }

    public string Identity() => $"{Degree.Text()}: {string.Join("; ", _system.Slacks)}{_weight}";

    /// <summary>All coefficients modulo a prime, or null if it divides a marker.</summary>
    public int[]? Modulo(PrimeField field)
    {
        var series = new WaveSeries(field, Degree);
        var sums = new long[Size];
        var exponential = new long[_monomials.CountUpTo(Degree)];
        foreach (var term in _terms)
        {
            var markers = Reduce(term.Term.Markers, field);
            if (Array.IndexOf(markers, 0L) >= 0)
            {
                return null;
            }

            // The parameters' part of u goes into the monomials, and its constant into the tables.
            var exponent = Reduce(term.Exponent.Entries, field);
            var drift = exponent[Arity];
            var index = field.Reduce(term.Term.SignedIndex);
            var moment = term.Term.Moment is { } own
                ? series.Moment(own.Coefficients, own.Denominator, BigInteger.Abs(term.Term.SignedIndex))
                : null;
            _monomials.Exponential(exponent, series, field, exponential);
            foreach (var wave in term.Waves)
            {
                _budget.PollCancellation();
                var subgroup = wave.Subgroup;
                var tables = series.Tables(markers, subgroup.Shifts, subgroup.Order, wave.Degree, index, drift);
                if (moment is not null)
                {
                    series.Weigh(tables, subgroup.Order, moment);
                }

                var coefficients = MultiplyOut(wave, tables, exponential, field);
                AddToSums(wave, coefficients, sums);
            }
        }

        return Array.ConvertAll(sums, sum => (int)field.Reduce(sum));
    }

    private static long[] Reduce(BigInteger[] values, PrimeField field)
    {
        var reduced = new long[values.Length];
        for (var i = 0; i < reduced.Length; i++)
        {
            reduced[i] = field.Reduce(values[i]);
        }

        return reduced;
    }

    private static void AddToSums(TermWave wave, long[] coefficients, long[] sums)
    {
        foreach (var sum in wave.Sums)
        {
            var start = (int)sum.Start;
            for (var i = 0; i < coefficients.Length; i++)
            {
                sums[start + i] += coefficients[i];
            }
        }
    }

    /// <summary>The sums of one chamber. Each wave of its terms learns which of them it belongs to.</summary>
    private List<WaveSum> GroupByResidue(IEnumerable<Term> terms)
    {
        var sums = new List<WaveSum>();
        var byResidue = new Dictionary<Residue, WaveSum>();
        foreach (var term in terms)
        {
            var waves = WavesOf(term).Waves;
            _budget.Keep((long)BytesPerWaveUse * waves.Count);
            foreach (var wave in waves)
            {
                var residue = wave.Rows.Target;
                if (!byResidue.TryGetValue(residue, out var sum))
                {
                    sum = new(residue);
                    byResidue.Add(residue, sum);
                    sums.Add(sum);
                }

                sum.Degree = Math.Max(sum.Degree, wave.Degree);
                wave.Sums.Add(sum);
            }
        }

        return sums;
    }

    private TermWaves WavesOf(Term term)
    {
        if (!_wavesOfTerm.TryGetValue(term, out var waves))
        {
            _budget.Spend(term.Subgroups.Count * (WavePrice + ((long)WaveFormPrice * Degree * (Arity + 1))));
            waves = new(term, Arity);
            _wavesOfTerm.Add(term, waves);
            _terms.Add(waves);
        }

        return waves;
    }

    private long SizeOf(Residue residue, int degree) => (long)residue.Modulus * _monomials.CountUpTo(degree);

    /// <summary>
    /// What one wave costs for one prime: a series for its poles, a division for each other factor, and its
    /// coefficients.
    /// </summary>
    private long PriceOf(TermWave wave)
    {
        const int SeriesPrice = 400, DivisionPrice = 60, TableEntryPrice = 8, CoefficientPrice = 10;
        const int MomentEntryPrice = 2;

        // A division adds up the entries of lower order, at two thirds of a unit for each order that there is.
        const int OrderPriceInThirds = 2;
        long length = wave.Degree + 1;
        var poles = SeriesPrice + ((Degree + length) * length);
        var entryPrice = TableEntryPrice + (OrderPriceInThirds * length / 3);
        var division = DivisionPrice + (wave.Subgroup.Order * length * entryPrice);
        var coefficients = SizeOf(wave.Rows.Target, wave.Degree) * (CoefficientPrice + wave.Sums.Count);
        var moment = wave.Subgroup.Order * length * MomentEntryPrice * (_weight is null ? 0 : _weight.Degree + 1);
        return poles + ((Degree - wave.Degree) * division) + moment + coefficients;
    }

    /// <summary>A monomial of degree j gets T_(degree − j)[r] times its coefficient in eᵘ, for each row r.</summary>
    private long[] MultiplyOut(TermWave wave, long[] tables, long[] exponential, PrimeField field)
    {
        var period = wave.Rows.Target.Modulus;
        var coefficients = new long[SizeOf(wave.Rows.Target, wave.Degree)];
        for (var row = 0; row < period; row++)
        {
            var tableRow = wave.Rows.SourceOf(row);
            var monomial = 0;
            for (var degree = 0; degree <= wave.Degree; degree++)
            {
                var entry = tables[((wave.Degree - degree) * wave.Subgroup.Order) + tableRow];
                for (var end = _monomials.CountUpTo(degree); monomial < end; monomial++)
                {
                    coefficients[(monomial * period) + row] = field.Multiply(entry, exponential[monomial]);
                }
            }
        }

        return coefficients;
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
        var work = $"expanding {Plural.Of(_terms.Count, "term")} into {Plural.Of(Size, "coefficient")}";
        var bits = DrawnPrimes.LeastBits * primeCount;
        return bits == 0 ? $"{work} would take too many steps" : $"{work} took over {bits.Grouped()} bits for each";
    }
}
