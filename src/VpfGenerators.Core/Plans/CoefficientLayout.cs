using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// The numerators of one quasi-polynomial, or of those of all chambers, arranged in few tables over one denominator.
/// </summary>
/// <example>
/// Change from coins of 1 and 2 is (2n + 3)/4 + [1, −1]/4. Its exact layout is (2n + [4, 2])/4. Where the division
/// rounds down, (n + 2)/2 does as well, and needs no table.
/// </example>
internal sealed record CoefficientLayout(BigInteger Denominator, IReadOnlyList<CoefficientTable> Tables)
{
    /// <summary>
    /// Merging two waves saves a remainder, as long as their table of words stays in the fastest cache.
    /// </summary>
    private const int LargestMerge = 2048;

    /// <summary>How much more may be added to the numerator before the rounded-down quotient changes.</summary>
    public BigInteger Slack { get; private init; }

    public int ColumnCount => Tables.Sum(table => table.Columns.Count);

    /// <summary>A layout whose numerator is a multiple of its denominator.</summary>
    public static CoefficientLayout Exact(QuasiPolynomial count) => new(count.Denominator, TablesOf(count));

    /// <summary>A layout for a division that rounds down, whose numerator may be a little too large.</summary>
    public static CoefficientLayout Rounded(QuasiPolynomial count)
    {
        var tables = TablesOf(count);
        if (count.Waves is [{ Period: 1 }])
        {
            return new(count.Denominator, tables) { Slack = count.Denominator - 1 };
        }

        RoundConstantTerms(tables, count.Denominator);
        return Cancel(tables, count.Denominator);
    }

    /// <summary>
    /// In words a shift rounds down, but the inverse of an odd factor divides only its exact multiples.
    /// </summary>
    public static CoefficientLayout InWords(QuasiPolynomial count) =>
        Integers.IsPowerOfTwo(count.Denominator) ? Rounded(count) : Exact(count);

    /// <summary>One table for each kind of wave, with a block of rows for each chamber that has it.</summary>
    public static CoefficientLayout Stacked(IReadOnlyList<QuasiPolynomial> counts)
    {
        var denominator = counts.Aggregate(BigInteger.One, (lcm, count) => Integers.Lcm(lcm, count.Denominator));
        var waves = counts.SelectMany((count, chamber) => count.Waves.Select(wave => (Chamber: chamber, Wave: wave)));
        var kinds = waves.GroupBy(member => member.Wave.Residues);
        return new(denominator, [.. kinds.Select(kind => Stack([.. kind], counts.Count, denominator))]);
    }

    /// <summary>The chambers that lack this kind of wave share a first block of zeros.</summary>
    private static CoefficientTable Stack(
        List<(int Chamber, Wave Wave)> members,
        int chamberCount,
        BigInteger denominator)
    {
        var period = members[0].Wave.Period;
        var firstRows = new int[chamberCount];
        var columns = new Dictionary<Monomial, PeriodicTerm>();
        var row = members.Count < chamberCount ? period : 0;
        var rowCount = row + (members.Count * period);
        foreach (var (chamber, wave) in members)
        {
            foreach (var term in wave.Scaled(denominator / wave.Denominator))
            {
                if (!columns.TryGetValue(term.Monomial, out var column))
                {
                    columns[term.Monomial] = column = new(term.Monomial, new BigInteger[rowCount]);
                }

                term.Table.CopyTo(column.Table, row);
            }

            firstRows[chamber] = row;
            row += period;
        }

        return new(members[0].Wave.Residues, [.. columns.Values]) { FirstRows = firstRows };
    }

    /// <summary>
    /// The waves over the common denominator, longest first, each merged into an earlier one if it can be.
    /// </summary>
    private static List<CoefficientTable> TablesOf(QuasiPolynomial count)
    {
        // Beside arithmetic on entries of several words a remainder costs little, and such tables swell the assembly.
        var words = 1 + (Integers.BitLength(count.Denominator) / Ring.Word.Bits);
        var mostEntries = LargestMerge / (words * words * words);
        var tables = new List<CoefficientTable>();
        foreach (var wave in count.Waves.Reverse())
        {
            var table = new CoefficientTable(wave.Residues, [.. wave.Scaled(count.Denominator / wave.Denominator)]);
            var host = tables.FindIndex(other => Absorbs(other, table, mostEntries));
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
        return tables;
    }

    /// <summary>If F ≡ f (mod q), then F mod lcm(Q, q) tells both F mod Q and f mod q.</summary>
    private static bool Absorbs(CoefficientTable host, CoefficientTable guest, int mostEntries)
    {
        if (host.Residues is not [{ Divisor.IsOne: true } first]
            || guest.Residues is not [{ Divisor.IsOne: true } second])
        {
            return false;
        }

        var width = host.Columns.Concat(guest.Columns).Select(column => column.Monomial).Distinct().Count();
        var entries = Integers.Lcm(first.Modulus, second.Modulus) * width;
        return entries <= Math.Max(mostEntries, host.Period * host.Columns.Count)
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
        var polynomial = tables.FindIndex(table => table.Period == 1);
        if (polynomial < 0)
        {
            return;
        }

        var kept = new List<PeriodicTerm>();
        foreach (var constant in tables[polynomial].Columns)
        {
            var host = tables.FindIndex(table => table.Period > 1 && table.IndexOf(constant.Monomial.Equals) >= 0);
            if (host < 0)
            {
                kept.Add(constant);
            }
            else
            {
                var column = tables[host].IndexOf(constant.Monomial.Equals);
                tables[host] = tables[host].WithColumn(column, entry => entry + constant.Table[0]);
            }
        }

        tables[polynomial] = tables[polynomial] with { Columns = kept };
    }

    /// <summary>If the constant term c varies by less than D, then (P + c) / D = ⌊(P + max c) / D⌋.</summary>
    private static void RoundConstantTerms(List<CoefficientTable> tables, BigInteger denominator)
    {
        var room = denominator;
        for (var i = 0; i < tables.Count; i++)
        {
            var column = tables[i].IndexOf(monomial => monomial.Degree == 0);
            if (column < 0)
            {
                continue;
            }

            var greatest = tables[i].Columns[column].Table.Max();
            var spread = greatest - tables[i].Columns[column].Table.Min();
            if (spread < room)
            {
                room -= spread;
                tables[i] = tables[i].WithColumn(column, _ => greatest);
            }
        }
    }

    /// <summary>⌊(g·P + c) / (g·D)⌋ = ⌊(P + ⌊c/g⌋) / D⌋, where c is the first column of constant terms.</summary>
    private static CoefficientLayout Cancel(List<CoefficientTable> tables, BigInteger denominator)
    {
        var columns = tables.SelectMany(table => table.Columns).ToList();
        var constant = columns.Find(column => column.Monomial.Degree == 0);
        var common = denominator;
        foreach (var column in columns.Where(column => column != constant))
        {
            common = Integers.Gcd(common, Vectors.Content(column.Table, column.Table.Length));
        }

        PeriodicTerm Divided(PeriodicTerm column) =>
            new(column.Monomial, Array.ConvertAll(column.Table, entry => Integers.FloorDivide(entry, common)));

        var divided = tables.ConvertAll(table => table with { Columns = [.. table.Columns.Select(Divided)] });
        return new(denominator / common, divided);
    }
}
