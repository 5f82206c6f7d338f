using VpfGenerators.Arithmetic;

namespace VpfGenerators.Formulas;

/// <summary>
/// A polynomial whose coefficients depend on a few residues of the arguments, usually on one or none. A table's row
/// is those residues read as the digits of one number, the first being the most significant.
/// </summary>
/// <example>With the residues a mod 2 and b mod 3, the point (5, 7) reads row 1 · 3 + 1 = 4 of six.</example>
internal sealed class Wave
{
    /// <summary>Sorts the terms, drops the zero ones and reduces the fraction. The residues stay as given.</summary>
    public Wave(ValueList<Residue> residues, IEnumerable<PeriodicTerm> terms, BigInteger denominator)
    {
        List<PeriodicTerm> kept = [.. terms.Where(term => !Vectors.IsZero(term.Table))];
        if (!IsSorted(kept))
        {
            kept.Sort((a, b) => a.Monomial.CompareTo(b.Monomial));
        }

        var common = denominator;
        for (var i = 0; i < kept.Count && !common.IsOne; i++)
        {
            common = Integers.Gcd(common, Vectors.Content(kept[i].Table, kept[i].Table.Length));
        }

        PeriodicTerm Reduce(PeriodicTerm term) => new(term.Monomial, Vectors.Divide(term.Table, common));

        Residues = residues;
        Terms = common.IsOne ? kept : kept.ConvertAll(Reduce);
        Denominator = denominator / common;
        Period = RowCount(residues);
    }

    public ValueList<Residue> Residues { get; }

    public IReadOnlyList<PeriodicTerm> Terms { get; }

    public BigInteger Denominator { get; }

    /// <summary>The length of each table.</summary>
    public int Period { get; }

    public long Size => (long)Period * Terms.Count;

    public static int RowCount(IEnumerable<Residue> residues)
    {
        var count = 1;
        foreach (var residue in residues)
        {
            count = checked(count * residue.Modulus);
        }

        return count;
    }

    /// <summary>The value of each residue in a row of their table.</summary>
    public static int[] Digits(IReadOnlyList<Residue> residues, int row)
    {
        var digits = new int[residues.Count];
        for (var i = digits.Length - 1; i >= 0; i--)
        {
            row = Math.DivRem(row, residues[i].Modulus, out digits[i]);
        }

        return digits;
    }

    /// <summary>Adds up terms with equal monomials. The tables must have one length.</summary>
    public static IEnumerable<PeriodicTerm> Collect(IEnumerable<PeriodicTerm> terms)
    {
        var sums = new Dictionary<Monomial, PeriodicTerm>();
        foreach (var term in terms)
        {
            sums[term.Monomial] = sums.TryGetValue(term.Monomial, out var sum)
                ? new(term.Monomial, Vectors.Add(sum.Table, term.Table))
                : term;
        }

        return sums.Values;
    }

    public int RowAt(BigInteger[] point)
    {
        var row = 0;
        foreach (var residue in Residues)
        {
            row = (row * residue.Modulus) + residue.Evaluate(point);
        }

        return row;
    }

    /// <summary>The value at a point, times the denominator.</summary>
    public BigInteger Numerator(BigInteger[] point)
    {
        var row = RowAt(point);
        var sum = BigInteger.Zero;
        if (point.Length != 1)
        {
            foreach (var term in Terms)
            {
                sum += term.Table[row] * term.Monomial.Evaluate(point);
            }

            return sum;
        }

        // One argument may come with a high degree, where Horner's rule pays.
        for (var i = 0; i < Terms.Count; i++)
        {
            var nextDegree = i + 1 < Terms.Count ? Terms[i + 1].Monomial.Degree : 0;
            var gap = Terms[i].Monomial.Degree - nextDegree;
            var power = gap == 1 ? point[0] : BigInteger.Pow(point[0], gap);
            sum = (sum + Terms[i].Table[row]) * power;
        }

        return sum;
    }

    /// <summary>The terms' numerators times a factor.</summary>
    public IEnumerable<PeriodicTerm> Scaled(BigInteger factor) => factor.IsOne
        ? Terms
        : Terms.Select(term => new PeriodicTerm(term.Monomial, Vectors.Scale(term.Table, factor)));

    /// <summary>
    /// The same function on distinct canonical residues in a fixed order, so that waves which can be added look alike.
    /// </summary>
    public Wave Canonical()
    {
        var maps = Residues.Select(residue => residue.Canonical()).ToList();
        var targets = maps.Select(map => map.Target).Where(target => target.Modulus > 1).Distinct().ToList();
        targets.Sort((a, b) => a.Modulus != b.Modulus ? a.Modulus - b.Modulus : b.Form.CompareTo(a.Form));
        if (targets.SequenceEqual(Residues))
        {
            return this;
        }

        return Reindex(new(targets), row =>
        {
            var digits = Digits(targets, row);
            var source = 0;
            foreach (var map in maps)
            {
                var digit = map.Target.Modulus > 1 ? digits[targets.IndexOf(map.Target)] : 0;
                source = (source * map.Modulus) + map.SourceOf(digit);
            }

            return source;
        });
    }

    /// <summary>The same function on other residues, given the old row for each new one.</summary>
    public Wave Reindex(ValueList<Residue> residues, Func<int, int> sourceRow)
    {
        var rows = new int[RowCount(residues)];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = sourceRow(row);
        }

        var terms = new List<PeriodicTerm>();
        foreach (var term in Terms)
        {
            var table = new BigInteger[rows.Length];
            for (var row = 0; row < rows.Length; row++)
            {
                table[row] = term.Table[rows[row]];
            }

            terms.Add(new(term.Monomial, table));
        }

        return new(residues, terms, Denominator);
    }

    /// <summary>Terms that come from another wave are in order already, and finding that out takes one pass.</summary>
    private static bool IsSorted(List<PeriodicTerm> terms)
    {
        for (var i = 1; i < terms.Count; i++)
        {
            if (terms[i - 1].Monomial.CompareTo(terms[i].Monomial) > 0)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>A monomial with the numerator of its coefficient for each row.</summary>
internal sealed class PeriodicTerm(Monomial monomial, BigInteger[] table)
{
    public Monomial Monomial { get; } = monomial;

    public BigInteger[] Table { get; } = table;
}
