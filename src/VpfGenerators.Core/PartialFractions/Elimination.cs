using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The paper's algorithm. The count is the constant term of z^(−b) times Euler's generating function
/// 1 / Π (1 − e^(tλₖ) z^cₖ), whose markers e^(tλₖ) make all poles simple. The variables zᵢ go one at a time, each by a
/// partial fraction expansion. The fraction at column k's pole in zᵢ substitutes that pole into the other factors,
/// which is a pivot on the entry (i, k). So a term is a basis, and taking the constant term in zᵢ replaces it by a
/// signed sum of itself and its neighbours. The system must be bounded. "Term" is the paper's word here: the result is
/// a list of bases, of which <see cref="SignedDecomposition"/> later makes each <see cref="Term"/>.
/// </summary>
/// <example>
/// x₁ + x₂ = n starts from the basis {x₂}. For n &gt; 0 both poles in z count, which leaves {x₂} and {x₁}. For n &lt; 0
/// neither does, and the count is 0.
/// </example>
internal static class Elimination
{
    /// <summary>Looking a fraction up costs more once the terms no longer fit the cache.</summary>
    private const int ManyTerms = 10_000, FractionPrice = 150, FractionPriceAmongMany = 600;

    /// <summary>The price of deciding whether a pole counts.</summary>
    private const long PolePrice = 8;

    /// <summary>The column of the fraction at the pole of the row's own unknown, which needs no pivot.</summary>
    private const int OwnPole = -1;

    /// <summary>
    /// The terms that are left when every z is gone: the bases whose cones hold the point, each with the coefficient 1.
    /// </summary>
    public static List<Basis> Run(BasisGraph graph, GenericPoint point, WorkBudget budget) =>
        [.. Stream(graph, point, budget)];

    /// <summary>The same one at a time. The last tableaus are the most, and are made only as they are taken.</summary>
    public static IEnumerable<Basis> Stream(BasisGraph graph, GenericPoint point, WorkBudget budget)
    {
        IEnumerable<Basis> survivors = [graph.Start];
        List<Basis> terms = [];
        var eliminated = 0;
        budget.Enter(
            () => $"the elimination in {Plural.Of(graph.System.Dimension, "dimension")} reached " +
                $"{Plural.Of(terms.Count, "term")} after {eliminated.Text()} " +
                $"of {graph.Start.Basic.Length.Text()} constraints",
            "Use fewer constraints or unknowns",
            isFarFromDone: () => 2 * eliminated < graph.Start.Basic.Length);
        foreach (var unknown in graph.Start.Basic)
        {
            terms = [.. survivors];
            var fractions = ConstantTerm(graph, terms, unknown, point, budget);
            survivors = Survivors(graph, fractions.FindAll(fraction => fraction.Coefficient != 0), terms.Count);
            eliminated++;
        }

        foreach (var term in survivors)
        {
            for (var row = 0; row < term.Basic.Length; row++)
            {
                var side = graph.WallOf(term, row).SideOf(point);
                Invariant.Assert(side > 0, "A surviving term's cone misses the right-hand side.");
            }

            yield return term;
        }
    }

    /// <summary>
    /// The partial fractions that make up the constant term in the z of one unknown's row. Equal ones are added up.
    /// </summary>
    private static List<Fraction> ConstantTerm(
        BasisGraph graph, List<Basis> terms, int unknown, GenericPoint point, WorkBudget budget)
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
                Add(term.Columns, term, row, OwnPole, coefficient: 1);
            }

            // The search for the row took a unit for each one before it.
            budget.Spend(row + (PolePrice * term.Nonbasic.Length));
            for (var column = 0; column < term.Nonbasic.Length; column++)
            {
                // The tableau has solved for the row's unknown, so it holds the negative of the matrix entry.
                var entrySign = -term.Tableau.Sign(row, column);
                var markerSign = Markers.RequireNonzero(term.Tableau.Sign(term.MarkerRow, column));
                if (entrySign * markerSign == side)
                {
                    Add(BasisGraph.ColumnsAfter(term, row, column), term, row, column, coefficient: markerSign);
                }
            }
        }

        return fractions;

        void Add(BitSet columns, Basis term, int row, int column, int coefficient)
        {
            budget.Spend(terms.Count < ManyTerms ? FractionPrice : FractionPriceAmongMany);
            if (!byColumns.TryGetValue(columns, out var fraction))
            {
                fraction = new(columns, term, row, column);
                byColumns.Add(columns, fraction);
                fractions.Add(fraction);
            }

            fraction.Coefficient += coefficient;
        }
    }

    /// <summary>The bases of the fractions that did not cancel. Most do, so only these get their tableau.</summary>
    private static IEnumerable<Basis> Survivors(BasisGraph graph, List<Fraction> fractions, int earlierCount)
    {
        var keptCount = 0;
        foreach (var fraction in fractions)
        {
            Invariant.Assert(fraction.Coefficient == 1, "A surviving term's coefficient is not 1.");
            if (fraction.Column == OwnPole)
            {
                keptCount++;
                yield return fraction.Term;
            }
            else
            {
                yield return graph.Pivot(fraction.Term, fraction.Row, fraction.Column, fraction.Columns);
            }
        }

        graph.Drop(earlierCount - keptCount);
    }

    /// <summary>A partial fraction, with the pivot that leads to it from an earlier term.</summary>
    private sealed class Fraction(BitSet columns, Basis term, int row, int column)
    {
        public BitSet Columns { get; } = columns;

        public Basis Term { get; } = term;

        public int Row { get; } = row;

        public int Column { get; } = column;

        public int Coefficient { get; set; }
    }
}
