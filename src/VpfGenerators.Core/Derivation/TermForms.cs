using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// The last step of the elimination: which form the <see cref="PartialFractionMethod"/> gives a normal form. Terms are
/// expanded if the number of chambers, the determinants and the number of coefficients all stay small, and each of
/// these is known before the next stage starts. Otherwise the terms stay as they are.
/// </summary>
/// <example>3×3 tables have 342 chambers and are expanded. 3×4 tables have too many, and stay 432 bases.</example>
internal sealed class TermForms
{
    private const long RedrawPrice = 1_000_000;

    /// <summary>For the walk through the chambers. One that only looks for the bases gets half.</summary>
    private const long WalkAllowance = 1_000_000_000;

    /// <summary>Even where nothing is expanded, this many chambers give their bases sooner than a search.</summary>
    private const int FewChambers = 3;

    /// <summary>
    /// A decision tree can double with each argument. Beyond this many, only as many chambers are expanded.
    /// </summary>
    private const int ManyArguments = 10;

    /// <summary>The most that an expanded formula may have in a chamber, and in all.</summary>
    private const int MostMonomials = 2500, MostCoefficients = 1 << 17;

    /// <summary>For all coefficients over their common denominators. So many take 1.6 MB of an assembly.</summary>
    private const long MostBits = 4_000_000;

    /// <summary>Fewer coefficients are kept however long they are.</summary>
    private const int FewCoefficients = 1000;

    /// <summary>
    /// The work of expanding modulo one prime: as estimated from the bases, and once the terms are known.
    /// </summary>
    private const long MostWorkPerPrime = 600_000_000, MostSeriesWork = 300_000_000;

    private const long ExpandingAllowance = 8 * MostSeriesWork;

    /// <summary>Up to this, a system with one chamber is laid out for its expansion without its bases.</summary>
    private const int MeanDeterminant = 64;

    /// <summary>Where the arguments cause no period, splitting down to this is the quickest way to expand.</summary>
    private const int AperiodicIndex = 512;

    private const long NoLimit = long.MaxValue;

    private readonly NormalForm _system;
    private readonly Strategy _strategy;
    private readonly WorkBudget _budget;
    private readonly PartialFractionMethod _method;

    /// <summary>Set for a system of one equation, whose terms can be merged into one.</summary>
    private readonly SingleEquation? _equation;

    private TermForms(NormalForm system, Weight? weight, Strategy strategy, Draw draw, WorkBudget budget)
    {
        (_system, _strategy, _budget) = (system, strategy, budget);
        _method = new(system, weight, draw, GoesDepthFirst(system, strategy), budget);
        _equation = _method.AsSingleEquation();
    }

    private bool MustExpand => _strategy.Goal == Goal.Chambers;

    private int MostChambers => _strategy.Thresholds.MostChambers;

    private int LongestTable => _strategy.Thresholds.LongestTable;

    private BigInteger MonomialCount => Integers.Binomial(_method.Degree + _system.Arity, _system.Arity);

    /// <summary>The count of a bounded system, or the sum of a weight over it.</summary>
    public static Formula Solve(NormalForm system, Weight? weight, Strategy strategy, WorkBudget budget) =>
        WithGenericMarkers(draw => new TermForms(system, weight, strategy, draw, budget).Solve(), budget);

    /// <summary>The same in the one chamber at a point, where the system has a real solution.</summary>
    public static LocalFormula SolveAt(NormalForm system, Weight? weight, BigInteger[] point, WorkBudget budget)
    {
        LocalFormula SolveWith(Draw draw)
        {
            var forms = new TermForms(system, weight, Strategy.Chambers, draw, budget);
            var chamber = forms._method.ChamberAt(point);
            return forms.Expand([chamber], chamber.Bases)!.Chambers is [var solved]
                ? new(solved.QuasiPolynomial, solved.Inequalities, [])
                : LocalFormula.Zero([.. forms._method.CellOf(chamber)]);
        }

        return WithGenericMarkers(SolveWith, budget);
    }

    /// <summary>The volume at t = 1 of a bounded dilation by t ≥ 0.</summary>
    public static Rational Volume(NormalForm dilation, Strategy strategy, WorkBudget budget)
    {
        var goesDepthFirst = GoesDepthFirst(dilation, strategy);
        Rational VolumeWith(Draw draw) =>
            new PartialFractionMethod(dilation, weight: null, draw, goesDepthFirst, budget).Volume();

        return WithGenericMarkers(VolumeWith, budget);
    }

    /// <summary>One equation has only a basis for each unknown, however many those are.</summary>
    private static bool GoesDepthFirst(NormalForm system, Strategy strategy)
    {
        var rank = system.WithoutConditions().Slacks.Count - system.Dimension;
        var mostBases = rank > 1 ? Integers.Binomial(system.Dimension + rank, rank) : 1;
        return mostBases > strategy.Thresholds.FewBases;
    }

    /// <summary>Markers that turn out not to be generic are drawn again.</summary>
    private static T WithGenericMarkers<T>(Func<Draw, T> run, WorkBudget budget)
    {
        for (var draw = new Draw(Seed: 1, AllowsClasses: true); ; budget.Spend(RedrawPrice))
        {
            try
            {
                return run(draw);
            }
            catch (UnluckyMarkersException)
            {
                draw = draw with { Seed = draw.Seed + 1 };
            }
            catch (UnsuitedClassesException)
            {
                draw = draw with { AllowsClasses = false };
            }
        }
    }

    /// <summary>A large determinant that causes no period in the arguments is split, even for an expansion.</summary>
    private bool IsSplit(Basis basis) => basis.Tableau.Determinant > LongestTable && basis.IsAperiodic;

