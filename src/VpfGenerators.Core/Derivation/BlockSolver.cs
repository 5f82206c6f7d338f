using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// The middle steps of the elimination, for one block: a normal form that does not fall apart. Its upper bounds may
/// become shifts of a simpler system, its kernel, or it may do with fewer arguments. What is left is cut into simplices
/// if it has many facets, and otherwise goes to <see cref="TermForms"/>. Equal blocks and kernels are solved once.
/// </summary>
/// <example>Three dice with the total n are four shifts of the kernel x + y + z = u with x, y, z ≥ 0.</example>
internal sealed class BlockSolver(FormulaAlgebra algebra, Strategy strategy, WorkBudget budget)
{
    /// <summary>The allowance for finding the simplices of a polytope.</summary>
    public const long CuttingAllowance = 1_500_000_000;

    /// <summary>
    /// Beyond this many upper bounds the terms are hopeless, and a kernel of high rank is worth a try.
    /// </summary>
    private const int ManyBounds = 16, HighRank = 8;

    /// <summary>More shifts of a kernel in several arguments lose to the terms, however many those are.</summary>
    private const int MostShifts = 1 << 16;

    /// <summary>The polynomial that counts a sum of this many unknowns has half a million bits.</summary>
    private const int LongSum = 256;

    /// <summary>A facet with a larger entry has terms with large determinants.</summary>
    private const int SteepEntry = 1000;

    /// <summary>Up to this dimension a determinant is cheap to split, so simplices get a quarter of the work.</summary>
    private const int LowDimension = 4;

    /// <summary>
    /// From this dimension on, the merged term of one equation saves more than repeated columns cost.
    /// </summary>
    private const int WideEquation = 8;

    /// <summary>
    /// A sum is written as at most this many counts with repeated columns, found within the allowance.
    /// </summary>
    private const long FewCounts = 16, RepeatingAllowance = 200_000_000;

    private readonly Thresholds _thresholds = strategy.Thresholds;
    private readonly Dictionary<(NormalForm, Weight?), Formula> _blocks = [], _solved = [];

    /// <summary>The sum of a weight over a block, or without one its count.</summary>
    public Formula Sum(NormalForm block, Weight? weight)
    {
        if (!_blocks.TryGetValue((block, weight), out var sum))
        {
            _blocks[(block, weight)] = sum = Reduce(block, weight) ?? Solve(block, weight);
        }

        return sum;
    }

    /// <summary>The same by way of a kernel with fewer bounds or fewer arguments, or null if there is none.</summary>
    public Formula? Reduce(NormalForm block, Weight? weight) =>
        ShiftBounds(block, weight) ?? DropArguments(block, weight);

    /// <summary>The same for a normal form that is taken apart no further.</summary>
    public Formula Solve(NormalForm system, Weight? weight)
    {
        if (weight?.Involves(0, system.Dimension) == false)
        {
            return algebra.Times(weight, system.Dimension, Solve(system, weight: null));
        }

        if (!_solved.TryGetValue((system, weight), out var sum))
        {
            var shortcut = weight is null ? ByBinomial(system) ?? BySimplices(system) : ByCounts(system, weight);
            _solved[(system, weight)] = sum = shortcut ?? ByTerms(system, weight);
        }

        return sum;
    }

    /// <summary>A block's upper bounds and how many shifts they may become, or null if they are better left.</summary>
    public (BoundedUnknowns Bounds, int MostShifts)? BoundsToShift(NormalForm block)
    {
        if (block.Slacks.Count <= block.Dimension + 1)
        {
            return null;
        }

        var bounds = new BoundedUnknowns(block, budget);
        var highestRank = Math.Max(_thresholds.HighestRankToShift, bounds.Count > ManyBounds ? HighRank : 0);
        if (bounds.Count < _thresholds.FewestBoundsToShift || bounds.RankOfRest > highestRank)
        {
            return null;
        }

        // Shifts of a count in one argument are always cheaper than the 2^bounds terms that they replace.
        var worthwhile = BigInteger.Min(MostShifts, (BigInteger.One << bounds.Count) / _thresholds.TermsPerShift);
        return (bounds, bounds.RankOfRest == 1 ? int.MaxValue : (int)worthwhile);
    }

    /// <summary>Whether the system is a dilation for which a cut into simplices is worth a try.</summary>
    public bool WantsSimplices(NormalForm system)
    {
        if (system.Arity != 1 || system.Dimension < _thresholds.LowestDimensionToCut || !system.IsHomogeneous)
        {
            return false;
        }

        var hasManyFacets = system.Slacks.Count > _thresholds.FacetsPerDimension * system.Dimension;
        return hasManyFacets || system.Slacks.Any(slack => Vectors.Height(system.Normal(slack)) > SteepEntry);
    }

