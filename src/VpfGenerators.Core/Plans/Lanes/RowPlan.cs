using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans.Lanes;

/// <summary>
/// A batch of an expanded formula with many chambers. Each chamber has a row of numerators for each class of residues,
/// and the signs of all walls index a table that gives its first row. The arguments are sorted by row, and those of one
/// row are evaluated together.
/// </summary>
/// <example>Kostant G2 has 5 chambers, 4 walls and 12 classes. With those of the outside that makes 72 rows.</example>
internal sealed class RowPlan
{
    /// <summary>With fewer, calls mispredict too few branches for rows to gain.</summary>
    private const int LeastChambers = 5;

    /// <summary>The table of signs has 2^walls entries, of which a batch touches only those that points have.</summary>
    private const int MostWalls = 20;

    /// <summary>Larger rows fall out of the cache, and a JIT stops inlining in longer code.</summary>
    private const int MostArguments = 12, MostMonomials = 256, MostEntries = 1 << 17;

    /// <summary>
    /// All code for a formula of this size costs less, so rows can never keep a system from building.
    /// </summary>
    private const long LeastRemainingWork = 2_000_000_000;

    private RowPlan(PiecewisePlan chambers, ResidueClasses classes, RowLayout layout, LaneProof proof)
    {
        (Chambers, Classes, Layout, Proof) = (chambers, classes, layout, proof);
        Walls = chambers.Tree.DistinctWalls();
        Entries = Tabulate();
        var facts = new ArgumentFacts([], proof.Radius).Inside(chambers.Guards);
        Digits = [.. classes.Digits.Select(residue => new RowDigit(residue, facts.RangeOf(residue.Form)))];
    }

    public PiecewisePlan Chambers { get; }

    public RowLayout Layout { get; }

    public LaneProof Proof { get; }

    /// <summary>Bit i of the signs is set where wall i is negative. The bit above them stands for all guards.</summary>
    public IReadOnlyList<AffineForm> Walls { get; }

    /// <summary>Give the class of a point that has passed the guards, and some class for any other.</summary>
    public IReadOnlyList<RowDigit> Digits { get; }

    /// <summary>The rows, one after another. The first are those of the outside, and are 0.</summary>
    public IReadOnlyList<BigInteger> Entries { get; }

    public int RowCount => (Chambers.Formula.Chambers.Count + 1) * Classes.Points.Count;

    private ResidueClasses Classes { get; }

    /// <summary>Null where rows would gain nothing.</summary>
    /// <param name="count">The plan in words.</param>
    /// <param name="results">What the values must fit.</param>
    /// <param name="budget">Will pay for the code.</param>
    public static RowPlan? For(CountPlan count, Bounds results, WorkBudget budget)
    {
        if (count.Modulus is not null
            || count.Chambers is not { ReachedCount: >= LeastChambers, Formula.Arity: <= MostArguments } plan
            || plan.Formula.Size > MostEntries
            || budget.Remaining < LeastRemainingWork
            || plan.Tree.DistinctWalls().Count > MostWalls)
        {
            return null;
        }

        var waves = plan.Formula.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves);
        List<Monomial> monomials = [.. waves.SelectMany(wave => wave.Terms).Select(term => term.Monomial).Distinct()];
        monomials.Sort((a, b) => b.CompareTo(a));
        if (monomials.Count > MostMonomials
            || new RowLayout(monomials) is not { Arguments.Count: > 1 } layout
            || ResidueClasses.Of(plan.Residues, plan.Formula.Arity) is not { } classes
            || (plan.Formula.Chambers.Count + 1L) * classes.Points.Count * layout.Width > MostEntries
            || LaneProof.Of(plan, EstimateProof.RoundingsOf(layout.Polynomial), results) is not { } proof)
        {
            return null;
        }

        var rows = new RowPlan(plan, classes, layout, proof);
        return rows.Entries.All(entry => LaneProof.LowRing.Holds(BigInteger.Abs(entry))) ? rows : null;
    }

    /// <summary>
    /// The decision tree from the root down. A branch is the index of its wall, followed by the side where that is at
    /// least 0, and then by the other. A leaf is −1 − its first row.
    /// </summary>
    public List<int> FlatTree()
    {
        List<AffineForm> walls = [.. Walls];
        var nodes = new List<int>();
        var pending = new Stack<DecisionTree>([Chambers.Tree]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (node is not Branch branch)
            {
                nodes.Add(-1 - FirstRowOf(((Leaf)node).Number));
                continue;
            }

            var isAsListed = walls.Contains(branch.Wall);
            nodes.Add(walls.IndexOf(isAsListed ? branch.Wall : branch.Wall.Complement()));
            pending.Push(isAsListed ? branch.Beyond : branch.Inside);
            pending.Push(isAsListed ? branch.Inside : branch.Beyond);
        }

        return nodes;
    }

    private int FirstRowOf(int chamber) => (chamber - Leaf.NoChamber) * Classes.Points.Count;

    private BigInteger[] Tabulate()
    {
        var entries = new BigInteger[RowCount * Layout.Width];
        for (var chamber = 0; chamber < Chambers.Formula.Chambers.Count; chamber++)
        {
            var count = Chambers.Formula.Chambers[chamber].QuasiPolynomial;
            for (var number = 0; number < Classes.Points.Count; number++)
            {
                if (Classes.Points[number] is { } point)
                {
                    AddNumerators(count, point, entries, (FirstRowOf(chamber) + number) * Layout.Width);
                }
            }
        }

        return entries;
    }

    private void AddNumerators(QuasiPolynomial count, BigInteger[] point, BigInteger[] entries, int start)
    {
        foreach (var wave in count.Waves)
        {
            var row = wave.RowAt(point);
            var scale = Proof.Denominator / wave.Denominator;
            foreach (var term in wave.Terms)
            {
                entries[start + Layout.PlaceOf(term.Monomial)] += scale * term.Table[row];
            }
        }
    }
}
