using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// The first steps of the elimination. It splits a system into convex cases, which add up, and each case into blocks
/// that share no unknown, which multiply. The <see cref="BlockSolver"/> takes the blocks. A weight goes along: each
/// case keeps it, and the blocks share it out.
/// </summary>
/// <example>
/// a + b + c = n with 1 ≤ a, b, c ≤ 6 and a ≠ b has two cases: all rolls, less those with a = b.
/// Σ (x + y) over 0 ≤ x ≤ a; 0 ≤ y ≤ b has two blocks, and is (Σ x)·(Σ 1) + (Σ 1)·(Σ y) with a factor from each.
/// </example>
internal sealed class CaseSolver(FormulaAlgebra algebra, Strategy strategy, WorkBudget budget)
{
    /// <summary>An endless case is nearly always a forgotten bound, whose error should not wait for long.</summary>
    public const long EndlessSearchAllowance = 1_000_000_000;

    /// <summary>A weight with more locals than this for each degree is summed term by term.</summary>
    private const int LocalsPerDegree = 2;

    public BlockSolver BlockSolver { get; } = new(algebra, strategy, budget);

    public Formula Count(ConstraintSystem system) => Sum(system, weight: null);

    /// <summary>The sum of a weight, or without one the count.</summary>
    /// <exception cref="UnboundedException">The solutions are infinitely many.</exception>
    public Formula Sum(ConstraintSystem system, Weight? weight)
    {
        var ownUnknowns = system.UnknownCount;
        var summands = weight is null
            ? SummandsOf(system, weight: null, ownUnknowns)
            : PartsOf(new(system, weight)).SelectMany(part => SummandsOf(part.System, part.Weight, ownUnknowns));
        return algebra.Add(system.ParameterCount, summands, isCount: weight is null);
    }

    /// <summary>The system as a signed sum of bounded conjunctions.</summary>
    /// <exception cref="UnboundedException">
    /// The count is infinite, or is either infinite or too hard to tell from 0.
    /// </exception>
    public Cases CasesOf(ConstraintSystem system) => CasesOf(system, system.UnknownCount);

    /// <param name="system">What to split.</param>
    /// <param name="ownUnknowns">How many of its unknowns are the user's, of which an error may speak.</param>
    private Cases CasesOf(ConstraintSystem system, int ownUnknowns)
    {
        var linear = LocalCases.Apply(system, budget);
        var cases = Cases.Of(linear, budget);
        if (cases.Endless.Count == 0)
        {
            return cases;
        }

        // A case without an end does no harm if it has no integer point. Finding that out takes whole counts.
        var counter = strategy.Goal == Goal.OneChamber ? new Planner(budget).Elimination : this;
        var search = new EndlessSearch(linear, counter.Count, budget);
        var verdict = budget.Attempt(EndlessSearchAllowance, search.Run);
        if (verdict is { Witness: null })
        {
            return search.System == linear ? cases : Cases.Of(search.System, budget);
        }

        var direction = search.DirectionOf(verdict?.Witness ?? cases.Endless[0]);
        throw new UnboundedException(Vectors.Slice(direction, 0, ownUnknowns)) { MayBeEmpty = verdict is null };
    }

    /// <summary>
    /// Sums that add up to the given one, and whose weights have unknowns in place of locals. The cases of all locals
    /// multiply, though a term has no more locals than its degree, so a weight with many is split into its terms.
    /// </summary>
    private IEnumerable<Summation> PartsOf(Summation summation)
    {
        var isWorthSplitting = summation.LocalsOfWeight().Count() > LocalsPerDegree * summation.Weight.Degree;
        var parts = isWorthSplitting ? summation.ByLocals(budget) : [summation];
        return parts.Select(part => part.WithoutUnusedLocals(budget).WithLocalsNamed(VariableKind.Unknown, budget));
    }