    private Formula? ShiftBounds(NormalForm block, Weight? weight)
    {
        if (BoundsToShift(block) is not var (bounds, mostShifts))
        {
            return null;
        }

        if (weight is null)
        {
            var shifts = bounds.AsShifts(mostShifts, kernel => Solve(kernel, weight: null));
            return shifts is null ? null : algebra.ExpandIfSmall(shifts);
        }

        var moved = bounds.AsShifts(mostShifts, weight);
        return moved is null ? null : SumOverKernel(block.Arity, moved.Kernel, moved.Parts, moved.Domain);
    }

    private Formula? DropArguments(NormalForm block, Weight? weight)
    {
        var usesItsOneArgument = block.Arity == 1 && block.Slacks.Any(slack => !block.Offset(slack).IsConstant);
        var essential = block.Arity == 0 || usesItsOneArgument ? null : new EssentialParameters(block, [], budget);
        if (essential is null || essential.Count == block.Arity)
        {
            return null;
        }

        var kernel = essential.Reduce(out var arguments);
        if (weight is not null)
        {
            var parts = new MovedWeight(block, kernel, arguments, weight, budget).Parts();
            return SumOverKernel(block.Arity, kernel, parts, domain: []);
        }

        var count = Solve(kernel, weight: null);
        return algebra.ExpandIfSmall(
            new ShiftedSum(block.Arity, count, [new(BigInteger.One, arguments)]) { IsNonnegative = true });
    }

    private Formula SumOverKernel(int arity, NormalForm kernel, List<KernelSum> parts, IReadOnlyList<AffineForm> domain)
    {
        var summands = new List<Summand>();
        foreach (var (factor, weight, shifts) in parts)
        {
            var inner = Solve(kernel, weight);
            if (!inner.IsZero)
            {
                var shifted = new ShiftedSum(arity, inner, shifts) { IsNonnegative = false, Domain = domain };
                summands.Add(algebra.SummandOf(factor, algebra.ExpandIfSmall(shifted)));
            }
        }

        return algebra.Add(arity, summands, isCount: false);
    }

    /// <summary>The count of a long sum with the coefficients ±1, whose polynomial would be huge.</summary>
    private Formula? ByBinomial(NormalForm system)
    {
        var isWanted = system.Dimension >= LongSum && strategy.Goal == Goal.Calls;
        return isWanted && PlainSum.TotalOf(system, budget) is { } total
            ? algebra.Within(system, new Binomial(total, system.Dimension))
            : null;
    }

    private Piecewise? BySimplices(NormalForm system)
    {
        if (!WantsSimplices(system))
        {
            return null;
        }

        var mostVertices = _thresholds.VerticesPerFacet * system.Slacks.Count;
        var mostWork = _thresholds.SimplexPointsAllowance / (system.Dimension <= LowDimension ? 4 : 1);
        SimplexCut? Cut() =>
            SimplexCut.Of(system, mostVertices, budget) is { CanCount: true } cut && cut.HasPointsWithin(mostWork)
                ? cut
                : null;

        return budget.Attempt(CuttingAllowance, Cut)?.Count();
    }

    /// <summary>A sum as a few counts with repeated columns, where those have a shortcut that a weight lacks.</summary>
    private Formula? ByCounts(NormalForm system, Weight weight)
    {
        var bare = system.WithoutConditions();
        var isWideEquation = bare.Slacks.Count == bare.Dimension + 1 && bare.Dimension >= WideEquation;
        if (!isWideEquation && !WantsSimplices(system))
        {
            return null;
        }

        var counts = budget.Attempt(RepeatingAllowance, () => isWideEquation
            ? RepeatedColumns.OfEquation(bare, weight, budget)
            : RepeatedColumns.OfDilation(bare, weight, budget));
        if (counts is null || counts.Count > FewCounts)
        {
            return null;
        }

        var summands = counts.Select(count => algebra.SummandOf(count.Factor, Solve(count.System, weight: null)));
        return algebra.Within(system, algebra.Add(system.Arity, summands, isCount: false));
    }

    private Formula ByTerms(NormalForm system, Weight? weight)
    {
        var simplest = weight?.WithFewMoments(budget);
        return strategy.Goal == Goal.OneChamber
            ? new LazyFormula(system, simplest, budget)
            : TermForms.Solve(system, simplest, strategy, budget);
    }
}
