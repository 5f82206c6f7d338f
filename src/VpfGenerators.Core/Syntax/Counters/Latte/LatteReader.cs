using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Latte;

/// <summary>LattE's two kinds of file, which both start with their numbers of rows and columns.</summary>
internal static class LatteReader
{
    public const string Equations = "linearity", Signs = "nonnegative";

    /// <summary>Rows (b, −a) for a·x ≤ b, and after them lists of the equations and of the unknowns ≥ 0.</summary>
    /// <example>"1 3", "9 -2 -3", "linearity 1 1" and "nonnegative 2 1 2" say 2x + 3y = 9 and x, y ≥ 0.</example>
    public static PolyhedralSet ReadInequalities(Source source)
    {
        var words = new WordReader(source, Comments.Hash);
        var size = words.ReadSize(fewestColumns: 1);
        var rows = words.ReadRows(size).ConvertAll(row => new Row(row.Rotated().Scaled(), RowKind.NonNegative));

        // The first versions of LattE listed the equations without a keyword.
        words.RefuseMoreEntries(size, $"If it starts a list of the equations, write '{Equations}' before it.");

        var dimension = size.Columns - 1;
        var nonnegative = new SortedSet<int>();
        while (!words.AtEnd)
        {
            if (words.TryWord(Equations))
            {
                words.ReadIndices("row", size.Rows).ForEach(i => rows[i] = rows[i] with { Kind = RowKind.Zero });
            }
            else if (words.TryWord(Signs))
            {
                nonnegative.UnionWith(words.ReadIndices("variable", dimension));
            }
            else
            {
                throw words.Unexpected($"'{Equations}', '{Signs}' or the end of the file");
            }
        }

        rows.AddRange(nonnegative.Select(i => new Row(Vectors.Unit(size.Columns, i), RowKind.NonNegative)));
        return new(dimension, [rows])
        {
            Origin = "LattE's inequalities",
            AdviceIfEndless = "The rows were read as inequalities. If they are points, choose LattE's vertex format.",
        };
    }

    /// <summary>Rows (q, q·v) for the points v.</summary>
    /// <example>The lines "2 2", "1 0", "2 5" are the segment from 0 to 5/2.</example>
    public static PolyhedralSet ReadVertices(Source source, WorkBudget budget)
    {
        var words = new WordReader(source, Comments.Hash);
        var size = words.ReadSize(fewestColumns: 1);
        var points = words.ReadRows(size);
        words.RefuseMoreEntries(size);
        if (!words.AtEnd)
        {
            throw words.Unexpected("the end of the file", "Only a file of inequalities has keywords.");
        }

        var hull = Generators.Polyhedron(points, lines: [], size.Columns, source, budget);
        return new(size.Columns - 1, [Generators.Rows(hull)])
        {
            Rays = hull.Rays,
            Origin = "the hull of LattE's vertices",
            AdviceIfEndless = "A row that starts with 0 is a ray. If the rows are inequalities, choose that format.",
        };
    }
}
