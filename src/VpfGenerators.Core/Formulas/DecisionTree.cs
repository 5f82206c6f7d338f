using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Formulas;

/// <summary>Finds the chamber of a point by testing one wall after another.</summary>
internal abstract record DecisionTree
{
    /// <summary>Scoring a wall takes a pass over the cells, so only this many are tried at a node.</summary>
    private const int MostCandidates = 16;

    /// <summary>A balanced tree. Walls that bound all the cells of a node come first, with <see cref="Leaf.Outside"/> beyond them.</summary>
    public static DecisionTree Of(Piecewise formula, WorkBudget budget)
    {
        var cells = formula.Chambers.Select(chamber => new Cell(chamber, Polyhedron.Of(chamber.Cell, formula.Arity, budget)));
        return Build(Polyhedron.Of([], formula.Arity, budget), [.. cells.Where(cell => !cell.Region.IsEmpty)], budget);
    }

    private static DecisionTree Build(Polyhedron region, List<Cell> cells, WorkBudget budget)
    {
        if (cells.Count == 0)
        {
            return Leaf.Outside;
        }

        var walls = cells.SelectMany(cell => cell.Chamber.Cell).Distinct().Where(wall => region.Side(wall, budget) == 0).ToList();
        if (cells.Find(cell => cell.Chamber.Cell.All(wall => region.Side(wall, budget) > 0)) is { } owner)
        {
            return new Leaf(owner.Chamber);
        }

        if (walls.Count == 0)
        {
            return Leaf.Outside;
        }

        var chosen = walls.Find(wall => cells.TrueForAll(cell => cell.Side(wall, budget) > 0)) ?? MostBalanced(walls, cells, budget);
        return new Branch(chosen, Descend(chosen), Descend(chosen.Complement()));

        DecisionTree Descend(AffineForm wall) => Build(
            region.Intersect(wall, budget),
            [
                .. from cell in cells
                   let side = cell.Side(wall, budget)
                   where side >= 0
                   select side > 0 ? cell : new Cell(cell.Chamber, cell.Region.Intersect(wall, budget)),
            ],
            budget);
    }

    /// <summary>The wall with the least sum of squares of the cells on each side; one that it cuts counts on both.</summary>
    private static AffineForm MostBalanced(List<AffineForm> walls, List<Cell> cells, WorkBudget budget)
    {
        var candidates = walls.Select(wall => wall[wall.Leading].Sign < 0 ? wall : wall.Complement()).Distinct().ToList();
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
    private sealed class Cell(Chamber chamber, Polyhedron region)
    {
        private readonly Dictionary<AffineForm, int> _sides = [];

        public Chamber Chamber { get; } = chamber;

        public Polyhedron Region { get; } = region;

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

internal sealed record Branch(AffineForm Wall, DecisionTree Inside, DecisionTree Beyond) : DecisionTree;

/// <summary>A chamber, or null where the count is 0.</summary>
internal sealed record Leaf(Chamber? Chamber) : DecisionTree
{
    public static Leaf Outside { get; } = new((Chamber?)null);
}
