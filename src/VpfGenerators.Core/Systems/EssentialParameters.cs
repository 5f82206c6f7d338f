using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;

namespace VpfGenerators.Systems;

/// <summary>
/// The count depends on the offsets h only modulo the columns of G, which merely move the solutions: "a ≤ x ≤ b"
/// depends on b − a. This finds coordinates, modulo those columns, for the lattice that some changes of h generate.
/// </summary>
internal sealed class EssentialParameters
{
    private readonly NormalForm _system;
    private readonly WorkBudget _budget;

    /// <summary>A triangular basis of the changes and the columns together.</summary>
    private readonly List<Step> _steps = [];

    /// <param name="system">A normal form without conditions. Each of its parameters is a change.</param>
    /// <param name="otherChanges">Further vectors with an entry per slack.</param>
    /// <param name="budget">Pays for the lattice bases.</param>
    public EssentialParameters(NormalForm system, IEnumerable<BigInteger[]> otherChanges, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        var columns = Columns(0, system.Dimension);
        var moves = Lattice.Echelon(columns, system.Slacks.Count, budget);
        var all = new Lattice([.. Columns(system.Dimension, system.Arity), .. otherChanges, .. moves.OfType<BigInteger[]>()], budget);
        for (var k = 0; k < moves.Length; k++)
        {
            if (moves[k] is { } move)
            {
                var step = all.Extract(k)!;
                _steps.Add(step[k] == move[k] ? new(k, move, false) : new(k, step, true));
            }
        }

        for (var k = 0; k < moves.Length; k++)
        {
            if (moves[k] is null && all.Extract(k) is { } step)
            {
                _steps.Add(new(k, step, true));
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
            var multiple = Integers.FloorDivide(rest[step.Slack], step.Vector[step.Slack]);
            _budget.Spend(WorkBudget.BigStep * (multiple.IsZero ? 1 : rest.Length));
            rest = Lattice.Reduce(rest, step.Vector, step.Slack);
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

    private sealed class Step(int slack, BigInteger[] vector, bool isEssential)
    {
        /// <summary>Where the vector is positive and all later ones are zero.</summary>
        public int Slack { get; } = slack;

        public BigInteger[] Vector { get; } = vector;

        public bool IsEssential { get; } = isEssential;
    }
}
