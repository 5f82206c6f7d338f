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

    /// <summary>The same where shears have spared a third of them, and the shared polynomial would have all.</summary>
    private const int MostBranchingShortened = 2000;

    /// <summary>A formula of no more terms than this is as quick as a list of its values.</summary>
    private const int FewTerms = 4;

    private const long CoefficientPrice = 300;

    private readonly Lazy<CoefficientLayout>[] _rounded;
    private readonly Lazy<CoefficientLayout> _stacked;

    /// <param name="formula">What to evaluate.</param>
    /// <param name="seeksShortcuts">Whether shears and jumps are worth their time, as for code that is printed.</param>
    /// <param name="budget">Pays for the plan.</param>
    public PiecewisePlan(Piecewise formula, bool seeksShortcuts, WorkBudget budget)
    {
        budget.Enter(
            () => $"the code for {formula.Summary} grew too large",
            "Use fewer parameters or smaller coefficients");
        budget.Spend(CoefficientPrice * formula.Size);
        Formula = formula;
        (Guards, Tree) = PeelGuards(DecisionTree.Of(formula, budget));

        var nodes = Tree.Nodes().ToList();
        var branches = nodes.OfType<Branch>();
        Walls = [.. branches.Select(branch => branch.Wall).Union(Guards)];
        HasGaps = nodes.Exists(node => node.IsOutside);

        var leaves = nodes.OfType<Leaf>().Where(leaf => !leaf.IsOutside).ToList();
        var leafCounts = new int[formula.Chambers.Count];
        leaves.ForEach(leaf => leafCounts[leaf.Number]++);
        LeafCounts = leafCounts;
        ReachedCount = leafCounts.Count(count => count > 0);

        List<QuasiPolynomial> counts = [.. formula.Chambers.Select(chamber => chamber.QuasiPolynomial)];
        Denominator = counts.Aggregate(BigInteger.One, (lcm, count) => Integers.Lcm(lcm, count.Denominator));
        TermCount = counts.Sum(count => count.Waves.Sum(wave => wave.Terms.Count));
        _stacked = new(() => CoefficientLayout.Stacked(counts));

        var listing = TermCount > FewTerms ? Shortcuts.Listing(formula, Guards, budget) : null;
        var searches = seeksShortcuts && BranchesIn(Ring.Word);
        Shortcuts = listing ?? (searches ? Shortcuts.Search(Tree, formula.Arity, budget) : new());
        Lazy<CoefficientLayout> RoundedOf(int chamber) => new(() => CoefficientLayout.InWords(CountOf(chamber)));

        _rounded = [.. Enumerable.Range(0, formula.Chambers.Count).Select(RoundedOf)];
        Floor = FloorFormula.Of(formula, budget);
    }

    public Piecewise Formula { get; }

    /// <summary>The walls around all chambers.</summary>
    public IReadOnlyList<AffineForm> Guards { get; }

    /// <summary>Finds the chamber of a point that has passed the guards.</summary>
    public DecisionTree Tree { get; }

    /// <summary>Whether the tree has leaves outside all chambers.</summary>
    public bool HasGaps { get; }

    public Shortcuts Shortcuts { get; }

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
            return TermCount <= (ring == Ring.Word ? MostBranchingInWords : MostBranchingInEstimate);
        }

        var terms = Enumerable.Range(0, LeafCounts.Count).Sum(chamber => CountOf(chamber).TermCount);
        return terms <= MostBranchingOtherwise || (terms <= MostBranchingShortened && 3 * terms <= 2 * TermCount);
    }

    /// <summary>
    /// The layout of one chamber. It is rounded only if the ring's division rounds down for this formula.
    /// </summary>
    public CoefficientLayout LayoutOf(int chamber, Ring ring)
    {
        var count = CountOf(chamber);
        return ring.Match(
            wrapping => _rounded[chamber].Value,
            estimate => CoefficientLayout.Exact(PolynomialPart(Formula.Chambers[chamber].QuasiPolynomial)),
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

    private static QuasiPolynomial PolynomialPart(QuasiPolynomial count) =>
        new(count.Waves.Where(wave => wave.Period == 1));

    private QuasiPolynomial CountOf(int chamber) => Shortcuts.Sheared.TryGetValue(chamber, out var shortcut)
        ? shortcut.Count
        : Formula.Chambers[chamber].QuasiPolynomial;
}
