using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Systems that differ only in their constants. With an argument more for each direction in which those vary, they are
/// one system, and their counts are shifts of its count.
/// </summary>
/// <example>y + 2z = n and y + 2z = n − 5 are y + 2z = n − 5c at c = 0 and at c = 1.</example>
internal sealed class StateFamily
{
    private const long StoredNumberPrice = 1000;

    private readonly WorkBudget _budget;

    /// <summary>For each member, how its constants differ from the first's.</summary>
    private readonly List<BigInteger[]> _differences;

    /// <summary>A triangular basis of the lattice of the differences.</summary>
    private readonly List<BigInteger[]> _directions;

    private StateFamily(List<RepeatedSystem> members, WorkBudget budget)
    {
        (Members, _budget) = (members, budget);
        var constants = members.ConvertAll(member => member.System.Forms().Select(form => form.Constant).ToArray());
        _differences = constants.ConvertAll(own => Vectors.Combine(1, own, -1, constants[0]));
        _directions = [.. Lattice.Echelon(_differences, constants[0].Length, budget).OfType<BigInteger[]>()];
    }

    public List<RepeatedSystem> Members { get; }

    /// <summary>How many arguments the one system has more.</summary>
    public int Rank => _directions.Count;

    public static List<StateFamily> Group(List<RepeatedSystem> systems, WorkBudget budget)
    {
        var families = systems.GroupBy(member => member.System.Map(member.System.Space, form => form.WithConstant(0)));
        return [.. families.Select(family => new StateFamily([.. family], budget))];
    }

    /// <summary>Σ multiplicity · count over the members.</summary>
    /// <param name="count">Counts the one system.</param>
    public ShiftedSum AsShifts(Func<ConstraintSystem, Formula> count)
    {
        var arity = Members[0].System.ParameterCount;
        _budget.Spend(StoredNumberPrice * Members.Count * (1 + arity + Rank));
        var arguments = AffineForm.Variables(arity);
        var shifts = Members.Select((member, i) => new Shift(
            member.Multiplicity,
            [.. arguments, .. Coordinates(_differences[i]).Select(coordinate => AffineForm.Of(arity, coordinate))]));
        var inner = count(WithDirectionsAsArguments());
        var isNonnegative = inner.IsNonnegative && Members.TrueForAll(member => member.Multiplicity.Sign > 0);
        return new(arity, inner, [.. shifts]) { IsNonnegative = isNonnegative };
    }

    private ConstraintSystem WithDirectionsAsArguments()
    {
        var first = Members[0].System;
        var (space, position) = (first.Space, 0);
        var wider = space with { Arguments = space.Arguments + Rank };
        return first.Map(wider, form =>
        {
            var slopes = Vectors.Column(_directions, position++);
            var moves = slopes.Select((slope, i) => (Variable.Argument(space.Arguments + i), slope));
            return wider.FormOf(space.TermsOf(form).Concat(moves), form.Constant);
        });
    }

    private List<BigInteger> Coordinates(BigInteger[] difference)
    {
        var coordinates = new List<BigInteger>();
        foreach (var direction in _directions)
        {
            var leading = Vectors.Leading(direction);
            coordinates.Add(difference[leading] / direction[leading]);
            difference = Vectors.Combine(BigInteger.One, difference, -coordinates[^1], direction);
        }

        Invariant.Assert(Vectors.IsZero(difference), "A state's constants lie off the lattice that they span.");
        return coordinates;
    }
}
