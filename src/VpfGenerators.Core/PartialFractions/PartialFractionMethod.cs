using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The stages of the paper's method on one bounded normal form. <see cref="Eliminate"/> leaves the bases of one
/// chamber, and <see cref="Walk"/> finds the other chambers. Then either an <see cref="Expansion"/> gives each its
/// quasi-polynomial, or the terms stay unexpanded. The caller chooses. Any stage may find the markers unlucky.
/// </summary>
/// <example>For the paper's x₁ + 2x₂ + x₃ = a, x₁ + x₂ + x₄ = b the walk finds three chambers and six bases.</example>
internal sealed class PartialFractionMethod
{
    /// <summary>A table entry is touched for each factor of its term, and this many times more.</summary>
    private const int ExtraPasses = 4;

    private const int PassPrice = 10;
    private const int RowPrice = 200;

    private readonly NormalForm _system;
    private readonly bool _isLarge;
    private readonly WorkBudget _budget;

    /// <summary>
    /// The bases of the system, and those that are eliminated. They differ only where there are classes.
    /// </summary>
    private readonly BasisGraph _whole, _graph;
    private readonly ColumnClasses? _classes;
    private readonly SignedDecomposition _decomposition;

    /// <summary>Null for a count.</summary>
    private readonly TermWeighting? _weighting;

    /// <summary>
    /// A point inside the feasible arguments. The walk starts there, and a wall belongs to the side that it is on.
    /// </summary>
    private readonly GenericPoint _sample;

    /// <summary>Whether the elimination goes depth first. It stops doing so once the numbers outgrow words.</summary>
    private bool _goesDepthFirst;

    /// <param name="system">What to count.</param>
    /// <param name="weight">What to add up over the solutions in place of 1, if anything. It must not be 0.</param>
    /// <param name="draw">Which markers to take.</param>
    /// <param name="isLarge">Whether to take the ways that pay only where the bases are many.</param>
    /// <param name="budget">Pays for all stages.</param>
    public PartialFractionMethod(NormalForm system, Weight? weight, Draw draw, bool isLarge, WorkBudget budget)
    {
        (_system, _isLarge, _goesDepthFirst, _budget) = (system, isLarge, isLarge, budget);
        _whole = new(system, draw.Seed, budget);
        _classes = isLarge && weight is null && draw.AllowsClasses ? ColumnClasses.Of(_whole, draw.Seed, budget) : null;
        _graph = _classes is null ? _whole : new(_classes.System, draw.Seed, budget);
        _decomposition = new(_graph.System, budget);
        _weighting = weight is null ? null : new(system, weight, budget);
        var inside = Simplex.SolveStrictly(system.Slacks, system.Dimension + system.Arity, budget).Point;
        Invariant.Assert(inside is not null, "A normal form has a slack that is never positive.");
        var sample = new GenericPoint(Vectors.Slice(inside, system.Dimension, system.Arity + 1));
        OnlyChamber = isLarge ? SingleChamber.Of(system, sample, budget) : null;
        _sample = OnlyChamber?.Point ?? sample;
    }

    /// <summary>Set for a large system that is known to have one chamber.</summary>
    public SingleChamber? OnlyChamber { get; }

    /// <summary>The degree of the formula, at most.</summary>
    public int Degree => _system.Dimension + (_weighting?.Weight.Degree ?? 0);

    /// <summary>
    /// Null unless this is the count of one equation, with coefficients that are small enough for tables.
    /// </summary>
    public SingleEquation? AsSingleEquation() => _weighting is null ? SingleEquation.Of(_whole, _budget) : null;

    /// <summary>The bases that survive in one chamber.</summary>
    public List<Basis> Eliminate() => EliminateAt(_sample);

    /// <summary>The chamber whose cell holds some feasible arguments. Its facets may be redundant.</summary>
    public BasisChamber ChamberAt(BigInteger[] arguments)
    {
        var bases = EliminateAt(_sample.Approaching(Vectors.Concat(arguments, BigInteger.One)));
        Invariant.Assert(bases.Count > 0, "No basis survives at feasible arguments.");
        return new(_graph.WallsOf(bases), bases);
    }

    /// <summary>A chamber less the walls that are left to a neighbour.</summary>
    public List<AffineForm> CellOf(BasisChamber chamber) => chamber.Facets.ConvertAll(_sample.HalfOpen);

