using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp;

/// <summary>A decision tree without branches: the signs of all its walls are the bits of an index into a table of chambers.</summary>
internal sealed class SignTable
{
    private const int MostWalls = 12;

    private readonly DecisionTree _tree;

    private SignTable(DecisionTree tree, List<AffineForm> walls) => (_tree, Walls) = (tree, walls);

    /// <summary>Bit i is set where wall i is negative.</summary>
    public List<AffineForm> Walls { get; }

    /// <summary>Null where the table would be too long.</summary>
    public static SignTable? Of(DecisionTree tree, IEnumerable<AffineForm> walls) =>
        walls.Select(Oriented).Distinct().ToList() is { Count: <= MostWalls } distinct ? new(tree, distinct) : null;

    /// <summary>The leaf for each pattern of signs. A pattern that no point has gets some leaf too.</summary>
    public Chamber?[] Chambers()
    {
        var chambers = new Chamber?[1 << Walls.Count];
        Fill(_tree, [.. Enumerable.Range(0, chambers.Length)]);
        return chambers;

        void Fill(DecisionTree tree, List<int> patterns)
        {
            if (tree is Branch branch)
            {
                var bit = Walls.IndexOf(Oriented(branch.Wall));
                var inside = Walls[bit].Equals(branch.Wall) ? 0 : 1;
                Fill(branch.Inside, patterns.FindAll(pattern => ((pattern >> bit) & 1) == inside));
                Fill(branch.Beyond, patterns.FindAll(pattern => ((pattern >> bit) & 1) != inside));
            }
            else
            {
                patterns.ForEach(pattern => chambers[pattern] = ((Leaf)tree).Chamber);
            }
        }
    }

    /// <summary>Of a wall and its complement, the one whose constant is more often 0.</summary>
    private static AffineForm Oriented(AffineForm wall) => wall.Constant.Sign >= 0 ? wall : wall.Complement();
}
