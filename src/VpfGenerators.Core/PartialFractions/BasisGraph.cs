using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The bases of a bounded normal form, joined by pivots. Each tableau is computed once, however many chambers need it.
/// </summary>
/// <example>In x₁ + 2x₂ + x₃ = a, x₁ + x₂ + x₄ = b any two columns are a basis, and four pivots leave each.</example>
internal sealed class BasisGraph
{
    /// <summary>The memory of a basis beside its tableau.</summary>
    private const long BytesPerBasis = 400, BytesPerUnknown = 12;

    private const long BytesPerWall = 150;

    /// <summary>Reading a wall from a tableau, and looking it up.</summary>
    private const long WallPrice = 100, WallEntryPrice = 30;

    private const long KnownWallPrice = 20, LookupPrice = 100;
    private const long RelaxationEntryPrice = 20;

    private readonly WorkBudget _budget;

    /// <summary>Null for a system with one chamber, whose one elimination never meets a dropped basis again.</summary>
    private readonly Dictionary<BitSet, Basis>? _bases;

    private readonly Dictionary<AffineForm, Wall> _walls = [];

    /// <summary>t ≥ 0 and t ≤ 0, the only walls that the argument of a dilation has.</summary>
    private readonly Wall _positiveHalf = new(AffineForm.Variable(1, 0));
    private readonly Wall _negativeHalf = new(-AffineForm.Variable(1, 0));

    /// <summary>The δ of xₖ ≥ −ε·δₖ, which gains no integer point and settles each tie that no argument does.</summary>
    private readonly BigInteger[] _relaxation;

    /// <summary>How many bases can be made in memory that is already paid for.</summary>
    private long _dropped;

    public BasisGraph(NormalForm system, int seed, WorkBudget budget)
    {
        (System, _budget) = (system, budget);
        var markers = new Markers(seed);
        _relaxation = markers.Draw(system.Slacks.Count);
        Start = FirstBasis(markers.Draw(system.Dimension));
        _bases = system.HasOneChamber ? null : new() { [Start.Columns] = Start };
    }

    public NormalForm System { get; }

    /// <summary>The system in reduced echelon form.</summary>
    public Basis Start { get; }

    /// <summary>Whether the tableaus have rows between those of the basic unknowns and that of the markers.</summary>
    public bool HasFreeUnknowns => Start.MarkerRow > Start.Basic.Length;

    public static BitSet ColumnsAfter(Basis basis, int row, int column) =>
        basis.Columns.Exchange(basis.Basic[row], basis.Nonbasic[column]);

    /// <summary>The basis after a pivot; <paramref name="columns"/> is <see cref="ColumnsAfter"/>.</summary>
    public Basis Pivot(Basis basis, int row, int column, BitSet columns)
    {
        if (_bases is not null && _bases.TryGetValue(columns, out var known))
        {
            return known;
        }

        PayForBasis(basis.Tableau);
        var next = new Basis(columns, (int[])basis.Basic.Clone(), (int[])basis.Nonbasic.Clone(), basis.Tableau.Copy());
        next.Tableau.Pivot(row, column, _budget);
        next.Basic[row] = basis.Nonbasic[column];
        next.Nonbasic[column] = basis.Basic[row];
        _bases?.Add(columns, next);
        return next;
    }

    /// <summary>A basis that outlasts the visit.</summary>
    public Basis Keep(WordBasis basis)
    {
        _budget.Spend(LookupPrice + basis.Basic.Length);
        var columns = BitSet.Of(basis.Basic);
        if (_bases is not null && _bases.TryGetValue(columns, out var known))
        {
            return known;
        }

        var kept = new Basis(columns, [.. basis.Basic], [.. basis.Nonbasic], basis.Tableau.ToTableau());
        PayForBasis(kept.Tableau);
        _bases?.Add(columns, kept);
        return kept;
    }

    /// <summary>Notes that the elimination is done with some bases, whose memory is free unless all are kept.</summary>
    public void Drop(int count) => _dropped += _bases is null ? count : 0;

    /// <summary>The form in the parameters that is positive where the basic unknown of a row is.</summary>
    public Wall WallOf(Basis basis, int row) => basis.Walls[row] ??= FindWall(basis, row);

