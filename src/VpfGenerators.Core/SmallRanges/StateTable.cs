using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Adds up states that only compare sums of arguments with numbers. Each such sum is an axis of a table, and a state
/// adds its multiplicity to a box of cells. A large box is marked at its corners and filled in by running sums.
/// </summary>
/// <example>
/// The states k ≤ 0, k ≤ 1 and k ≤ 2 with the multiplicities 1, 2 and 1 give 4, 3, 1 for k = 0, 1, 2, and 4 below.
/// </example>
internal sealed class StateTable
{
    private const int CellPrice = 40;
    private const int BytesPerCell = 48;

    private readonly Numbering<AtomSum> _sums;
    private readonly List<Axis> _axes;
    private readonly WorkBudget _budget;
    private readonly BigInteger[] _values;

    /// <summary>The second differences of what the large boxes add.</summary>
    private readonly BigInteger[] _corners;

    private StateTable(Numbering<AtomSum> sums, List<Axis> axes, int cellCount, WorkBudget budget)
    {
        budget.Keep((long)BytesPerCell * cellCount);
        (_sums, _axes, _budget) = (sums, axes, budget);
        (_values, _corners) = (new BigInteger[cellCount], new BigInteger[cellCount]);
    }

    /// <summary>Null where a state holds more than sums of arguments, or the table would have too many cells.</summary>
    public static Table? Of(List<State> states, int arity, int mostCells, WorkBudget budget)
    {
        var tests = states.SelectMany(state => TestsIn(state.Condition)).Distinct().ToLookup(test => test.Sum);
        var sums = new Numbering<AtomSum>();
        foreach (var sum in tests.Select(family => family.Key))
        {
            sums.Of(sum);
            if (!sum.Terms.All(term => term.Atom is VariableAtom { Variable.Kind: VariableKind.Argument }))
            {
                return null;
            }
        }

        budget.Spend((long)CellPrice * states.Count * (1 + tests.Count));
        var boxes = states.ConvertAll(state => BoxOf(state.Condition, sums));
        var axes = sums.Items.Select((sum, i) => Axis.Of(tests[sum], boxes.Select(box => box[i]))).ToList();
        var cellCount = axes.Aggregate(BigInteger.One, (product, axis) => product * axis.Length);
        if (cellCount > mostCells)
        {
            return null;
        }

        var table = new StateTable(sums, axes, (int)cellCount, budget);
        for (var i = 0; i < states.Count; i++)
        {
            table.Add(states[i], boxes[i]);
        }

        return table.Finish(arity);
    }

    private static IEnumerable<Test> TestsIn(Condition condition) =>
        condition is Junction junction ? junction.Parts.SelectMany(TestsIn) : [(Test)condition];

    private static Condition[] Conjuncts(Condition condition) =>
        condition is Junction { NeedsAll: true } all ? all.Parts : [condition];

    /// <summary>For each sum, an extent outside which the state fails.</summary>
    private static Extent[] BoxOf(Condition condition, Numbering<AtomSum> sums)
    {
        var box = new Extent[sums.Items.Count];
        foreach (var test in Conjuncts(condition).OfType<Test>())
        {
            var axis = sums.Of(test.Sum);
            box[axis] = box[axis].Intersect(test.Passing);
        }

        return box;
    }

