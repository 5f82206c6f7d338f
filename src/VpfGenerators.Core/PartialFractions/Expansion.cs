using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.Runtime;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// Multiplies terms out into the quasi-polynomials of their chambers. Waves with one canonical residue are added up,
/// and in each such sum the markers cancel. Single terms have huge denominators and the sums have small ones, so the
/// work is done modulo primes. Each term is expanded once per prime, however many chambers share it.
/// </summary>
internal sealed class Expansion
{
    private readonly int _arity;
    private readonly int _degree;
    private readonly WorkBudget _budget;
    private readonly MonomialList _monomials;
    private readonly List<List<WaveSum>> _chambers = [];
    private readonly List<TermWaves> _terms = [];

    /// <summary>Lays out the coefficients and computes none. No offset of a term may have a divisor.</summary>
    public Expansion(IEnumerable<IEnumerable<Term>> chambers, int arity, int degree, WorkBudget budget)
    {
        (_arity, _degree, _budget) = (arity, degree, budget);
        budget.Spend(Integers.Binomial(degree + arity, arity) * (1000 + (40 * arity)));
        _monomials = new(arity, degree);
        var known = new Dictionary<Term, TermWaves>();
        foreach (var terms in chambers)
        {
            var sums = new List<WaveSum>();
            var byResidue = new Dictionary<Residue, WaveSum>();
            foreach (var term in terms)
            {
                if (!known.TryGetValue(term, out var waves))
                {
                    budget.Spend(term.Subgroups.Count * (1500L + (20L * degree * (arity + 1))));
                    _terms.Add(known[term] = waves = new(term, arity));
                }

                budget.Keep(24L * waves.Waves.Count);
                foreach (var wave in waves.Waves)
                {
                    if (!byResidue.TryGetValue(wave.Rows.Target, out var sum))
                    {
                        sums.Add(byResidue[wave.Rows.Target] = sum = new(wave.Rows.Target));
                    }

                    sum.Degree = Math.Max(sum.Degree, wave.Degree);
                    wave.Sums.Add(sum);
                }
            }

            foreach (var sum in sums)
            {
                sum.Start = Size;
                Size += SizeOf(sum.Residue, sum.Degree);
            }

            _chambers.Add(sums);
        }

        foreach (var wave in _terms.SelectMany(term => term.Waves))
        {
            WaveCount++;

            // One series for the poles, then a division for each other factor.
            long order = wave.Subgroup.Order, length = wave.Degree + 1;
            WorkPerPrime += 400 + ((degree + length) * length) + ((degree - wave.Degree) * (60 + (order * length * (8 + (2 * length / 3)))));
            WorkPerPrime += SizeOf(wave.Rows.Target, wave.Degree) * (10 + wave.Sums.Count);
        }
    }

    /// <summary>The number of coefficients in all chambers.</summary>
    public long Size { get; }

    /// <summary>The number of waves in all terms.</summary>
    public long WaveCount { get; }

    /// <summary>In the budget's units.</summary>
    public long WorkPerPrime { get; }

    /// <summary>The quasi-polynomial of each chamber.</summary>
    public List<QuasiPolynomial> Run()
    {
        var reconstruction = new Reconstruction(_budget);
        _budget.Enter(
            () => $"expanding {Plural.Of(_terms.Count, "term")} into {Plural.Of(Size, "coefficient")} took over {(31 * reconstruction.PrimeCount).Grouped()} bits for each",
            "Use fewer unknowns or smaller coefficients");
        _budget.Keep(40 * Size);
        PrimeField? field = null;
        var pending = _chambers.SelectMany(sums => sums).ToList();
        for (var primeCount = 3; pending.Count > 0; primeCount += 1 + (primeCount / 5))
        {
            while (reconstruction.PrimeCount < primeCount)
            {
                _budget.Keep(8 * Size);
                field = PrimeField.After(field);
                if (Image(field) is { } image)
                {
                    reconstruction.Add(field, image);
                }
            }

            pending.RemoveRange(0, pending.TakeWhile(sum => (sum.Result = TryRecover(sum, reconstruction)) is not null).Count());
        }

        return _chambers.ConvertAll(sums => new QuasiPolynomial(sums.Select(sum => sum.Result!)));
    }

