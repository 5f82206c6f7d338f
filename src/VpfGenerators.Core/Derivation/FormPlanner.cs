using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// The planner's last choice: which form the <see cref="PartialFractionMethod"/> gives a normal form. The terms are
/// expanded if the number of chambers, the determinants and the number of coefficients all stay small, and each of
/// these is known before the next stage starts. Otherwise the terms stay as they are.
/// </summary>
/// <example>3×3 tables have 342 chambers and are expanded. 3×4 tables have too many, and stay 432 bases.</example>
internal sealed class FormPlanner
{
    private const long RedrawPrice = 1_000_000;

    /// <summary>A walk that only looks for the bases, and leads to no expansion, gets half the allowance.</summary>
    private const long ShortWalkAllowance = Expanding.WalkAllowance / 2;

    private const long NoLimit = long.MaxValue;

    private readonly NormalForm _system;
    private readonly FormChoice _choice;
    private readonly WorkBudget _budget;
    private readonly PartialFractionMethod _method;

    /// <summary>Set for a system of one equation, whose terms can be merged into one.</summary>
    private readonly SingleEquation? _equation;

    private FormPlanner(NormalForm system, Weight? weight, FormChoice choice, int seed, WorkBudget budget)
    {
        (_system, _choice, _budget) = (system, choice, budget);
        _method = new(system, weight, seed, IsLarge(system, choice), budget);
        _equation = choice == FormChoice.Decomposed ? null : _method.AsSingleEquation();
    }

    private bool MustExpand => _choice == FormChoice.Expanded;

    private BigInteger MonomialCount => Integers.Binomial(_method.Degree + _system.Arity, _system.Arity);

    /// <summary>The count of a bounded system, or the sum of a weight over it.</summary>
    public static Formula Solve(NormalForm system, FormChoice choice, WorkBudget budget, Weight? weight = null) =>
        choice == FormChoice.Deferred
            ? new Unsolved(system, weight) { IsNonnegative = weight is null }
            : WithGenericMarkers(seed => new FormPlanner(system, weight, choice, seed, budget).Solve(), budget);

    /// <summary>The same in the one chamber at a point, where the system has a real solution.</summary>
    public static LocalFormula SolveAt(NormalForm system, Weight? weight, BigInteger[] point, WorkBudget budget)
    {
        LocalFormula SolveWith(int seed)
        {
            var planner = new FormPlanner(system, weight, FormChoice.Expanded, seed, budget);
            var chamber = planner._method.ChamberAt(point);
            return planner.Expand([chamber], chamber.Bases)!.Chambers is [var solved]
                ? new(solved.QuasiPolynomial, solved.Inequalities, [])
                : LocalFormula.Zero([.. planner._method.CellOf(chamber)]);
        }

        return WithGenericMarkers(SolveWith, budget);
    }

    /// <summary>The volume at t = 1 of a bounded dilation by t ≥ 0.</summary>
    public static Rational Volume(NormalForm dilation, FormChoice choice, WorkBudget budget)
    {
        Rational VolumeWith(int seed) =>
            new PartialFractionMethod(dilation, weight: null, seed, IsLarge(dilation, choice), budget).Volume();

        return WithGenericMarkers(VolumeWith, budget);
    }

    private static bool IsLarge(NormalForm system, FormChoice choice)
    {
        var rank = system.WithoutConditions().Slacks.Count - system.Dimension;
        var mayHaveManyBases = rank > 1 && Integers.Binomial(system.Dimension + rank, rank) > Eliminating.FewBases;
        return mayHaveManyBases || choice == FormChoice.DepthFirst;
    }

    /// <summary>Markers that turn out not to be generic are drawn again.</summary>
    private static T WithGenericMarkers<T>(Func<int, T> runWithSeed, WorkBudget budget)
    {
        for (var seed = 1; ; seed++)
        {
            try
            {
                return runWithSeed(seed);
            }
            catch (UnluckyMarkersException)
            {
                budget.Spend(RedrawPrice);
            }
        }
    }

    /// <summary>A large determinant that causes no period in the arguments is split, even for an expansion.</summary>
    private static bool IsSplit(Basis basis) => basis.Tableau.Determinant > Splitting.LongestTable && basis.IsAperiodic;

    private static int LargestIndexOf(Basis basis) => IsSplit(basis) ? Splitting.AperiodicIndex : int.MaxValue;