    private void Add(State state, Extent[] box)
    {
        int[] firsts = [.. box.Select((extent, i) => _axes[i].RowOf(extent.Low) ?? 0)];
        int[] lasts = [.. box.Select((extent, i) => _axes[i].RowOf(extent.High) ?? ((int)_axes[i].Length - 1))];
        var sides = firsts.Zip(lasts, (first, last) => last - first + 1L);
        var volume = sides.Aggregate(1L, (product, side) => product * side);
        var fillsBox = Array.TrueForAll(Conjuncts(state.Condition), part => part is Test { Sense: not Sense.Unequal });
        if (fillsBox && volume > BigInteger.One << _axes.Count)
        {
            MarkCorners(0, 0, state.Multiplicity, firsts, lasts);
            return;
        }

        _budget.Spend(CellPrice * volume * (fillsBox ? 1 : 1 + TestsIn(state.Condition).Count()));
        var rows = (int[])firsts.Clone();
        for (var visited = 0L; visited < volume; visited++)
        {
            if (fillsBox || Holds(state.Condition, rows))
            {
                _values[CellOf(rows)] += state.Multiplicity;
            }

            for (var axis = rows.Length - 1; axis >= 0 && ++rows[axis] > lasts[axis]; axis--)
            {
                rows[axis] = firsts[axis];
            }
        }
    }

    /// <summary>Along each axis the multiplicity starts at the first row, and stops after the last.</summary>
    private void MarkCorners(int axis, int cell, BigInteger multiplicity, int[] firsts, int[] lasts)
    {
        _budget.Spend(CellPrice);
        if (axis == _axes.Count)
        {
            _corners[cell] += multiplicity;
            return;
        }

        var length = (int)_axes[axis].Length;
        MarkCorners(axis + 1, (cell * length) + firsts[axis], multiplicity, firsts, lasts);
        if (lasts[axis] + 1 < length)
        {
            MarkCorners(axis + 1, (cell * length) + lasts[axis] + 1, -multiplicity, firsts, lasts);
        }
    }

    private int CellOf(int[] rows)
    {
        var cell = 0;
        for (var axis = 0; axis < rows.Length; axis++)
        {
            cell = (cell * (int)_axes[axis].Length) + rows[axis];
        }

        return cell;
    }

    private bool Holds(Condition condition, int[] rows)
    {
        if (condition is Junction junction)
        {
            bool PartHolds(Condition part) => Holds(part, rows);
            return junction.NeedsAll ? junction.Parts.All(PartHolds) : junction.Parts.Any(PartHolds);
        }

        var test = (Test)condition;
        var axis = _sums.Of(test.Sum);
        return test.Passes(_axes[axis].First + rows[axis]);
    }

    private Table Finish(int arity)
    {
        _budget.Spend((long)CellPrice * _values.Length * (1 + _axes.Count));
        var stride = _values.Length;
        foreach (var length in _axes.Select(axis => (int)axis.Length))
        {
            stride /= length;
            for (var cell = 0; cell < _corners.Length; cell++)
            {
                _corners[cell] += cell / stride % length > 0 ? _corners[cell - stride] : 0;
            }
        }

        var space = new Space(0, 0, arity);
        TableAxis Indexed(Axis axis, int i)
        {
            var terms = _sums.Items[i].Terms.Select(term => (((VariableAtom)term.Atom).Variable, term.Coefficient));
            return new(space.FormOf(terms, -axis.First), (int)axis.Length, axis.ExtendsBelow, axis.ExtendsAbove);
        }

        var values = Vectors.Combine(BigInteger.One, _values, BigInteger.One, _corners);
        return new(arity, [.. _axes.Select(Indexed)], values) { IsNonnegative = values.Min().Sign >= 0 };
    }

    /// <summary>
    /// The values of one sum that the table lists. Beyond an end that extends, no test changes any more.
    /// </summary>
    private sealed record Axis(BigInteger First, BigInteger Length, bool ExtendsBelow, bool ExtendsAbove)
    {
        public static Axis Of(IEnumerable<Test> tests, IEnumerable<Extent> boxes)
        {
            var hull = boxes.Aggregate((a, b) => a.Hull(b));
            var first = hull.Low ?? tests.Min(test => test.Sense == Sense.AtMost ? test.Bound : test.Bound - 1);
            var last = hull.High ?? tests.Max(test => test.Sense == Sense.AtLeast ? test.Bound : test.Bound + 1);
            return new(first, last - first + 1, hull.Low is null, hull.High is null);
        }

        public int? RowOf(BigInteger? value) => (int?)(value - First);
    }
}
