using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Moves the outer walls of chambers inwards while the count on them is 0, so that a region ends where the solutions
/// do, and then has <see cref="ShortChambers"/> drop the tables that a region does not need. No count changes.
/// </summary>
/// <example>The last case of three dice is (n − 19)(n − 20)/2 for 15 ≤ n ≤ 20, which becomes 15 ≤ n ≤ 18.</example>
internal sealed class Trimming(WorkBudget budget)
{
    private const int MostCornerPoints = 64;
    private const int ValuePrice = 300;
    private const int TermPrice = 100;

    private readonly Dictionary<Formula, Formula> _trimmed = [];

    /// <summary>The formula with every expanded part trimmed.</summary>
    public Formula Trim(Formula formula)
    {
        if (!_trimmed.TryGetValue(formula, out var trimmed))
        {
            trimmed = formula.Match<Formula>(
                piecewise: piecewise => Shorten(TrimChambers(piecewise)),
                shiftedSum: sum => sum.Over(Trim(sum.Inner)),
                combination: TrimFactors,
                termSum: terms => terms,
                table: table => table,
                floored: floored => new Floored(floored.Values, Trim(floored.Inner)),
                binomial: binomial => binomial,
                procedure: procedure => procedure);
            _trimmed[formula] = trimmed;
        }

        return trimmed;
    }

    private Combination TrimFactors(Combination combination)
    {
        Summand TrimSummand(Summand summand) => summand with { Factors = [.. summand.Factors.Select(Trim)] };

        var summands = combination.Summands.Select(TrimSummand);
        return new(combination.Arity, [.. summands]) { IsNonnegative = combination.IsNonnegative };
    }

    private Piecewise Shorten(Piecewise formula)
    {
        List<Chamber> chambers = [.. formula.Chambers.Select(new ShortChambers(formula, budget).Shorten)];
        return chambers.SequenceEqual(formula.Chambers) ? formula : formula.With(chambers);
    }

    private Piecewise TrimChambers(Piecewise formula)
    {
        var allWalls = new HashSet<AffineForm>(formula.Chambers.SelectMany(chamber => chamber.Cell));
        var chambers = formula.Chambers.ToList();
        var movedWalls = new List<AffineForm>();
        for (var i = 0; i < chambers.Count; i++)
        {
            var outerWalls = chambers[i].Cell.Where(wall => !allWalls.Contains(wall.Complement())).ToList();
            foreach (var wall in outerWalls)
            {
                if (MovedInwards(wall, chambers[i].QuasiPolynomial, formula.Lattice) is { } moved)
                {
                    chambers[i] = Cut(chambers[i], moved);
                    movedWalls.Add(moved);
                }
            }
        }

        if (movedWalls.Count == 0)
        {
            return formula;
        }

        foreach (var wall in movedWalls.Distinct())
        {
            for (var i = 0; i < chambers.Count; i++)
            {
                if (HasEmptyCorner(chambers[i], wall, formula))
                {
                    chambers[i] = Cut(chambers[i], wall);
                }
            }
        }

        var inhabited = chambers.FindAll(chamber => Simplex.Solve(chamber.Cell, formula.Arity, budget).IsFeasible);
        return formula.With(inhabited);
    }

    /// <summary>The first parallel to a wall on which the count is not all 0, or null if that is the wall.</summary>
    private AffineForm? MovedInwards(AffineForm wall, QuasiPolynomial count, ValueList<Congruence> lattice)
    {
        var arity = wall.Arity;
        var origin = new BigInteger[arity];
        var holdsOrigin = wall.Constant.IsZero && lattice.All(congruence => congruence.Holds(origin));
        if (holdsOrigin && !count.Numerator(origin).IsZero)
        {
            return null;
        }

        // Layer q of the lattice lies at the distance start + q · step from the wall.
        if (Layers(wall, lattice) is not { Coordinates.Count: 1 } layers)
        {
            return null;
        }

        var distance = layers.Variables[^1];
        var (start, step) = (distance.Constant, distance[layers.Dimension]);
        var first = -Integers.FloorDivide(start, step);
        var layer = first;
        while (VanishesOn(count, Points(layers, layer, arity), layers.Dimension))
        {
            layer++;
        }

        var gap = start + (layer * step);
        return gap.IsZero ? null : wall - gap;
    }

    /// <summary>Solves wall = s with a multiplier for each congruence, where s is the one parameter.</summary>
    private SolutionLattice? Layers(AffineForm wall, ValueList<Congruence> lattice)
    {
        var unknownCount = wall.Arity + lattice.Count;
        var variables = AffineForm.Variables(unknownCount + 1);
        AffineForm Widen(AffineForm form) => form.Substitute(variables, variables.Length);

        var equations = new List<AffineForm>();
        for (var i = 0; i < lattice.Count; i++)
        {
            var multiplier = variables[wall.Arity + i];
            equations.Add(Widen(lattice[i].Form).Plus(lattice[i].Modulus, multiplier));
        }

        equations.Add(Widen(wall) - variables[unknownCount]);
        return SolutionLattice.Of(equations, unknownCount, parameterCount: 1, budget);
    }

    /// <summary>The arguments on one layer, as forms in its own coordinates.</summary>
    private static AffineForm[] Points(SolutionLattice layers, BigInteger layer, int arity)
    {
        var dimension = layers.Dimension;
        AffineForm[] coordinates = [.. AffineForm.Variables(dimension), AffineForm.Of(dimension, layer)];
        return [.. layers.Variables.Take(arity).Select(variable => variable.Substitute(coordinates, dimension))];
    }

    private bool VanishesOn(QuasiPolynomial count, AffineForm[] points, int dimension)
    {
        // One value that is not 0 spares the substitution.
        var somePoint = Array.ConvertAll(points, form => form.Constant);
        if (!IsZeroAt(count, somePoint))
        {
            return false;
        }

        return dimension == 0 || new Substitution(points, dimension, BigInteger.One, budget).Apply(count).IsZero;
    }

    /// <summary>Whether a chamber reaches past another's moved wall with a few points, and counts 0 at them.</summary>
    private bool HasEmptyCorner(Chamber chamber, AffineForm wall, Piecewise formula)
    {
        var corner = Polyhedron.Of(chamber.Cell.Append(wall.Complement()), formula.Arity, budget);
        return corner.IntegerPoints(MostCornerPoints) is { Count: > 0 } points
            && points.TrueForAll(point => IsZeroAt(chamber.QuasiPolynomial, point));
    }

    private bool IsZeroAt(QuasiPolynomial count, BigInteger[] point)
    {
        budget.Spend(ValuePrice + (TermPrice * count.TermCount));
        return count.Numerator(point).IsZero;
    }

    private Chamber Cut(Chamber chamber, AffineForm wall)
    {
        List<AffineForm> With(IEnumerable<AffineForm> walls) =>
            Simplex.Irredundant(Conjunction.Strongest(walls.Append(wall))!, wall.Arity, budget);

        return new(With(chamber.Inequalities), chamber.QuasiPolynomial, With(chamber.Cell));
    }
}