    /// <summary>One for each case. The weight must hold no local, since cases do not keep their columns.</summary>
    private List<Summand> SummandsOf(ConstraintSystem system, Weight? weight, int ownUnknowns)
    {
        var summands = new List<Summand>();
        foreach (var (coefficient, conjunction, normalization) in CasesOf(system, ownUnknowns).Bounded)
        {
            AffineForm InCase(AffineForm form) =>
                normalization.Lattice.Restrict(system.Space.Move(form, conjunction.Space, variable => variable));

            var weightInCase = weight?.Map(normalization.System.Dimension + normalization.System.Arity, InCase, budget);
            var sum = system.IsInterior
                ? CountInterior(conjunction, normalization)
                : SumOverCase(normalization, weightInCase, system.ParameterCount);
            summands.Add(new(coefficient, [sum]));
        }

        return summands;
    }

    private Formula CountInterior(Conjunction dilation, Normalization normalization)
    {
        var closed = SumOverCase(normalization, weight: null, arity: 1);
        var dimension = normalization.System.Dimension;
        if (dimension == 0)
        {
            return closed;
        }

        if (closed.Expanded is { } ehrhart)
        {
            return Interior.ByReciprocity(ehrhart, dimension, budget);
        }

        var strict = Normalization.Of(Interior.Strict(dilation, normalization), budget);
        return strict is null ? Piecewise.Zero(1) : SumOverCase(strict, weight: null, arity: 1);
    }

    /// <summary>The sum over one case, as a function of the system's own arguments.</summary>
    private Formula SumOverCase(Normalization normalization, Weight? weight, int arity)
    {
        var system = normalization.System;
        var blocks = Blocks.WithUnknowns(system);
        if (blocks is not [var only] || weight?.Involves(0, system.Dimension) == false)
        {
            var product = SumOverBlocks(system, blocks, weight, known: []);
            return algebra.InOwnArguments(product, normalization, hasConditions: false, arity);
        }

        // A block that stays whole keeps the conditions on the arguments, which spare the walk some chambers.
        var reduced = BlockSolver.Reduce(only.System, weight);
        var sum = reduced ?? BlockSolver.Solve(system, weight);
        return algebra.InOwnArguments(sum, normalization, hasConditions: reduced is null, arity);
    }

    /// <summary>Splits the blocks in halves, and the weight into products of a factor for each half.</summary>
    /// <param name="system">The whole, in whose variables the weight stays.</param>
    /// <param name="blocks">Some of its blocks, which hold all unknowns of the weight.</param>
    /// <param name="weight">What to sum.</param>
    /// <param name="known">The results so far, by the first block, the number of blocks and the weight.</param>
    private Formula SumOverBlocks(
        NormalForm system, List<Block> blocks, Weight? weight, Dictionary<(Block?, int, Weight?), Formula> known)
    {
        var key = (blocks.FirstOrDefault(), blocks.Count, weight);
        if (known.TryGetValue(key, out var sum))
        {
            return sum;
        }

        if (weight is null)
        {
            sum = algebra.Multiply(system.Arity, blocks.ConvertAll(block => BlockSolver.Sum(block.System, null)));
        }
        else if (!weight.Involves(0, system.Dimension))
        {
            sum = algebra.Times(weight, system.Dimension, SumOverBlocks(system, blocks, weight: null, known));
        }
        else if (blocks is [var (block, unknowns)])
        {
            AffineForm InBlock(AffineForm form) => Blocks.Keep(form, unknowns, block.Arity);
            sum = BlockSolver.Sum(block, weight.Map(block.Dimension + block.Arity, InBlock, budget));
        }
        else
        {
            var left = blocks.GetRange(0, blocks.Count / 2);
            var right = blocks.GetRange(left.Count, blocks.Count - left.Count);
            var leftUnknowns = new HashSet<int>(left.SelectMany(block => block.Unknowns));
            Summand Multiply(WeightProduct product) => new(
                product.Coefficient,
                [SumOverBlocks(system, left, product.Left, known), SumOverBlocks(system, right, product.Right, known)]);

            var products = Separation.Of(weight, leftUnknowns.Contains, budget);
            sum = algebra.Add(system.Arity, products.Select(Multiply), isCount: false);
        }

        known.Add(key, sum);
        return sum;
    }
}
