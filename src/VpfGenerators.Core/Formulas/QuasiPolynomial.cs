using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>A sum of waves. Their tables take the sum of the periods, where one table would take the lcm.</summary>
/// <example>⌊n/2⌋ + 1 is the wave (2n + 3)/4 of period 1 plus the wave (1, −1)[n mod 2]/4.</example>
internal sealed class QuasiPolynomial
{
    private const long IndicatorRowPrice = 1000;

    /// <summary>A sum pays once, for each coefficient, and for a few operations on each.</summary>
    private const long SumPrice = 1000, SumCoefficientPrice = 60, SumOperations = 4;

    /// <summary>A product pays this, and a multiplication, for each pair of coefficients.</summary>
    private const long PairPrice = 400;

    /// <summary>What a stored numerator takes beside its digits.</summary>
    private const long ExtraBits = 3;

    /// <summary>Adds up the waves that have equal residues.</summary>
    public QuasiPolynomial(IEnumerable<Wave> waves)
    {
        var sums = waves.GroupBy(wave => wave.Residues).Select(group => Sum([.. group]));

        // The polynomial part comes first. Ties keep the order of arrival, which is deterministic.
        Waves = sums.Where(wave => wave.Terms.Count > 0).OrderBy(wave => wave.Period).ToList();
        foreach (var wave in Waves)
        {
            Denominator = Integers.Lcm(Denominator, wave.Denominator);
            Degree = Math.Max(Degree, wave.Terms[0].Monomial.Degree);
            Size += wave.Size;
            TermCount += wave.Terms.Count;
        }
    }

    /// <summary>By rising period; none is zero.</summary>
    public IReadOnlyList<Wave> Waves { get; }

    public BigInteger Denominator { get; } = BigInteger.One;

    public int Degree { get; }

    /// <summary>The number of coefficients.</summary>
    public long Size { get; }

    /// <summary>The number of monomials in all waves, which is how many coefficients one value reads.</summary>
    public long TermCount { get; }

    public bool IsZero => Waves.Count == 0;

    public static QuasiPolynomial One(int arity) =>
        new([new Wave(ValueList<Residue>.Empty, [new(Monomial.One(arity), [BigInteger.One])], BigInteger.One)]);

    /// <summary>1 where form ≡ 0, and 0 elsewhere.</summary>
    public static QuasiPolynomial Indicator(AffineForm form, BigInteger modulus, WorkBudget budget)
    {
        budget.Spend(IndicatorRowPrice * modulus);
        var residue = new Residue(form, BigInteger.One, (int)modulus);
        var term = new PeriodicTerm(Monomial.One(form.Arity), Vectors.Unit(residue.Modulus, 0));
        var wave = new Wave(new([residue]), [term], BigInteger.One);
        return new([wave.Canonical()]);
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

    /// <summary>The value at a point on the formula's lattice, where it is an integer.</summary>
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
        var rowBits = wave.Terms.Sum(term => ExtraBits + Integers.BitLength(Vectors.Height(term.Table) * scale));
        return wave.Period * rowBits;
    });

    public QuasiPolynomial Plus(QuasiPolynomial other, WorkBudget budget)
    {
        var coefficientPrice = SumCoefficientPrice + (SumOperations * WorkBudget.PriceOf(Denominator));
        budget.Spend(SumPrice + ((Size + other.Size) * coefficientPrice));
        return new(Waves.Concat(other.Waves));
    }

    public QuasiPolynomial Times(BigInteger factor)
    {
        Wave Scale(Wave wave) => new(wave.Residues, wave.Scaled(factor), wave.Denominator);
        return factor.IsOne ? this : new(Waves.Select(Scale));
    }

    public QuasiPolynomial Times(QuasiPolynomial other, WorkBudget budget)
    {
        budget.Spend((BigInteger)Size * other.Size * (PairPrice + WorkBudget.PriceOf(Denominator)));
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

        var terms = waves.SelectMany(wave => wave.Scaled(denominator / wave.Denominator));
        return new(waves[0].Residues, Wave.Collect(terms), denominator);
    }

    /// <summary>The product depends on the residues of both, so its tables have a row for each pair of rows.</summary>
    private static Wave Product(Wave a, Wave b)
    {
        static PeriodicTerm Multiply(PeriodicTerm x, PeriodicTerm y) =>
            new(x.Monomial * y.Monomial, [.. x.Table.SelectMany(entry => Vectors.Scale(y.Table, entry))]);

        var terms = a.Terms.SelectMany(_ => b.Terms, Multiply);
        var residues = new ValueList<Residue>(a.Residues.Concat(b.Residues));
        return new Wave(residues, Wave.Collect(terms), a.Denominator * b.Denominator).Canonical();
    }
}
