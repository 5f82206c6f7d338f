using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>What is evaluated in place of some chambers of an expanded formula, because it is quicker.</summary>
internal sealed class Shortcuts
{
    /// <summary>So many values of one argument are listed.</summary>
    private const int MostListed = 256;

    private const long Allowance = 300_000_000;

    private readonly Dictionary<int, Shortcut> _sheared = [];
    private readonly Dictionary<Branch, Shortcut> _jumps = [];

    /// <summary>Replaces all chambers in words.</summary>
    public Table? List { get; private init; }

    /// <summary>These replace some of the last branches in words.</summary>
    public IReadOnlyDictionary<Branch, Shortcut> Jumps => _jumps;

    /// <summary>These replace the counts of some chambers, by number, in every ring but the estimate's.</summary>
    public IReadOnlyDictionary<int, Shortcut> Sheared => _sheared;

    /// <summary>The values themselves. Null unless there is one argument, with few values between its guards.</summary>
    public static Shortcuts? Listing(Piecewise formula, IReadOnlyList<AffineForm> guards, WorkBudget budget)
    {
        var allowed = guards.Where(_ => formula.Arity == 1).Select(guard => Extent.Solving(guard[0], -guard.Constant));
        var range = allowed.Aggregate(Extent.Everything, (extent, next) => extent.Intersect(next));
        if (range is not { Low: { } low, Size: { Sign: > 0 } size } || size > MostListed)
        {
            return null;
        }

        budget.Spend(size * formula.Size * WorkBudget.PriceOf(low));
        BigInteger[] values = [.. Enumerable.Range(0, (int)size).Select(row => formula.Evaluate([low + row]))];
        var axis = new TableAxis(AffineForm.Variable(1, 0) - low, (int)size, ExtendsBelow: false, ExtendsAbove: false);
        return new() { List = new(1, [axis], values) { IsNonnegative = formula.IsNonnegative } };
    }

    /// <summary>Each shear and jump is kept as soon as it is found, so the search may stop at any time.</summary>
    public static Shortcuts Search(DecisionTree tree, int arity, WorkBudget budget)
    {
        var found = new Shortcuts();
        budget.Attempt(Math.Min(Allowance, budget.Remaining / 8), () => found.AddAll(tree, arity, budget));
        return found;
    }

    private Shortcuts AddAll(DecisionTree tree, int arity, WorkBudget budget)
    {
        static Shortcut Plain(Leaf leaf) => new([], leaf.Chamber!.QuasiPolynomial);
        int CostOf(Leaf leaf) => (_sheared.TryGetValue(leaf.Number, out var sheared) ? sheared : Plain(leaf)).Cost;

        var nodes = tree.Nodes().ToList();
        foreach (var leaf in nodes.OfType<Leaf>().Where(leaf => !leaf.IsOutside).Distinct())
        {
            if (Shear.Shorten(Plain(leaf), arity, budget) is { Variables.Count: > 0 } sheared)
            {
                _sheared[leaf.Number] = sheared;
            }
        }

        foreach (var branch in nodes.OfType<Branch>())
        {
            if (Jump.Of(branch, CostOf, budget) is { } jump)
            {
                _jumps.Add(branch, jump);
            }
        }

        return this;
    }
}
