using VpfGenerators.Extremes;

namespace VpfGenerators.Plans;

/// <summary>
/// How to find the least cost among a system's solutions, as the least t at which <paramref name="Reaching"/> is
/// positive.
/// <list type="number">
/// <item>Start at the bound. Without one, start at 0 and go to 2·start − 1 for as long as start − 1 is reached.</item>
/// <item>If the start is reached, it is the least cost. Otherwise there is none unless the system is solvable.</item>
/// <item>Gallop: go up in steps of 1, 2, 4, … to the first t that is reached. Then bisect the last step.</item>
/// </list>
/// A search may begin in words if the arguments lie within the radius. It gives way to one in unbounded integers if a
/// step or a start without a bound exceeds <see cref="LongestStep"/> in size, so no t exceeds 2^62.
/// </summary>
/// <remarks>
/// Each back end has these loops itself. A whole call may take only a few probes of some nanoseconds, and a shared
/// support class makes it measurably slower.
/// </remarks>
/// <example>
/// For 44 nuggets in boxes of 6, 9 and 20 the bound is 3, which is not reached. The first step leads to 4, which is.
/// </example>
/// <param name="Solvable">A function of the arguments, positive where there is a solution.</param>
/// <param name="Reaching">A function of the arguments and then t, positive where a solution costs at most t.</param>
/// <param name="Bound">No cost is lower. Its forms are in the arguments alone.</param>
/// <param name="IsMaximum">Whether the result is minus the least cost.</param>
internal sealed record ExtremePlan(CountPlan Solvable, CountPlan Reaching, Quantity? Bound, bool IsMaximum)
{
    public const long LongestStep = 1L << 60;

    /// <summary>
    /// Within it no form of the bound exceeds the <see cref="LongestStep"/>. It may be <see cref="Radius.None"/>.
    /// </summary>
    public required long WordRadius { get; init; }

    /// <exception cref="FaultException">The budget ran out.</exception>
    public static ExtremePlan Of(Optimum optimum, PlanBuilder builder)
    {
        var floors = optimum.Bounds.SelectMany(limit => limit.Candidates).ToList();
        bool FitsWords(BigInteger radius) =>
            floors.TrueForAll(floor => floor.Dividend.Reach(radius) <= LongestStep && floor.Divisor <= LongestStep);

        return new(builder.Plan(optimum.Solvable), builder.Plan(optimum.Reaching), BoundOf(optimum), optimum.IsMaximum)
        {
            WordRadius = Radius.Largest(FitsWords),
        };
    }

    /// <summary>The bound of an optimum, or null if it has none.</summary>
    public static Quantity? BoundOf(Optimum optimum) => optimum.Bounds switch
    {
        [] => null,
        [var only] => Quantity.Of(only),
        var cases => new ExtremeQuantity([.. cases.Select(Quantity.Of)], IsGreatest: false),
    };
}
