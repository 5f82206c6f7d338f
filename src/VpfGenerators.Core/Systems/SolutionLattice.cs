using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// All integer solutions of some equations in unknowns x and parameters p. The p that have any are a lattice with
/// coordinates q, and over each of them the x are a lattice with coordinates y. Usually q is p, or part of it.
/// </summary>
/// <example>
/// 2x₁ + 4x₂ = p has solutions where p is even. Then q = p/2, and they are x₁ = q − 2y and x₂ = y.
/// </example>
internal sealed class SolutionLattice
{
    /// <summary>The price of an entry of the identity matrix that the search starts from.</summary>
    private const long EntryPrice = 16;

    /// <param name="unknownCount">The number of x. Each vector lists x, then p, then a homogenising entry.</param>
    /// <param name="unknownSteps">The step of each y. None changes p.</param>
    /// <param name="parameterSteps">For each pⱼ the least step that changes it and no earlier one, if any.</param>
    /// <param name="origin">One solution.</param>
    private SolutionLattice(
        int unknownCount, List<BigInteger[]> unknownSteps, BigInteger[]?[] parameterSteps, BigInteger[] origin)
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
                var coordinate = rest.DividedBy(step[unknownCount + j]);
                Coordinates.Add(coordinate);
                congruences.Add(Congruence.Reduced(coordinate, Divisor));
            }
            else
            {
                congruences.Add(Congruence.Reduced(rest, modulus: 0));
            }
        }

        var common = Divisor;
        foreach (var coordinate in Coordinates)
        {
            common = Integers.Gcd(common, Vectors.Content(coordinate.Entries, coordinate.Entries.Length));
        }

        Divisor /= common;
        Coordinates = Coordinates.ConvertAll(coordinate => coordinate.DividedBy(common));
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
    public static SolutionLattice? Of(
        IEnumerable<AffineForm> equations, int unknownCount, int parameterCount, WorkBudget budget)
    {
        // Start from all integer vectors (x, p, h), and keep those on which each equation, times h, holds.
        var arity = unknownCount + parameterCount;
        budget.Spend(EntryPrice * arity * arity);
        var lattice = new Lattice(Vectors.Identity(arity + 1), budget);
        foreach (var equation in equations)
        {
            lattice.Extract(equation.Entries);
        }

        // A solution has h = 1. What stays in the lattice has h = 0, and steps from one solution to another.
        var origin = lattice.Extract(arity);
        if (origin is null || !origin[arity].IsOne)
        {
            return null;
        }

        var steps = new BigInteger[]?[parameterCount];
        for (var j = 0; j < parameterCount; j++)
        {
            var column = unknownCount + j;
            steps[j] = lattice.Extract(column);
            if (steps[j] is not { } step)
            {
                continue;
            }

            // Hermite's normal form: the earlier vectors get the least entries in this column.
            origin = Lattice.Reduce(origin, step, column);
            for (var i = 0; i < j; i++)
            {
                steps[i] = steps[i] is { } earlier ? Lattice.Reduce(earlier, step, column) : null;
            }
        }

        return new(unknownCount, lattice.Generators, steps, origin);
    }

    /// <summary>A form in x and p as one in y and q.</summary>
    public AffineForm Restrict(AffineForm form) => form.Substitute(Variables, Dimension + Coordinates.Count);
}
