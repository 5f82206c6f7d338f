using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Plans;

/// <summary>
/// Builds a decision tree by cutting space along walls until each piece lies in one cell or in none. No two cells may
/// share an integer point.
/// </summary>
/// <example>The cells 0 ≤ a ≤ b and 0 ≤ b &lt; a give: is a ≤ b? Then is a ≥ 0? Otherwise is b ≥ 0?</example>
internal static class TreeBuilder
{
    /// <summary>Scoring a wall takes a pass over the cells, so only this many are tried at a node.</summary>
    private const int MostCandidates = 16;

    /// <summary>
    /// A balanced tree. Walls that bound all the cells of a node come first, with the outside beyond.
    /// </summary>
    public static DecisionTree Build(Piecewise formula, WorkBudget budget)
    {
        var space = Polyhedron.Of([], formula.Arity, budget);
        var cells = formula.Chambers.Select((chamber, number) =>
            new Cell(new(chamber, number), Polyhedron.Of(chamber.Cell, formula.Arity, budget)));
        return Trees.Fold<Piece, DecisionTree>(
            Examine(space, [.. cells.Where(cell => !cell.Region.IsEmpty)], budget),
            piece => HalvesOf(piece, budget),
            (piece, halves) => piece.Wall is { } wall ? new Branch(wall, halves[0], halves[1]) : piece.Leaf!);
    }

    /// <summary>Finds the leaf of a region, or else the wall along which to cut it.</summary>
    private static Piece Examine(Polyhedron region, List<Cell> cells, WorkBudget budget)
    {
        var walls = cells.SelectMany(cell => cell.Walls).Distinct();
        var cutting = walls.Where(wall => region.Side(wall, budget) == 0).ToList();
        var owner = cells.Find(cell => cell.Walls.All(wall => region.Side(wall, budget) > 0));
        if (owner is not null)
        {
            return new(region, cells) { Leaf = owner.Leaf };
        }

        if (cutting.Count == 0)
        {
            return new(region, cells) { Leaf = Leaf.Outside };
        }

        var bounding = cutting.Find(wall => cells.TrueForAll(cell => cell.Side(wall, budget) > 0));
        return new(region, cells) { Wall = bounding ?? MostBalanced(cutting, cells, budget) };
    }

    private static IEnumerable<Piece> HalvesOf(Piece piece, WorkBudget budget)
    {
        if (piece.Wall is { } wall)
        {
            yield return Inside(wall, piece, budget);
            yield return Inside(wall.Complement(), piece, budget);
        }
    }

    private static Piece Inside(AffineForm wall, Piece piece, WorkBudget budget)
    {
        var half = piece.Region.Intersect(wall, budget);
        var remaining = new List<Cell>();
        foreach (var cell in piece.Cells)
        {
            var side = cell.Side(wall, budget);
            if (side >= 0)
            {
                remaining.Add(side > 0 ? cell : new(cell.Leaf, cell.Region.Intersect(wall, budget)));
            }
        }

        return Examine(half, remaining, budget);
    }

    /// <summary>The wall with the least sum of squares of the cells on each side. A cut cell counts on both.</summary>
    private static AffineForm MostBalanced(List<AffineForm> walls, List<Cell> cells, WorkBudget budget)
    {
        var oriented = walls.Select(wall => wall[wall.Leading].Sign < 0 ? wall : wall.Complement());
        var candidates = oriented.Distinct().ToList();
        candidates.Sort((a, b) => a.CompareTo(b));
        var best = candidates[0];
        var bestScore = long.MaxValue;
        var stride = ((candidates.Count - 1) / MostCandidates) + 1;
        for (var i = stride / 2; i < candidates.Count; i += stride)
        {
            long inside = 0, outside = 0;
            foreach (var cell in cells)
            {
                var side = cell.Side(candidates[i], budget);
                inside += side >= 0 ? 1 : 0;
                outside += side <= 0 ? 1 : 0;
            }

            var score = (inside * inside) + (outside * outside);
            if (score < bestScore)
            {
                best = candidates[i];
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>The region of a node, and the cells that meet it. It has either a wall or a leaf.</summary>
    private sealed record Piece(Polyhedron Region, List<Cell> Cells)
    {
        public AffineForm? Wall { get; init; }

        public Leaf? Leaf { get; init; }
    }

    /// <summary>What is left of a chamber's cell at a node.</summary>
    private sealed class Cell(Leaf leaf, Polyhedron region)
    {
        private readonly Dictionary<AffineForm, int> _sides = [];

        public Leaf Leaf { get; } = leaf;

        public Polyhedron Region { get; } = region;

        public IReadOnlyList<AffineForm> Walls => Leaf.Chamber!.Cell;

        public int Side(AffineForm wall, WorkBudget budget)
        {
            if (!_sides.TryGetValue(wall, out var side))
            {
                _sides[wall] = side = Region.Side(wall, budget);
            }

            return side;
        }
    }
}
