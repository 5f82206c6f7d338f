using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Finds for each unknown a range that holds its value in every solution, whatever the arguments. Each inequality
/// passes the ranges of its other variables on to one of them. Linear programs find what that misses.
/// </summary>
/// <example>From x + y + z = 3 and x, y, z ≥ 0 follows x ≤ 3. From x = 1 or x = 7 follows 1 ≤ x ≤ 7.</example>
internal sealed class ConstantRanges(ConstraintSystem system, WorkBudget budget)
{
    /// <summary>Passes go forwards and backwards in turn, so even a long chain takes few.</summary>
    private const int MostPasses = 8;

    private const int TermPrice = 60;

    /// <summary>Longer ends are forgotten, or a chain of multiples would make them grow without limit.</summary>
    private static readonly BigInteger LargestEnd = BigInteger.One << 61;

    private readonly Space _space = system.Space;
    private readonly List<Predicate> _conjuncts = [.. system.Body.Conjuncts()];
    private readonly Extent[] _ranges = new Extent[system.Arity];

    /// <summary>Whether some unknown has no value left, so that the system has no solution.</summary>
    public bool IsEmpty => OfUnknowns.Any(range => range.IsEmpty);

    public IReadOnlyList<Extent> OfUnknowns => new ArraySegment<Extent>(_ranges, 0, _space.Unknowns);

    /// <summary>
    /// Whether the inequalities without an argument are enough to enclose more unknowns than have a range.
    /// </summary>
    public bool MayGainFromPrograms()
    {
        var inequalities = FixedInequalities();
        var columns = inequalities.SelectMany(form => form.Support).Distinct();
        var involved = columns.Where(column => column < _space.Unknowns).ToList();
        return inequalities.Count > involved.Count
            && inequalities.Exists(form => form.Constant.Sign > 0 && form.Support.Length > 2)
            && involved.Exists(unknown => _ranges[unknown].Size is null);
    }

    /// <summary>
    /// A rising list that holds the value of a form in every solution, or null if it would be longer than the most.
    /// </summary>
    /// <example>For k in {16, 32, 1024}, the form 2k has three values, although its range is long.</example>
    public List<BigInteger>? ValuesOf(AffineForm form, int most)
    {
        if (form.IsConstant)
        {
            return [form.Constant];
        }

        var step = Vectors.Content(form.Entries, form.Arity);
        var direction = form.WithConstant(0).DividedBy(step);
        var stated = StatedExtentOf(direction);
        Extent Within(Predicate alternative)
        {
            budget.Spend((long)WorkBudget.BigStep * _ranges.Length);
            var own = (Extent[])_ranges.Clone();
            Narrow(own, alternative);
            return ExtentOf(direction, own).Intersect(stated);
        }

        static BigInteger? SizeOf(List<Extent> cover) =>
            cover.Aggregate((BigInteger?)0, (size, extent) => size + (extent.IsEmpty ? 0 : extent.Size));

        var sets = _conjuncts.OfType<AnyOf>()
            .Where(any => any.Forms().Any(part => part.Support.Intersect(direction.Support).Any()));
        var whole = ExtentOf(direction).Intersect(stated);
        var covers = sets.Select(set => set.Parts.Select(Within).ToList()).Prepend([whole]);
        if (ResultsOfTable(direction) is { } results)
        {
            covers = covers.Append([.. results.Distinct().Where(whole.Contains).Select(Extent.Exactly)]);
        }

        if (covers.Where(cover => SizeOf(cover) <= most).OrderBy(SizeOf).FirstOrDefault() is not { } least)
        {
            return null;
        }

        var values =
            from extent in least
            where !extent.IsEmpty
            from offset in Enumerable.Range(0, (int)extent.Size!.Value)
            select (step * (extent.Low!.Value + offset)) + form.Constant;
        return [.. values.Distinct().OrderBy(value => value)];
    }

    /// <summary>Holds the value of a form in every solution.</summary>
    public Extent ExtentOf(AffineForm form) => ExtentOf(form, _ranges);

