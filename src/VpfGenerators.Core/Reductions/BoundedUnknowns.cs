using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Reductions;

/// <summary>
/// Replaces upper bounds by shifts, using [0 ≤ x ≤ h] = [x ≥ 0] − [x ≥ h + 1]. In Euler's product that is the
/// numerator 1 − z^((h+1)c), so the count is a signed sum of shifts of the count without those bounds. The system must
/// be bounded.
/// </summary>
/// <example>
/// For x + y = n with 0 ≤ x, y ≤ 5 the count is f(n) − 2f(n − 6) + f(n − 12), where f(n) = max(n + 1, 0).
/// </example>
internal sealed class BoundedUnknowns
{
    /// <summary>Each number of a shift ends up in a table of the generated code.</summary>
    private const long StoredNumberPrice = 4000;

    private const long ShiftPrice = 600;
    private const long ShiftEntryPrice = 150;

    /// <summary>From this many shifts on they no longer fit the cache, and cost several times as much.</summary>
    private const int ManyShifts = 10_000, CacheMissFactor = 4;

    private readonly NormalForm _system;
    private readonly WorkBudget _budget;
    private readonly List<Bound> _pairs = [];

    public BoundedUnknowns(NormalForm system, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        var unpaired = new Dictionary<AffineForm, AffineForm>();
        foreach (var slack in system.Slacks)
        {
            var normal = new AffineForm(system.Normal(slack));
            if (unpaired.TryGetValue(-normal, out var lower))
            {
                unpaired.Remove(-normal);
                _pairs.Add(new(lower, slack, system.Offset(lower + slack) + 1));
            }
            else
            {
                unpaired[normal] = slack;
            }
        }
    }

    /// <summary>The number of pairs of opposite slacks.</summary>
    public int Count => _pairs.Count;

    /// <summary>The number of equations in the system without its upper bounds.</summary>
    public int RankOfRest => _system.Slacks.Count - Count - _system.Dimension;

    private Opening Rest => field ??= FindRest();

    /// <summary>Where every bounded unknown has a value.</summary>
    private List<AffineForm> Domain => Conjunction.Strongest(Rest.Bounds.Select(bound => bound.Width - 1))!;

    /// <summary>The count as shifts of a formula without the bounds, or null if the shifts are too many.</summary>
    /// <param name="mostShifts">How many different shifts there may be.</param>
    /// <param name="derive">Finds the formula of the system without the bounds.</param>
    public ShiftedSum? AsShifts(int mostShifts, Func<NormalForm, Formula> derive)
    {
        if (Shifts(mostShifts) is not var (kernel, shifts))
        {
            return null;
        }

        var (rest, bounds) = Rest;
        var boundedForms = bounds.Select(bound => rest.Normal(bound.Lower));
        var isBox = Lattice.Rank(boundedForms, rest.Dimension, _budget) == rest.Dimension;
        return new(_system.Arity, derive(kernel), shifts)
        {
            IsNonnegative = true,
            IsWithinFirstShift = true,
            Domain = Domain,
            Box = isBox ? bounds.ConvertAll(bound => bound.Width) : null,
        };
    }

    /// <summary>The sum of a weight as shifts of sums without the bounds, or null if the shifts are too many.</summary>
    public ShiftedWeight? AsShifts(int mostShifts, Weight weight)
    {
        var (rest, bounds) = Rest;
        var steps = Steps();
        var parameters = new EssentialParameters(rest, steps, _budget);
        var kernel = parameters.Reduce(out var arguments);
        var moved = new MovedWeight(rest, kernel, arguments, weight, _budget);
        EnterShifting(() => moved.ShiftCount);
        for (var i = 0; i < bounds.Count; i++)
        {
            moved.Cross(steps[i], parameters.Coordinates(steps[i], out _), bounds[i].StepCount);
            if (moved.ShiftCount > mostShifts)
            {
                return null;
            }
        }

        return new(kernel, moved.Parts(), Domain);
    }

    /// <summary>The system without the bounds and its shifts, or null if those are too many.</summary>
    public (NormalForm Kernel, List<Shift> Shifts)? Shifts(int mostShifts)
    {
        var (rest, bounds) = Rest;
        var steps = Steps();
        var parameters = new EssentialParameters(rest, steps, _budget);
        var kernel = parameters.Reduce(out var arguments);
        List<Shift> shifts = [new(BigInteger.One, new ValueList<AffineForm>(arguments))];
        EnterShifting(() => shifts.Count);
        ValueList<AffineForm> DistanceOf(Bound bound, int i) =>
            new(parameters.Coordinates(steps[i], out _).Select(coordinate => coordinate * bound.StepCount));

        foreach (var equal in bounds.Select(DistanceOf).GroupBy(distance => distance))
        {
            shifts = TimesPowerOfOneMinus(shifts, equal.Key, equal.Count());
            if (shifts.Count > mostShifts)
            {
                return null;
            }
        }

        var numbersPerShift = 1 + (arguments.Length * (_system.Arity + 1));
        _budget.Spend(StoredNumberPrice * shifts.Count * numbersPerShift);
        return (kernel, shifts);
    }

