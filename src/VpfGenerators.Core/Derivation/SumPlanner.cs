using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// Derives the formula of a sum. It takes the system apart as the <see cref="Planner"/> does for the count, and the
/// weight with it: cases keep the weight, blocks share it out, and shifts move it. Whatever is left without a weight is
/// a count.
/// </summary>
/// <example>
/// Σ (x + y) over 0 ≤ x ≤ a; 0 ≤ y ≤ b has two blocks, and is (Σ x)·(Σ 1) + (Σ 1)·(Σ y) with a factor from each.
/// </example>
/// <param name="budget">Pays for everything.</param>
/// <param name="choice">A form to insist on.</param>
internal sealed class SumPlanner(WorkBudget budget, FormChoice choice)
{
    private readonly Planner _counts = new(budget, choice);
    private readonly Dictionary<(NormalForm, Weight), Formula> _blocks = [];
    private readonly Dictionary<(NormalForm, Weight), Formula> _solved = [];

    /// <summary>The formula of one sum, ready to be shown.</summary>
    /// <exception cref="UnboundedException">The solutions are infinitely many.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Formula Derive(Summation summation, WorkBudget budget, FormChoice choice = FormChoice.Automatic)
    {
        var planner = new SumPlanner(budget, choice);
        return planner._counts.Trim(planner.Sum(summation));
    }

    /// <summary>Like <see cref="Derive"/>, but a region may reach past the last solution.</summary>
    public Formula Sum(Summation summation)
    {
        var (system, weight) = summation.WithoutUnusedLocals(budget);
        var space = system.Space;
        if (!weight.Involves(0, space.Sought))
        {
            return Times(InArguments(weight, space.Sought), _counts.Count(system));
        }

        return _counts.WithShortcuts(system, weight, () => Eliminate(new(system, weight)));
    }

    /// <summary>Sums with no shortcut.</summary>
    public Formula Eliminate(Summation summation)
    {
        // The cases of all locals multiply, though a term has no more locals than its degree.
        var localCount = summation.LocalsOfWeight().Count();
        var isWorthSplitting = localCount > Sums.LocalsPerDegree * summation.Weight.Degree;
        var parts = isWorthSplitting ? summation.ByLocals(budget) : [summation];
        return Add(summation.System.ParameterCount, [.. parts.SelectMany(SummandsOf)]);
    }

    /// <summary>A polynomial in a formula's arguments, times the formula.</summary>
    public Formula Times(Weight factor, Formula formula) => Add(formula.Arity, [SummandOf(factor, formula)]);

    private Weight InArguments(Weight weight, int unknownCount) =>
        weight.Map(weight.Arity - unknownCount, form => form.Drop(unknownCount), budget);

    private Summand SummandOf(Weight factor, Formula formula) => factor.Degree == 0
        ? new(factor.Evaluate(new BigInteger[factor.Arity]), [formula])
        : new(BigInteger.One, [factor.ToFormula(budget), formula]);

    private Formula Add(int arity, List<Summand> summands) =>
        _counts.Combine(arity, summands.FindAll(summand => !summand.Coefficient.IsZero), isNonnegative: false);

    /// <summary>
    /// One for each case. Cases keep the columns of the unknowns and the arguments, but not of the locals.
    /// </summary>
    private List<Summand> SummandsOf(Summation part)
    {
        var (system, weight) = part.WithoutUnusedLocals(budget).WithLocalsNamed(VariableKind.Unknown, budget);
        var summands = new List<Summand>();
        foreach (var (coefficient, conjunction, normalization) in CasesOf(system, part.System.UnknownCount).Bounded)
        {
            AffineForm Restrict(AffineForm form) =>
                normalization.Lattice.Restrict(system.Space.Move(form, conjunction.Space, variable => variable));

            var restricted = weight.Map(normalization.System.Dimension + normalization.System.Arity, Restrict, budget);
            summands.Add(new(coefficient, [Sum(normalization, restricted, system.ParameterCount)]));
        }

        return summands;
    }

    private Cases CasesOf(ConstraintSystem system, int ownUnknowns)
    {
        try
        {
            return _counts.CasesOf(system);
        }
        catch (UnboundedException unbounded)
        {
            throw unbounded.InFirst(ownUnknowns);
        }
    }

    /// <summary>The sum over one case, as a function of the system's own arguments.</summary>
    private Formula Sum(Normalization normalization, Weight weight, int arity)
    {
        var system = normalization.System;
        var blocks = Blocks.WithUnknowns(system);
        if (blocks is [var only] && weight.Involves(0, system.Dimension))
        {
            var reduced = Reduce(only.System, weight);
            return _counts.InOwnArguments(reduced ?? Solve(system, weight), normalization, reduced is null, arity);
        }

        var product = SumOverBlocks(system, blocks, weight, known: []);
        return _counts.InOwnArguments(product, normalization, hasConditions: false, arity);
    }

