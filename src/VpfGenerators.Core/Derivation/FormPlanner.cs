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
        _method = new(system, weight, seed, budget);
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
    public static Rational Volume(NormalForm dilation, WorkBudget budget)
    {
        Rational VolumeWith(int seed) => new PartialFractionMethod(dilation, weight: null, seed, budget).Volume();

        return WithGenericMarkers(VolumeWith, budget);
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
        var survivors = _method.Eliminate();
        if (FindChambers(survivors) is not { } chambers)
        {
            return Unexpanded(_method.AllBases(survivors));
        }

        var bases = chambers.SelectMany(chamber => chamber.Bases).Distinct().ToList();
        if (Expand(chambers, bases) is not { } expanded)
        {
            return Unexpanded(bases);
        }

        // The length of the coefficients is known only now.
        var isShort = MustExpand
            || expanded.Size < Expanding.FewCoefficients
            || expanded.Chambers.Sum(chamber => chamber.QuasiPolynomial.Bits()) <= Expanding.MostBits;
        if (isShort)
        {
            return expanded;
        }

        var shorter = _budget.Attempt(Expanding.MostBits * TermSumBuilder.BitPrice, () => Unexpanded(bases));
        return shorter ?? (Formula)expanded;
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

        // Where the waves outnumber the coefficients, leaving them unexpanded would only move the work into each call.
        if (MustExpand || expansion.Size <= Math.Min(expansion.WaveCount, Expanding.MostCoefficients))
        {
            return _method.Assemble(chambers, expansion.Run());
        }

        var isSmall = expansion.Size <= Expanding.MostCoefficients
            && expansion.WorkPerPrime <= Expanding.MostWorkPerPrime
            && (merging is null || expansion.Size * merging.DenominatorBits <= Expanding.MostBits);
        if (!isSmall)
        {
            return null;
        }

        var counts = _budget.Attempt(Expanding.Allowance, expansion.Run);
        return counts is null ? null : _method.Assemble(chambers, counts);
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
