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
    /// <summary>Where the rest needs several parameters, more shifts than this lose to slack unknowns.</summary>
    private const int MostShifts = 1 << 16;

    private const int HighestRank = 8;

    private readonly NormalForm _system;
    private readonly WorkBudget _budget;
    private List<Bound> _bounds = [];

    public BoundedUnknowns(NormalForm system, WorkBudget budget)
    {
        (_system, _budget) = (system, budget);
        var earlier = new Dictionary<AffineForm, AffineForm>();
        foreach (var slack in system.Slacks)
        {
            var normal = new AffineForm(system.Normal(slack));
            if (earlier.TryGetValue(-normal, out var lower))
            {
                earlier.Remove(-normal);
                _bounds.Add(new(lower, slack, system.Offset(lower + slack) + 1));
            }
            else
            {
                earlier[normal] = slack;
            }
        }
    }

    /// <summary>The count as shifts of a formula that <paramref name="derive"/> finds, or null if slack unknowns cost less.</summary>
    public ShiftedSum? Expand(bool isForced, Func<NormalForm, Formula> derive)
    {
        // Slack unknowns cost about 2^bounds terms. Shifts cost their number, but need the rest for all right-hand sides.
        var count = _bounds.Count;
        var rank = _system.Slacks.Count - count - _system.Dimension;
        if (isForced ? count == 0 : count < 3 || rank > (count > 16 ? HighestRank : 3))
        {
            return null;
        }

        var mostShifts = isForced || rank == 1 ? int.MaxValue : Math.Min(MostShifts, 1 << Math.Min(count - 2, 30));
        return Expand(Rest(), mostShifts, derive);
    }

    /// <summary>
    /// The system with one slack of each pair, and still bounded. In x − y = n that takes the lower bound of x and the
    /// upper bound of y. Pairs that no relation involves, such as a box with a congruence, leave their sum behind.
    /// </summary>
    private NormalForm Rest()
    {
        var rest = WithoutUpperBounds();
        if (Recession.Of(rest, _budget).Direction is null)
        {
            return rest;
        }

        // A relation that is positive on all that stays proves it bounded. That of the whole system may cancel
        // within a pair, and then tiny multiples of the other relations decide.
        var weights = Recession.Of(_system, _budget).Weights!;
        var relations = rest.Relations(_budget);
        List<AffineForm> all = [.. _system.Slacks], kept = [.. rest.Slacks], loose = [];
        _bounds = _bounds.ConvertAll(bound =>
        {
            var position = kept.IndexOf(bound.Lower);
            var sign = (weights[all.IndexOf(bound.Lower)] - weights[all.IndexOf(bound.Upper)]).Sign;
            sign = sign != 0 ? sign : relations.Find(relation => !relation[position].IsZero)?[position].Sign ?? 0;
            loose.AddRange(sign == 0 ? [bound.Upper] : []);
            return sign < 0 ? new(bound.Upper, bound.Lower, bound.Width) : bound;
        });
        rest = WithoutUpperBounds();
        return loose.Count == 0 ? rest : rest with { Slacks = new([.. rest.Slacks, loose.Aggregate((sum, slack) => sum + slack)]) };
    }

    private NormalForm WithoutUpperBounds() => _system with { Slacks = new(_system.Slacks.Except(_bounds.Select(bound => bound.Upper))) };

    private ShiftedSum? Expand(NormalForm rest, int mostShifts, Func<NormalForm, Formula> derive)
    {
        var positions = rest.Slacks.ToList();
        var changes = _bounds.ConvertAll(bound => Vectors.Scale(Vectors.Unit(positions.Count, positions.IndexOf(bound.Lower)), bound.Content));
        var parameters = new EssentialParameters(rest, changes, _budget);
        var kernel = parameters.Reduce(out var arguments);
        List<Shift> shifts = [new(BigInteger.One, new ValueList<AffineForm>(arguments))];
        _budget.Enter(
            () => $"the {_bounds.Count.Grouped()} upper bounds gave {shifts.Count.Grouped()} different shifts",
            "Use fewer bounded unknowns, or more of them with the same bound");
        for (var i = 0; i < _bounds.Count && shifts.Count <= mostShifts; i++)
        {
            var width = new AffineForm(Vectors.Divide(_bounds[i].Width.Entries, _bounds[i].Content));
            shifts = Multiply(shifts, [.. parameters.Coordinates(changes[i], out _).Select(coordinate => coordinate * width)]);
        }

        if (shifts.Count > mostShifts)
        {
            return null;
        }

        // Each shift ends up in a table of the generated code.
        _budget.Spend(4000L * shifts.Count * (1 + (arguments.Length * (_system.Arity + 1))));
        var isBox = Lattice.Rank(_bounds.Select(bound => rest.Normal(bound.Lower)), rest.Dimension, _budget) == rest.Dimension;
        return new(_system.Arity, derive(kernel), shifts)
        {
            Domain = Conjunction.Strongest(_bounds.Select(bound => bound.Width - 1))!,
            Box = isBox ? _bounds.ConvertAll(bound => bound.Width) : null,
        };
    }

    /// <summary>Multiplies by 1 − z^step. The first shift stays, even with the coefficient 0, since it bounds the others.</summary>
    private List<Shift> Multiply(List<Shift> shifts, AffineForm[] step)
    {
        _budget.Spend(shifts.Count * (shifts.Count < 10_000 ? 1 : 4) * (600L + (150L * step.Length * (_system.Arity + 2))));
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
