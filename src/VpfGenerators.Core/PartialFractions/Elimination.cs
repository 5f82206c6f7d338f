using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The paper's algorithm. Markers e^(tλₖ) make the poles of Euler's product 1 / Π (1 − e^(tλₖ) z^cₖ) simple. The
/// partial fraction at column k's pole in zᵢ substitutes that pole into the other factors, which is a pivot on the
/// entry (i, k). So a term is a basis, and taking the constant term in zᵢ replaces it by a signed sum of its neighbours.
/// </summary>
internal static class Elimination
{
    /// <summary>The terms that are left when every z is gone: the bases whose cones hold the point, each with the coefficient 1.</summary>
    public static List<Basis> Run(BasisGraph graph, GenericPoint point, WorkBudget budget)
    {
        List<Basis> terms = [graph.Start];
        var eliminated = 0;
        budget.Enter(
            () => $"the elimination reached {Plural.Of(terms.Count, "term")} after {eliminated.Text()} of {graph.Start.Basic.Length.Text()} constraints",
            "Use fewer constraints or unknowns");
        foreach (var unknown in graph.Start.Basic)
        {
            terms = Eliminate(graph, terms, unknown, point, budget);
            eliminated++;
        }

        foreach (var term in terms)
        {
            for (var row = 0; row < term.Basic.Length; row++)
            {
                Assert(graph.WallOf(term, row).SideOf(point) > 0, "A surviving term's cone misses the right-hand side.");
            }
        }

        return terms;
    }

    /// <summary>Takes the constant term in the z of the row that <paramref name="unknown"/> leads.</summary>
    private static List<Basis> Eliminate(BasisGraph graph, List<Basis> terms, int unknown, GenericPoint point, WorkBudget budget)
    {
        var fractions = new List<Fraction>();
        var byColumns = new Dictionary<BitSet, Fraction>(2 * terms.Count);
        foreach (var term in terms)
        {
            // The sign of z's exponent says which poles count: this is the paper's case distinction.
            var row = term.RowOf(unknown);
            var side = graph.WallOf(term, row).SideOf(point);
            if (side > 0)
            {
                Add(term.Columns, term, row, -1, 1);
            }

            budget.Spend(row + (8L * term.Nonbasic.Length));
            for (var column = 0; column < term.Nonbasic.Length; column++)
            {
                var marker = term.Tableau.Sign(term.MarkerRow, column) is not 0 and var sign ? sign : throw new UnluckyMarkersException();
                if (-term.Tableau.Sign(row, column) * marker == side)
                {
                    Add(BasisGraph.ColumnsAfter(term, row, column), term, row, column, marker);
                }
            }
        }

        // Most fractions cancel, so only the others get their tableau.
        var survivors = new List<Basis>();
        var dropped = terms.Count;
        foreach (var fraction in fractions)
        {
            if (fraction.Coefficient != 0)
            {
                Assert(fraction.Coefficient == 1, "A surviving term's coefficient is not 1.");
                dropped -= fraction.Column < 0 ? 1 : 0;
                survivors.Add(fraction.Column < 0 ? fraction.Term : graph.Pivot(fraction.Term, fraction.Row, fraction.Column, fraction.Columns));
            }
        }

        graph.Drop(dropped);
        return survivors;

        void Add(BitSet columns, Basis term, int row, int column, int coefficient)
        {
            budget.Spend(terms.Count < 10_000 ? 150 : 600);
            if (!byColumns.TryGetValue(columns, out var fraction))
            {
                fractions.Add(byColumns[columns] = fraction = new(columns, term, row, column));
            }

            fraction.Coefficient += coefficient;
        }
    }

    private static void Assert(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    /// <summary>A partial fraction: the pivot that leads to it, or the column −1 for the row's own pole.</summary>
    private sealed class Fraction(BitSet columns, Basis term, int row, int column)
    {
        public BitSet Columns { get; } = columns;

        public Basis Term { get; } = term;

        public int Row { get; } = row;

        public int Column { get; } = column;

        public int Coefficient { get; set; }
    }
}
