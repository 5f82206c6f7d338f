using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Formulas;

/// <summary>
/// The values themselves, listed by a few sums of the arguments. The rows on the axes are the digits of a value's
/// position, the first being the most significant.
/// </summary>
/// <example>
/// At least k of two coins show heads in [4, 3, 1][k] ways, where the first row extends to all k &lt; 0.
/// </example>
internal sealed class Table(int arity, IReadOnlyList<TableAxis> axes, BigInteger[] values) : Formula(arity)
{
    private const int BytesPerWall = 200;

    private readonly Bounds _bounds = new(values.Min(), values.Max());

    /// <summary>At least one.</summary>
    public IReadOnlyList<TableAxis> Axes { get; } = axes;

    public BigInteger[] Values { get; } = values;

    /// <summary>Where one of these is negative, the value is 0.</summary>
    public IEnumerable<AffineForm> Walls => Axes.SelectMany(axis => axis.Walls(0, axis.Length - 1));

    public override long Size => Values.Length;

    public override string Summary => $"a table of {Plural.Of(Size, "value")}";

    public override T Match<T>(
        Func<Piecewise, T> piecewise,
        Func<ShiftedSum, T> shiftedSum,
        Func<Combination, T> combination,
        Func<TermSum, T> termSum,
        Func<Table, T> table,
        Func<Floored, T> floored,
        Func<Binomial, T> binomial,
        Func<Procedure, T> procedure) => table(this);

    public override BigInteger Evaluate(BigInteger[] arguments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var position = 0;
        foreach (var axis in Axes)
        {
            if (axis.RowAt(arguments) is not { } row)
            {
                return BigInteger.Zero;
            }

            position = (position * axis.Length) + row;
        }

        return Values[position];
    }

    /// <summary>A chamber for each run of equal values along the last axis.</summary>
    public Piecewise AsChambers(WorkBudget budget)
    {
        var chambers = new List<Chamber>();
        var length = Axes[^1].Length;
        for (int first = 0, last = 0; first < Values.Length; first = ++last)
        {
            while ((last + 1) % length != 0 && Values[last + 1] == Values[first])
            {
                last++;
            }

            if (!Values[first].IsZero)
            {
                budget.Keep((long)BytesPerWall * Axes.Count * (Arity + 1));
                var walls = WallsAround(first, last);
                if (Simplex.Solve(walls, Arity, budget).IsFeasible)
                {
                    chambers.Add(new(walls, QuasiPolynomial.One(Arity).Times(Values[first])));
                }
            }
        }

        return new(Arity, ValueList<Congruence>.Empty, chambers) { IsNonnegative = IsNonnegative };
    }

    protected override Bounds BoundsOfForm(BigInteger radius) => _bounds;

    /// <summary>The walls of the box that has two cells as opposite corners.</summary>
    private List<AffineForm> WallsAround(int firstCell, int lastCell)
    {
        var walls = new List<AffineForm>();
        var stride = Values.Length;
        foreach (var axis in Axes)
        {
            stride /= axis.Length;
            walls.AddRange(axis.Walls(firstCell / stride % axis.Length, lastCell / stride % axis.Length));
        }

        return walls;
    }
}

/// <summary>
/// One index of a <see cref="Table"/>. Beyond an end the value is 0, unless the row at that end extends.
/// </summary>
/// <param name="Row">The row, counted from 0, as a form in the arguments.</param>
/// <param name="Length">The number of rows.</param>
/// <param name="ExtendsBelow">Whether the first row also serves where the form is negative.</param>
/// <param name="ExtendsAbove">Whether the last row also serves where the form is larger.</param>
internal sealed record TableAxis(AffineForm Row, int Length, bool ExtendsBelow, bool ExtendsAbove)
{
    /// <summary>Null where the value is 0.</summary>
    public int? RowAt(BigInteger[] arguments)
    {
        var row = Row.Evaluate(arguments);
        if (row.Sign < 0)
        {
            return ExtendsBelow ? 0 : null;
        }

        if (row >= Length)
        {
            return ExtendsAbove ? Length - 1 : null;
        }

        return (int)row;
    }

    /// <summary>The inequalities that hold where the rows from first to last serve.</summary>
    public IEnumerable<AffineForm> Walls(int first, int last)
    {
        if (first > 0 || !ExtendsBelow)
        {
            yield return Row - first;
        }

        if (last < Length - 1 || !ExtendsAbove)
        {
            yield return -Row + last;
        }
    }
}
