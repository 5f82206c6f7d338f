namespace VpfGenerators.Syntax.Tables;

/// <summary>One or more entries: a row of a matrix, or a vertex.</summary>
internal sealed class TableRow(List<TableToken> entries)
{
    public List<TableToken> Entries { get; } = entries;

    public TextRange Range => Entries[0].Range.Through(Entries[Entries.Count - 1].Range);

    /// <summary>The least common denominator of the entries.</summary>
    public BigInteger Denominator()
    {
        var denominator = BigInteger.One;
        foreach (var entry in Entries)
        {
            denominator = InputLimits.Checked(Integers.Lcm(denominator, entry.Value.Denominator), entry.Range);
        }

        return denominator;
    }
}
