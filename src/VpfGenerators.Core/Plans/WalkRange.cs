using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Plans;

/// <summary>
/// Proves a radius within which every form that a walk evaluates is at most 2^61 in size. It goes through the levels as
/// the walk does, with a bound on the size of each variable in place of its value.
/// </summary>
/// <example>
/// In 0 ≤ i ≤ 3n and 0 ≤ j ≤ 5i, a radius r bounds i by 3r + 1 and j by 15r + 6, so r may be 2^61 / 15.
/// </example>
internal sealed class WalkRange
{
    /// <summary>Leaves room for the sum or difference of two values.</summary>
    private const long LargestWord = 1L << 61;

    private const long CoefficientPrice = 4L * WorkBudget.BigStep;

    private readonly SolutionPlan _plan;
    private readonly WorkBudget _budget;

    /// <summary>For each column of the space, a bound on the size of its variable.</summary>
    private readonly BigInteger[] _sizes;

    /// <summary>A bound on every number so far.</summary>
    private BigInteger _largest;

    private WalkRange(SolutionPlan plan, BigInteger radius, WorkBudget budget)
    {
        (_plan, _largest, _budget) = (plan, radius, budget);
        _sizes = [.. Enumerable.Repeat(radius, plan.Space.Arity)];
    }

    private bool Fits => _largest <= LargestWord;

    /// <summary>The radius of the arguments, for a walk that finds the unknowns.</summary>
    public static long OfSearch(SolutionPlan plan, WorkBudget budget) => Radius.Largest(radius =>
    {
        var range = new WalkRange(plan, radius, budget);
        range.VisitLevels(isPointGiven: false);
        return range.Fits;
    });

    /// <summary>The radius of the arguments and the unknowns, for a walk that is given a point and checks it.</summary>
    public static long OfIndex(SolutionPlan plan, WorkBudget budget) => Radius.Largest(radius =>
    {
        var range = new WalkRange(plan, radius, budget);
        range.VisitLevels(isPointGiven: true);
        if (plan.Graph is null)
        {
            range.VisitConditions();
        }

        return range.Fits;
    });

    private void VisitLevels(bool isPointGiven)
    {
        foreach (var axis in _plan.Graph?.Axes ?? [])
        {
            Visit(axis);
        }

        for (var i = 0; i < _plan.Levels.Count && Fits; i++)
        {
            var level = _plan.Levels[i];
            VisitLocals(level.Locals);
            var (lower, upper) = (Visit(level.Lower), Visit(level.Upper));
            if (!isPointGiven)
            {
                // The unknown lies between its limits.
                _sizes[_plan.Space.ColumnOf(Variable.Unknown(i))] = BigInteger.Max(-lower.Least, upper.Greatest);
            }

            foreach (var argument in level.Match(determined => [], range => [], searched => searched.Arguments))
            {
                Visit(argument);
            }
        }
    }

    private void VisitLocals(IEnumerable<int> locals)
    {
        foreach (var local in locals)
        {
            _sizes[_plan.Space.ColumnOf(Variable.Local(local))] = Visit(_plan.Locals[local]).Magnitude;
        }
    }

    private void VisitConditions()
    {
        VisitLocals(Enumerable.Range(0, _plan.Locals.Count));
        foreach (var form in _plan.Conditions.SelectMany(condition => condition.Forms()))
        {
            Visit(form);
        }
    }

    private Bounds Visit(Quantity quantity) => quantity.Match(VisitFloor, VisitExtreme, VisitChoice, VisitHighest);

    private Bounds VisitChoice(ChoiceQuantity choice)
    {
        foreach (var form in choice.Condition.Forms())
        {
            Visit(form);
        }

        return Bounds.Within(BigInteger.Max(Visit(choice.Then).Magnitude, Visit(choice.Otherwise).Magnitude));
    }

    private Bounds VisitHighest(HighestQuantity highest)
    {
        var size = highest.Count * highest.Items.Max(Visit);
        _largest = BigInteger.Max(_largest, size);
        return Bounds.Within(size);
    }

    private Bounds VisitFloor(FloorQuantity floor)
    {
        _largest = BigInteger.Max(_largest, floor.Divisor);
        return Bounds.Within((Visit(floor.Dividend) / floor.Divisor) + 1);
    }

    private Bounds VisitExtreme(ExtremeQuantity extreme)
    {
        List<Bounds> candidates = [.. extreme.Candidates.Select(Visit)];
        return extreme.IsGreatest
            ? new(candidates.Max(bounds => bounds.Least), candidates.Max(bounds => bounds.Greatest))
            : new(candidates.Min(bounds => bounds.Least), candidates.Min(bounds => bounds.Greatest));
    }

    /// <summary>A bound on the size of a form and of its partial sums.</summary>
    private BigInteger Visit(AffineForm form)
    {
        _budget.Spend(CoefficientPrice * form.Support.Length);
        var size = BigInteger.Zero;
        foreach (var column in form.Support)
        {
            size += BigInteger.Abs(form[column]) * (column < form.Arity ? _sizes[column] : BigInteger.One);
        }

        _largest = BigInteger.Max(_largest, size);
        return size;
    }
}
