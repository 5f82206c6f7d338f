using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Adds up the states that a sweep leaves: as a number, as a table, or by handing them to the elimination. There, many
/// states that differ only in their constants are shifts of one count.
/// </summary>
/// <example>The states x ≤ n − c for a die c are six shifts of the count of x ≤ u.</example>
/// <param name="arity">The number of arguments.</param>
/// <param name="swept">The unknowns that the sweep went through.</param>
/// <param name="planner">Counts the states that still hold unknowns.</param>
internal sealed class StateSum(int arity, ShortUnknowns swept, Planner planner)
{
    /// <summary>A table may have a few cells and some more for each state, up to a limit.</summary>
    private const long FewCells = 1024, CellsPerState = 256, MostCells = 1 << 18;

    /// <summary>With more cells than this for each state, a shift for each state may be shorter.</summary>
    private const long SparseTable = 16;

    /// <summary>Each direction in which the constants vary is a new argument, which must save so many counts.</summary>
    private const int MembersPerDirection = 2;

    private readonly WorkBudget _budget = planner.Budget;

    /// <summary>Gives the formula of one state, where that is a sum and not its count.</summary>
    public Func<ConstraintSystem, Formula>? SumOver { get; init; }

    private bool MustExpand => planner.Strategy.Goal == Goal.Chambers;

    /// <exception cref="UnboundedException">A state has infinitely many solutions.</exception>
    public Formula Of(List<State> states)
    {
        if (states.Count == 0)
        {
            return Piecewise.Zero(arity);
        }

        var direct = SumOver is null && swept.AreAll ? WithoutUnknowns(states) : null;
        if (direct is not Table table || table.Size <= SparseTable * states.Count)
        {
            return direct ?? ByElimination(states);
        }

        // The usual rule: a bulky table lets the other form try, and the cheaper wins.
        var cost = FormulaCost.Of(table);
        var other = cost.Allowance == 0 ? null : _budget.Attempt(cost.Allowance, () => ByElimination(states));
        return other is not null && FormulaCost.Of(other).Price < cost.Price ? other : table;
    }

    private Formula ByElimination(List<State> states)
    {
        var families = StateFamily.Group(StateSystems.Of(states, swept, arity, _budget), _budget);
        var isCount = SumOver is null && states.TrueForAll(state => state.Multiplicity.Sign > 0);
        return planner.Algebra.Add(arity, families.SelectMany(SummandsOf), isCount);
    }

    private Formula? WithoutUnknowns(List<State> states)
    {
        if (states is [{ Condition: Junction { NeedsAll: true, Parts: [] } } always])
        {
            return Piecewise.Constant(arity, always.Multiplicity);
        }

        var mostCells = Math.Min(MostCells, FewCells + (CellsPerState * states.Count));
        var table = StateTable.Of(states, arity, (int)mostCells, _budget);
        if (table is not null && Vectors.IsZero(table.Values))
        {
            return Piecewise.Zero(arity);
        }

        return table is not null && MustExpand ? planner.Algebra.ExpandIfSmall(table) : table;
    }

    private IEnumerable<Summand> SummandsOf(StateFamily family)
    {
        var isWorthShifting = family.Members.Count > MembersPerDirection * family.Rank && family.Rank > 0;
        if (isWorthShifting && AsShifts(family) is { } shifts)
        {
            return [new(BigInteger.One, [shifts])];
        }

        return family.Members.Select(member => new Summand(member.Multiplicity, [CountMember(member.System)]));
    }

    private Formula? AsShifts(StateFamily family)
    {
        try
        {
            return planner.Algebra.ExpandIfSmall(family.AsShifts(Eliminate));
        }
        catch (UnboundedException)
        {
            // The count may be infinite only for constants that no member has.
            return null;
        }
    }

    private Formula CountMember(ConstraintSystem state)
    {
        try
        {
            return Eliminate(state);
        }
        catch (UnboundedException unbounded)
        {
            var next = 0;
            BigInteger[] direction = [.. swept.Ranges.Select(range => range is null ? unbounded.Direction[next++] : 0)];
            throw new UnboundedException(direction) { MayBeEmpty = unbounded.MayBeEmpty };
        }
    }

    /// <summary>A state without unknowns is bounded whatever its floors are, so a call may compute them.</summary>
    private Formula Eliminate(ConstraintSystem state)
    {
        if (SumOver is not null)
        {
            return SumOver(state);
        }

        if (!swept.AreAll || MustExpand || ArgumentFloors.Of(state) is not { } floors)
        {
            return planner.Elimination.Count(state);
        }

        var inner = planner.Elimination.Count(floors.System);
        return inner.IsZero ? Piecewise.Zero(state.ParameterCount) : new Floored(floors.Floors, inner);
    }
}
