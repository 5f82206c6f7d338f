using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>A sum of waves. Their tables take the sum of the periods, where one table would take the lcm.</summary>
internal sealed class QuasiPolynomial
{
    /// <summary>Adds up the waves that have equal residues.</summary>
    public QuasiPolynomial(IEnumerable<Wave> waves)
    {
        var sums = waves.GroupBy(wave => wave.Residues).Select(group => Sum([.. group])).Where(wave => wave.Terms.Count > 0).ToList();

        // The polynomial part comes first. Ties keep the order of arrival, which is deterministic.
        var arrival = new List<Wave>(sums);
        sums.Sort((a, b) => a.Period != b.Period ? a.Period - b.Period : arrival.IndexOf(a) - arrival.IndexOf(b));
        Waves = sums;
        foreach (var wave in sums)
        {
            Denominator = Integers.Lcm(Denominator, wave.Denominator);
            Degree = Math.Max(Degree, wave.Terms[0].Monomial.Degree);
            Size += wave.Size;
        }
    }

    /// <summary>By rising period; none is zero.</summary>
    public IReadOnlyList<Wave> Waves { get; }

    public BigInteger Denominator { get; } = BigInteger.One;

    public int Degree { get; }

    /// <summary>The number of coefficients.</summary>
    public long Size { get; }

    public bool IsZero => Waves.Count == 0;

    public static QuasiPolynomial One(int arity) =>
        new([new Wave(ValueList<Residue>.Empty, [new(Monomial.One(arity), [BigInteger.One])], BigInteger.One)]);

    /// <summary>1 where form ≡ 0, and 0 elsewhere.</summary>
    public static QuasiPolynomial Indicator(AffineForm form, BigInteger modulus, WorkBudget budget)
    {
        budget.Spend(1000 * modulus);
        var table = Vectors.Unit((int)modulus, 0);
        return new([new Wave(new([new(form, 1, table.Length)]), [new(Monomial.One(form.Arity), table)], BigInteger.One).Canonical()]);
    }

    /// <summary>The value at a point, times the denominator.</summary>
    public BigInteger Numerator(BigInteger[] point)
    {
        var sum = BigInteger.Zero;
        foreach (var wave in Waves)
        {
            sum += wave.Numerator(point) * (Denominator / wave.Denominator);
        }

        return sum;
    }

    /// <summary>The value at a point that satisfies the formula's equations and congruences, where it is an integer.</summary>
    public BigInteger Evaluate(BigInteger[] point) => Numerator(point) / Denominator;

    /// <summary>Entry j is the sum of the largest numerators, in size, of the monomials of degree j.</summary>
    public BigInteger[] Majorant()
    {
        var sums = new BigInteger[Degree + 1];
        foreach (var wave in Waves)
        {
            var scale = Denominator / wave.Denominator;
            foreach (var term in wave.Terms)
            {
                sums[term.Monomial.Degree] += Vectors.Height(term.Table) * scale;
            }
        }

        return sums;
    }

    /// <summary>About how many bits the numerators take over the common denominator.</summary>
    public long Bits() => Waves.Sum(wave =>
    {
        var scale = Denominator / wave.Denominator;
        return wave.Period * wave.Terms.Sum(term => 3L + Integers.BitLength(Vectors.Height(term.Table) * scale));
    });

    public QuasiPolynomial Plus(QuasiPolynomial other, WorkBudget budget)
    {
        budget.Spend(1000 + ((Size + other.Size) * (60 + (4 * WorkBudget.PriceOf(Denominator)))));
        return new(Waves.Concat(other.Waves));
    }

    public QuasiPolynomial Times(BigInteger factor) =>
        factor.IsOne ? this : new(Waves.Select(wave => new Wave(wave.Residues, wave.Scaled(factor), wave.Denominator)));

    public QuasiPolynomial Times(QuasiPolynomial other, WorkBudget budget)
    {
        budget.Spend((BigInteger)Size * other.Size * (400 + WorkBudget.PriceOf(Denominator)));
        return new(Waves.SelectMany(a => other.Waves.Select(b => Product(a, b))));
    }

    private static Wave Sum(List<Wave> waves)
    {
        if (waves.Count == 1)
        {
            return waves[0];
        }

        var denominator = BigInteger.One;
        foreach (var wave in waves)
        {
            denominator = Integers.Lcm(denominator, wave.Denominator);
        }

        return new(waves[0].Residues, Wave.Collect(waves.SelectMany(wave => wave.Scaled(denominator / wave.Denominator))), denominator);
    }

    private static Wave Product(Wave a, Wave b)
    {
        var terms = a.Terms.SelectMany(x => b.Terms.Select(y =>
            new PeriodicTerm(x.Monomial * y.Monomial, [.. x.Table.SelectMany(entry => Vectors.Scale(y.Table, entry))])));
        return new Wave(new(a.Residues.Concat(b.Residues)), Wave.Collect(terms), a.Denominator * b.Denominator).Canonical();
    }
}
