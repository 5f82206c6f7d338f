using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>Makes the routine of a formula in one ring, and one for each formula that it is built from.</summary>
/// <param name="pieces">The plan of every expanded formula among them.</param>
/// <param name="ring">What the routines compute in.</param>
internal sealed class RoutineBuilder(IReadOnlyDictionary<Formula, PiecewisePlan> pieces, Ring ring)
{
    private readonly Dictionary<Formula, Routine> _parts = [];

    /// <summary>
    /// The plainest routine in words: it branches, and has neither a floor formula nor folded terms.
    /// </summary>
    public static BranchingRoutine Plain(PiecewisePlan plan, ArgumentFacts facts) =>
        Branching(plan, facts, (chamber, inside) =>
        {
            var builder = new PolynomialBuilder(plan.Formula.Arity, inside, mayFold: false);
            return builder.Build(plan.LayoutOf(chamber, Ring.Word), Ring.Word, !plan.Formula.IsNonnegative);
        });

    /// <summary>Gives each chamber the polynomial that is made from its number and what is known in it.</summary>
    public static BranchingRoutine Branching(
        PiecewisePlan plan,
        ArgumentFacts facts,
        Func<int, ArgumentFacts, Polynomial> polynomialOf)
    {
        var guarded = facts.Inside(plan.Guards);
        var polynomials = plan.Formula.Chambers.Select((chamber, number) =>
            plan.LeafCounts[number] == 0 ? null : polynomialOf(number, guarded.Inside(chamber.Cell)));
        return new(plan, GuardOf(plan.Formula.Lattice, plan.Guards, facts), [.. polynomials]);
    }

    /// <param name="formula">What to evaluate.</param>
    /// <param name="facts">What its callers have checked.</param>
    public Routine Build(Formula formula, ArgumentFacts facts) => formula.Match(
        piecewise => BuildChambers(pieces[piecewise], facts),
        sum => BuildShifts(sum, facts),
        combination => new ProductsRoutine(combination, [.. combination.Summands.Select(ProductOf)]),
        BuildTerms,
        table => new TableRoutine(table),
        floored => BuildFloors(floored, facts),
        binomial => BuildShifts(binomial.AsShift, facts),
        procedure => BuildProcedure(procedure, facts));

    private static Guard GuardOf(
        IReadOnlyList<Congruence> lattice,
        IEnumerable<AffineForm> walls,
        ArgumentFacts facts) => new(lattice, [.. walls.Where(wall => !facts.ProveNatural(wall))]);

    private Routine BuildChambers(PiecewisePlan plan, ArgumentFacts facts)
    {
        var isSigned = !plan.Formula.IsNonnegative;
        if (ring == Ring.Word && plan.Shortcuts.List is { } list)
        {
            return new TableRoutine(list);
        }

        if (ring == Ring.Word && plan.Floor is { } floor)
        {
            return Branching(plan, facts, (_, inside) => BuilderFor(plan, inside).Build(floor));
        }

        var guarded = facts.Inside(plan.Guards);
        if (!plan.BranchesIn(ring))
        {
            var polynomial = BuilderFor(plan, guarded).Build(plan.StackedLayout(ring), ring, isSigned);
            return new TabulatedRoutine(plan, GuardOf(plan.Formula.Lattice, plan.Guards, facts), polynomial);
        }

        var routine = Branching(plan, facts, (chamber, inside) =>
        {
            plan.Shortcuts.Sheared.TryGetValue(chamber, out var sheared);
            var shortcut = ring == Ring.Estimate ? null : sheared;
            return BuilderFor(plan, inside, shortcut).Build(plan.LayoutOf(chamber, ring), ring, isSigned);
        });
        foreach (var jump in plan.Shortcuts.Jumps.Where(_ => ring == Ring.Word))
        {
            var layout = CoefficientLayout.InWords(jump.Value.Count);
            routine.Jumps.Add(jump.Key, BuilderFor(plan, guarded, jump.Value).Build(layout, ring, isSigned));
        }

        return routine;
    }

    /// <summary>The error of an estimate is bounded by the sizes of its terms, so they must stay as they are.</summary>
    private PolynomialBuilder BuilderFor(PiecewisePlan plan, ArgumentFacts facts, Shortcut? shortcut = null) =>
        new(plan.Formula.Arity, facts, mayFold: ring != Ring.Estimate) { Variables = shortcut?.Variables ?? [] };

    private ShiftsRoutine BuildShifts(ShiftedSum sum, ArgumentFacts facts)
    {
        var guard = GuardOf(sum.Lattice, sum.Domain, facts);
        return new(sum, guard, ring == Ring.Unbounded && sum.Binomials is not null ? null : Part(sum.Inner));
    }

    private FloorsRoutine BuildFloors(Floored floored, ArgumentFacts facts)
    {
        var count = floored.Values.Count;
        var walls = floored.Domain.Where(wall => wall.Leading >= count).Select(wall => wall.Drop(count));
        var inner = Build(floored.Inner, ArgumentFacts.Of([.. Floored.FactsOf(floored.Values)]));
        return new(floored, GuardOf([], walls, facts), inner);
    }

    private Routine BuildTerms(TermSum sum)
    {
        Invariant.Assert(ring == Ring.Unbounded, "Unexpanded terms were planned in words.");
        return new TermsRoutine(sum);
    }

    private ProcedureRoutine BuildProcedure(Procedure procedure, ArgumentFacts facts) => new(
        procedure,
        GuardOf([], procedure.Domain, facts),
        [.. procedure.Inputs.Select(input => input is null ? null : Part(input))]);

    private Product ProductOf(Summand summand) => new(summand.Coefficient, [.. summand.Factors.Select(Part)]);

    /// <summary>A part has several callers, so it assumes nothing of its arguments.</summary>
    private Routine Part(Formula formula)
    {
        if (!_parts.TryGetValue(formula, out var routine))
        {
            _parts[formula] = routine = Build(formula, ArgumentFacts.None);
        }

        return routine;
    }
}
