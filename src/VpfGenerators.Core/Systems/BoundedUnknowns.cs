using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Formulas;

namespace VpfGenerators.Systems;

/// <summary>
/// Moves upper bounds into the numerator of Euler's product. [0 ≤ x ≤ h] = [x ≥ 0] − [x ≥ h + 1] is the factor
/// 1 − z^((h+1)c), so the count is a signed sum of shifts of the count without those bounds.
/// </summary>
internal sealed class BoundedUnknowns
{
    private readonly List<Bound> _bounds;
    private readonly WorkBudget _budget;

    private BoundedUnknowns(NormalForm rest, List<Bound> bounds, WorkBudget budget) => (Rest, _bounds, _budget) = (rest, bounds, budget);

    /// <summary>The system without the bounds. It is still bounded.</summary>
    public NormalForm Rest { get; }

    public int Count => _bounds.Count;

    /// <summary>As many upper bounds as can go, or null if that is fewer than <paramref name="least"/>.</summary>
    public static BoundedUnknowns? Find(NormalForm system, int least, WorkBudget budget)
    {
        var earlier = new Dictionary<AffineForm, AffineForm>();
        var bounds = new List<Bound>();
        foreach (var slack in system.Slacks)
        {
            var normal = new AffineForm(system.Normal(slack));
            if (earlier.TryGetValue(-normal, out var lower))
            {
                earlier.Remove(-normal);
                bounds.Add(new(lower, slack, system.Offset(lower + slack) + 1));
            }
            else
            {
                earlier[normal] = slack;
            }
        }

        while (bounds.Count >= least)
        {
            var rest = system with { Slacks = new(system.Slacks.Except(bounds.Select(bound => bound.Upper))) };
            if (Recession.Of(rest, budget).Direction is not { } direction)
            {
                return new(rest, bounds, budget);
            }

            bounds.RemoveAt(bounds.FindIndex(bound => Vectors.Dot(direction, bound.Upper.Entries).Sign < 0));
        }

        return null;
    }

    /// <summary>The count as shifts of a formula that <paramref name="derive"/> finds, or null if there are too many.</summary>
    public ShiftedSum? Expand(BigInteger mostShifts, Func<NormalForm, Formula> derive)
    {
        var positions = Rest.Slacks.ToList();
        var changes = _bounds.ConvertAll(bound => Vectors.Scale(Vectors.Unit(positions.Count, positions.IndexOf(bound.Lower)), bound.Content));
        var parameters = new EssentialParameters(Rest, changes, _budget);
        var kernel = parameters.Reduce(out var arguments);
        List<Shift> shifts = [new(BigInteger.One, new ValueList<AffineForm>(arguments))];
        _budget.Enter(
            () => $"the {Count.Grouped()} upper bounds gave {shifts.Count.Grouped()} different shifts",
            "Use fewer bounded unknowns, or more of them with the same bound");
        for (var i = 0; i < Count && shifts.Count <= mostShifts; i++)
        {
            var width = new AffineForm(Vectors.Divide(_bounds[i].Width.Entries, _bounds[i].Content));
            shifts = Multiply(shifts, [.. parameters.Coordinates(changes[i], out _).Select(coordinate => coordinate * width)]);
        }

        if (shifts.Count > mostShifts)
        {
            return null;
        }

        // Each shift ends up in a table of the generated code.
        _budget.Spend(4000L * shifts.Count * (1 + (arguments.Length * (Rest.Arity + 1))));
        var isBox = Lattice.Rank(_bounds.Select(bound => Rest.Normal(bound.Lower)), Rest.Dimension, _budget) == Rest.Dimension;
        return new(Rest.Arity, derive(kernel), shifts)
        {
            Domain = Conjunction.Strongest(_bounds.Select(bound => bound.Width - 1))!,
            Box = isBox ? _bounds.ConvertAll(bound => bound.Width) : null,
        };
    }

    /// <summary>Multiplies by 1 − z^step. The first shift stays, even with the coefficient 0, since it bounds the others.</summary>
    private List<Shift> Multiply(List<Shift> shifts, AffineForm[] step)
    {
        _budget.Spend(shifts.Count * (600L + (60L * step.Length * (Rest.Arity + 1))));
        var moved = shifts.Select(shift =>
            new Shift(-shift.Coefficient, new ValueList<AffineForm>(shift.Arguments.Select((argument, i) => argument - step[i]))));
        return
        [
            .. shifts.Concat(moved)
                .GroupBy(shift => shift.Arguments, shift => shift.Coefficient)
                .Select(equal => new Shift(equal.Aggregate(BigInteger.Add), equal.Key))
                .Where((shift, i) => i == 0 || !shift.Coefficient.IsZero),
        ];
    }

    /// <summary>Two opposite slacks, and the number h + 1 of values that each can take.</summary>
    private sealed class Bound(AffineForm lower, AffineForm upper, AffineForm width)
    {
        public AffineForm Lower { get; } = lower;

        public AffineForm Upper { get; } = upper;

        public AffineForm Width { get; } = width;

        public BigInteger Content { get; } = Vectors.Content(width.Entries, width.Entries.Length);
    }
}
