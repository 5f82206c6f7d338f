using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Printing;

/// <summary>
/// What multiplies one monomial, gathered from all waves:
/// (constant + Σ factor·(−1)^exponent) / denominator + Σ lists. Every fraction is reduced.
/// </summary>
/// <example>The waves 7/8 and (1, −1)[a mod 2]/8 give the constant term (7 + (−1)^a)/8.</example>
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
        // Splitting a table of two entries into a mean and an amplitude halves them.
        var denominator = 2 * count.Denominator;
        var coefficients = new List<Coefficient>();
        var next = new int[count.Waves.Count];
        while (FirstMonomial(count.Waves, next) is { } monomial)
        {
            var lists = new List<PeriodicList>();
            for (var i = 0; i < next.Length; i++)
            {
                var wave = count.Waves[i];
                if (next[i] < wave.Terms.Count && wave.Terms[next[i]].Monomial.Equals(monomial))
                {
                    var table = Vectors.Scale(wave.Terms[next[i]].Table, denominator / wave.Denominator);
                    lists.Add(PeriodicList.Shortest(wave.Residues, table, denominator));
                    next[i]++;
                }
            }

            Merge(lists);
            var coefficient = new Coefficient(monomial, denominator);
            lists.ForEach(coefficient.Add);
            coefficient.Reduce();
            coefficients.Add(coefficient);
        }

        return coefficients;
    }

    /// <summary>The first monomial among the waves' next terms, or null if none is left.</summary>
    private static Monomial? FirstMonomial(IReadOnlyList<Wave> waves, int[] next)
    {
        Monomial? first = null;
        for (var i = 0; i < next.Length; i++)
        {
            if (next[i] == waves[i].Terms.Count)
            {
                continue;
            }

            var monomial = waves[i].Terms[next[i]].Monomial;
            if (first is null || monomial.CompareTo(first) < 0)
            {
                first = monomial;
            }
        }

        return first;
    }

    /// <summary>Adds each list into another whose period is a multiple of its own, if there is one.</summary>
    private static void Merge(List<PeriodicList> lists)
    {
        for (var i = lists.Count - 1; i >= 0; i--)
        {
            var list = lists[i];
            var host = lists.Find(other => other != list && other.CanAbsorb(list));
            if (host is not null)
            {
                host.Absorb(list);
                lists.RemoveAt(i);
            }
        }
    }

    private void Add(PeriodicList list)
    {
        if (list.Table is [var constant])
        {
            Constant += constant;
        }
        else if (list.Table is [var even, var odd])
        {
            Constant += (even + odd) / 2;
            if (even != odd)
            {
                Signs.Add(new((even - odd) / 2, list.Residues[0]));
            }
        }
        else
        {
            Lists.Add(list);
        }
    }

    private void Reduce()
    {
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

    /// <summary>The list without repetitions. A constant has one entry and no residue.</summary>
    public static PeriodicList Shortest(ValueList<Residue> residues, BigInteger[] table, BigInteger denominator)
    {
        var period = LeastPeriod(table);
        if (period == 1)
        {
            return new([], [table[0]], denominator);
        }

        if (residues.Count > 1)
        {
            return new(residues, table, denominator);
        }

        return new([residues[0] with { Modulus = period }], Vectors.Slice(table, 0, period), denominator);
    }

    /// <summary>Whether this list's index determines the other's.</summary>
    public bool CanAbsorb(PeriodicList other)
    {
        if (Residues is [var own] && other.Residues is [var theirs])
        {
            return own.Modulus % theirs.Modulus == 0 && own.Divisor == theirs.Divisor && own.Form.Equals(theirs.Form);
        }

        return other.Residues.Count == 0;
    }

    /// <summary>Adds a list that this one can absorb, and that has the same denominator.</summary>
    public void Absorb(PeriodicList other)
    {
        for (var row = 0; row < Table.Length; row++)
        {
            Table[row] += other.Table[row % other.Table.Length];
        }
    }

    public void Reduce()
    {
        var common = Integers.Gcd(Vectors.Content(Table, Table.Length), Denominator);
        (Table, Denominator) = (Vectors.Divide(Table, common), Denominator / common);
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
}
