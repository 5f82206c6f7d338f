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
        return Build(space, [.. cells.Where(cell => !cell.Region.IsEmpty)], budget);
    }

    private static DecisionTree Build(Polyhedron region, List<Cell> cells, WorkBudget budget)
    {
        var walls = cells.SelectMany(cell => cell.Walls).Distinct();
        var cutting = walls.Where(wall => region.Side(wall, budget) == 0).ToList();
        var owner = cells.Find(cell => cell.Walls.All(wall => region.Side(wall, budget) > 0));
        if (owner is not null)
        {
            return owner.Leaf;
        }

        if (cutting.Count == 0)
        {
            return Leaf.Outside;
        }

        var bounding = cutting.Find(wall => cells.TrueForAll(cell => cell.Side(wall, budget) > 0));
        var chosen = bounding ?? MostBalanced(cutting, cells, budget);
        var inside = BuildInside(chosen, region, cells, budget);
        var beyond = BuildInside(chosen.Complement(), region, cells, budget);
        return new Branch(chosen, inside, beyond);
    }

    private static DecisionTree BuildInside(AffineForm wall, Polyhedron region, List<Cell> cells, WorkBudget budget)
    {
        var half = region.Intersect(wall, budget);
        var remaining = new List<Cell>();
        foreach (var cell in cells)
        {
            var side = cell.Side(wall, budget);
            if (side >= 0)
            {
                remaining.Add(side > 0 ? cell : new(cell.Leaf, cell.Region.Intersect(wall, budget)));
            }
        }

        return Build(half, remaining, budget);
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
