using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.FourTiTwo;

/// <summary>A .lat file beside a matrix A adds nothing if its rows generate the integer solutions of A x = 0.</summary>
/// <example>For A = (1 1) the row (1, −1) does. The row (2, −2) generates only every other solution.</example>
internal static class Kernel
{
    /// <summary>Gives the rows of the file, or throws if they generate another lattice.</summary>
    public static List<BigInteger[]> CheckBasis(
        WordReader words, List<BigInteger[]> matrix, int columns, WorkBudget budget)
    {
        var (size, rows) = FourTiTwoReader.ReadTable(words);
        var basis = rows.ConvertAll(row => row.AsIntegers(words.Source, "4ti2"));
        var kernel = Lattice.Kernel(matrix, columns, budget);

        bool AllMeet(List<BigInteger[]> vectors, List<Row> constraints)
        {
            budget.Spend((long)WorkBudget.BigStep * vectors.Count * constraints.Count * columns);
            return vectors.TrueForAll(vector => constraints.TrueForAll(row => Meets(vector, row)));
        }

        var isKernel = size.Columns == columns
            && AllMeet(basis, matrix.ConvertAll(row => new Row(row, RowKind.Zero)))
            && AllMeet(kernel.Generators, Generators.Lattice(basis, columns, budget));
        return isKernel ? basis : throw Source.Ambiguity(
            "These rows generate another lattice than the solutions of A x = 0, so the file contradicts the matrix. " +
            "Remove it to count by the matrix.",
            size.Range);
    }

    private static bool Meets(BigInteger[] vector, Row row)
    {
        var value = Vectors.Dot(vector, row.Entries);
        return row.Kind == RowKind.Multiple ? (value % row.Modulus).IsZero : value.IsZero;
    }
}
