using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>What the code for an expanded formula has in common in every ring.</summary>
internal sealed class PiecewisePlan
{
    /// <summary>Multiply-adds that may be unrolled on the usual path, in an estimate, and where wide numbers are slow anyway.</summary>
    private const int MostUnrolledInWords = 6000, MostUnrolledInEstimate = 2000, MostUnrolledOtherwise = 250;

    /// <summary>What a wall of the tree costs, in multiply-adds, if half of its branches are mispredicted.</summary>
    private const int BranchCost = 10;

    private readonly Piecewise _formula;
    private readonly Dictionary<Chamber, CoefficientLayout> _rounded = [];
    private CoefficientLayout? _stacked;
    private int? _estimateRoundings;
    private int _totalDepth;

    public PiecewisePlan(Piecewise formula, WorkBudget budget)
    {
        _formula = formula;
        budget.Enter(() => $"the code for {formula.Summary} grew too large", "Use fewer parameters or smaller coefficients");
        budget.Spend(300 * formula.Size);
        Tree = DecisionTree.Of(formula, budget);
        while (Tree is Branch branch && (IsOutside(branch.Beyond) || IsOutside(branch.Inside)))
        {
            Guards.Add(IsOutside(branch.Beyond) ? branch.Wall : branch.Wall.Complement());
            Tree = IsOutside(branch.Beyond) ? branch.Inside : branch.Beyond;
        }

        Visit(Tree, 0);
        foreach (var chamber in formula.Chambers)
        {
            Denominator = Integers.Lcm(Denominator, chamber.QuasiPolynomial.Denominator);
            TermCount += chamber.QuasiPolynomial.Waves.Sum(wave => wave.Terms.Count);
        }

        Signs = Leaves.Count > 1 && SignTable.Of(Tree, Walls) is { } signs && (TermCount > MostUnrolledInWords || BeatsBranches(signs)) ? signs : null;
        Floor = FloorFormula.Of(formula, budget);
        Walls.UnionWith(Guards);
    }

    /// <summary>The walls around all chambers.</summary>
    public List<AffineForm> Guards { get; } = [];

    /// <summary>Finds the chamber of a point that has passed the guards.</summary>
    public DecisionTree Tree { get; }

    /// <summary>Whether the tree has leaves outside all chambers.</summary>
    public bool HasGaps { get; private set; }

    /// <summary>Replaces the tree for arguments in words, where that is quicker.</summary>
    public SignTable? Signs { get; }

    /// <summary>Replaces the only chamber's tables in words, where it can.</summary>
    public FloorFormula? Floor { get; }

    public HashSet<AffineForm> Walls { get; } = [];

    /// <summary>How many leaves of the tree lead to each chamber.</summary>
    public Dictionary<Chamber, int> Leaves { get; } = [];

    public BigInteger Denominator { get; } = BigInteger.One;

    /// <summary>About how many multiply-adds it takes to unroll all chambers.</summary>
    public int TermCount { get; }

    /// <summary>The chambers' formulas stand in comments once, in the first ring that is written.</summary>
    public bool IsExplained { get; set; }

    /// <summary>The methods that give a chamber's number, by the type of their arguments.</summary>
    public Dictionary<Ring, string> Locators { get; } = [];

    public static bool IsOutside(DecisionTree tree) => tree is Leaf { Chamber: null };

    public bool IsUnrolled(bool inWords, bool isEstimate) => Leaves.Count <= 1 || (inWords || isEstimate
        ? Signs is null && TermCount <= (inWords ? MostUnrolledInWords : MostUnrolledInEstimate)
        : TermCount <= MostUnrolledOtherwise);

    /// <summary>The largest value that the last shift or division meets, for counts up to a bound.</summary>
    public BigInteger BeforeLastDivision(BigInteger bound, bool inWords) =>
        inWords && Floor is not null ? (bound + 1) * Floor.Layout.Denominator : bound << Integers.Twos(Denominator);

    public CoefficientLayout LayoutOf(Chamber chamber, Ring ring)
    {
        var count = chamber.QuasiPolynomial;
        return ring.IsEstimate ? CoefficientLayout.Of(PolynomialPart(count), mayRound: false)
            : !ring.RoundsDown ? CoefficientLayout.Of(count, mayRound: false)
            : _rounded.TryGetValue(chamber, out var layout) ? layout
            : _rounded[chamber] = CoefficientLayout.Of(count, mayRound: Integers.IsPowerOfTwo(count.Denominator));
    }

    /// <summary>The layout of all chambers together.</summary>
    public CoefficientLayout Stacked(Ring ring) => !ring.IsEstimate
        ? _stacked ??= CoefficientLayout.Of([.. _formula.Chambers.Select(chamber => chamber.QuasiPolynomial)])
        : CoefficientLayout.Of([.. _formula.Chambers.Select(chamber => PolynomialPart(chamber.QuasiPolynomial))]);

    /// <summary>How often the code for the estimate rounds a term at most, in any chamber.</summary>
    public int Roundings(EstimateRing ring)
    {
        IEnumerable<CoefficientLayout> Layouts() =>
            IsUnrolled(inWords: false, isEstimate: true) ? Leaves.Keys.Select(chamber => LayoutOf(chamber, ring)) : [Stacked(ring)];

        return _estimateRoundings ??= Layouts().Select(layout => HornerWriter.Roundings(layout, _formula.Arity)).DefaultIfEmpty().Max();
    }

    private static QuasiPolynomial PolynomialPart(QuasiPolynomial count) => new(count.Waves.Where(wave => wave.Period == 1));

    /// <summary>
    /// A table mispredicts nothing, but evaluates every monomial that any chamber has, and must wait for its row.
    /// Up to three chambers keep their branches unless they are much alike: callers that stay in one are then twice as quick.
    /// </summary>
    private bool BeatsBranches(SignTable signs)
    {
        var kinds = _formula.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves).GroupBy(wave => wave.Residues).ToList();
        var columns = kinds.Sum(kind => kind.SelectMany(wave => wave.Terms).Select(term => term.Monomial).Distinct().Count());
        var (terms, depth) = ((double)TermCount / Leaves.Count, (double)_totalDepth / Leaves.Values.Sum());
        return Leaves.Count <= 3 ? columns <= 1.25 * terms : (2 * columns) + (4 * kinds.Count) + signs.Walls.Count <= terms + (BranchCost * depth);
    }

    private void Visit(DecisionTree tree, int depth)
    {
        if (tree is Branch branch)
        {
            Walls.Add(branch.Wall);
            Visit(branch.Inside, depth + 1);
            Visit(branch.Beyond, depth + 1);
        }
        else if (tree is Leaf { Chamber: { } chamber })
        {
            Leaves[chamber] = Leaves.TryGetValue(chamber, out var count) ? count + 1 : 1;
            _totalDepth += depth;
        }
        else
        {
            HasGaps = true;
        }
    }
}