    /// <summary>Splits the blocks in halves, and the weight into products of a factor for each half.</summary>
    /// <param name="system">The whole, in whose variables the weight stays.</param>
    /// <param name="blocks">Some of its blocks, which hold all unknowns of the weight.</param>
    /// <param name="weight">What to sum.</param>
    /// <param name="known">The results so far, by the first block and the number of blocks.</param>
    private Formula SumOverBlocks(
        NormalForm system, List<Block> blocks, Weight weight, Dictionary<(Block?, int, Weight), Formula> known)
    {
        var key = (blocks.FirstOrDefault(), blocks.Count, weight);
        if (known.TryGetValue(key, out var sum))
        {
            return sum;
        }

        if (!weight.Involves(0, system.Dimension))
        {
            var count = _counts.Multiply(system.Arity, blocks.ConvertAll(block => _counts.CountBlock(block.System)));
            sum = Times(InArguments(weight, system.Dimension), count);
        }
        else if (blocks is [var (block, unknowns)])
        {
            var own =
                weight.Map(block.Dimension + block.Arity, form => Blocks.Keep(form, unknowns, block.Arity), budget);
            sum = SumOverBlock(block, own);
        }
        else
        {
            var left = blocks.GetRange(0, blocks.Count / 2);
            var right = blocks.GetRange(left.Count, blocks.Count - left.Count);
            var leftUnknowns = new HashSet<int>(left.SelectMany(block => block.Unknowns));
            Summand Multiply(WeightProduct product) => new(
                product.Coefficient,
                [SumOverBlocks(system, left, product.Left, known), SumOverBlocks(system, right, product.Right, known)]);

            sum = Add(system.Arity, Separation.Of(weight, leftUnknowns.Contains, budget).ConvertAll(Multiply));
        }

        known.Add(key, sum);
        return sum;
    }

    private Formula SumOverBlock(NormalForm block, Weight weight)
    {
        if (!_blocks.TryGetValue((block, weight), out var sum))
        {
            sum = Reduce(block, weight) ?? Solve(block, weight);
            _blocks.Add((block, weight), sum);
        }

        return sum;
    }

    /// <summary>
    /// The sum over a block by way of a simpler one, with fewer bounds or fewer arguments; null if there is none.
    /// </summary>
    private Formula? Reduce(NormalForm block, Weight weight)
    {
        if (_counts.BoundsToShift(block) is var (bounds, mostShifts)
            && bounds.AsShifts(mostShifts, weight) is { } shifted)
        {
            return SumOverKernel(block.Arity, shifted.Kernel, shifted.Parts, shifted.Domain);
        }

        if (_counts.FewerArguments(block) is not { } parameters)
        {
            return null;
        }

        var kernel = parameters.Reduce(out var arguments);
        var moved = new MovedWeight(block, kernel, arguments, weight, budget);
        return SumOverKernel(block.Arity, kernel, moved.Parts(), domain: []);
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
                summands.Add(SummandOf(factor, _counts.ExpandIfSmall(shifted)));
            }
        }

        return Add(arity, summands);
    }

    private Formula Solve(NormalForm system, Weight weight)
    {
        if (!weight.Involves(0, system.Dimension))
        {
            return Times(InArguments(weight, system.Dimension), _counts.Solve(system));
        }

        if (!_solved.TryGetValue((system, weight), out var sum))
        {
            sum = ByCounts(system, weight) ?? FormPlanner.Solve(system, choice, budget, WithFewMoments(weight));
            _solved.Add((system, weight), sum);
        }

        return sum;
    }

    /// <summary>
    /// The sum by a few counts with repeated columns, where those have a shortcut that a weight would lose.
    /// </summary>
    private Formula? ByCounts(NormalForm system, Weight weight)
    {
        var bare = system.WithoutConditions();
        var isWideEquation = bare.Slacks.Count == bare.Dimension + 1 && bare.Dimension >= Sums.WideEquation;
        var mayMerge = isWideEquation && choice != FormChoice.Decomposed;
        if (!mayMerge && !_counts.WantsSimplices(system))
        {
            return null;
        }

        var counts = budget.Attempt(Sums.RepeatingAllowance, () => mayMerge
            ? RepeatedColumns.OfEquation(bare, weight, budget)
            : RepeatedColumns.OfDilation(bare, weight, budget));
        if (counts is null || counts.Count > Sums.FewCounts)
        {
            return null;
        }

        var summands = counts.ConvertAll(count => SummandOf(count.Factor, _counts.Solve(count.System)));
        return _counts.Within(system, Add(system.Arity, summands));
    }

    /// <summary>
    /// A product of many forms has a moment for each of its divisors. Fewer independent ones may have fewer.
    /// </summary>
    private Weight WithFewMoments(Weight weight)
    {
        static BigInteger Divisors(IntegerTerm term) =>
            term.Monomial.Powers.Aggregate(BigInteger.One, (product, power) => product * (power.Exponent + 1));

        var mostDivisors = weight.Numerator.Terms.Max(Divisors);
        if (mostDivisors <= Sums.FewMoments)
        {
            return weight;
        }

        var basis = weight.IndependentForms(budget);
        var monomialsInBasis = Integers.Binomial(weight.Degree + basis.Count, basis.Count);
        return monomialsInBasis < mostDivisors ? weight.InBasis(basis, budget) : weight;
    }
}
