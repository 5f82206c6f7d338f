using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Makes the conditions of a sweep, as the <see cref="NodeTable"/> makes its values: simplified, and each once.
/// </summary>
/// <example>For x in 1..6, 2x ≥ 1 is true, 2x = 7 is false, and x ≥ 3 and x ≠ 3 and x ≤ 4 is x = 4.</example>
internal sealed class ConditionTable
{
    private const int TestPrice = 150;
    private const int PartPrice = 25;

    private static readonly Comparison<Condition> BySortKey = static (a, b) => a.SortKey.CompareTo(b.SortKey);

    private readonly NodeTable _nodes;
    private readonly WorkBudget _budget;
    private readonly Dictionary<(int SumId, Sense Sense, BigInteger Bound), Condition> _tests = [];
    private readonly Dictionary<Condition[], Condition> _alls = new(ArrayComparer<Condition>.Instance);
    private readonly Dictionary<Condition[], Condition> _anys = new(ArrayComparer<Condition>.Instance);

    public ConditionTable(NodeTable nodes, WorkBudget budget)
    {
        (_nodes, _budget) = (nodes, budget);
        True = Intern(needsAll: true, []);
        False = Intern(needsAll: false, []);
    }

    public Condition True { get; }

    public Condition False { get; }

    /// <summary>The value in a relation to 0.</summary>
    public Condition Compare(Value value, Relation relation) => Compare(value, relation switch
    {
        Relation.Zero => Sense.Equal,
        Relation.NonZero => Sense.Unequal,
        _ => Sense.AtLeast,
    }, BigInteger.Zero);

    public Condition Compare(Value value, Sense sense, BigInteger bound)
    {
        _budget.Spend(TestPrice);
        bound -= value.Constant;
        if (value.Sum.Terms.Length == 0)
        {
            return Test(value.Sum, sense, bound);
        }

        var (sum, multiple) = _nodes.Primitive(value.Sum);
        if (multiple.IsOne)
        {
            return Test(sum, sense, bound);
        }

        if (sense is Sense.AtLeast or Sense.AtMost)
        {
            var passing = sense == Sense.AtLeast ? Extent.Solving(multiple, bound) : Extent.Solving(-multiple, -bound);
            return passing.Low is { } low
                ? Test(sum, Sense.AtLeast, low)
                : Test(sum, Sense.AtMost, passing.High!.Value);
        }

        var quotient = BigInteger.DivRem(bound, multiple, out var remainder);
        return remainder.IsZero ? Test(sum, sense, quotient) : Truth(sense == Sense.Unequal);
    }

    public Condition Not(Condition condition)
    {
        if (condition is Junction junction)
        {
            return Join(!junction.NeedsAll, junction.Parts.Select(Not));
        }

        var test = (Test)condition;
        return test.Sense switch
        {
            Sense.AtLeast => Test(test.Sum, Sense.AtMost, test.Bound - 1),
            Sense.AtMost => Test(test.Sum, Sense.AtLeast, test.Bound + 1),
            _ => Test(test.Sum, test.Sense == Sense.Equal ? Sense.Unequal : Sense.Equal, test.Bound),
        };
    }

    public Condition Join(bool needsAll, IEnumerable<Condition> parts)
    {
        var flat = new List<Condition>();
        foreach (var part in parts)
        {
            if (part == Truth(!needsAll))
            {
                return part;
            }

            AddParts(flat, part, needsAll);
        }

        _budget.Spend(TestPrice + ((long)PartPrice * flat.Count));
        var joined = needsAll ? Conjoin(flat) : Disjoin(flat);
        return joined is null ? Truth(!needsAll) : Intern(needsAll, joined);
    }

    /// <summary>
    /// Adds a condition to the parts of a junction, or its own parts if it is a junction of the same kind.
    /// </summary>
    public static void AddParts(List<Condition> parts, Condition condition, bool needsAll)
    {
        if (condition is Junction junction && junction.NeedsAll == needsAll)
        {
            parts.AddRange(junction.Parts);
        }
        else
        {
            parts.Add(condition);
        }
    }

    /// <summary>
    /// The parts of a conjunction in their one order, with the tests of each sum merged; null if those contradict each
    /// other. No part may be false or a conjunction. The list is used as scratch space.
    /// </summary>
    public Condition[]? Conjoin(List<Condition> parts)
    {
        parts.Sort(BySortKey);
        var kept = 0;
        for (var start = 0; start < parts.Count;)
        {
            var end = EndOfFamily(parts, start);
            if (parts[start] == parts[end - 1])
            {
                parts[kept++] = parts[start];
            }
            else if (!MergeTests(parts, start, end, ref kept))
            {
                return null;
            }

            start = end;
        }

        parts.RemoveRange(kept, parts.Count - kept);
        return [.. parts];
    }

