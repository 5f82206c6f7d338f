using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;

namespace VpfGenerators.Generator.Emitting;

/// <summary>What the code for an expanded formula has in common in every ring.</summary>
internal sealed class PiecewisePlan
{
    private readonly Piecewise _formula;
    private readonly Dictionary<Chamber, CoefficientLayout> _rounded = [];
    private CoefficientLayout? _stacked;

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

        Walls.UnionWith(Guards);
        Visit(Tree);
        foreach (var chamber in formula.Chambers)
        {
            Denominator = Integers.Lcm(Denominator, chamber.QuasiPolynomial.Denominator);
            TermCount += chamber.QuasiPolynomial.Waves.Sum(wave => wave.Terms.Count);
        }
    }

    /// <summary>The walls around all chambers.</summary>
    public List<AffineForm> Guards { get; } = [];

    /// <summary>Finds the chamber of a point that has passed the guards.</summary>
    public DecisionTree Tree { get; }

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

    public CoefficientLayout Stacked => _stacked ??= CoefficientLayout.Of(_formula.Chambers);

    public static bool IsOutside(DecisionTree tree) => tree is Leaf { Chamber: null };

    public CoefficientLayout LayoutOf(Chamber chamber, Ring ring) =>
        !ring.RoundsDown ? CoefficientLayout.Of(chamber.QuasiPolynomial, mayRound: false)
        : _rounded.TryGetValue(chamber, out var layout) ? layout
        : _rounded[chamber] = CoefficientLayout.Of(chamber.QuasiPolynomial, mayRound: true);

    private void Visit(DecisionTree tree)
    {
        if (tree is Branch branch)
        {
            Walls.Add(branch.Wall);
            Visit(branch.Inside);
            Visit(branch.Beyond);
        }
        else if (tree is Leaf { Chamber: { } chamber })
        {
            Leaves[chamber] = Leaves.TryGetValue(chamber, out var count) ? count + 1 : 1;
        }
    }
}