    /// <summary>
    /// Going past a bound lowers the offset of its lower slack by its width, in steps of the width's content.
    /// </summary>
    private List<BigInteger[]> Steps()
    {
        var slacks = Rest.System.Slacks.ToList();
        BigInteger[] StepOf(Bound bound) =>
            Vectors.Scale(Vectors.Unit(slacks.Count, slacks.IndexOf(bound.Lower)), bound.Content);

        return Rest.Bounds.ConvertAll(StepOf);
    }

    private void EnterShifting(Func<int> shiftCount) => _budget.Enter(
        () => $"the {Count.Grouped()} upper bounds gave {shiftCount().Grouped()} different shifts",
        "Use fewer bounded unknowns, or more of them with the same bound");

    /// <summary>
    /// The system with one slack of each pair, and still bounded. In x − y = n that takes the lower bound of x and the
    /// upper bound of y, so the pairs come back turned to match. Pairs that no relation involves, such as a box with a
    /// congruence, leave the sum of their upper bounds behind.
    /// </summary>
    private Opening FindRest()
    {
        var rest = WithoutUpperBounds(_pairs);
        if (Recession.Of(rest, _budget).Direction is null)
        {
            return new(rest, _pairs);
        }

        // A relation that is positive on all that stays proves it bounded. That of the whole system may cancel
        // within a pair, and then tiny multiples of the other relations decide.
        var weights = Recession.Of(_system, _budget).Weights!;
        var relations = rest.Relations(_budget);
        List<AffineForm> all = [.. _system.Slacks], kept = [.. rest.Slacks], loose = [];
        var turned = new List<Bound>();
        foreach (var pair in _pairs)
        {
            var sign = (weights[all.IndexOf(pair.Lower)] - weights[all.IndexOf(pair.Upper)]).Sign;
            if (sign == 0)
            {
                var position = kept.IndexOf(pair.Lower);
                var deciding = relations.Find(relation => !relation[position].IsZero);
                sign = deciding is null ? 0 : deciding[position].Sign;
            }

            if (sign == 0)
            {
                loose.Add(pair.Upper);
            }

            turned.Add(sign < 0 ? new(pair.Upper, pair.Lower, pair.Width) : pair);
        }

        rest = WithoutUpperBounds(turned);
        if (loose.Count > 0)
        {
            var sumOfLoose = loose.Aggregate((sum, slack) => sum + slack);
            rest = rest with { Slacks = new([.. rest.Slacks, sumOfLoose]) };
        }

        return new(rest, turned);
    }

    private NormalForm WithoutUpperBounds(List<Bound> bounds) =>
        _system with { Slacks = new(_system.Slacks.Except(bounds.Select(bound => bound.Upper))) };

    /// <summary>
    /// Multiplies by (1 − z^distance)^power = Σ (−1)ʲ C(power, j) z^(j · distance). The first shift stays, even with
    /// the coefficient 0, since it bounds the others.
    /// </summary>
    private List<Shift> TimesPowerOfOneMinus(List<Shift> shifts, ValueList<AffineForm> distance, int power)
    {
        var price = ShiftPrice + (ShiftEntryPrice * distance.Count * (_system.Arity + 2));
        var productCount = (long)shifts.Count * power;
        _budget.Spend(productCount * (shifts.Count < ManyShifts ? price : CacheMissFactor * price));

        IEnumerable<Shift> Products()
        {
            var factor = BigInteger.One;
            for (var j = 1; j <= power; j++)
            {
                factor = factor * (j - power - 1) / j;
                foreach (var shift in shifts)
                {
                    var arguments = shift.Arguments.Select((argument, i) => argument.Plus(-j, distance[i]));
                    yield return new(factor * shift.Coefficient, new ValueList<AffineForm>(arguments));
                }
            }
        }

        var merged = shifts.Concat(Products())
            .GroupBy(shift => shift.Arguments, shift => shift.Coefficient)
            .Select(equal => new Shift(equal.Aggregate(BigInteger.Add), equal.Key));
        return [.. merged.Where((shift, i) => i == 0 || !shift.Coefficient.IsZero)];
    }

    private sealed record Opening(NormalForm System, List<Bound> Bounds);

    /// <summary>Two opposite slacks, and the number h + 1 of values that each can take.</summary>
    private sealed class Bound(AffineForm lower, AffineForm upper, AffineForm width)
    {
        public AffineForm Lower { get; } = lower;

        public AffineForm Upper { get; } = upper;

        public AffineForm Width { get; } = width;

        public BigInteger Content { get; } = Vectors.Content(width.Entries, width.Entries.Length);

        public AffineForm StepCount => Width.DividedBy(Content);
    }
}

/// <summary>A sum as parts over a system without upper bounds. It is 0 outside the domain.</summary>
internal sealed record ShiftedWeight(NormalForm Kernel, List<KernelSum> Parts, IReadOnlyList<AffineForm> Domain);
