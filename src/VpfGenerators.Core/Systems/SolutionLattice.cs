using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// All integer solutions of some equations in unknowns x and parameters p. The p that have any are a lattice with
/// coordinates q, and over each of them the x are a lattice with coordinates y. Usually q is p, or part of it.
/// </summary>
internal sealed class SolutionLattice
{
    private SolutionLattice(int unknownCount, List<BigInteger[]> unknownSteps, BigInteger[]?[] parameterSteps, BigInteger[] origin)
    {
        List<BigInteger[]> steps = [.. unknownSteps, .. parameterSteps.OfType<BigInteger[]>(), origin];
        Dimension = unknownSteps.Count;
        Variables = new AffineForm[origin.Length - 1];
        for (var i = 0; i < Variables.Length; i++)
        {
            Variables[i] = new(Vectors.Column(steps, i));
        }

        for (var j = 0; j < parameterSteps.Length; j++)
        {
            Divisor *= parameterSteps[j]?[unknownCount + j] ?? BigInteger.One;
        }

        // The steps are triangular: each parameter gives the next coordinate, or else follows from the earlier ones.
        var congruences = new List<Congruence>();
        for (var j = 0; j < parameterSteps.Length; j++)
        {
            var parameter = Variables[unknownCount + j];
            var rest = Divisor * (AffineForm.Variable(parameterSteps.Length, j) - parameter.Constant);
            for (var i = 0; i < Coordinates.Count; i++)
            {
                rest = rest.Plus(-parameter[Dimension + i], Coordinates[i]);
            }

            if (parameterSteps[j] is { } step)
            {
                Coordinates.Add(new(Vectors.Divide(rest.Entries, step[unknownCount + j])));
            }

            congruences.Add(parameterSteps[j] is null ? Congruence.Reduced(rest, 0) : Congruence.Reduced(Coordinates[^1], Divisor));
        }

        var common = Divisor;
        foreach (var coordinate in Coordinates)
        {
            common = Integers.Gcd(common, Vectors.Content(coordinate.Entries, coordinate.Entries.Length));
        }

        Divisor /= common;
        Coordinates = Coordinates.ConvertAll(coordinate => new AffineForm(Vectors.Divide(coordinate.Entries, common)));
        Conditions = new(congruences.Where(congruence => !congruence.IsTrivial).Distinct());
    }

    /// <summary>The number of coordinates y.</summary>
    public int Dimension { get; }

    /// <summary>Each x and p as a form in y and q.</summary>
    public AffineForm[] Variables { get; }

    /// <summary>Each q, times <see cref="Divisor"/>, as a form in p.</summary>
    public List<AffineForm> Coordinates { get; } = [];

    public BigInteger Divisor { get; } = BigInteger.One;

    /// <summary>What puts p on its lattice.</summary>
    public ValueList<Congruence> Conditions { get; }

    /// <summary>Null if the equations have no integer solution.</summary>
    public static SolutionLattice? Of(IEnumerable<AffineForm> equations, int unknownCount, int parameterCount, WorkBudget budget)
    {
        var arity = unknownCount + parameterCount;
        budget.Spend(16L * arity * arity);
        var lattice = new Lattice(Vectors.Identity(arity + 1), budget);
        foreach (var equation in equations)
        {
            lattice.Extract(equation.Entries);
        }

        if (lattice.Extract(arity) is not { } origin || !origin[arity].IsOne)
        {
            return null;
        }

        var steps = new BigInteger[]?[parameterCount];
        for (var j = 0; j < parameterCount; j++)
        {
            if ((steps[j] = lattice.Extract(unknownCount + j)) is { } step)
            {
                origin = Lattice.Reduce(origin, step, unknownCount + j);
                for (var i = 0; i < j; i++)
                {
                    steps[i] = steps[i] is { } earlier ? Lattice.Reduce(earlier, step, unknownCount + j) : null;
                }
            }
        }

        return new(unknownCount, lattice.Generators, steps, origin);
    }

    /// <summary>A form in x and p as one in y and q.</summary>
    public AffineForm Restrict(AffineForm form) => form.Substitute(Variables, Dimension + Coordinates.Count);
}
