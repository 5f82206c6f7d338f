using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>The numerators of one quasi-polynomial, or of those of all chambers, arranged in tables over one denominator.</summary>
internal sealed class CoefficientLayout(BigInteger denominator, List<CoefficientTable> tables)
{
    /// <summary>Merging two waves saves a remainder, as long as their table of words stays in the fastest cache.</summary>
    private const int LargestMerge = 2048;

    public BigInteger Denominator { get; } = denominator;

    public List<CoefficientTable> Tables { get; } = tables;

    /// <summary>By how much the numerator may be too large, because the division rounds down.</summary>
    public BigInteger Slack { get; private init; }

    public int ColumnCount => Tables.Sum(table => table.Columns.Count);

    /// <param name="count">One chamber's count.</param>
    /// <param name="mayRound">Whether the division will round down.</param>
    public static CoefficientLayout Of(QuasiPolynomial count, bool mayRound)
    {
        // Where entries take several words, the remainders cost little beside the arithmetic, and tables swell the assembly.
        var words = 1 + (Integers.BitLength(count.Denominator) / 64);
        var tables = new List<CoefficientTable>();
        foreach (var wave in count.Waves.Reverse())
        {
            var table = new CoefficientTable(wave.Residues, [.. wave.Scaled(count.Denominator / wave.Denominator)]);
            var host = tables.FindIndex(other => Absorbs(other, table, LargestMerge / (words * words * words)));
            if (host < 0)
            {
                tables.Add(table);
            }
            else
            {
                tables[host] = Merge(tables[host], table);
            }
        }

        FoldPolynomialPart(tables);
        if (mayRound && count.Waves is [{ Period: 1 }])
        {
            return new(count.Denominator, tables) { Slack = count.Denominator - 1 };
        }

        if (mayRound)
        {
            RoundConstantTerm(tables, count.Denominator);
            return Cancel(tables, count.Denominator);
        }

        return new(count.Denominator, tables);
    }

    /// <summary>One table for each kind of wave, with a block of rows for each chamber that has it and zeros for the others.</summary>
    public static CoefficientLayout Of(IReadOnlyList<QuasiPolynomial> counts)
    {
        var denominator = counts.Aggregate(BigInteger.One, (lcm, count) => Integers.Lcm(lcm, count.Denominator));
        var kinds = counts
            .SelectMany((count, index) => count.Waves.Select(wave => new KeyValuePair<int, Wave>(index, wave)))
            .GroupBy(member => member.Value.Residues);
        return new(denominator, [.. kinds.Select(kind => Stack([.. kind], counts.Count, denominator))]);
    }

    private static CoefficientTable Stack(List<KeyValuePair<int, Wave>> members, int chamberCount, BigInteger denominator)
    {
        var period = members[0].Value.Period;
        var firstRows = new BigInteger[chamberCount];
        var columns = new Dictionary<Monomial, PeriodicTerm>();
        var zeroRows = members.Count < chamberCount ? period : 0;
        var row = zeroRows;
        foreach (var member in members)
        {
            foreach (var term in member.Value.Scaled(denominator / member.Value.Denominator))
            {
                if (!columns.TryGetValue(term.Monomial, out var column))
                {
                    columns[term.Monomial] = column = new(term.Monomial, new BigInteger[zeroRows + (members.Count * period)]);
                }

                term.Table.CopyTo(column.Table, row);
            }

            firstRows[member.Key] = row;
            row += period;
        }

        return new(members[0].Value.Residues, [.. columns.Values]) { FirstRows = firstRows };
    }

    /// <summary>If F ≡ f (mod q), then F mod lcm(Q, q) tells both F mod Q and f mod q.</summary>
    private static bool Absorbs(CoefficientTable host, CoefficientTable guest, int mostEntries)
    {
        if (host.Residues is not [{ Divisor.IsOne: true } first] || guest.Residues is not [{ Divisor.IsOne: true } second])
        {
            return false;
        }

        var width = host.Columns.Concat(guest.Columns).Select(column => column.Monomial).Distinct().Count();
        return Integers.Lcm(first.Modulus, second.Modulus) * width <= Math.Max(mostEntries, host.Period * host.Columns.Count)
            && Array.TrueForAll((first.Form - second.Form).Entries, entry => (entry % second.Modulus).IsZero);
    }