    /// <summary>The volume of a dilation at t = 1.</summary>
    public Rational Volume()
    {
        var width = _system.Dimension + 1;
        var terms = new LeadingTerms(_system, _budget);
        void Add(WordBasis basis)
        {
            if (_classes is null)
            {
                terms.Add(basis.Tableau.Determinant, basis.Tableau.Row(basis.Tableau.MarkerRow, width));
            }
            else
            {
                terms.Add(_classes.CopiesOf(basis, _budget));
            }
        }

        if (!TryDepthFirst(_sample, Add))
        {
            terms = _classes is null ? new(_system, _budget) : throw new UnsuitedClassesException();
            foreach (var basis in Elimination.Stream(_graph, _sample, _budget))
            {
                terms.Add(basis.Tableau.Determinant, basis.Tableau.Row(basis.MarkerRow, 0, width));
            }
        }

        return terms.Sum();
    }

    /// <summary>
    /// Prepares to expand the <see cref="OnlyChamber"/>, and keeps none of its bases. Null for a sum, and as soon as a
    /// determinant is refused or the numbers outgrow words.
    /// </summary>
    public Expansion? LayOutOnlyChamber(Func<long, bool> acceptsDeterminant)
    {
        var layout = new TermLayout(_system, _budget);
        if (_weighting is not null || WordTerms.Into(layout, _classes, _budget) is not { } terms)
        {
            return null;
        }

        bool TryAdd(WordBasis basis)
        {
            var isAccepted = acceptsDeterminant(basis.Tableau.Determinant);
            if (isAccepted)
            {
                terms.Add(basis);
            }

            return isAccepted;
        }

        return DepthFirstElimination.TryRun(_graph, _sample, TryAdd, _budget)
            ? new(layout, weight: null, _budget) { Proof = new(OnlyChamber!, _whole, _budget) }
            : null;
    }

    /// <summary>All chambers, from the survivors of one, or null as soon as they or their bases are too many.</summary>
    public List<BasisChamber>? Walk(List<Basis> survivors, long mostChambers, long mostBases)
    {
        var found = new ChamberList(mostChambers, mostBases, _budget);
        return _isLarge && _graph.System is { Arity: 1, HasOneChamber: false }
            ? LineWalk.Run(_graph, survivors, EliminateAt, found)
            : ChamberWalk.Run(_graph, survivors, EliminateAt, found, _budget);
    }

    /// <summary>The bases of all chambers, from the survivors of one, without finding the chambers.</summary>
    public List<Basis> AllBases(List<Basis> survivors) => BasisSearch.Run(_graph, survivors, _budget);

    /// <summary>What the tables of periodic coefficients would take, with each basis split to its index.</summary>
    public TableEstimate EstimateTables(List<Basis> bases, Func<Basis, int> largestIndexOf)
    {
        BigInteger longest = 1, total = 0;
        foreach (var basis in bases)
        {
            var largestIndex = largestIndexOf(basis);
            var length = largestIndex == int.MaxValue ? basis.Tableau.Determinant : largestIndex;
            longest = BigInteger.Max(longest, length);
            total += length * CountOf(basis);
        }

        var termsPerBasis = _weighting?.Moments.Count ?? 1;
        return new(longest, total * termsPerBasis * PassPrice * (Degree + ExtraPasses));
    }

    /// <summary>Charges for the tables before any is made, since their length may be astronomical.</summary>
    public void PayFor(TableEstimate tables)
    {
        _budget.Enter(
            () => $"the periodic coefficients need tables whose length is a determinant of {tables.Longest.Brief()}",
            "Use smaller coefficients");
        _budget.Spend(tables.Work + (RowPrice * tables.Longest));
    }

    /// <summary>Prepares to expand the terms of each chamber's bases.</summary>
    public Expansion LayOut(List<BasisChamber> chambers, List<Basis> bases, Func<Basis, int> largestIndexOf)
    {
        var terms = bases.ToDictionary(basis => basis, basis => TermsOf(basis, largestIndexOf(basis)));
        var termsOfChambers = chambers.Select(chamber => chamber.Bases.SelectMany(basis => terms[basis]));
        return new(TermLayout.Of(_system, termsOfChambers, _budget), _weighting?.Weight, _budget);
    }

