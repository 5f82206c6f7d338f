using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// The count depends on the offsets h only modulo the columns of G, which merely move the solutions: "a ≤ x ≤ b"
/// depends on b − a. This finds coordinates, modulo those columns, for the lattice that some changes of h generate.
/// </summary>
internal sealed class EssentialParameters
{
    private readonly NormalForm _system;
    private readonly WorkBudget _budget;

    /// <summary>A triangular basis of the changes and the columns together: first what changes b = A h, then what only leaves the columns' lattice.</summary>
    private readonly List<Step> _steps = [];

    /// <param name="system">A normal form without conditions. Each of its parameters is a change.</param>
    /// <param name="otherChanges">Further vectors with an entry per slack.</param>
    /// <param name="budget">Pays for the lattice bases.</param>
    public EssentialParameters(NormalForm system, IEnumerable<BigInteger[]> otherChanges, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        var moves = Lattice.Echelon(Columns(0, system.Dimension), system.Slacks.Count, budget);
        var all = new Lattice([.. Columns(system.Dimension, system.Arity), .. otherChanges, .. moves.OfType<BigInteger[]>()], budget);
        foreach (var relation in system.Relations(budget))
        {
            if (all.Extract(relation) is { } step)
            {
                _steps.Add(new(relation, step, true));
            }
        }

        for (var k = 0; k < moves.Length; k++)
        {
            if (moves[k] is { } move)
            {
                // The move goes first, so that vectors which differ by moves get equal coordinates.
                var unit = Vectors.Unit(moves.Length, k);
                _steps.Add(new(unit, move, false));
                if (all.Extract(k) is { } step && step[k] != move[k])
                {
                    _steps.Add(new(unit, step, true));
                }
            }
        }

        Count = _steps.FindAll(step => step.IsEssential).Count;
    }

    public int Count { get; }

    /// <summary>The system with the essential parameters in place of its own, and their values as forms in its own.</summary>
    public NormalForm Reduce(out AffineForm[] arguments)
    {
        var changes = Columns(_system.Dimension, _system.Arity).ConvertAll(change => Coordinates(change, out _));
        changes.Add(Coordinates(Columns(_system.Dimension + _system.Arity, 1)[0], out var constants));
        arguments = new AffineForm[Count];
        for (var i = 0; i < Count; i++)
        {
            arguments[i] = new(Vectors.Column(changes, i));
        }

        List<BigInteger[]> offsets = [.. _steps.Where(step => step.IsEssential).Select(step => step.Vector), constants];
        var slacks = _system.Slacks.Select((slack, k) => new AffineForm(Vectors.Concat(_system.Normal(slack), Vectors.Column(offsets, k))));
        return new(_system.Dimension, Count, new(slacks));
    }

    /// <summary>The essential coordinates of a vector, and what is left of it: nothing if it is in the lattice.</summary>
    public BigInteger[] Coordinates(BigInteger[] vector, out BigInteger[] rest)
    {
        var coordinates = new BigInteger[Count];
        var next = 0;
        rest = vector;
        foreach (var step in _steps)
        {
            var multiple = Integers.FloorDivide(Vectors.Dot(step.Form, rest), step.Length);
            _budget.Spend((multiple.IsZero ? 1L : WorkBudget.BigStep) * rest.Length);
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
        /// <summary>Positive on the vector, and zero on those of all later forms.</summary>
        public BigInteger[] Form { get; } = form;

        public BigInteger Length { get; } = Vectors.Dot(form, vector);

        public BigInteger[] Vector { get; } = vector;

        public bool IsEssential { get; } = isEssential;
    }
}
