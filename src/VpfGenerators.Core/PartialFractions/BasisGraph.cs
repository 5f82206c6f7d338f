using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>The bases of a normal form, joined by pivots. Each tableau is computed once, however many chambers need it.</summary>
internal sealed class BasisGraph
{
    private readonly WorkBudget _budget;

    /// <summary>Null where one elimination is all, as it never meets a basis again that it has dropped.</summary>
    private readonly Dictionary<BitSet, Basis>? _bases;

    private readonly Dictionary<AffineForm, Wall> _walls = [];
    private readonly Wall?[] _halfLines = new Wall?[2];

    /// <summary>Relaxing xₖ ≥ 0 to xₖ ≥ −ε·δₖ gains no integer point, and settles every tie that no argument does.</summary>
    private readonly BigInteger[] _relaxation;

    /// <summary>How many bases can be made in memory that is already paid for.</summary>
    private long _dropped;

    public BasisGraph(NormalForm system, int seed, WorkBudget budget)
    {
        (System, _budget) = (system, budget);
        _bases = system.HasOneChamber ? null : [];
        var markers = new Markers(seed);
        _relaxation = markers.Draw(system.Slacks.Count);

        var dictionary = new SlackDictionary(system.Slacks, system.Dimension, system.Dimension + system.Arity, budget);
        var tableau = dictionary.Tableau;
        var normals = tableau.Determinant.IsOne ? null : Lattice.Echelon(system.Slacks.Select(system.Normal), system.Dimension, budget);
        List<BigInteger[]> rows = [], freeRows = [];
        var basic = new int[system.Slacks.Count - system.Dimension];
        var columns = BitSet.Empty;
        for (var i = 0; i < tableau.RowCount; i++)
        {
            var variable = dictionary.Basic[i];
            if (variable >= 0)
            {
                columns = columns.With(basic[rows.Count] = variable);
                rows.Add(tableau.Row(i, 0, tableau.ColumnCount));
            }
            else if (normals is not null && !normals[~variable]![~variable].IsOne)
            {
                // Integer slacks do not make this coordinate an integer, so it stays as a free unknown.
                freeRows.Add(tableau.Row(i, 0, tableau.ColumnCount));
            }
        }

        // The markers of the basic columns are positive too, but so small that they never show in μ.
        var exponents = Vectors.Concat(Vectors.Scale(markers.Draw(system.Dimension), tableau.Determinant), new BigInteger[system.Arity + 1]);
        Start = new(columns, basic, dictionary.Nonbasic, new([.. rows, .. freeRows, exponents], tableau.ColumnCount, tableau.Determinant));
        _bases?.Add(columns, Start);
        HasFreeUnknowns = freeRows.Count > 0;
    }

    public NormalForm System { get; }

    /// <summary>The system in reduced echelon form.</summary>
    public Basis Start { get; }

    public bool HasFreeUnknowns { get; }

    public static BitSet ColumnsAfter(Basis basis, int row, int column) => basis.Columns.Exchange(basis.Basic[row], basis.Nonbasic[column]);

    /// <summary>The basis after a pivot; <paramref name="columns"/> is <see cref="ColumnsAfter"/>.</summary>
    public Basis Pivot(Basis basis, int row, int column, BitSet columns)
    {
        if (_bases is not null && _bases.TryGetValue(columns, out var known))
        {
            return known;
        }

        var bytes = 400 + basis.Tableau.Bytes + (12L * System.Slacks.Count);
        if (_dropped > 0)
        {
            _dropped--;
            _budget.Spend(bytes);
        }
        else
        {
            _budget.Keep(bytes);
        }

        var next = new Basis(columns, (int[])basis.Basic.Clone(), (int[])basis.Nonbasic.Clone(), basis.Tableau.Copy());
        next.Tableau.Pivot(row, column, _budget);
        next.Basic[row] = basis.Nonbasic[column];
        next.Nonbasic[column] = basis.Basic[row];
        _bases?.Add(columns, next);
        return next;
    }

    /// <summary>Notes that the elimination is done with some bases.</summary>
    public void Drop(int count) => _dropped += _bases is null ? count : 0;

    /// <summary>Where a basic unknown is positive. One that is 0 for all arguments gets the constant that its relaxation gives.</summary>
    public Wall WallOf(Basis basis, int row)
    {
        if (basis.Walls[row] is { } known)
        {
            return known;
        }

        if (System.Arity == 1 && _bases is null && basis.Tableau.Sign(row, System.Dimension) is not 0 and var slope)
        {
            // A dilation has no walls but t ≥ 0 and t ≤ 0.
            return basis.Walls[row] = _halfLines[(slope + 1) / 2] ??= new(slope * AffineForm.Variable(1, 0));
        }

        _budget.Spend(100 + (30L * System.Arity));
        var form = basis.RightHandSide(row).Primitive();
        if (Vectors.IsZero(form.Entries))
        {
            form += Relaxation(basis, row).Sign is not 0 and var sign ? sign : throw new UnluckyMarkersException();
        }

        if (!_walls.TryGetValue(form, out var wall))
        {
            _budget.Keep(150 + (16L * System.Arity));
            _walls[form] = wall = new(form);
        }

        return basis.Walls[row] = wall;
    }

    /// <summary>The distinct walls of the cones of some bases.</summary>
    public List<AffineForm> WallsOf(IEnumerable<Basis> bases)
    {
        var seen = new HashSet<Wall>();
        var forms = new List<AffineForm>();
        foreach (var basis in bases)
        {
            _budget.Spend(20L * basis.Basic.Length);
            for (var row = 0; row < basis.Basic.Length; row++)
            {
                if (WallOf(basis, row) is var wall && seen.Add(wall))
                {
                    forms.Add(wall.Form);
                }
            }
        }

        return forms;
    }

    /// <summary>The coefficient of ε in a basic unknown's distance from its relaxed bound, times the determinant.</summary>
    public BigInteger Relaxation(Basis basis, int row)
    {
        _budget.Spend(20L * basis.Nonbasic.Length);
        var sum = _relaxation[basis.Basic[row]] * basis.Tableau.Determinant;
        for (var column = 0; column < basis.Nonbasic.Length; column++)
        {
            if (basis.Tableau.Sign(row, column) != 0)
            {
                sum -= basis.Tableau[row, column] * _relaxation[basis.Nonbasic[column]];
            }
        }

        return sum;
    }
}
