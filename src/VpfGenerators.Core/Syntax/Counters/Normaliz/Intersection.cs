using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Syntax.Counters.Shared;

namespace VpfGenerators.Syntax.Counters.Normaliz;

/// <summary>
/// Gathers the set that Normaliz's items state: the intersection of the cone of all generators, the lattice of all
/// lattice generators, and all constraints. The rows of a cone have no constant, and those of a polyhedron end in one.
/// </summary>
internal sealed class Intersection
{
    private readonly NormalizInput _input;
    private readonly Source _source;
    private readonly WorkBudget _budget;
    private readonly List<Row> _constraints = [];
    private readonly List<BigInteger[]> _cone = [], _lattice = [];
    private bool? _cutsGenerators;

    public Intersection(NormalizInput input, Source source, WorkBudget budget)
    {
        (_input, _source, _budget) = (input, source, budget);
        IsCone = !input.Items.Exists(item => item.Type.IsInhomogeneous() || item.Type == InputType.Dehomogenization);
        foreach (var item in input.Items)
        {
            item.Rows.ForEach(row => Add(item, row));
        }
    }

    public bool IsCone { get; }

    /// <summary>The linear form that gives the degree, if the file has one.</summary>
    public BigInteger[]? Grading { get; private set; }

    /// <summary>What generates the cone or the monoid, before any constraints cut it.</summary>
    public List<BigInteger[]> ConeGenerators => [.. _cone, .. DefaultGenerators()];

    /// <summary>The cone of those generators, if the file has any.</summary>
    public ConvexHull? Hull => _cone.Count == 0 ? null : field ??= ConvexHull.Of(ConeGenerators, _budget);

    /// <summary>The constraints of the whole intersection.</summary>
    public List<Row> Rows => field ??= [.. _constraints, .. RowsOfCone(), .. RowsOfLattice];

    /// <summary>The extreme rays of the intersection, where those are generators and no face is excluded.</summary>
    public IReadOnlyList<BigInteger[]>? Rays =>
        CutsGenerators() || _constraints.Exists(row => row.Kind == RowKind.Positive) ? null : Hull?.Rays;

    private List<Row> RowsOfLattice => field ??= FindRowsOfLattice();

    /// <summary>All rows but those of the cone.</summary>
    private IEnumerable<Row> OtherRows => _constraints.Concat(RowsOfLattice);

    private int Dimension => _input.Dimension;

    private int Width => IsCone ? Dimension : Dimension + 1;

    /// <summary>Whether a constraint or the lattice cuts off one of the generators.</summary>
    public bool CutsGenerators() => _cutsGenerators ??= CutOffGenerator(OtherRows);

    /// <summary>Whether one of their equations does.</summary>
    public bool EquationsCutGenerators() => CutOffGenerator(OtherRows.Where(row => row.Kind == RowKind.Zero));

    private bool CutOffGenerator(IEnumerable<Row> rows)
    {
        var generators = ConeGenerators;
        var inequalities = FixedPolytope.Inequalities(rows);
        _budget.Spend((long)WorkBudget.BigStep * generators.Count * inequalities.Count * Dimension);
        return generators.Exists(vector => inequalities.Exists(form => Vectors.Dot(vector, form.Entries).Sign < 0));
    }

    private IEnumerable<Row> RowsOfCone()
    {
        if (Hull is not null)
        {
            return Generators.Rows(Hull);
        }

        var orthant = Enumerable.Range(0, Dimension).Select(i => new Row(Axis(i), RowKind.NonNegative));
        return HasInequalities() ? [] : orthant;
    }

    private List<Row> FindRowsOfLattice()
    {
        if (_lattice.Count == 0)
        {
            return [];
        }

        var generators = IsCone || _input.Has(InputType.Offset) ? _lattice : [.. _lattice, Axis(Dimension)];
        var isSaturated = _input.Has(InputType.Saturation);
        return Generators.Lattice(generators, Width, _budget).FindAll(row => !isSaturated || row.Kind == RowKind.Zero);
    }

    /// <summary>Without any, Normaliz takes x ≥ 0. An empty matrix of them, or signs of 0, prevent that.</summary>
    private bool HasInequalities() =>
        _constraints.Exists(row => row.Kind is RowKind.NonNegative or RowKind.Positive)
        || _input.Items.Exists(item =>
            item.Type is InputType.Inequalities or InputType.InhomInequalities or InputType.StrictInequalities
                or InputType.Signs or InputType.StrictSigns);