    /// <summary>Where the tests of one sum end, or the repeats of one junction.</summary>
    private static int EndOfFamily(List<Condition> sorted, int start)
    {
        var family = sorted[start].SortKey >> 32;
        var end = start + 1;
        while (end < sorted.Count && sorted[end].SortKey >> 32 == family)
        {
            end++;
        }

        return end;
    }

    /// <summary>
    /// Like <see cref="Conjoin"/> for "or", and null if one part always holds. Tests of one sum merge as their
    /// opposites do, so n ≥ 3 or n ≥ 7 is n ≥ 3.
    /// </summary>
    private Condition[]? Disjoin(List<Condition> parts)
    {
        Condition[] sorted = [.. parts.Distinct().OrderBy(part => part.SortKey)];
        var sharesSum = sorted.Skip(1).Where((part, i) => part.SortKey >> 32 == sorted[i].SortKey >> 32).Any();
        if (!sharesSum)
        {
            return sorted;
        }

        if (Conjoin([.. sorted.OfType<Test>().Select(Not)]) is not { } opposites)
        {
            return null;
        }

        return [.. sorted.OfType<Junction>().Concat(opposites.Select(Not)).OrderBy(part => part.SortKey)];
    }

    private Condition Truth(bool holds) => holds ? True : False;

    /// <summary>
    /// Replaces some tests of one sum by no more, from position <paramref name="kept"/> on. False if none can pass.
    /// </summary>
    private bool MergeTests(List<Condition> parts, int start, int end, ref int kept)
    {
        _budget.Spend((long)TestPrice * (end - start));
        var sum = ((Test)parts[start]).Sum;
        var passing = sum.Range;
        var excluded = new HashSet<BigInteger>();
        for (var i = start; i < end; i++)
        {
            var test = (Test)parts[i];
            passing = passing.Intersect(test.Passing);
            if (test.Sense == Sense.Unequal)
            {
                excluded.Add(test.Bound);
            }
        }

        passing = WithoutExcludedEnds(passing, excluded);
        if (passing.IsEmpty)
        {
            return false;
        }

        var merged = new List<Condition>(TestsFor(sum, passing));
        var gaps = excluded.Where(passing.Contains).OrderBy(value => value);
        merged.AddRange(gaps.Select(value => Test(sum, Sense.Unequal, value)));
        merged.Sort(BySortKey);
        foreach (var test in merged)
        {
            parts[kept++] = test;
        }

        return true;
    }

    private static Extent WithoutExcludedEnds(Extent extent, HashSet<BigInteger> excluded)
    {
        while (extent.Low is { } low && excluded.Contains(low))
        {
            extent = extent with { Low = low + 1 };
        }

        while (extent.High is { } high && excluded.Contains(high))
        {
            extent = extent with { High = high - 1 };
        }

        return extent;
    }

    private IEnumerable<Condition> TestsFor(AtomSum sum, Extent passing)
    {
        if (passing.Only is { } only)
        {
            return [Test(sum, Sense.Equal, only)];
        }

        var lower = passing.Low is { } low ? Test(sum, Sense.AtLeast, low) : True;
        var upper = passing.High is { } high ? Test(sum, Sense.AtMost, high) : True;
        return new[] { lower, upper }.Where(test => test != True);
    }

    private Condition Test(AtomSum sum, Sense sense, BigInteger bound)
    {
        var range = sum.Range;
        var (always, never) = sense switch
        {
            Sense.AtLeast => (range.Low >= bound, range.High < bound),
            Sense.AtMost => (range.High <= bound, range.Low > bound),
            Sense.Equal => (range.Only == bound, !range.Contains(bound)),
            _ => (!range.Contains(bound), range.Only == bound),
        };
        if (always || never)
        {
            return Truth(always);
        }

        if (!_tests.TryGetValue((sum.Id, sense, bound), out var test))
        {
            _tests[(sum.Id, sense, bound)] = test = new Test(_nodes.NewId(0), sum, sense, bound);
        }

        return test;
    }

    private Condition Intern(bool needsAll, Condition[] parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        var known = needsAll ? _alls : _anys;
        if (!known.TryGetValue(parts, out var junction))
        {
            known[parts] = junction = new Junction(_nodes.NewId(parts.Length), needsAll, parts);
        }

        return junction;
    }
}
