using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Finds the fewest parameters that a count depends on. It depends on the offsets h only modulo the columns of G, which
/// merely move the solutions. So this finds coordinates, modulo those columns, for the lattice that some changes of h
/// generate.
/// </summary>
/// <example>a ≤ x ≤ b has the slacks x − a and b − x. With u = b − a it has the count of 0 ≤ x ≤ u.</example>
internal sealed class EssentialParameters
{
    private readonly NormalForm _system;
    private readonly WorkBudget _budget;

    /// <summary>
    /// A triangular basis of the changes and the columns together: first what changes b = A h, then what only leaves
    /// the columns' lattice.
    /// </summary>
    private readonly List<Step> _steps = [];

    /// <param name="system">A normal form without conditions. Each of its parameters is a change.</param>
    /// <param name="otherChanges">Further vectors with an entry per slack.</param>
    /// <param name="budget">Pays for the lattice bases.</param>
    public EssentialParameters(NormalForm system, IEnumerable<BigInteger[]> otherChanges, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        var moves = Lattice.Echelon(Columns(0, system.Dimension), system.Slacks.Count, budget);
        var parameterChanges = Columns(system.Dimension, system.Arity);
        var all = new Lattice([.. parameterChanges, .. otherChanges, .. moves.OfType<BigInteger[]>()], budget);
        foreach (var relation in system.Relations(budget))
        {
            if (all.Extract(relation) is { } step)
            {
                _steps.Add(new(relation, step, isEssential: true));
            }
        }

        for (var k = 0; k < moves.Length; k++)
        {
            if (moves[k] is not { } move)
            {
                continue;
            }

            // The move goes first, so that vectors which differ by moves get equal coordinates.
            var unit = Vectors.Unit(moves.Length, k);
            _steps.Add(new(unit, move, isEssential: false));
            var step = all.Extract(k);
            Invariant.Assert(step is not null, "A lattice lacks one of its generators.");
            if (step[k] != move[k])
            {
                _steps.Add(new(unit, step, isEssential: true));
            }
        }

        Count = _steps.Count(step => step.IsEssential);
    }

    public int Count { get; }

    /// <summary>The system in the essential parameters, and their values as forms in its own parameters.</summary>
    public NormalForm Reduce(out AffineForm[] arguments)
    {
        var changes = Columns(_system.Dimension, _system.Arity).ConvertAll(change => Coordinates(change, out _));
        var constants = _system.Slacks.Select(slack => slack.Constant).ToArray();
        changes.Add(Coordinates(constants, out var leftOver));
        arguments = new AffineForm[Count];
        for (var i = 0; i < Count; i++)
        {
            arguments[i] = new(Vectors.Column(changes, i));
        }

        var essentialSteps = _steps.Where(step => step.IsEssential).Select(step => step.Vector);
        List<BigInteger[]> offsets = [.. essentialSteps, leftOver];
        AffineForm WithNewOffset(AffineForm slack, int k) =>
            new(Vectors.Concat(_system.Normal(slack), Vectors.Column(offsets, k)));

        return new(_system.Dimension, Count, new(_system.Slacks.Select(WithNewOffset)));
    }

    /// <summary>The essential coordinates of a vector, and what is left of it: 0 if it is in the lattice.</summary>
    public BigInteger[] Coordinates(BigInteger[] vector, out BigInteger[] rest)
    {
        var coordinates = new BigInteger[Count];
        var next = 0;
        rest = vector;
        foreach (var step in _steps)
        {
            var multiple = Integers.FloorDivide(step.FormAt(rest), step.Length);
            _budget.Spend(WorkBudget.BigStep * (step.Support.Length + (multiple.IsZero ? 0L : rest.Length)));
            rest = multiple.IsZero ? rest : Vectors.Combine(BigInteger.One, rest, -multiple, step.Vector);
            if (step.IsEssential)
            {
                coordinates[next++] = multiple;
            }
        }

        return coordinates;
    }

    private List<BigInteger[]> Columns(int start, int count)
    {
        var rows = _system.Slacks.Select(slack => slack.Entries).ToList();
        var columns = new List<BigInteger[]>();
        for (var j = start; j < start + count; j++)
        {
            columns.Add(Vectors.Column(rows, j));
        }

        return columns;
    }

    private sealed class Step(BigInteger[] form, BigInteger[] vector, bool isEssential)
    {
        private readonly BigInteger[] _form = form;

        /// <summary>Where the form is not 0. For most steps that is one place.</summary>
        public int[] Support { get; } = Vectors.Support(form);

        public BigInteger Length { get; } = Vectors.Dot(form, vector);

        public BigInteger[] Vector { get; } = vector;

        public bool IsEssential { get; } = isEssential;

        /// <summary>The form is positive on the step's vector, and 0 on those of all later steps.</summary>
        public BigInteger FormAt(BigInteger[] point)
        {
            var value = BigInteger.Zero;
            foreach (var k in Support)
            {
                value += _form[k] * point[k];
            }

            return value;
        }
    }
}