    private IEnumerable<BigInteger[]> DefaultGenerators()
    {
        if (_input.Has(InputType.ReesAlgebra))
        {
            return Enumerable.Range(0, Dimension - 1).Select(Axis);
        }

        var needsApex = !IsCone && !_input.Has(InputType.Vertices) && !_input.Has(InputType.Polyhedron);
        return needsApex ? [Axis(Dimension)] : [];
    }

    private BigInteger[] Axis(int coordinate) => Vectors.Unit(Width, coordinate);

    /// <summary>A direction or a linear form, with a last entry of 0 in a polyhedron.</summary>
    private BigInteger[] Padded(BigInteger[] vector) => vector.Length < Width ? [.. vector, BigInteger.Zero] : vector;

    private void Add(Item item, NumberRow row)
    {
        var isAtHeightOne = item.Type is InputType.Polytope or InputType.ReesAlgebra or InputType.Offset;
        var full = isAtHeightOne ? row with { Entries = [.. row.Entries, Rational.One] } : row;
        var entries = item.Type.TakesFractions() ? full.Scaled() : full.AsIntegers(_source, "this type");
        switch (item.Type)
        {
            case InputType.Vertices or InputType.Polyhedron:
                var isPoint = entries[^1].Sign > 0 || (entries[^1].IsZero && item.Type == InputType.Polyhedron);
                _cone.Add(isPoint ? entries : throw Refusal(row, "ends in no positive denominator"));
                break;
            case InputType.Cone or InputType.Monoid or InputType.Polytope or InputType.ReesAlgebra:
                _cone.Add(Padded(entries));
                break;
            case InputType.ConeAndLattice:
                _cone.Add(Padded(entries));
                _lattice.Add(Padded(entries));
                break;
            case InputType.Subspace:
                _cone.AddRange([Padded(entries), Padded(Vectors.Scale(entries, BigInteger.MinusOne))]);
                _lattice.AddRange(_input.Has(InputType.ConeAndLattice) ? [Padded(entries)] : []);
                break;
            case InputType.Lattice or InputType.Saturation or InputType.Offset:
                _lattice.Add(Padded(entries));
                break;
            case InputType.Grading:
                Grading = entries;
                break;
            default:
                _constraints.AddRange(Constraints(item.Type, entries, row));
                break;
        }
    }

    private IEnumerable<Row> Constraints(InputType type, BigInteger[] entries, NumberRow row) => type switch
    {
        InputType.Inequalities or InputType.InhomInequalities => [new(Padded(entries), RowKind.NonNegative)],
        InputType.Equations or InputType.InhomEquations => [new(Padded(entries), RowKind.Zero)],
        InputType.ExcludedFaces or InputType.InhomExcludedFaces => [new(Padded(entries), RowKind.Positive)],
        InputType.StrictInequalities => [new([.. entries, BigInteger.MinusOne], RowKind.NonNegative)],
        InputType.Dehomogenization => [new([.. entries, BigInteger.MinusOne], RowKind.Zero)],
        InputType.Congruences or InputType.InhomCongruences => [Congruence(entries, row)],
        InputType.Signs or InputType.StrictSigns => Signs(entries, isStrict: type == InputType.StrictSigns, row),
        _ => [],
    };

    private Row Congruence(BigInteger[] entries, NumberRow row) => entries[^1].IsZero
        ? throw Refusal(row, "has the modulus 0")
        : new(Padded(Vectors.Slice(entries, 0, entries.Length - 1)), RowKind.Multiple)
        {
            Modulus = BigInteger.Abs(entries[^1]),
        };

    private IEnumerable<Row> Signs(BigInteger[] signs, bool isStrict, NumberRow row)
    {
        if (Vectors.Height(signs) > 1)
        {
            throw Refusal(row, "holds a sign other than 1, -1 and 0");
        }

        foreach (var coordinate in Vectors.Support(signs))
        {
            var form = Vectors.Scale(Axis(coordinate), signs[coordinate]);
            form[^1] -= isStrict ? 1 : 0;
            yield return new(form, RowKind.NonNegative);
        }
    }

    private FaultException Refusal(NumberRow row, string complaint) =>
        _source.Error($"{_source.Quote(row.Range)} {complaint}.", row.Range);
}