    private static CoefficientTable Merge(CoefficientTable host, CoefficientTable guest)
    {
        var period = (int)Integers.Lcm(host.Period, guest.Period);
        var columns = host.Columns.Concat(guest.Columns).Select(column => Repeated(column, period));
        return new(new([host.Residues[0] with { Modulus = period }]), [.. Wave.Collect(columns)]);
    }

    private static PeriodicTerm Repeated(PeriodicTerm column, int period)
    {
        var table = new BigInteger[period];
        for (var row = 0; row < period; row += column.Table.Length)
        {
            column.Table.CopyTo(table, row);
        }

        return new(column.Monomial, table);
    }

    /// <summary>A coefficient that is looked up anyway takes its constant along, which saves an addition.</summary>
    private static void FoldPolynomialPart(List<CoefficientTable> tables)
    {
        tables.Find(table => table.Period == 1)?.Columns.RemoveAll(constant =>
        {
            foreach (var table in tables)
            {
                var index = table.Period == 1 ? -1 : table.Columns.FindIndex(column => column.Monomial.Equals(constant.Monomial));
                if (index >= 0)
                {
                    table.Columns[index] = new(constant.Monomial, Array.ConvertAll(table.Columns[index].Table, entry => entry + constant.Table[0]));
                    return true;
                }
            }

            return false;
        });
    }

    /// <summary>If the constant term c varies by less than D, then (P + c) / D = ⌊(P + max c) / D⌋, which needs no table.</summary>
    private static void RoundConstantTerm(List<CoefficientTable> tables, BigInteger denominator)
    {
        var slack = denominator;
        foreach (var table in tables)
        {
            var index = table.Columns.FindIndex(column => column.Monomial.Degree == 0);
            if (index >= 0 && table.Columns[index] is var constant && constant.Table.Max() - constant.Table.Min() is var spread && spread < slack)
            {
                slack -= spread;
                table.Columns[index] = Repeated(new(constant.Monomial, [constant.Table.Max()]), table.Period);
            }
        }
    }

    /// <summary>⌊(g·P + c) / (g·D)⌋ = ⌊(P + ⌊c/g⌋) / D⌋, where c is the first column of constant terms.</summary>
    private static CoefficientLayout Cancel(List<CoefficientTable> tables, BigInteger denominator)
    {
        var columns = tables.SelectMany(table => table.Columns).ToList();
        var constant = columns.Find(column => column.Monomial.Degree == 0);
        var common = denominator;
        columns.ForEach(column => common = column == constant ? common : Integers.Gcd(common, Vectors.Content(column.Table, column.Table.Length)));
        PeriodicTerm Divided(PeriodicTerm column) => new(column.Monomial, Array.ConvertAll(column.Table, entry => Integers.FloorDivide(entry, common)));
        return new(denominator / common, tables.ConvertAll(table => new CoefficientTable(table.Residues, table.Columns.ConvertAll(Divided))));
    }
}

/// <summary>A column of numerators for each monomial, with a row for each value of the residues.</summary>
internal sealed class CoefficientTable(ValueList<Residue> residues, List<PeriodicTerm> columns)
{
    public ValueList<Residue> Residues { get; } = residues;

    public List<PeriodicTerm> Columns { get; } = columns;

    public int Period { get; } = Wave.RowCount(residues);

    /// <summary>Where each chamber's rows start, if the table serves several.</summary>
    public BigInteger[]? FirstRows { get; init; }

    public static bool Varies(PeriodicTerm column) => Array.Exists(column.Table, entry => entry != column.Table[0]);
}
