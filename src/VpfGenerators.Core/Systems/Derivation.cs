using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;

namespace VpfGenerators.Systems;

/// <summary>
/// Takes a system apart until only normal forms are left, has the partial-fraction method solve each, and puts the
/// formulas together: conjunctions add, blocks multiply, and bounds shift. What turns out small is expanded into chambers.
/// </summary>
internal sealed class Derivation(WorkBudget budget, FormChoice choice = FormChoice.Automatic)
{
    /// <summary>A composite formula is expanded if that takes at most this many coefficients, or twice its own.</summary>
    private const long SmallSize = 2000;

    private const long SmallWork = 30_000_000;

    private readonly Dictionary<NormalForm, Formula> _solved = [];

    /// <exception cref="UnboundedException">The count is infinite.</exception>
    /// <exception cref="FaultException">The budget ran out.</exception>
    public static Formula Derive(ConstraintSystem system, WorkBudget budget, FormChoice choice = FormChoice.Automatic)
    {
        var count = new Derivation(budget, choice).Count(system);
        return Trimming.Apply(count, budget);
    }

    /// <summary>Like <see cref="Derive"/>. Systems counted by one instance share the work on equal parts.</summary>
    public Formula Count(ConstraintSystem system) => Count(CasesOf(system));

    /// <inheritdoc cref="Finiteness.CasesOf"/>
    public BoundedCases CasesOf(ConstraintSystem system) => new Finiteness(Count, budget).CasesOf(system);

    public Formula Count(BoundedCases cases)
    {
        var arity = cases.System.ParameterCount;
        var summands = new List<Summand>();
        foreach (var (coefficient, conjunction, normalization) in cases.Cases)
        {
            var count = cases.System.IsInterior ? Interior(conjunction, normalization) : Count(normalization, arity);
            summands.Add(new(coefficient, [count]));
        }

        return Combine(arity, summands);
    }

    /// <summary>Ehrhart–Macdonald reciprocity: the relative interior of tP holds (−1)^dim · L(−t) points for t ≥ 1.</summary>
    private Formula Interior(Conjunction dilation, Normalization normalization)
    {
        var closed = Count(normalization, 1);
        var dimension = normalization.System.Dimension;
        var t = AffineForm.Variable(1, 0);
        if (dimension == 0)
        {
            return closed;
        }

        if (closed is Piecewise expanded)
        {
            var ehrhart = expanded.Chambers.Single(chamber => chamber.Cell.All(wall => wall[0].Sign > 0)).QuasiPolynomial;
            var reflected = new Substitution([-t], 1, BigInteger.One, budget).Apply(ehrhart).Times(dimension % 2 == 0 ? 1 : -1);
            return new Piecewise(1, expanded.Lattice, [new([t - 1], reflected)]) { Ceiling = closed };
        }

        // Without a quasi-polynomial to reflect, every inequality that is not always tight becomes strict.
        var strict = dilation.Inequalities.Select(form => normalization.Lattice.Restrict(form).IsConstant ? form : form - 1);
        return Normalization.Of(dilation with { Inequalities = new(strict) }, budget) is { } inner ? Count(inner, 1) : Piecewise.Zero(1);
    }

    private Formula Count(Normalization normalization, int arity)
    {
        var (lattice, system) = normalization;
        var conditions = system.Slacks.Where(system.IsCondition).ToList();
        var blocks = Blocks.Of(system);
        var factors = blocks.ConvertAll(Decompose);
        Formula count;
        if (factors is [null])
        {
            // Nothing to take apart. The conditions stay in the system, where they spare the walk some chambers.
            count = Solve(system);
            conditions.Clear();
        }
        else
        {
            count = blocks.Count == 0
                ? Piecewise.One(system.Arity)
                : Combine(system.Arity, [new(BigInteger.One, [.. factors.Select((factor, i) => factor ?? Solve(blocks[i]))])]);
        }

        if (count.IsZero)
        {
            return Piecewise.Zero(arity);
        }

        if (conditions.Count == 0 && lattice.Conditions.Count == 0)
        {
            return count;
        }

        return Simplify(new ShiftedSum(arity, count, [new(BigInteger.One, lattice.Coordinates)])
        {
            Divisor = lattice.Divisor,
            Lattice = lattice.Conditions,
            Domain = conditions.ConvertAll(condition => system.Offset(condition).Substitute(lattice.Coordinates, arity, lattice.Divisor).Tighten()),
        });
    }

    /// <summary>The count of a block through a simpler one, with fewer bounds or fewer parameters; null if there is none.</summary>
    private Formula? Decompose(NormalForm block)
    {
        if (block.Slacks.Count > block.Dimension + 1 && new BoundedUnknowns(block, budget).Expand(choice == FormChoice.Shifted, Solve) is { } sum)
        {
            return Simplify(sum);
        }

        if (block.Arity > 1 || (block.Arity == 1 && block.Slacks.All(slack => slack[block.Dimension].IsZero)))
        {
            var parameters = new EssentialParameters(block, [], budget);
            if (parameters.Count < block.Arity)
            {
                return Simplify(new ShiftedSum(block.Arity, Solve(parameters.Reduce(out var arguments)), [new(BigInteger.One, arguments)]));
            }
        }

        return null;
    }

    private Formula Solve(NormalForm system)
    {
        if (!_solved.TryGetValue(system, out var formula))
        {
            var mayTriangulate = choice is FormChoice.Automatic or FormChoice.Expanded or FormChoice.Triangulated;
            formula = mayTriangulate ? ManyFacets.Count(system, choice == FormChoice.Triangulated, budget) : null;
            _solved[system] = formula ??= PartialFractionMethod.Solve(system, choice, budget);
        }

        return formula;
    }

    private Formula Combine(int arity, List<Summand> summands)
    {
        summands.RemoveAll(summand => summand.Factors.Any(factor => factor.IsZero));
        return summands switch
        {
            [] => Piecewise.Zero(arity),
            [{ Coefficient.IsOne: true, Factors: [var only] }] => only,
            _ => Simplify(new Combination(arity, summands)),
        };
    }

    private Formula Simplify(Formula formula)
    {
        if (choice == FormChoice.Shifted || !formula.Parts.All(part => part is Piecewise))
        {
            return formula;
        }

        budget.Enter(
            () => $"expanding {formula.Summary} gave too many chambers and coefficients",
            choice == FormChoice.Expanded ? "Evaluate the count without its chambers" : "Use fewer unknowns or constraints");
        var overlay = new Overlay(formula.Arity, budget);
        if (choice == FormChoice.Expanded)
        {
            return overlay.Expand(formula);
        }

        var expanded = budget.Attempt(SmallWork + (1000 * formula.Size), () => overlay.Expand(formula));
        return expanded is not null && expanded.Size <= Math.Max(SmallSize, 2 * formula.Size) ? expanded : formula;
    }
}
