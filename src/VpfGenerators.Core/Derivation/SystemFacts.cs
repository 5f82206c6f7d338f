using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// What the ways want to know about one system. Each fact is worked out when it is first asked for, and kept. Work on a
/// fact that is given up leaves nothing behind, so the fact can be asked for again.
/// </summary>
internal sealed class SystemFacts
{
    /// <summary>A sweep takes all unknowns if none has more values than this.</summary>
    public const int MostValues = 20_000;

    /// <summary>
    /// Otherwise it takes those with up to this many, since each value makes another shift of a count.
    /// </summary>
    public const int MostValuesBesideLong = 64;

    /// <summary>A sweep of no more work is the best way, and gains nothing from better ranges.</summary>
    public const long QuickSweep = 200_000_000;

    /// <summary>The longest side of the box around a polytope that is walked through.</summary>
    public const long LongestSide = 1L << 30;

    /// <summary>
    /// With at most so many choices of a vertex's facets, terms are few. 5×5 tables have half as many.
    /// </summary>
    private const int FewBases = 4_000_000;

    private const int GreatPatience = 10;

    private readonly WorkBudget _budget;
    private readonly Lazy<ArgumentFloors?> _floors;
    private readonly Lazy<ShortUnknowns?> _shortUnknowns, _shortUnknownsByPrograms;
    private readonly Lazy<PointWalk?> _walk;
    private readonly Lazy<(SystemFacts, ShortUnknowns)?> _asDice;
    private readonly Lazy<DigitSystem?> _digits;
    private bool? _isConvex, _hasFewTerms, _needsPrograms;

    /// <param name="system">What to count.</param>
    /// <param name="weight">What to add up over its solutions in place of 1, if anything.</param>
    /// <param name="budget">Pays for the facts.</param>
    public SystemFacts(ConstraintSystem system, Weight? weight, WorkBudget budget)
    {
        (System, Weight, _budget) = (system, weight, budget);
        _floors = Lazily(() => ArgumentFloors.Of(system));
        _shortUnknowns = Lazily(() => ShortOnes(Ranges));
        _shortUnknownsByPrograms = Lazily(() => NeedsPrograms ? ShortOnes(RangesByPrograms) : ShortUnknowns);
        _walk = Lazily(PrepareWalk);
        _asDice = Lazily(FindDice);
        _digits = Lazily(() => DigitSystem.Of(system, weight, budget));
    }

    public ConstraintSystem System { get; }

    public Weight? Weight { get; }

    /// <summary>The same solutions by their extreme rays, where the user gave those and there is no weight.</summary>
    public GradedCone? Cone { get; init; }

    /// <summary>Whether that cone has so many facets that its rays are the better start.</summary>
    public bool PrefersRays => Cone is { HasManyFacets: true };

    /// <summary>The parts of the system that are joined by "and".</summary>
    public IReadOnlyList<Predicate> Conjuncts => field ??= [.. System.Body.Conjuncts()];

    /// <summary>Whether the solutions, together with their floors, are the integer points of one polyhedron.</summary>
    public bool IsConvex =>
        _isConvex ??= System.Locals.All(local => local is Quotient) && Conjuncts.All(conjunct => conjunct.IsPlain);

    public bool IsFixedPolytope => System.ParameterCount == 0 && IsConvex;

    /// <summary>How many forms can split the elimination into cases. Each may double their number.</summary>
    public int Forks =>
        System.Locals.Where(local => local is not Quotient).Sum(local => local.Forms().Count())
        + Conjuncts.Where(conjunct => !conjunct.IsPlain).Sum(conjunct => conjunct.Forms().Count());

    /// <summary>Whether the elimination is likely to finish: all coefficients are ±1, and the bases are few.</summary>
    public bool SuitsElimination => _hasFewTerms ??= IsConvex && HasFewTerms();

    /// <summary>Another way waits for the elimination this many times as long as it would take itself.</summary>
    public int Patience => SuitsElimination ? GreatPatience : 1;

    /// <summary>The floors that hold only arguments, or null if there are none.</summary>
    public ArgumentFloors? Floors => _floors.Value;

    /// <summary>The conjuncts x ≠ y as a graph.</summary>
    public DifferenceGraph Differences => field ??= new(System, Weight?.Forms ?? ValueList<AffineForm>.Empty, _budget);

    /// <summary>The order in which the free unknowns of that graph would be coloured.</summary>
    public Colouring Colouring => field ??= new(Differences, _budget);

    /// <summary>The ranges of the unknowns that follow from one inequality at a time.</summary>
    public ConstantRanges Ranges => field ??= FindRanges(solvesPrograms: false);

    /// <summary>Whether linear programs may find ranges for more unknowns.</summary>
    public bool NeedsPrograms => _needsPrograms ??= !Ranges.IsEmpty && Ranges.MayGainFromPrograms();

