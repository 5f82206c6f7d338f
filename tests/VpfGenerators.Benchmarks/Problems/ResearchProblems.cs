using VpfGenerators.Tests;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>Systems from research with up to a million bases or cases. Each has the one parameter n.</summary>
internal static class ResearchProblems
{
    /// <summary>The 6×6 tables whose rows and columns all add up to n (OEIS A003439).</summary>
    public static KnownProblem Birkhoff6 { get; } =
        Of("birkhoff-6", Birkhoff(6), (3, "20933840"), (16, "85604721304213863531"));

    /// <summary>Values without a source were found by dynamic programming.</summary>
    public static IReadOnlyList<KnownProblem> All { get; } =
    [
        Birkhoff6,
        Of("condorcet-and-plurality", [Election.All[1].Constraints("> 0")], (5, "14196"), (6, "46256")),
        Of("condorcet-and-borda", [Election.All[2].Constraints("> 0")], (5, "17898"), (6, "51962")),

        // The values are those of Normaliz's test suite.
        Of("strong-borda-paradox", [Election.StrongBordaParadox.Constraints(">= 0")],
            (6, "17563"), (101, "34209869351529887820486")),

        // OEIS A199711.
        Of("kunz-9", Kunz(9), (12, "116")),
        Of("kostka-gl7", Kostka(7), (1, "2640")),

        // MacMahon's product.
        Of("plane-partitions-5x5", PlanePartitions(5), (5, "267227532")),

        // (n − 1)²⁰ + n − 1.
        Of("colourings-cycle-20", CycleColourings(20), (3, "1048578"), (11, "100000000000000000010")),

        // OEIS A317252, times 384.
        Of("pandiagonal-4-distinct", Pandiagonal(4), (17, "384"), (21, "11136")),
    ];

    private static KnownProblem Of(
        string name, IEnumerable<string> constraints, params (int N, string Count)[] values) =>
        new(name, "large", ["n"], null, string.Join("; ", constraints), null,
            values.ToDictionary(value => $"{value.N}", value => value.Count));

    private static IEnumerable<int> Range(int count) => Enumerable.Range(0, count);

    private static string Cell(int row, int column) => $"x{row}_{column}";

    private static IEnumerable<string> Cells(int size) => Range(size).SelectMany(_ => Range(size), Cell);

    private static string Sum(int count, Func<int, string> term) => string.Join(" + ", Range(count).Select(term));

    private static IEnumerable<string> Birkhoff(int size) =>
    [
        .. Cells(size).Select(cell => $"{cell} >= 0"),
        .. Range(size).Select(i => $"{Sum(size, j => Cell(i, j))} = n"),
        .. Range(size).Select(j => $"{Sum(size, i => Cell(i, j))} = n"),
    ];

    /// <summary>The numerical semigroups of one multiplicity and the genus n, in Kunz's coordinates.</summary>
    private static IEnumerable<string> Kunz(int multiplicity) =>
    [
        .. Range(multiplicity - 1).Select(i => $"k{i + 1} >= 1"),
        $"{Sum(multiplicity - 1, i => $"k{i + 1}")} = n",
        .. from i in Range(multiplicity).Skip(1)
           from j in Range(multiplicity).Skip(i)
           where i + j != multiplicity
           select $"k{i} + k{j} + {(i + j) / multiplicity} >= k{(i + j) % multiplicity}",
    ];

    /// <summary>Gelfand–Tsetlin patterns whose top row is n · (size − 1, …, 1, 0), with equal weights.</summary>
    private static IEnumerable<string> Kostka(int size)
    {
        string Entry(int length, int j) => length == size ? $"{size - 1 - j}*n" : Cell(length, j);

        var lengths = Range(size).Skip(1).ToList();
        return
        [
            .. lengths.SelectMany(Range, (i, j) => $"{Entry(i + 1, j)} >= {Entry(i, j)} >= {Entry(i + 1, j + 1)}"),
            .. lengths.Select(i => $"{Sum(i, j => Entry(i, j))} = {i * (size - 1) / 2}*n"),
        ];
    }

    private static IEnumerable<string> PlanePartitions(int size) =>
    [
        $"{Cell(0, 0)} <= n",
        $"{Cell(size - 1, size - 1)} >= 0",
        .. Range(size - 1).SelectMany(_ => Range(size), (i, j) => $"{Cell(i, j)} >= {Cell(i + 1, j)}"),
        .. Range(size).SelectMany(_ => Range(size - 1), (i, j) => $"{Cell(i, j)} >= {Cell(i, j + 1)}"),
    ];

    private static IEnumerable<string> CycleColourings(int length) =>
        Range(length).Select(i => $"1 <= c{i} <= n; c{i} != c{(i + 1) % length}");

    /// <summary>Squares of different entries below n, whose rows, columns and broken diagonals have one sum.</summary>
    private static IEnumerable<string> Pandiagonal(int size) =>
    [
        .. Cells(size).Select(cell => $"0 < {cell} < n"),
        .. Range(size).Select(i => $"{Sum(size, j => Cell(i, j))} = s"),
        .. from slope in new[] { 0, 1, size - 1 }
           from start in Range(size)
           select $"{Sum(size, i => Cell(i, (start + (slope * i)) % size))} = s",
        $"distinct({string.Join(", ", Cells(size))})",
    ];
}
