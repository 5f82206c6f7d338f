using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// Chooses how to add up the rests of a sweep: as a number, as a table, or by handing them to the elimination. There,
/// many rests that differ only in their constants are shifts of one count.
/// </summary>
/// <example>The rests x ≤ n − c for a die c are six shifts of the count of x ≤ u.</example>
/// <param name="system">What was swept.</param>
/// <param name="swept">Its short unknowns.</param>
/// <param name="choice">A form to insist on.</param>
/// <param name="budget">Pays for everything.</param>
internal sealed class RestPlanner(ConstraintSystem system, ShortUnknowns swept, FormChoice choice, WorkBudget budget)
{
    private readonly Planner _planner = new(budget, choice);
    private readonly int _arity = system.ParameterCount;

    /// <summary>Gives the formula of one rest, where that is a sum and not its count.</summary>
    public Func<ConstraintSystem, Formula>? Measure { get; init; }

    /// <exception cref="UnboundedException">A rest has infinitely many solutions.</exception>
    public Formula Count(List<Rest> rests)
    {
        if (rests.Count == 0)
        {
            return Piecewise.Zero(_arity);
        }

        if (Measure is null && swept.AreAll && WithoutUnknowns(rests) is { } direct)
        {
            return direct;
        }

        var families = RestFamily.Group(RestSystems.Of(rests, swept, _arity, budget), budget);
        var isCount = Measure is null && rests.TrueForAll(rest => rest.Weight.Sign > 0);
        return _planner.Combine(_arity, [.. families.SelectMany(SummandsOf)], isNonnegative: isCount);
    }

    private Formula? WithoutUnknowns(List<Rest> rests)
    {
        if (rests is [{ Condition: Junction { NeedsAll: true, Parts: [] } } always])
        {
            return Piecewise.Constant(_arity, always.Weight);
        }

        var mostCells = Math.Min(Rests.MostCells, Rests.FewCells + ((long)Rests.CellsPerRest * rests.Count));
        var table = RestTable.Of(rests, _arity, (int)mostCells, budget);
        if (table is not null && Vectors.IsZero(table.Values))
        {
            return Piecewise.Zero(_arity);
        }

        return table is not null && choice == FormChoice.Expanded ? _planner.ExpandIfSmall(table) : table;
    }

    private IEnumerable<Summand> SummandsOf(RestFamily family)
    {
        // Each direction in which the constants vary is one more argument, which must spare several counts.
        var isWorthShifting = family.Members.Count > Rests.MembersPerDirection * family.Rank && family.Rank > 0;
        if (isWorthShifting && AsShifts(family) is { } shifts)
        {
            return [new(BigInteger.One, [shifts])];
        }

        return family.Members.Select(member => new Summand(member.Weight, [CountMember(member.System)]));
    }

    private Formula? AsShifts(RestFamily family)
    {
        try
        {
            return _planner.ExpandIfSmall(family.AsShifts(Eliminate));
        }
        catch (UnboundedException)
        {
            // The count may be infinite only for constants that no member has.
            return null;
        }
    }

    private Formula CountMember(ConstraintSystem rest)
    {
        try
        {
            return Eliminate(rest);
        }
        catch (UnboundedException unbounded)
        {
            var next = 0;
            BigInteger[] direction = [.. swept.Ranges.Select(range => range is null ? unbounded.Direction[next++] : 0)];
            throw new UnboundedException(direction) { MayBeEmpty = unbounded.MayBeEmpty };
        }
    }

    /// <summary>A rest without unknowns is bounded whatever its floors are, so a call may compute them.</summary>
    private Formula Eliminate(ConstraintSystem rest)
    {
        if (Measure is not null)
        {
            return Measure(rest);
        }

        if (!swept.AreAll || choice == FormChoice.Expanded || ArgumentFloors.Of(rest) is not { } floors)
        {
            return _planner.Eliminate(rest);
        }

        var inner = _planner.Eliminate(floors.System);
        return inner.IsZero ? Piecewise.Zero(rest.ParameterCount) : new Floored(floors.Floors, inner);
    }
}
