using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Routines;

/// <summary>Prints a <see cref="Lookup"/> as reads from static arrays.</summary>
/// <example>
/// One column by n mod 3, for a small natural n, is <c>int r = (int)((uint)n % 3);</c> and <c>Table[r]</c>.
/// </example>
/// <param name="tables">Receives the arrays.</param>
/// <param name="element">What they hold.</param>
/// <param name="chamber">The local that holds the chamber's number, if the rows depend on it.</param>
internal sealed class LookupPrinter(TableSet tables, Element element, string? chamber)
{
    /// <summary>Up to here each column has an array of its own, which the JIT indexes without a bounds check.</summary>
    private const int MostArrays = 4;

    /// <summary>The entry in each column.</summary>
    public IEnumerable<Code> Read(Lookup lookup, Scope scope)
    {
        var row = Row(lookup, scope);
        if (lookup.Columns.Count > MostArrays)
        {
            return ReadFromRows(lookup.Columns, row, scope.Writer);
        }

        var index = lookup.Digits.Count == 0 ? row : scope.Writer.Declare("int", "r", row);
        return [.. lookup.Columns.Select(column => tables.Lookup(column, index, element))];
    }

    /// <summary>The digits as one <c>int</c>.</summary>
    public static string Number(IReadOnlyList<RowDigit> digits, Scope scope)
    {
        var number = Digit(digits[0], scope);
        foreach (var digit in digits.Skip(1))
        {
            number = $"({number}) * {digit.Residue.Modulus.Text()} + {Digit(digit, scope)}";
        }

        return number;
    }

    private static string Digit(RowDigit digit, Scope scope)
    {
        var (form, divisor, modulus) = digit.Residue;
        var value = scope.Floor(form, divisor);
        if (Integers.IsPowerOfTwo(modulus))
        {
            return $"(int)({value.Within(Binding.Atom)} & {(modulus - 1).Text()})";
        }

        return digit.Range == ProvedRange.Signed
            ? $"(int){scope.Integers.Mod()}({value}, {modulus.Text()})"
            : $"(int)({scope.Integers.Unsigned(digit.Range)}{value.Within(Binding.Atom)} % {modulus.Text()})";
    }

    private string Row(Lookup lookup, Scope scope)
    {
        if (lookup.FirstRows is null)
        {
            return Number(lookup.Digits, scope);
        }

        var first = FirstRow(lookup.FirstRows, lookup.Period);
        return lookup.Digits.Count == 0 ? first : $"{first} + {Number(lookup.Digits, scope)}";
    }

    /// <summary>Where every chamber has a block of rows, a product finds it.</summary>
    private string FirstRow(IReadOnlyList<int> firstRows, int period)
    {
        Invariant.Assert(chamber is not null, "A table of several chambers was read before the chamber was found.");
        if (firstRows.Where((row, i) => row != (long)i * period).Any())
        {
            return $"(int){tables.Lookup([.. firstRows.Select(row => (BigInteger)row)], chamber, Element.Word)}";
        }

        return period == 1 ? chamber : $"{chamber} * {period.Text()}";
    }

    /// <summary>Horner's rule reads the last entry of a row first, so one bounds check covers the rest.</summary>
    private List<Code> ReadFromRows(IReadOnlyList<IReadOnlyList<BigInteger>> columns, string row, CodeWriter code)
    {
        var entries = new BigInteger[columns.Count * columns[0].Count];
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] = columns[i % columns.Count][i / columns.Count];
        }

        var rows = tables.Rows(entries, columns.Count, element);
        var name = code.Declare(rows.Type + "[]", "c", $"{rows}[{row}]");
        return [.. columns.Select((_, i) => new Code($"{name}[{i.Text()}]", rows.Type))];
    }
}
