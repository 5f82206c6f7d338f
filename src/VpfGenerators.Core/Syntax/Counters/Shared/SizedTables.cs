using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax.Counters.Shared;

/// <summary>Reads tables that stand under their numbers of rows and columns.</summary>
internal static class SizedTables
{
    /// <summary>Beside the variables, a row may hold a constant, and a relation or a modulus.</summary>
    public const int MostColumns = InputLimits.Variables + 2;

    /// <param name="words">Stands at the size.</param>
    /// <param name="fewestColumns">How many columns the format has without any variable.</param>
    /// <param name="mostColumns">The limit on the columns.</param>
    public static TableSize ReadSize(this WordReader words, int fewestColumns, int mostColumns = MostColumns)
    {
        var start = words.Position;
        var rows = words.ReadCount("rows", InputLimits.Comparisons);
        var columns = words.ReadColumns(fewestColumns, mostColumns);
        InputLimits.Check((long)rows * columns, InputLimits.Coefficients, "entries", words.Since(start));
        return new(rows, columns, words.Since(start));
    }

    public static int ReadColumns(this WordReader words, int fewest, int most = MostColumns)
    {
        var start = words.Position;
        var columns = words.ReadCount("columns", most);
        var expected = $"a number of columns from {fewest.Text()} up";
        return columns >= fewest ? columns : throw words.Misplaced(start, expected);
    }

    /// <summary>All rows of a table, wherever its lines break.</summary>
    public static List<NumberRow> ReadRows(this WordReader words, TableSize size)
    {
        var rows = new List<NumberRow>();
        while (rows.Count < size.Rows)
        {
            rows.Add(words.ReadRow(size, rows.Count));
        }

        return rows;
    }

    public static NumberRow ReadRow(this WordReader words, TableSize size, int index)
    {
        var start = words.Position;
        var entries = new Rational[size.Columns];
        for (var column = 0; column < entries.Length; column++)
        {
            entries[column] = words.AtNumber ? words.ReadNumber() : throw words.Unexpected(
                $"entry {(column + 1).Text()} of row {(index + 1).Text()}", $"The declared size is {size}.");
        }

        return new(entries, words.Since(start));
    }

    /// <summary>Passes a size and all numbers after it, or gives false. No constraints start with a size.</summary>
    public static bool TrySkipTable(this WordReader words)
    {
        var skipped = 0;
        for (; skipped < 2 ? words.AtDigits : words.AtNumber; skipped++)
        {
            words.Take();
        }

        return skipped >= 2;
    }

    /// <summary>Throws if a table goes on after its last row.</summary>
    public static void RefuseMoreEntries(this WordReader words, TableSize size, string advice = "")
    {
        if (words.AtNumber)
        {
            var message = $"{words.Source.Quote(words.Next)} is one entry more than the declared size, {size}, holds.";
            throw words.Source.Error($"{message} {advice}".TrimEnd(), words.Next);
        }
    }

    /// <summary>A list such as "2 1 4": a count, and so many numbers from 1 up. Gives their indices from 0.</summary>
    public static List<int> ReadIndices(this WordReader words, string thing, int count)
    {
        var length = words.ReadCount($"{thing}s that are listed", InputLimits.Comparisons);
        var indices = new List<int>();
        while (indices.Count < length)
        {
            indices.Add(words.ReadIndex(thing, count));
        }

        if (words is { AtNumber: true, StartsLine: false })
        {
            var promise = $"The list starts with its length, {length.Text()}";
            throw words.Source.Error($"{promise}, and {words.Source.Quote(words.Next)} is one more.", words.Next);
        }

        return indices;
    }
}

internal sealed record TableSize(int Rows, int Columns, TextRange Range)
{
    public override string ToString() => $"{Rows.Text()} × {Columns.Text()}";
}

/// <summary>A row as it was written.</summary>
internal sealed record NumberRow(Rational[] Entries, TextRange Range)
{
    /// <summary>The least positive multiple that has no fractions.</summary>
    public BigInteger[] Scaled()
    {
        var multiple = BigInteger.One;
        foreach (var fraction in Entries.Where(entry => !entry.IsInteger))
        {
            multiple = InputLimits.Checked(Integers.Lcm(multiple, fraction.Denominator), Range);
        }

        return [.. Entries.Select(entry => entry.Sign == 0 ? BigInteger.Zero : entry.Times(multiple))];
    }

    /// <param name="source">For the error.</param>
    /// <param name="owner">What takes no fractions.</param>
    public BigInteger[] AsIntegers(Source source, string owner) => Entries.All(entry => entry.IsInteger)
        ? Scaled()
        : throw source.Error($"{source.Quote(Range)} holds a fraction, and {owner} takes only integers.", Range);

    /// <summary>The same with the first entry moved to the end, where a form has its constant.</summary>
    public NumberRow Rotated() => this with { Entries = [.. Entries.Skip(1), Entries[0]] };
}