    private Formula Solve()
    {
        var mayExpand = _choice is not (FormChoice.Unexpanded or FormChoice.Decomposed);
        if (mayExpand && _method.OnlyChamber is { } only)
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

    /// <summary>The expanded formula, unless there is none or its coefficients have turned out too long.</summary>
    private Formula Shorter(Piecewise? expanded, Func<List<Basis>> bases)
    {
        if (expanded is null)
        {
            return Unexpanded(bases());
        }

        var isShort = MustExpand
            || expanded.Size < Expanding.FewCoefficients
            || expanded.Chambers.Sum(chamber => chamber.QuasiPolynomial.Bits()) <= Expanding.MostBits;
        if (isShort)
        {
            return expanded;
        }

        var shorter = _budget.Attempt(Expanding.MostBits * TermSumBuilder.BitPrice, () => Unexpanded(bases()));
        return shorter ?? (Formula)expanded;
    }

    /// <summary>Null unless the determinants of the only chamber are small.</summary>
    private Expansion? LayOutWithoutBases()
    {
        long credit = Splitting.LongestTable;
        bool Accepts(long determinant)
        {
            credit += Eliminating.MeanDeterminant - determinant;
            return credit >= 0 && determinant <= Splitting.LongestTable;
        }

        return _method.LayOutOnlyChamber(Accepts);
    }

    /// <summary>Null where there are too many to be of use.</summary>
    private List<BasisChamber>? FindChambers(List<Basis> survivors)
    {
        if (_choice is FormChoice.Unexpanded or FormChoice.Decomposed)
        {
            return null;
        }

        if (MustExpand || _system.HasOneChamber)
        {
            return _method.Walk(survivors, NoLimit, NoLimit);
        }

        if (MonomialCount > Expanding.MostMonomials)
        {
            return _budget.Attempt(ShortWalkAllowance, () => _method.Walk(survivors, Expanding.FewChambers, NoLimit));
        }

        var monomials = (long)MonomialCount;
        var mostInTree = _system.Arity > Expanding.ManyArguments ? Expanding.ManyArguments : Expanding.MostChambers;
        var mostChambers = Math.Min(mostInTree, Expanding.MostCoefficients / monomials);
        var mostBases = Expanding.MostWorkPerPrime / monomials;
        return _budget.Attempt(Expanding.WalkAllowance, () => _method.Walk(survivors, mostChambers, mostBases));
    }

    /// <summary>Null where the tables or the coefficients would be too many.</summary>
    private Piecewise? Expand(List<BasisChamber> chambers, List<Basis> bases)
    {
        var tables = _method.EstimateTables(bases, LargestIndexOf);
        var hasShortTables = tables.Longest <= Splitting.LongestTable && tables.Work <= Expanding.MostWorkPerPrime;
        if (!MustExpand && (MonomialCount > Expanding.MostMonomials || !hasShortTables))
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
        if (MustExpand || expansion.Size <= Math.Min(expansion.WaveCount, Expanding.MostCoefficients))
        {
            return expansion.Run();
        }

        var isSmall = expansion.Size <= Expanding.MostCoefficients
            && expansion.WorkPerPrime <= Expanding.MostSeriesWork
            && (merging is null || expansion.Size * merging.DenominatorBits <= Expanding.MostBits);
        return isSmall ? _budget.Attempt(Expanding.Allowance, expansion.Run) : null;
    }

    private TermSum Unexpanded(List<Basis> bases)
    {
        // The more dimensions, the more pieces a split makes, and the longer the tables that are worth keeping.
        var usualIndex = (int)BigInteger.Min(Splitting.LongestTable, BigInteger.One << (_system.Dimension + 1));
        var largestIndex = _choice == FormChoice.Decomposed ? 1 : usualIndex;
        if (_equation is null)
        {
            return _method.Unexpanded(bases, largestIndex);
        }

        // The tables of a single equation take no space, but the first call has to fill them.
        if (_choice != FormChoice.Unexpanded)
        {
            var allowance = Math.Min(_equation.TableWork, Splitting.Allowance);
            var decomposed = _budget.Attempt(allowance, () => _method.Unexpanded(bases, largestIndex));
            if (decomposed is not null)
            {
                return decomposed;
            }
        }

        return _method.Unexpanded(bases, _equation);
    }
}
