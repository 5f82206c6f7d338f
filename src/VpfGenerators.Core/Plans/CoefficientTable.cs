using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>A column of numerators for each monomial, with a row for each value of the residues.</summary>
internal sealed record CoefficientTable(ValueList<Residue> Residues, IReadOnlyList<PeriodicTerm> Columns)
{
    public int Period => Wave.RowCount(Residues);

    /// <summary>Where each chamber's rows start, if the table serves several.</summary>
    public IReadOnlyList<int>? FirstRows { get; init; }

    /// <summary>Whether some coefficient has to be looked up.</summary>
    public bool HasVaryingColumn => Columns.Any(Varies);

    public static bool Varies(PeriodicTerm column) => Array.Exists(column.Table, entry => entry != column.Table[0]);

    /// <summary>The index of a monomial's column, or −1.</summary>
    public int IndexOf(Func<Monomial, bool> isSought)
    {
        for (var i = 0; i < Columns.Count; i++)
        {
            if (isSought(Columns[i].Monomial))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The same table with each entry of one column changed.</summary>
    public CoefficientTable WithColumn(int index, Converter<BigInteger, BigInteger> change)
    {
        PeriodicTerm[] columns = [.. Columns];
        columns[index] = new(columns[index].Monomial, Array.ConvertAll(columns[index].Table, change));
        return this with { Columns = columns };
    }
}