    private long SizeOf(Residue residue, int degree) => (long)residue.Modulus * _monomials.CountUpTo(degree);

    /// <summary>All coefficients modulo a prime, or null if it divides a marker.</summary>
    private int[]? Image(PrimeField field)
    {
        var series = new WaveSeries(field, _degree);
        var sums = new long[Size];
        var exponential = new long[_monomials.CountUpTo(_degree)];
        foreach (var term in _terms)
        {
            _budget.Spend(WorkPerPrime / _terms.Count);
            var markers = Reduce(term.Term.Markers, field);
            if (Array.IndexOf(markers, 0L) >= 0)
            {
                return null;
            }

            var exponent = Reduce(term.Exponent.Entries, field);
            _monomials.Exponential(exponent, series, field, exponential);
            foreach (var wave in term.Waves)
            {
                _budget.Spend(0L);
                var tables = series.Tables(markers, wave.Subgroup.Shifts, wave.Subgroup.Order, wave.Degree, field.Reduce(term.Term.SignedIndex), exponent[_arity]);
                Accumulate(wave, tables, exponential, field, sums);
            }
        }

        var image = new int[sums.Length];
        for (var i = 0; i < image.Length; i++)
        {
            image[i] = (int)field.Reduce(sums[i]);
        }

        return image;
    }

    /// <summary>The wave is Σⱼ T_(degree − j)[r]·uʲ/j!, so a monomial of degree j has T_(degree − j)[r] times its coefficient in eᵘ.</summary>
    private void Accumulate(TermWave wave, long[] tables, long[] exponential, PrimeField field, long[] sums)
    {
        var period = wave.Rows.Target.Modulus;
        var values = new long[SizeOf(wave.Rows.Target, wave.Degree)];
        for (var row = 0; row < period; row++)
        {
            var source = wave.Rows.SourceOf(row);
            for (int degree = 0, i = 0; degree <= wave.Degree; degree++)
            {
                var entry = tables[((wave.Degree - degree) * wave.Subgroup.Order) + source];
                for (var end = _monomials.CountUpTo(degree); i < end; i++)
                {
                    values[(i * period) + row] = field.Multiply(entry, exponential[i]);
                }
            }
        }

        foreach (var sum in wave.Sums)
        {
            for (int i = 0, start = (int)sum.Start; i < values.Length; i++)
            {
                sums[start + i] += values[i];
            }
        }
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

    private Wave? TryRecover(WaveSum sum, Reconstruction reconstruction)
    {
        var denominator = BigInteger.One;
        for (var factor = 2; factor <= sum.Degree && _arity > 0; factor++)
        {
            denominator *= factor;
        }

        if (reconstruction.TryRecover((int)sum.Start, (int)SizeOf(sum.Residue, sum.Degree), ref denominator) is not { } numerators)
        {
            return null;
        }

        var period = sum.Residue.Modulus;
        var terms = new PeriodicTerm[numerators.Length / period];
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = new(_monomials[i], Vectors.Slice(numerators, i * period, period));
        }

        return new(period == 1 ? ValueList<Residue>.Empty : new([sum.Residue]), terms, denominator);
    }

    /// <summary>The waves of one chamber that share a residue, and where their coefficients lie.</summary>
    private sealed class WaveSum(Residue residue)
    {
        public Residue Residue { get; } = residue;

        public int Degree { get; set; }

        public long Start { get; set; }

        public Wave? Result { get; set; }
    }

    private sealed class TermWaves(Term term, int arity)
    {
        public Term Term { get; } = term;

        /// <summary>u = −μ·h.</summary>
        public AffineForm Exponent { get; } = term.Combine(j => -term.Markers[j], arity);

        public List<TermWave> Waves { get; } =
            [.. term.Subgroups.Select(subgroup => new TermWave(subgroup, term.DegreeOf(subgroup), term.ResidueOf(subgroup, arity).Canonical()))];
    }

    private sealed class TermWave(CyclicSubgroup subgroup, int degree, Reindexing rows)
    {
        public CyclicSubgroup Subgroup { get; } = subgroup;

        public int Degree { get; } = degree;

        public Reindexing Rows { get; } = rows;

        /// <summary>One for each chamber that has the term.</summary>
        public List<WaveSum> Sums { get; } = [];
    }
}
