using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.FourTiTwo;

/// <summary>
/// A 4ti2 project: the matrix A, and beside it the relations of A x to b, the signs and bounds of x, and b itself.
/// Without b, the count is a function of it.
/// </summary>
/// <example>The matrix "1 2 2 3", relations "1 1 &lt;" and signs "1 2 1 1" say 2x + 3y ≤ b and x, y ≥ 0.</example>
internal static class FourTiTwoReader
{
    /// <summary>A size line and so many entries, wherever their lines break, and nothing else.</summary>
    public static (TableSize Size, List<NumberRow> Rows) ReadTable(WordReader words)
    {
        var size = words.ReadSize(fewestColumns: 1);
        var rows = words.ReadRows(size);
        words.RefuseMoreEntries(size);
        return words.AtEnd ? (size, rows) : throw words.Unexpected("the end of the file");
    }

    public static PolyhedralSet Read(Source source, ValueList<Companion> companions, WorkBudget budget)
    {
        var (size, table) = ReadTable(new(source, Comments.Hash));
        var matrix = table.ConvertAll(row => row.AsIntegers(source, "4ti2"));
        var lists = new ProjectLists(companions, size);
        lists.Read(ProjectLists.LatticeBasis, words => Kernel.CheckBasis(words, matrix, size.Columns, budget));
        var (relations, rightHandSide) = (lists.ReadRelations(), lists.ReadRightHandSide());
        var parameters = rightHandSide is null ? size.Rows : 0;
        var arity = size.Columns + parameters;
        InputLimits.Check(arity, InputLimits.Variables, "variables", size.Range);

        var rows = new List<Row>();
        for (var i = 0; i < size.Rows; i++)
        {
            var b = rightHandSide is null ? Vectors.Unit(parameters + 1, i) : [rightHandSide[i]];
            var difference = Vectors.Concat(matrix[i], Vectors.Scale(b, BigInteger.MinusOne));
            rows.Add(relations?[i] is 1 or -1
                ? new(Vectors.Scale(difference, relations[i]), RowKind.NonNegative)
                : new(difference, RowKind.Zero));
        }

        // Only zsolve reads these three, and its unknowns are free. The other programs of 4ti2 take x ≥ 0.
        var isFree = relations is not null || rightHandSide is not null || lists.Has(ProjectLists.Lower);
        rows.AddRange(Bounds(lists, defaultSign: isFree ? 0 : 1, size.Columns, arity));
        return new(size.Columns, [rows])
        {
            Parameters = parameters == 1 ? ["b"] : [.. Enumerable.Range(1, parameters).Select(i => "b" + i.Text())],
            Origin = "4ti2's project",
            AdviceIfEndless = isFree && !lists.Has(ProjectLists.Signs)
                ? "As in zsolve, the unknowns may be negative. For x ≥ 0, add a .sign file with a 1 for each."
                : "",
        };
    }

    private static IEnumerable<Row> Bounds(ProjectLists lists, int defaultSign, int unknowns, int arity)
    {
        var signs = lists.ReadSigns() ?? [.. Enumerable.Repeat(defaultSign, unknowns)];
        var lower = lists.ReadBounds(ProjectLists.Lower, signs);
        var upper = lists.ReadBounds(ProjectLists.Upper, signs);
        for (var j = 0; j < unknowns; j++)
        {
            var (x, sign) = (AffineForm.Variable(arity, j), signs[j]);
            if ((lower?[j] ?? (sign == 1 ? BigInteger.Zero : null)) is { } least)
            {
                yield return new((x - least).Entries, RowKind.NonNegative);
            }

            if ((upper?[j] ?? (sign == -1 ? BigInteger.Zero : null)) is { } most)
            {
                yield return new((-x + most).Entries, RowKind.NonNegative);
            }
        }
    }
}
