using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Printing;

/// <summary>
/// What multiplies one monomial, gathered from all waves: (constant + Σ factor·(−1)^exponent) / denominator + Σ lists.
/// Every fraction is reduced.
/// </summary>
internal sealed class Coefficient
{
    private Coefficient(Monomial monomial, BigInteger denominator) => (Monomial, Denominator) = (monomial, denominator);

    public Monomial Monomial { get; }

    public BigInteger Constant { get; private set; }

    public List<Alternation> Signs { get; } = [];

    public BigInteger Denominator { get; private set; }

    public List<PeriodicList> Lists { get; } = [];

    /// <summary>The coefficients by falling monomial, from a merge of the waves' sorted terms.</summary>
    public static List<Coefficient> AllOf(QuasiPolynomial count)
    {
        var coefficients = new List<Coefficient>();
        var next = new int[count.Waves.Count];
        while (FirstMonomial(count.Waves, next) is { } monomial)
        {
            // Splitting a table of two entries into a mean and an amplitude halves them.
            var coefficient = new Coefficient(monomial, 2 * count.Denominator);
            for (var i = 0; i < next.Length; i++)
            {
                var wave = count.Waves[i];
                if (next[i] < wave.Terms.Count && wave.Terms[next[i]].Monomial.Equals(monomial))
                {
                    coefficient.Add(wave.Residues, Vectors.Scale(wave.Terms[next[i]++].Table, coefficient.Denominator / wave.Denominator));
                }
            }

            coefficient.Reduce();
            coefficients.Add(coefficient);
        }

        return coefficients;
    }

    private static Monomial? FirstMonomial(IReadOnlyList<Wave> waves, int[] next)
    {
        Monomial? first = null;
        for (var i = 0; i < next.Length; i++)
        {
            if (next[i] < waves[i].Terms.Count && (first is null || waves[i].Terms[next[i]].Monomial.CompareTo(first) < 0))
            {
                first = waves[i].Terms[next[i]].Monomial;
            }
        }

        return first;
    }

    private static int LeastPeriod(BigInteger[] table)
    {
        for (var period = 1; ; period++)
        {
            var row = period;
            while (table.Length % period == 0 && row < table.Length && table[row] == table[row - period])
            {
                row++;
            }

            if (row == table.Length)
            {
                return period;
            }
        }
    }

    private void Add(ValueList<Residue> residues, BigInteger[] table)
    {
        var period = LeastPeriod(table);
        if (period == 1)
        {
            Constant += table[0];
        }
        else if (residues.Count > 1)
        {
            Lists.Add(new(residues, table, Denominator));
        }
        else if (period == 2)
        {
            Constant += (table[0] + table[1]) / 2;
            Signs.Add(new((table[0] - table[1]) / 2, residues[0]));
        }
        else
        {
            Lists.Add(new([new(residues[0].Form, residues[0].Divisor, period)], Vectors.Slice(table, 0, period), Denominator));
        }
    }

    private void Reduce()
    {
        if (Signs.Count == 0 && Lists.Count == 1)
        {
            // [3, 2, 1][n mod 3]/3 is shorter than 2/3 + [1, 0, −1][n mod 3]/3.
            Lists[0].Add(Constant);
            Constant = BigInteger.Zero;
        }

        foreach (var list in Lists)
        {
            list.Reduce();
        }

        var common = Integers.Gcd(Constant, Denominator);
        foreach (var sign in Signs)
        {
            common = Integers.Gcd(common, sign.Factor);
        }

        foreach (var sign in Signs)
        {
            sign.Factor /= common;
        }

        Constant /= common;
        Denominator /= common;
    }
}

/// <summary>factor·(−1)^⌊form / divisor⌋.</summary>
internal sealed class Alternation(BigInteger factor, Residue exponent)
{
    public BigInteger Factor { get; set; } = factor;

    public Residue Exponent { get; } = exponent;
}

/// <summary>table[residues] / denominator, with rows as in a <see cref="Wave"/>.</summary>
internal sealed class PeriodicList(IReadOnlyList<Residue> residues, BigInteger[] table, BigInteger denominator)
{
    public IReadOnlyList<Residue> Residues { get; } = residues;

    public BigInteger[] Table { get; private set; } = table;

    public BigInteger Denominator { get; private set; } = denominator;

    public void Add(BigInteger numerator) => Table = Array.ConvertAll(Table, entry => entry + numerator);

    public void Reduce()
    {
        var common = Integers.Gcd(Vectors.Content(Table, Table.Length), Denominator);
        (Table, Denominator) = (Vectors.Divide(Table, common), Denominator / common);
    }
}
