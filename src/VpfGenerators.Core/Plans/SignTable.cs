using VpfGenerators.Arithmetic;

namespace VpfGenerators.Plans;

/// <summary>
/// A decision tree without branches: the signs of all its walls are the bits of an index into a table of chambers.
/// </summary>
/// <example>
/// With the walls a − b and 2b − a, the point (5, 1) has the index 2, since only the second is negative.
/// </example>
internal sealed class SignTable
{
    private const int MostWalls = 12;

    private SignTable(DecisionTree tree, List<AffineForm> walls)
    {
        Walls = walls;
        var chambers = new int[1 << walls.Count];
        Fill(chambers, tree, walls, [.. Enumerable.Range(0, chambers.Length)]);
        Chambers = chambers;
    }

    /// <summary>Bit i of the index is set where wall i is negative.</summary>
    public IReadOnlyList<AffineForm> Walls { get; }

    /// <summary>
    /// The <see cref="Leaf.Number"/> for each index. An index that no point has gets some leaf's too.
    /// </summary>
    public IReadOnlyList<int> Chambers { get; }

    /// <summary>How many signs the table of a tree would read, or null if it would be too long.</summary>
    public static int? WallCount(DecisionTree tree) => WallsOf(tree).Count is var count and <= MostWalls ? count : null;

    public static SignTable Of(DecisionTree tree)
    {
        var walls = WallsOf(tree);
        Invariant.Assert(walls.Count <= MostWalls, "A table of signs was asked for too many walls.");
        return new(tree, walls);
    }

    /// <summary>Each wall of a tree once, as itself or as its complement.</summary>
    public static List<AffineForm> WallsOf(DecisionTree tree)
    {
        var branches = tree.Nodes().Select(visit => visit.Node).OfType<Branch>();
        return [.. branches.Select(branch => Oriented(branch.Wall)).Distinct()];
    }

    /// <summary>Of a wall and its complement, the one whose constant is more often 0.</summary>
    private static AffineForm Oriented(AffineForm wall) => wall.Constant.Sign >= 0 ? wall : wall.Complement();

    /// <summary>Sends the indices that have reached a node on to their leaves.</summary>
    private static void Fill(int[] chambers, DecisionTree tree, List<AffineForm> walls, List<int> indices)
    {
        if (tree is not Branch branch)
        {
            indices.ForEach(index => chambers[index] = ((Leaf)tree).Number);
            return;
        }

        var bit = walls.IndexOf(Oriented(branch.Wall));
        var inside = walls[bit].Equals(branch.Wall) ? 0 : 1;
        Fill(chambers, branch.Inside, walls, indices.FindAll(index => ((index >> bit) & 1) == inside));
        Fill(chambers, branch.Beyond, walls, indices.FindAll(index => ((index >> bit) & 1) != inside));
    }
}