    public void Propagate()
    {
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var before = (Extent[])_ranges.Clone();
            for (var local = 0; local < _space.Locals; local++)
            {
                Narrow(_ranges, _space.ColumnOf(Variable.Local(local)), system.Locals[local].RangeOf(ExtentOf));
            }

            foreach (var conjunct in pass % 2 == 0 ? _conjuncts : Enumerable.Reverse(_conjuncts))
            {
                Narrow(_ranges, conjunct);
            }

            if (before.SequenceEqual(_ranges) || IsEmpty)
            {
                return;
            }
        }
    }

    public void SolvePrograms()
    {
        var unknowns = _space.All(VariableKind.Unknown).Select(_space.FormOf).ToList();
        var extents = LinearProgram.Extents(FixedInequalities(), unknowns, _space.Arity, budget);
        for (var unknown = 0; unknown < unknowns.Count; unknown++)
        {
            Narrow(_ranges, unknown, extents?[unknown] ?? new(1, 0));
        }

        Propagate();
    }

    private static void Narrow(Extent[] ranges, int column, Extent range)
    {
        static BigInteger? Modest(BigInteger? end) => end > LargestEnd || end < -LargestEnd ? null : end;
        ranges[column] = ranges[column].Intersect(new(Modest(range.Low), Modest(range.High)));
    }

    /// <summary>
    /// What the constraints and the floors say about just this form, whose coefficients are coprime. So b ≤ a gives
    /// a − b ≥ 0, and x − 3⌊x/3⌋ lies in 0..2, whatever the ranges of their variables.
    /// </summary>
    private Extent StatedExtentOf(AffineForm direction)
    {
        budget.Spend((long)TermPrice * (_conjuncts.Count + _space.Locals));
        var variables = _space.TermsOf(direction).Select(term => term.Variable);
        var ofFloors = variables
            .Where(variable => variable.Kind == VariableKind.Local && system.Locals[variable.Index] is Quotient)
            .SelectMany(floor => system.DefinitionOfFloor(floor.Index));
        var ofBody = _conjuncts.OfType<Comparison>()
            .Where(comparison => comparison.Form.Leading == direction.Leading)
            .SelectMany(comparison => comparison.Inequalities());

        var extent = Extent.Everything;
        foreach (var bound in ofBody.Concat(ofFloors).Select(inequality => inequality.Tighten()))
        {
            var slope = bound.WithConstant(0);
            var sign = slope.Equals(direction) ? 1 : slope.Equals(-direction) ? -1 : 0;
            extent = sign == 0 ? extent : extent.Intersect(Extent.Solving(sign, -bound.Constant));
        }

        return extent;
    }

    /// <summary>All values of a form that is plus or minus a table, or null for any other form.</summary>
    private IEnumerable<BigInteger>? ResultsOfTable(AffineForm direction) =>
        _space.TermsOf(direction).ToList() is [({ Kind: VariableKind.Local } local, var sign)]
        && system.Locals[local.Index] is FunctionCall { Callee: TableFunction table }
            ? table.Results.Select(result => sign * result)
            : null;

    private List<AffineForm> FixedInequalities() =>
    [
        .. from comparison in _conjuncts.Where(conjunct => conjunct.IsPlain).Cast<Comparison>()
           where !_space.Involves(comparison.Form, VariableKind.Argument)
           from inequality in comparison.Inequalities()
           select inequality,
    ];

    private Extent ExtentOf(AffineForm form, Extent[] ranges)
    {
        budget.Spend((long)TermPrice * form.Support.Length);
        var columns = form.Support.Where(column => column < form.Arity);
        var terms = columns.Select(column => form[column] * ranges[column]);
        return terms.Aggregate(Extent.Exactly(form.Constant), (sum, term) => sum + term);
    }

    private void Narrow(Extent[] ranges, Predicate predicate)
    {
        foreach (var conjunct in predicate.Conjuncts())
        {
            if (conjunct is AnyOf { Parts.Count: > 0 } any)
            {
                NarrowToHull(ranges, any);
            }
            else if (conjunct is Comparison comparison)
            {
                Array.ForEach(comparison.Inequalities(), inequality => Narrow(ranges, inequality));
            }
        }
    }

    private void NarrowToHull(Extent[] ranges, AnyOf any)
    {
        budget.Spend((long)WorkBudget.BigStep * ranges.Length * any.Parts.Count);
        Extent[]? hull = null;
        foreach (var alternative in any.Parts)
        {
            var own = (Extent[])ranges.Clone();
            Narrow(own, alternative);
            hull = hull is null ? own : [.. hull.Zip(own, (a, b) => a.Hull(b))];
        }

        hull!.CopyTo(ranges, 0);
    }

    /// <summary>In a·x + rest ≥ 0, a·x is at least minus the greatest value of the rest.</summary>
    private void Narrow(Extent[] ranges, AffineForm inequality)
    {
        budget.Spend((long)TermPrice * inequality.Support.Length);
        var columns = inequality.Support.Where(column => column < inequality.Arity).ToList();
        BigInteger? GreatestTerm(int column) =>
            inequality[column] * (inequality[column].Sign > 0 ? ranges[column].High : ranges[column].Low);

        var endless = columns.FindAll(column => GreatestTerm(column) is null);
        if (endless.Count > 1)
        {
            return;
        }

        var greatest = columns.Aggregate(inequality.Constant, (sum, column) => sum + (GreatestTerm(column) ?? 0));
        foreach (var column in endless.Count == 1 ? endless : columns)
        {
            var greatestRest = greatest - (GreatestTerm(column) ?? 0);
            Narrow(ranges, column, Extent.Solving(inequality[column], -greatestRest));
        }
    }
}
