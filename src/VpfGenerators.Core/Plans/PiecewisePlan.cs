using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>
/// What the routines of an expanded formula share in every ring: above all, how a chamber is selected.
/// </summary>
/// <example>
/// The paper's example has the guards a ≥ 0 and b ≥ 0. Past them, a tree of two walls tells its three chambers apart.
/// </example>
internal sealed class PiecewisePlan
{
    /// <summary>Multiply-adds that may have code of their own on the usual path, chamber by chamber.</summary>
    private const int MostBranchingInWords = 6000;

    private const int MostBranchingInEstimate = 2000;

    /// <summary>The same where wide numbers are slow anyway.</summary>
    private const int MostBranchingOtherwise = 250;

    /// <summary>What a wall of the tree costs, in multiply-adds, if half of its branches are mispredicted.</summary>
    private const int BranchCost = 10;

    /// <summary>What a coefficient from a table costs, and what finding a row does, in multiply-adds.</summary>
    private const int ColumnCost = 2, RowCost = 4;

    /// <summary>Callers that stay in one of so few chambers are twice as quick with branches.</summary>
    private const int FewChambers = 3;

    /// <summary>Chambers are much alike if together they have at most this many times the monomials of one.</summary>
    private const double MuchAlike = 1.25;

    private const long CoefficientPrice = 300;

    private readonly Lazy<CoefficientLayout>[] _rounded;
    private readonly Lazy<CoefficientLayout> _stacked;
    private readonly double _meanDepth;

    public PiecewisePlan(Piecewise formula, WorkBudget budget)
    {
        budget.Enter(
            () => $"the code for {formula.Summary} grew too large",
            "Use fewer parameters or smaller coefficients");
        budget.Spend(CoefficientPrice * formula.Size);
        Formula = formula;
        (Guards, Tree) = PeelGuards(DecisionTree.Of(formula, budget));

        var nodes = Tree.Nodes().ToList();
        var branches = nodes.Select(visit => visit.Node).OfType<Branch>();
        Walls = [.. branches.Select(branch => branch.Wall).Union(Guards)];
        HasGaps = nodes.Exists(visit => visit.Node.IsOutside);

        var leaves = nodes.FindAll(visit => visit.Node is Leaf { IsOutside: false });
        var leafCounts = new int[formula.Chambers.Count];
        leaves.ForEach(visit => leafCounts[((Leaf)visit.Node).Number]++);
        LeafCounts = leafCounts;
        ReachedCount = leafCounts.Count(count => count > 0);

        List<QuasiPolynomial> counts = [.. formula.Chambers.Select(chamber => chamber.QuasiPolynomial)];
        Denominator = counts.Aggregate(BigInteger.One, (lcm, count) => Integers.Lcm(lcm, count.Denominator));
        TermCount = counts.Sum(count => count.Waves.Sum(wave => wave.Terms.Count));
        _rounded = [.. counts.Select(count => new Lazy<CoefficientLayout>(() => RoundedIfShifted(count)))];
        _stacked = new(() => CoefficientLayout.Stacked(counts));

        _meanDepth = leaves.Select(visit => visit.Depth).DefaultIfEmpty().Average();
        if (ReachedCount > 1 && SignTable.WallCount(Tree) is { } signCount)
        {
            var isWanted = TermCount > MostBranchingInWords || SignsBeatBranches(signCount);
            Signs = isWanted ? SignTable.Of(Tree) : null;
        }

        Floor = FloorFormula.Of(formula, budget);
    }

    public Piecewise Formula { get; }

    /// <summary>The walls around all chambers.</summary>
    public IReadOnlyList<AffineForm> Guards { get; }

    /// <summary>Finds the chamber of a point that has passed the guards.</summary>
    public DecisionTree Tree { get; }

    /// <summary>Whether the tree has leaves outside all chambers.</summary>
    public bool HasGaps { get; }

    /// <summary>Replaces the tree for arguments in words, where that is quicker.</summary>
    public SignTable? Signs { get; }

    /// <summary>Replaces the only chamber's tables in words, where it can.</summary>
    public FloorFormula? Floor { get; }

    /// <summary>The walls of the tree, and the guards.</summary>
    public IReadOnlyList<AffineForm> Walls { get; }

    /// <summary>How many leaves of the tree lead to each chamber.</summary>
    public IReadOnlyList<int> LeafCounts { get; }