    private int LargestIndexOf(Basis basis) => IsSplit(basis) ? AperiodicIndex : int.MaxValue;

    private Formula Solve()
    {
        if (MostChambers > 0 && _method.OnlyChamber is { } only)
        {
            return SolveInOneChamber(only);
        }

        var (chambers, bases) = FindBases(_method.Eliminate());
        return Shorter(chambers is null ? null : Expand(chambers, bases), () => bases);
    }

    /// <summary>An unexpanded sum tests the cones of its bases, so it needs those of the small arguments too.</summary>
    private Formula SolveInOneChamber(SingleChamber only)
    {
        if (LayOutWithoutBases() is { } expansion)
        {
            var counts = CountsOf(expansion, merging: null);
            var expanded = counts is null ? null : _method.Assemble([new(only.Facets, bases: [])], counts);
            return Shorter(expanded, () => FindBases(_method.Eliminate()).Bases);
        }

        var survivors = _method.Eliminate();
        return Shorter(Expand([new(only.Facets, survivors)], survivors), () => FindBases(survivors).Bases);
    }

    /// <summary>The bases of all chambers, and the chambers unless they are too many to be of use.</summary>
    private (List<BasisChamber>? Chambers, List<Basis> Bases) FindBases(List<Basis> survivors) =>
        FindChambers(survivors) is { } chambers
            ? (chambers, [.. chambers.SelectMany(chamber => chamber.Bases).Distinct()])
            : (null, _method.AllBases(survivors));

    /// <summary>The expanded formula or, if there is none or its coefficients are too long, the terms.</summary>
    private Formula Shorter(Piecewise? expanded, Func<List<Basis>> bases)
    {
        if (expanded is null)
        {
            return Unexpanded(bases());
        }

        var isShort = MustExpand
            || expanded.Size < FewCoefficients
            || expanded.Chambers.Sum(chamber => chamber.QuasiPolynomial.Bits()) <= MostBits;
        if (isShort)
        {
            return expanded;
        }

        var shorter = _budget.Attempt(MostBits * TermSumBuilder.BitPrice, () => Unexpanded(bases()));
        return shorter ?? (Formula)expanded;
    }

    /// <summary>Null unless the determinants of the only chamber are small.</summary>
    private Expansion? LayOutWithoutBases()
    {
        long credit = LongestTable;
        bool Accepts(long determinant)
        {
            credit += MeanDeterminant - determinant;
            return credit >= 0 && determinant <= LongestTable;
        }

        return _method.LayOutOnlyChamber(Accepts);
    }

    /// <summary>Null where there are too many to be of use.</summary>
    private List<BasisChamber>? FindChambers(List<Basis> survivors)
    {
        if (MustExpand || _system.HasOneChamber)
        {
            return _method.Walk(survivors, MustExpand ? NoLimit : MostChambers, NoLimit);
        }

        if (MonomialCount > MostMonomials)
        {
            var few = Math.Min(FewChambers, MostChambers);
            return _budget.Attempt(WalkAllowance / 2, () => _method.Walk(survivors, few, NoLimit));
        }

        var monomials = (long)MonomialCount;
        var mostInTree = _system.Arity > ManyArguments ? Math.Min(ManyArguments, MostChambers) : MostChambers;
        var mostChambers = Math.Min(mostInTree, MostCoefficients / monomials);
        var mostBases = MostWorkPerPrime / monomials;
        return _budget.Attempt(WalkAllowance, () => _method.Walk(survivors, mostChambers, mostBases));
    }

    /// <summary>Null where the tables or the coefficients would be too many.</summary>
    private Piecewise? Expand(List<BasisChamber> chambers, List<Basis> bases)
    {
        var tables = _method.EstimateTables(bases, LargestIndexOf);
        var hasShortTables = tables.Longest <= LongestTable && tables.Work <= MostWorkPerPrime;
        if (!MustExpand && (MonomialCount > MostMonomials || !hasShortTables))
        {
            return null;
        }

        _method.PayFor(tables);
        var merging = bases.Exists(IsSplit) ? null : _equation;
        var expansion = merging is null
            ? _method.LayOut(chambers, bases, LargestIndexOf)
            : _method.LayOut(chambers, merging);

        return CountsOf(expansion, merging) is { } counts ? _method.Assemble(chambers, counts) : null;
    }

    /// <summary>Null where the coefficients would be too many.</summary>
    private List<QuasiPolynomial>? CountsOf(Expansion expansion, SingleEquation? merging)
    {
        // Where the waves outnumber the coefficients, leaving them unexpanded would only move the work into each call.
        if (MustExpand || expansion.Size <= Math.Min(expansion.WaveCount, MostCoefficients))
        {
            return expansion.Run();
        }

        var isSmall = expansion.Size <= MostCoefficients
            && expansion.WorkPerPrime <= MostSeriesWork
            && (merging is null || expansion.Size * merging.DenominatorBits <= MostBits);
        return isSmall ? _budget.Attempt(ExpandingAllowance, expansion.Run) : null;
    }

    private TermSum Unexpanded(List<Basis> bases)
    {
        // The more dimensions, the more pieces a split makes, and the longer the tables that are worth keeping.
        var largestIndex = (int)BigInteger.Min(LongestTable, BigInteger.One << (_system.Dimension + 1));
        if (_equation is null)
        {
            return _method.Unexpanded(bases, largestIndex);
        }

        // The merged term of a single equation takes no space, but the first call has to fill its tables.
        var (least, most) = _strategy.Thresholds.SplittingAllowance;
        var allowance = Math.Max(least, Math.Min(_equation.TableWork, most));
        return _budget.Attempt(allowance, () => _method.Unexpanded(bases, largestIndex))
            ?? _method.Unexpanded(bases, _equation);
    }
}