    public ConstantRanges RangesByPrograms => field ??= NeedsPrograms ? FindRanges(solvesPrograms: true) : Ranges;

    /// <summary>The unknowns to which <see cref="Ranges"/> leaves few values, or null if there are none.</summary>
    public ShortUnknowns? ShortUnknowns => _shortUnknowns.Value;

    /// <summary>The same for <see cref="RangesByPrograms"/>.</summary>
    public ShortUnknowns? ShortUnknownsByPrograms => _shortUnknownsByPrograms.Value;

    public bool IsQuickToSweep => ShortUnknowns is { AreAll: true } unknowns && unknowns.Work <= QuickSweep;

    /// <summary>A walk through the points of a fixed polytope. Null if it is plainly empty, or too wide.</summary>
    public PointWalk? Walk => _walk.Value;

    /// <summary>The <see cref="DiceSystem"/> and its short unknowns. Null unless its dice are among those.</summary>
    public (SystemFacts Facts, ShortUnknowns Unknowns)? AsDice => _asDice.Value;

    /// <summary>The system as bounds on a number whose digits are unknowns, if it is such.</summary>
    public DigitSystem? Digits => _digits.Value;

    /// <summary>The simplices of the <see cref="Cone"/>.</summary>
    public SimplexCut Cut => field ??= new(Cone!, _budget);

    /// <summary>In this mode a <see cref="Lazy{T}"/> does not remember an exception.</summary>
    private static Lazy<T> Lazily<T>(Func<T> find) => new(find, LazyThreadSafetyMode.PublicationOnly);

    private bool HasFewTerms()
    {
        var comparisons = Conjuncts.Cast<Comparison>().ToList();
        var sought = System.Space.Sought;
        var rows = comparisons.ConvertAll(comparison => Vectors.Slice(comparison.Form.Entries, 0, sought));
        if (System.Locals.Count > 0 || rows.Exists(row => Vectors.Height(row) > 1))
        {
            return false;
        }

        var equationCount = comparisons.Count(comparison => comparison.Relation == Relation.Zero);
        var facetCount = comparisons.Count - equationCount;
        var dimension = Math.Min(Math.Max(sought - equationCount, 0), facetCount);
        var boundsBecomeShifts = rows.Count(row => Vectors.Support(row).Length > 1) <= 1;
        return boundsBecomeShifts || Integers.Binomial(facetCount, dimension) <= FewBases;
    }

    private ConstantRanges FindRanges(bool solvesPrograms)
    {
        var ranges = new ConstantRanges(System, _budget);
        ranges.Propagate();
        if (solvesPrograms)
        {
            ranges.SolvePrograms();
        }

        return ranges;
    }

    private ShortUnknowns? ShortOnes(ConstantRanges ranges)
    {
        if (ranges.IsEmpty)
        {
            return null;
        }

        // The locals of a weight keep the states of a sweep apart, just as comparisons with arguments do.
        var swept = System;
        if (Weight is not null)
        {
            var summation = new Summation(System, Weight);
            var multiplicities = new Multiplicities(summation, [.. ranges.OfUnknowns], _budget);
            swept = summation.WithLocalsNamed(VariableKind.Argument, _budget, stays: multiplicities.Has).System;
        }

        return ShortUnknowns.Of(swept, ranges.OfUnknowns, MostValues, MostValuesBesideLong, _budget);
    }

    private (SystemFacts, ShortUnknowns)? FindDice()
    {
        if (DiceSystem.Of(System, Weight, MostValues, _budget) is not var (system, weight, dice))
        {
            return null;
        }

        var facts = new SystemFacts(system, weight, _budget);
        return facts.ShortUnknowns is { } unknowns && dice.Keys.All(die => unknowns.Ranges[die] is not null)
            ? (facts, unknowns with { Dice = dice })
            : null;
    }

    private PointWalk? PrepareWalk()
    {
        var polytope = PrefersRays ? PolytopeOfRays(Cone!) : PolytopeOfFacets();
        return polytope is null ? null : new(polytope, _budget);
    }

    private RoundedPolytope? PolytopeOfRays(GradedCone cone)
    {
        var degree = BigInteger.DivRem(cone.Height!.Value, cone.Step, out var remainder);
        return degree.Sign > 0 && remainder.IsZero ? ConeSection.Of(cone, degree, LongestSide, _budget) : null;
    }

    private RoundedPolytope? PolytopeOfFacets()
    {
        if (Cases.Of(System, _budget) is not { Bounded: [var only], Endless: [] })
        {
            return null;
        }

        var normalForm = only.Normalization.System;
        return normalForm.Dimension == 0 ? null : RoundedPolytope.Of(normalForm, LongestSide, _budget);
    }
}
