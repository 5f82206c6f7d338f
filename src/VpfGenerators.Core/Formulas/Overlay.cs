using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Formulas;

/// <summary>
/// Expands sums, products and shifts of expanded formulas into one, by laying their chambers over each other. Where two
/// overlap, their quasi-polynomials are added or multiplied.
/// </summary>
/// <example>
/// With g(n) = n + 1 for n ≥ 0, the sum g(n) − g(n − 6) is n + 1 for 0 ≤ n ≤ 5, and 6 for n ≥ 6.
/// </example>
internal sealed class Overlay(int arity, WorkBudget budget)
{
    /// <summary>The parts of the formula must all be <see cref="Piecewise"/>.</summary>
    public Piecewise Expand(Formula formula)
    {
        var expanded = formula.Match(
            piecewise => piecewise,
            Expand,
            combination => Add([.. combination.Summands.Select(Multiply)]),
            terms => throw new ArgumentException("Terms have no chambers to lay over each other.", nameof(formula)),
            table => table.AsChambers(budget),
            floored => throw new ArgumentException("A floor is no wall of a chamber.", nameof(formula)),
            binomial => Expand(binomial.AsPolynomial()),
            procedure => throw new ArgumentException("A procedure has no chambers.", nameof(formula)));
        return new(arity, expanded.Lattice, expanded.Chambers)
        {
            IsNonnegative = formula.IsNonnegative,
            BoundedBy = formula,
        };
    }

    private Piecewise Expand(ShiftedSum sum)
    {
        var shifted = sum.Shifts.Select(shift => Substitute(sum, shift)).ToList();
        var arguments = sum.Shifts[0].Arguments.Select(argument => argument.Entries);
        var isOnto = Lattice.Rank(arguments, arity, budget) == sum.Inner.Arity;
        if (shifted.Count == 1 && sum.Domain.Count == 0 && isOnto)
        {
            // A change of coordinates keeps every chamber and every wall.
            return shifted[0];
        }

        var withinDomain = shifted.ConvertAll(copy => Assemble(copy.Lattice, Pieces(copy, sum.Domain)));
        return Add(withinDomain);
    }

    /// <summary>One shift of a sum, with its coefficient, in the sum's own arguments.</summary>
    private Piecewise Substitute(ShiftedSum sum, Shift shift)
    {
        var inner = sum.Inner.Expanded!;
        var substitution = new Substitution(shift.Arguments, arity, sum.Divisor, budget);
        var chambers = inner.Chambers.Select(chamber => new Chamber(
            [.. chamber.Inequalities.Select(substitution.Inequality)],
            substitution.Apply(chamber.QuasiPolynomial).Times(shift.Coefficient),
            [.. chamber.Cell.Select(substitution.Wall)]));
        var conditions = sum.Lattice.Concat(inner.Lattice.Select(substitution.Apply));
        var lattice = conditions.Where(congruence => !congruence.IsTrivial).Distinct();
        return new(arity, new(lattice), [.. chambers]) { IsNonnegative = false };
    }

    private Piecewise Multiply(Summand summand)
    {
        var factors = summand.Factors.Select(factor => factor.Expanded!).ToList();
        var product = Pieces(factors[0], []).ConvertAll(piece => piece.With(piece.Count.Times(summand.Coefficient)));
        foreach (var factor in factors.Skip(1))
        {
            product = Multiply(product, factor);
        }

        var lattice = factors.SelectMany(factor => factor.Lattice).Distinct();
        return Assemble(new(lattice), product);
    }

    /// <summary>A product is 0 outside either factor, so only the overlaps stay.</summary>
    private List<Piece> Multiply(List<Piece> pieces, Piecewise factor)
    {
        var product = new List<Piece>();
        foreach (var piece in pieces)
        {
            foreach (var chamber in factor.Chambers)
            {
                var overlap = piece.Region.Intersect(chamber.Cell, budget);
                if (!overlap.IsEmpty)
                {
                    product.Add(new(overlap, piece.Count.Times(chamber.QuasiPolynomial, budget)));
                }
            }
        }

        return product;
    }

    private Piecewise Add(List<Piecewise> summands)
    {
        bool HoldsForAll(Congruence condition) => summands.TrueForAll(summand => summand.Lattice.Contains(condition));

        var shared = summands[0].Lattice.Where(HoldsForAll).ToList();
        var sum = new List<Piece>();
        foreach (var summand in summands)
        {
            var ownConditions = summand.Lattice.Except(shared).ToList();
            foreach (var piece in PiecesUnder(summand, ownConditions))
            {
                sum = Add(sum, piece);
            }
        }

        var coarse = new Coarsening(budget).Apply(sum);
        return Assemble(new(shared), coarse);
    }

    /// <summary>Moves conditions into the pieces: an equation as two walls, and a congruence as a factor.</summary>
    private List<Piece> PiecesUnder(Piecewise formula, List<Congruence> conditions)
    {
        var equations = conditions.Where(condition => condition.IsEquation);
        var walls = equations.SelectMany(equation => new[] { equation.Form, -equation.Form });
        var pieces = Pieces(formula, [.. walls]);
        foreach (var congruence in conditions.Where(condition => !condition.IsEquation))
        {
            var indicator = QuasiPolynomial.Indicator(congruence.Form, congruence.Modulus, budget);
            pieces = pieces.ConvertAll(piece => piece.With(piece.Count.Times(indicator, budget)));
        }

        return pieces;
    }

    /// <summary>Adds one piece to disjoint ones. Each that it meets is cut into the overlap and the rest.</summary>
    private List<Piece> Add(List<Piece> pieces, Piece added)
    {
        var result = new List<Piece>();
        List<Polyhedron> uncovered = [added.Region];
        foreach (var piece in pieces)
        {
            var overlap = piece.Region.Intersect(added.Region.Inequalities, budget);
            if (overlap.IsEmpty)
            {
                result.Add(piece);
                continue;
            }

            var outside = piece.Region.Subtract(added.Region, budget);
            result.AddRange(outside.Select(region => new Piece(region, piece.Count)));
            result.Add(new(overlap, piece.Count.Plus(added.Count, budget)));
            uncovered = [.. uncovered.SelectMany(region => region.Subtract(piece.Region, budget))];
        }

        result.AddRange(uncovered.Select(region => new Piece(region, added.Count)));
        return result.FindAll(piece => !piece.Count.IsZero);
    }

    /// <summary>What a formula's chambers have within a domain.</summary>
    private List<Piece> Pieces(Piecewise formula, IReadOnlyList<AffineForm> domain)
    {
        var pieces = new List<Piece>();
        foreach (var chamber in formula.Chambers)
        {
            var region = Polyhedron.Of(domain.Concat(chamber.Cell), arity, budget);
            if (!region.IsEmpty)
            {
                pieces.Add(new(region, chamber.QuasiPolynomial));
            }
        }

        return pieces;
    }

    private Piecewise Assemble(ValueList<Congruence> lattice, List<Piece> pieces) =>
        new(arity, lattice, pieces.ConvertAll(piece => piece.ToChamber(budget))) { IsNonnegative = false };
}

/// <summary>A chamber under construction. If it is an unchanged chamber, that is its origin.</summary>
internal sealed class Piece(Polyhedron region, QuasiPolynomial count, Chamber? origin = null)
{
    public Polyhedron Region { get; } = region;

    public QuasiPolynomial Count { get; } = count;

    public Piece With(QuasiPolynomial count) => new(Region, count);

    public Chamber ToChamber(WorkBudget budget) =>
        origin ?? new(Simplex.Irredundant(Region.Inequalities, Region.Arity, budget), Count);
}