    /// <summary>How many chambers have a leaf.</summary>
    public int ReachedCount { get; }

    /// <summary>A common denominator of all chambers.</summary>
    public BigInteger Denominator { get; }

    /// <summary>About how many multiply-adds all chambers take together.</summary>
    public int TermCount { get; }

    /// <summary>The residues of all chambers' waves.</summary>
    public IEnumerable<Residue> Residues => Waves.SelectMany(wave => wave.Residues);

    /// <summary>About how many multiply-adds a call in words is worth, if its chamber cannot be predicted.</summary>
    public double CostInWords => BranchesIn(Ring.Word)
        ? MeanTerms + TreeCost
        : ColumnCount + (Signs?.Walls.Count ?? TreeCost);

    private double MeanTerms => (double)TermCount / ReachedCount;

    private double TreeCost => BranchCost * _meanDepth;

    /// <summary>How many coefficients a call reads if all chambers share one polynomial.</summary>
    private int ColumnCount => Waves.GroupBy(wave => wave.Residues)
        .Sum(kind => kind.SelectMany(wave => wave.Terms).Select(term => term.Monomial).Distinct().Count());

    private IEnumerable<Wave> Waves => Formula.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves);

    /// <summary>Whether each chamber gets a polynomial of its own, where otherwise all share one with tables.</summary>
    public bool BranchesIn(Ring ring)
    {
        if (ReachedCount <= 1)
        {
            return true;
        }

        if (ring == Ring.Word || ring == Ring.Estimate)
        {
            return Signs is null && TermCount <= (ring == Ring.Word ? MostBranchingInWords : MostBranchingInEstimate);
        }

        return TermCount <= MostBranchingOtherwise;
    }

    /// <summary>
    /// The layout of one chamber. It is rounded only if the ring's division rounds down for this formula.
    /// </summary>
    public CoefficientLayout LayoutOf(int chamber, Ring ring)
    {
        var count = Formula.Chambers[chamber].QuasiPolynomial;
        return ring.Match(
            wrapping => _rounded[chamber].Value,
            estimate => CoefficientLayout.Exact(PolynomialPart(count)),
            modular => CoefficientLayout.Exact(count),
            unbounded => Formula.IsNonnegative ? _rounded[chamber].Value : CoefficientLayout.Exact(count));
    }

    /// <summary>The layout of all chambers together.</summary>
    public CoefficientLayout StackedLayout(Ring ring) => ring == Ring.Estimate
        ? CoefficientLayout.Stacked([.. Formula.Chambers.Select(chamber => PolynomialPart(chamber.QuasiPolynomial))])
        : _stacked.Value;

    /// <summary>Takes off the top of a tree every wall that has only the outside on one side.</summary>
    private static (IReadOnlyList<AffineForm> Guards, DecisionTree Tree) PeelGuards(DecisionTree tree)
    {
        var guards = new List<AffineForm>();
        while (tree is Branch branch && (branch.Beyond.IsOutside || branch.Inside.IsOutside))
        {
            guards.Add(branch.Beyond.IsOutside ? branch.Wall : branch.Wall.Complement());
            tree = branch.Beyond.IsOutside ? branch.Inside : branch.Beyond;
        }

        return (guards, tree);
    }

    /// <summary>A shift rounds down, but the inverse of an odd factor divides only its exact multiples.</summary>
    private static CoefficientLayout RoundedIfShifted(QuasiPolynomial count) =>
        Integers.IsPowerOfTwo(count.Denominator) ? CoefficientLayout.Rounded(count) : CoefficientLayout.Exact(count);

    private static QuasiPolynomial PolynomialPart(QuasiPolynomial count) =>
        new(count.Waves.Where(wave => wave.Period == 1));

    /// <summary>
    /// A table mispredicts nothing, but evaluates every monomial that any chamber has, and must wait for its rows.
    /// </summary>
    private bool SignsBeatBranches(int signCount)
    {
        if (ReachedCount <= FewChambers)
        {
            return ColumnCount <= MuchAlike * MeanTerms;
        }

        var kinds = Waves.Select(wave => wave.Residues).Distinct().Count();
        var tableCost = (ColumnCost * ColumnCount) + (RowCost * kinds) + signCount;
        return tableCost <= MeanTerms + TreeCost;
    }
}
