using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Formulas;

/// <summary>Expands sums, products and shifts of expanded formulas into one, by laying their chambers over each other.</summary>
internal sealed class Overlay(int arity, WorkBudget budget)
{
    /// <summary>The parts of the formula must all be <see cref="Piecewise"/>.</summary>
    public Piecewise Expand(Formula formula)
    {
        var expanded = formula.Match(
            piecewise => piecewise,
            Expand,
            combination => Add([.. combination.Summands.Select(Multiply)]),
            terms => throw new ArgumentException("Terms have no chambers to lay over each other.", nameof(formula)));
        return new(arity, expanded.Lattice, expanded.Chambers) { IsNonnegative = formula.IsNonnegative, BoundedBy = formula };
    }

    private Piecewise Expand(ShiftedSum sum)
    {
        var shifted = sum.Shifts.Select(shift => Substitute(sum, shift)).ToList();
        var isOnto = Lattice.Rank(sum.Shifts[0].Arguments.Select(argument => argument.Entries), arity, budget) == sum.Inner.Arity;
        if (shifted.Count == 1 && sum.Domain.Count == 0 && isOnto)
        {
            // A change of coordinates keeps every chamber and every wall.
            return shifted[0];
        }

        return Add(shifted.ConvertAll(copy => Assemble(copy.Lattice, Pieces(copy, sum.Domain))));
    }

    private Piecewise Substitute(ShiftedSum sum, Shift shift)
    {
        var inner = sum.Inner.Expanded!;
        var substitution = new Substitution(shift.Arguments, arity, sum.Divisor, budget);
        var chambers = inner.Chambers.Select(chamber => new Chamber(
            [.. chamber.Inequalities.Select(substitution.Inequality)],
            substitution.Apply(chamber.QuasiPolynomial).Times(shift.Coefficient),
            [.. chamber.Cell.Select(substitution.Wall)]));
        var lattice = sum.Lattice.Concat(inner.Lattice.Select(substitution.Apply)).Where(congruence => !congruence.IsTrivial);
        return new(arity, new(lattice.Distinct()), [.. chambers]) { IsNonnegative = false };
    }

    private Piecewise Multiply(Summand summand)
    {
        var factors = summand.Factors.Select(factor => factor.Expanded!).ToList();
        var product = Pieces(factors[0], []).ConvertAll(piece => piece.With(piece.Count.Times(summand.Coefficient)));
        foreach (var factor in factors.Skip(1))
        {
            product =
            [
                .. from piece in product
                   from chamber in factor.Chambers
                   let region = piece.Region.Intersect(chamber.Cell, budget)
                   where !region.IsEmpty
                   select new Piece(region, piece.Count.Times(chamber.QuasiPolynomial, budget)),
            ];
        }

        return Assemble(new(factors.SelectMany(factor => factor.Lattice).Distinct()), product);
    }

    private Piecewise Add(List<Piecewise> summands)
    {
        var shared = summands[0].Lattice.Where(congruence => summands.All(other => other.Lattice.Contains(congruence))).ToList();
        var sum = new List<Piece>();
        foreach (var summand in summands)
        {
            // A condition that the others lack moves into the pieces: an equation as two walls, a congruence as a factor.
            var own = summand.Lattice.Except(shared).ToList();
            var walls = own.Where(congruence => congruence.IsEquation).SelectMany(equation => new[] { equation.Form, -equation.Form });
            var pieces = Pieces(summand, [.. walls]);
            foreach (var congruence in own.Where(congruence => !congruence.IsEquation))
            {
                var indicator = QuasiPolynomial.Indicator(congruence.Form, congruence.Modulus, budget);
                pieces = pieces.ConvertAll(piece => piece.With(piece.Count.Times(indicator, budget)));
            }

            sum = pieces.Aggregate(sum, Add);
        }

        return Assemble(new(shared), new Coarsening(budget).Apply(sum));
    }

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

            result.AddRange(piece.Region.Subtract(added.Region, budget).Select(rest => new Piece(rest, piece.Count)));
            result.Add(new(overlap, piece.Count.Plus(added.Count, budget)));
            uncovered = [.. uncovered.SelectMany(region => region.Subtract(piece.Region, budget))];
        }

        result.AddRange(uncovered.Select(region => new Piece(region, added.Count)));
        return result.FindAll(piece => !piece.Count.IsZero);
    }

    private List<Piece> Pieces(Piecewise formula, IReadOnlyList<AffineForm> domain) =>
    [
        .. formula.Chambers
            .Select(chamber => new Piece(Polyhedron.Of(domain.Concat(chamber.Cell), arity, budget), chamber.QuasiPolynomial))
            .Where(piece => !piece.Region.IsEmpty),
    ];

    private Piecewise Assemble(ValueList<Congruence> lattice, List<Piece> pieces) =>
        new(arity, lattice, pieces.ConvertAll(piece => piece.ToChamber(budget))) { IsNonnegative = false };
}

/// <summary>A chamber under construction.</summary>
internal sealed class Piece(Polyhedron region, QuasiPolynomial count, Chamber? origin = null)
{
    public Polyhedron Region { get; } = region;

    public QuasiPolynomial Count { get; } = count;

    public Piece With(QuasiPolynomial count) => new(Region, count);

    public Chamber ToChamber(WorkBudget budget) => origin ?? new(Simplex.Irredundant(Region.Inequalities, Region.Arity, budget), Count);
}