    /// <summary>Prepares to expand the merged term of a single equation.</summary>
    public Expansion LayOut(List<BasisChamber> chambers, SingleEquation equation)
    {
        Term[] merged = [equation.Merge(_budget)];
        return new(TermLayout.Of(_system, chambers.Select(_ => merged), _budget), weight: null, _budget);
    }

    /// <summary>The formula with a count for each chamber.</summary>
    public Piecewise Assemble(List<BasisChamber> chambers, List<QuasiPolynomial> counts)
    {
        var result = new List<Chamber>();
        for (var i = 0; i < chambers.Count; i++)
        {
            var closed = chambers[i].Facets.ConvertAll(facet => facet.Tighten());
            result.Add(new(closed, counts[i], CellOf(chambers[i])));
        }

        // The weights of a whole chamber may cancel.
        result.RemoveAll(chamber => _weighting is not null && chamber.QuasiPolynomial.IsZero);
        if (!_system.IsHomogeneous)
        {
            result = Coarsen(result);
        }

        var bases = _classes is null ? chambers.SelectMany(chamber => chamber.Bases).Distinct() : [];
        return new(_system.Arity, ValueList<Congruence>.Empty, result)
        {
            IsNonnegative = _weighting is null,
            CountBound = _weighting is null && _system.Arity > 1 ? _whole.CountBound(bases) : null,
        };
    }

    /// <summary>The sum over the bases, each split into terms with no index above the given one.</summary>
    public TermSum Unexpanded(List<Basis> bases, int largestIndex)
    {
        var basisCount = bases.Aggregate(BigInteger.Zero, (sum, basis) => sum + CountOf(basis));
        var reported = (int)BigInteger.Min(basisCount, int.MaxValue);
        return NewBuilder().Build(bases, basis => TermsOf(basis, largestIndex), reported);
    }

    /// <summary>The sum over the bases of a single equation, as one term.</summary>
    public TermSum Unexpanded(List<Basis> bases, SingleEquation equation) =>
        NewBuilder().Build(bases, equation.Merge(_budget));

    private TermSumBuilder NewBuilder() => new(_graph, _whole.CountBound(), _sample, _weighting, _budget);

    private BigInteger CountOf(Basis basis) => _classes?.CountOf(basis.Basic) ?? BigInteger.One;

    private List<Basis> EliminateAt(GenericPoint point)
    {
        var bases = new List<Basis>();
        var isComplete = TryDepthFirst(point, basis => bases.Add(_graph.Keep(basis)));
        return isComplete ? bases : Elimination.Run(_graph, point, _budget);
    }

    /// <summary>False if the elimination cannot go depth first. It may then have visited some survivors.</summary>
    private bool TryDepthFirst(GenericPoint point, Action<WordBasis> visit)
    {
        bool VisitAndGoOn(WordBasis basis)
        {
            visit(basis);
            return true;
        }

        _goesDepthFirst = _goesDepthFirst && DepthFirstElimination.TryRun(_graph, point, VisitAndGoOn, _budget);
        return _goesDepthFirst;
    }

    private List<Term> TermsOf(Basis basis, int largestIndex)
    {
        // The pieces of a split have other edges than the columns, and so no multiple poles.
        if (_classes is not null && basis.Tableau.Determinant > largestIndex)
        {
            throw new UnsuitedClassesException();
        }

        var terms = _decomposition.TermsOf(basis, largestIndex, _weighting?.SlopesIn(basis) ?? []);
        if (_classes is not null)
        {
            terms[0].Copies = _classes.CopiesOf(basis, terms[0], _budget);
        }

        return _weighting is null ? terms : [.. terms.SelectMany(_weighting.Weigh)];
    }

    private List<Chamber> Coarsen(List<Chamber> chambers)
    {
        Piece AsPiece(Chamber chamber) =>
            new(Polyhedron.Of(chamber.Cell, _system.Arity, _budget), chamber.QuasiPolynomial, origin: chamber);

        var pieces = new Coarsening(_budget).Apply(chambers.ConvertAll(AsPiece));
        return pieces.ConvertAll(piece => piece.ToChamber(_budget));
    }
}

/// <summary>One try at the method: the seed of its markers, and whether equal columns may be taken together.</summary>
internal readonly record struct Draw(int Seed, bool AllowsClasses);

/// <summary>The length of the longest table of an expansion, and the work of filling all for one prime.</summary>
internal sealed record TableEstimate(BigInteger Longest, BigInteger Work);
