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
    private const int MostBranchingOtherwise = 250, MostBranchingShortened = 2000;

    /// <summary>So many values of one argument are listed, unless their formula is no longer than this.</summary>
    private const int MostListed = 256, FewTerms = 4;

    private const long CoefficientPrice = 300, ShortcutAllowance = 300_000_000;

    private readonly Lazy<CoefficientLayout>[] _rounded;
    private readonly Lazy<CoefficientLayout> _stacked;
    private readonly Dictionary<int, Shortcut> _sheared = [];
    private readonly Dictionary<Branch, Shortcut> _jumps = [];

    /// <param name="formula">What to evaluate.</param>
    /// <param name="seeksShortcuts">Whether they are worth their time, as they are for code that is printed.</param>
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
        _rounded = [.. counts.Select((_, i) => new Lazy<CoefficientLayout>(() => CoefficientLayout.InWords(CountOf(i))))];
        _stacked = new(() => CoefficientLayout.Stacked(counts));

        List = TermCount > FewTerms ? ListOf(formula, Guards, budget) : null;
        if (seeksShortcuts && List is null && BranchesIn(Ring.Word))
        {
            budget.Attempt(Math.Min(ShortcutAllowance, budget.Remaining / 8), () => FindShortcuts(branches, budget));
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

    /// <summary>Replaces all chambers in words, where one argument has few values between its guards.</summary>
    public Table? List { get; }

    /// <summary>What replaces some of the last branches in words.</summary>
    public IReadOnlyDictionary<Branch, Shortcut> Jumps => _jumps;

    /// <summary>What replaces the counts of some chambers, by their numbers, in every ring but the estimate's.</summary>
    public IReadOnlyDictionary<int, Shortcut> Sheared => _sheared;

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

        // Where shears spare a third of the terms, a chamber's own formula is far quicker than the shared one.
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

    private static Table? ListOf(Piecewise formula, IReadOnlyList<AffineForm> guards, WorkBudget budget)
    {
        var everything = new Extent(null, null);
        var range = formula.Arity == 1
            ? guards.Aggregate(everything, (extent, guard) => extent.Intersect(Extent.Solving(guard[0], -guard.Constant)))
            : everything;
        if (range is not { Low: { } low, Size: { Sign: > 0 } size } || size > MostListed)
        {
            return null;
        }

        budget.Spend(size * formula.Size * WorkBudget.PriceOf(low));
        BigInteger[] values = [.. Enumerable.Range(0, (int)size).Select(row => formula.Evaluate([low + row]))];
        var axis = new TableAxis(AffineForm.Variable(1, 0) - low, (int)size, ExtendsBelow: false, ExtendsAbove: false);
        return new(1, [axis], values) { IsNonnegative = formula.IsNonnegative };
    }

    private static QuasiPolynomial PolynomialPart(QuasiPolynomial count) =>
        new(count.Waves.Where(wave => wave.Period == 1));

    private QuasiPolynomial CountOf(int chamber) =>
        _sheared.TryGetValue(chamber, out var shortcut) ? shortcut.Count : Formula.Chambers[chamber].QuasiPolynomial;

    /// <summary>Each is kept as soon as it is found, so the search may be given up at any time.</summary>
    private PiecewisePlan FindShortcuts(IEnumerable<Branch> branches, WorkBudget budget)
    {
        Shortcut Plain(int chamber) => new([], Formula.Chambers[chamber].QuasiPolynomial);
        int CostOf(int chamber) => (_sheared.TryGetValue(chamber, out var sheared) ? sheared : Plain(chamber)).Cost;

        foreach (var chamber in Enumerable.Range(0, LeafCounts.Count).Where(number => LeafCounts[number] > 0))
        {
            if (Shear.Shorten(Plain(chamber), Formula.Arity, budget) is { Variables.Count: > 0 } found)
            {
                _sheared.Add(chamber, found);
            }
        }

        foreach (var branch in branches)
        {
            if (Jump.Of(branch, CostOf, budget) is { } jump)
            {
                _jumps.Add(branch, jump);
            }
        }

        return this;
    }
}