    /// <summary>The distinct walls of the cones of some bases.</summary>
    public List<AffineForm> WallsOf(IEnumerable<Basis> bases)
    {
        var seen = new HashSet<Wall>();
        var forms = new List<AffineForm>();
        foreach (var basis in bases)
        {
            _budget.Spend(KnownWallPrice * basis.Basic.Length);
            for (var row = 0; row < basis.Basic.Length; row++)
            {
                var wall = WallOf(basis, row);
                if (seen.Add(wall))
                {
                    forms.Add(wall.Form);
                }
            }
        }

        return forms;
    }

    /// <summary>The coefficient of ε in a basic unknown's distance from its bound, times the determinant.</summary>
    public BigInteger Relaxation(Basis basis, int row)
    {
        _budget.Spend(RelaxationEntryPrice * basis.Nonbasic.Length);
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

    /// <summary>Positive weights w with w·x = w·h(p) confine the non-basic unknowns of a basis to a simplex.</summary>
    /// <param name="bases">Of these and the first, the one whose simplex is the smallest is taken.</param>
    public SimplexBound CountBound(params IEnumerable<Basis> bases)
    {
        var weights = Recession.Of(System, _budget).Weights!;
        var total = AffineForm.Of(System.Arity, BigInteger.Zero);
        for (var k = 0; k < weights.Length; k++)
        {
            if (!System.IsCondition(System.Slacks[k]))
            {
                total = total.Plus(weights[k], System.Offset(System.Slacks[k]));
            }
        }

        BigInteger Weight(Basis basis) => basis.Basic.Aggregate(BigInteger.One, (product, k) => product * weights[k]);

        var best = bases.Prepend(Start).OrderBy(Weight).First();
        return SimplexBound.Of(total, [.. best.Nonbasic.Select(k => weights[k])]);
    }

    private void PayForBasis(Tableau tableau)
    {
        var bytes = BytesPerBasis + tableau.Bytes + (BytesPerUnknown * System.Slacks.Count);
        if (_dropped > 0)
        {
            _dropped--;
            _budget.Spend(bytes);
        }
        else
        {
            _budget.Keep(bytes);
        }
    }

    /// <summary>The first independent slacks are the non-basic unknowns, and get the given markers.</summary>
    private Basis FirstBasis(BigInteger[] markers)
    {
        var dimension = System.Dimension;
        var dictionary = new SlackDictionary(System.Slacks, dimension, dimension + System.Arity, _budget);
        var tableau = dictionary.Tableau;
        var rowsOfSlacks = dictionary.RowsOfSlacks();
        int[] basic = [.. rowsOfSlacks.Select(row => dictionary.Basic[row])];
        Invariant.Assert(basic.Length == System.Slacks.Count - dimension, "The solutions of a system hold a line.");

        var freeRows = dictionary.RowsThatLatticeNeeds(System.Slacks.Select(System.Normal), _budget);
        var rows = rowsOfSlacks.Concat(freeRows).Select(row => tableau.Row(row, 0, tableau.ColumnCount));

        // The markers of the basic columns are positive too, but so small that they never show in μ.
        var markerRow = Vectors.Concat(Vectors.Scale(markers, tableau.Determinant), new BigInteger[System.Arity + 1]);
        var marked = new Tableau([.. rows, markerRow], tableau.ColumnCount, tableau.Determinant);
        return new(BitSet.Of(basic), basic, dictionary.Nonbasic, marked);
    }

    private Wall FindWall(Basis basis, int row)
    {
        var isDilation = System.Arity == 1 && _bases is null;
        var slope = isDilation ? basis.Tableau.Sign(row, System.Dimension) : 0;
        if (slope != 0)
        {
            return slope > 0 ? _positiveHalf : _negativeHalf;
        }

        _budget.Spend(WallPrice + (WallEntryPrice * System.Arity));
        var form = basis.RightHandSide(row).Primitive();
        if (Vectors.IsZero(form.Entries))
        {
            // The unknown is 0 for all arguments, so the relaxation decides its sign.
            form += Markers.RequireNonzero(Relaxation(basis, row).Sign);
        }

        if (!_walls.TryGetValue(form, out var wall))
        {
            _budget.Keep(BytesPerWall + (WorkBudget.BigBytes * System.Arity));
            wall = new(form);
            _walls.Add(form, wall);
        }

        return wall;
    }
}
