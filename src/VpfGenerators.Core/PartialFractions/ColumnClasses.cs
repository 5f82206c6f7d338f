using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// A system whose equal columns are taken together, which makes multiple poles of Euler's product. The elimination and
/// the chambers need only the sum of each class. A basis of classes then stands for its <see cref="Copies"/>.
/// </summary>
/// <example>a + b + 2c + 2d + 2e = n has two classes, x + 2y = n. The basis {y} stands for {c}, {d} and {e}.</example>
/// <param name="System">Has a slack for each class.</param>
/// <param name="Sizes">The number of columns in each.</param>
/// <param name="Spacing">
/// By how much the markers of a class's columns rise. It is about as long as they are, which keeps bounds tight.
/// </param>
internal sealed record ColumnClasses(NormalForm System, int[] Sizes, BigInteger Spacing)
{
    private const long EntryPrice = 30, LeastSpacing = 1 << 26;

    /// <summary>Classes are worth their while if they spare at least one column in this many.</summary>
    private const int LeastSaving = 4;

    /// <summary>Null if few columns are equal, or all.</summary>
    public static ColumnClasses? Of(BasisGraph graph, int seed, WorkBudget budget)
    {
        var (system, start) = (graph.System, graph.Start);
        budget.Spend(EntryPrice * start.MarkerRow * system.Slacks.Count);
        var basic = start.Basic.Select((slack, row) => (Slack: slack, Column: BasicColumn(start, row)));
        var nonbasic = start.Nonbasic.Select((slack, column) => (Slack: slack, Column: NonbasicColumn(start, column)));
        var classes = basic.Concat(nonbasic)
            .GroupBy(each => each.Column, each => system.Slacks[each.Slack], ArrayComparer<BigInteger>.Instance)
            .ToList();
        var spared = system.Slacks.Count - classes.Count;
        if (spared * LeastSaving < system.Slacks.Count || spared == system.Dimension)
        {
            return null;
        }

        var sums = classes.Select(members => members.Aggregate((sum, slack) => sum + slack));
        var merged = system with { Slacks = new(sums) };
        var spacing = LeastSpacing + (new Markers(~seed).Draw(1)[0] % LeastSpacing);
        return new(merged.WithoutLines(budget), [.. classes.Select(members => members.Count())], spacing);
    }

    /// <summary>How many bases of columns a basis of classes stands for.</summary>
    public BigInteger CountOf(int[] basic) => basic.Aggregate(BigInteger.One, (product, k) => product * Sizes[k]);

    /// <summary>With the exponent that the marker row has.</summary>
    public Copies CopiesOf(WordBasis basis, WorkBudget budget)
    {
        var tableau = basis.Tableau;
        BigInteger[] RowOf(int row) => tableau.Row(row, System.Dimension + System.Arity + 1);
        return new(this, basis.Basic, basis.Nonbasic, tableau.Determinant, RowOf, RowOf(tableau.MarkerRow), budget);
    }

    /// <summary>With the exponent that the basis's one term has.</summary>
    public Copies CopiesOf(Basis basis, Term term, WorkBudget budget)
    {
        var tableau = basis.Tableau;
        BigInteger[] RowOf(int row) => tableau.Row(row, 0, tableau.ColumnCount);
        BigInteger[] markerRow = [.. term.Markers, .. term.Exponent(System.Arity).Entries];
        return new(this, basis.Basic, basis.Nonbasic, tableau.Determinant, RowOf, markerRow, budget);
    }

    private static BigInteger[] BasicColumn(Basis basis, int row) =>
        Vectors.Scale(Vectors.Unit(basis.MarkerRow, row), -basis.Tableau.Determinant);

    /// <summary>What a step in an unknown does to the basic ones, and to the fractions of the free ones.</summary>
    private static BigInteger[] NonbasicColumn(Basis basis, int column)
    {
        var entries = new BigInteger[basis.MarkerRow];
        for (var row = 0; row < entries.Length; row++)
        {
            var entry = basis.Tableau[row, column];
            entries[row] = row < basis.Basic.Length ? entry : Integers.Mod(entry, basis.Tableau.Determinant);
        }

        return entries;
    }
}

/// <summary>
/// A basis of classes has to be split, or its numbers are too long. The remedy is to do without classes.
/// </summary>
internal sealed class UnsuitedClassesException() : Exception("The classes of columns do not suit the system.");
