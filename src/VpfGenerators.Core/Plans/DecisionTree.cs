using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>Finds the chamber of a point by testing one wall after another.</summary>
internal abstract class DecisionTree
{
    public abstract int BranchCount { get; }

    /// <summary>Whether the tree is one leaf that lies in no chamber.</summary>
    public bool IsOutside => this == Leaf.Outside;

    /// <inheritdoc cref="TreeBuilder.Build(Piecewise, WorkBudget)"/>
    public static DecisionTree Of(Piecewise formula, WorkBudget budget) => TreeBuilder.Build(formula, budget);

    public abstract T Match<T>(Func<Branch, T> branch, Func<Leaf, T> leaf);

    /// <summary>Computes a value from the leaves up. A branch gets those of its inside and its beyond.</summary>
    public T Fold<T>(Func<Branch, T, T, T> branch, Func<Leaf, T> leaf) => Trees.Fold<DecisionTree, T>(
        this, SidesOf, (node, sides) => node.Match(whole => branch(whole, sides[0], sides[1]), leaf));

    /// <summary>Each branch comes before its inside, and that before its beyond.</summary>
    public IEnumerable<DecisionTree> Nodes() => Trees.Preorder(this, SidesOf);

    /// <summary>Each wall once, as itself or as its complement: the one whose constant is more often 0.</summary>
    public List<AffineForm> DistinctWalls()
    {
        var walls = Nodes().OfType<Branch>().Select(branch => branch.Wall);
        return [.. walls.Select(wall => wall.Constant.Sign >= 0 ? wall : wall.Complement()).Distinct()];
    }

    private static DecisionTree[] SidesOf(DecisionTree node) =>
        node is Branch branch ? [branch.Inside, branch.Beyond] : [];
}

/// <summary>Goes on <see cref="Inside"/> where the wall is at least 0, and <see cref="Beyond"/> elsewhere.</summary>
internal sealed class Branch(AffineForm wall, DecisionTree inside, DecisionTree beyond) : DecisionTree
{
    public AffineForm Wall { get; } = wall;

    public DecisionTree Inside { get; } = inside;

    public DecisionTree Beyond { get; } = beyond;

    public override int BranchCount { get; } = 1 + inside.BranchCount + beyond.BranchCount;

    public override T Match<T>(Func<Branch, T> branch, Func<Leaf, T> leaf) => branch(this);
}

/// <summary>A chamber, or the outside of all chambers, where the value is 0.</summary>
internal sealed class Leaf(Chamber? chamber, int number) : DecisionTree
{
    public const int NoChamber = -1;

    public static Leaf Outside { get; } = new(null, NoChamber);

    public Chamber? Chamber { get; } = chamber;

    /// <summary>The chamber's index in its formula, or <see cref="NoChamber"/>.</summary>
    public int Number { get; } = number;

    public override int BranchCount => 0;

    public override T Match<T>(Func<Branch, T> branch, Func<Leaf, T> leaf) => leaf(this);
}
