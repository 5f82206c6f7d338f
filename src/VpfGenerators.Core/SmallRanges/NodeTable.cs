using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Makes the values of a sweep. Each is simplified under the ranges of its atoms and then looked up, so that different
/// choices of the earlier unknowns meet in one node as often as possible.
/// </summary>
/// <example>⌊(x + 17)/5⌋ becomes ⌊(x + 2)/5⌋ + 3, and for x in 0..2 the number 3.</example>
internal sealed class NodeTable
{
    private const int LookupPrice = 80;
    private const int PartPrice = 120;
    private const int BytesPerNode = 200;
    private const int BytesPerPart = 24;

    private readonly WorkBudget _budget;
    private readonly Dictionary<AtomTerm[], AtomSum> _sums = new(ArrayComparer<AtomTerm>.Instance);
    private readonly Dictionary<(Variable, Extent), Atom> _variables = [];
    private readonly Dictionary<(Condition, Value, Value), Atom> _choices = [];
    private readonly Dictionary<ValueFunction, Dictionary<Value[], Atom>> _calls = [];
    private readonly AtomSum _zero;
    private int _nodeCount;

    public NodeTable(WorkBudget budget)
    {
        _budget = budget;
        _zero = Intern([]);
        Conditions = new(this, budget);
    }

    public ConditionTable Conditions { get; }

    /// <summary>Pays for a new node with some parts, and gives its number.</summary>
    public int NewId(int partCount)
    {
        _budget.Keep(BytesPerNode + ((long)BytesPerPart * partCount));
        return _nodeCount++;
    }

    public Value Constant(BigInteger value) => new(_zero, value);

    /// <summary>A short unknown at its level, or anything else with no level and no range.</summary>
    public Value Variable(Variable variable, int level, Extent range)
    {
        if (!_variables.TryGetValue((variable, range), out var atom))
        {
            _variables[(variable, range)] = atom = new VariableAtom(NewId(0), variable, level, range);
        }

        return ValueOf(atom);
    }

    public Value ValueOf(Atom atom) => atom.Range.Only is { } only ? Constant(only) : new(Intern([new(atom, 1)]), 0);

    /// <summary>Σ factor · value + constant.</summary>
    public Value Combine(
        IEnumerable<(Value Value, BigInteger Factor)> parts, BigInteger constant, IEnumerable<AtomTerm>? more = null)
    {
        var terms = more?.ToList() ?? [];
        foreach (var (value, factor) in parts)
        {
            constant += factor * value.Constant;
            terms.AddRange(value.Sum.Terms.Select(term => term with { Coefficient = factor * term.Coefficient }));
        }

        terms.Sort(static (a, b) => a.Atom.Id - b.Atom.Id);
        var merged = new List<AtomTerm>(terms.Count);
        foreach (var term in terms)
        {
            if (merged.Count > 0 && merged[^1].Atom == term.Atom)
            {
                merged[^1] = term with { Coefficient = merged[^1].Coefficient + term.Coefficient };
            }
            else
            {
                merged.Add(term);
            }
        }

        return new(Intern([.. merged.Where(term => !term.Coefficient.IsZero)]), constant);
    }

    /// <inheritdoc cref="AtomSum.Primitive"/>
    public (AtomSum Sum, BigInteger Multiple) Primitive(AtomSum sum)
    {
        if (sum.Primitive is null)
        {
            var content = sum.Terms.Aggregate(BigInteger.Zero, (gcd, term) => Integers.Gcd(gcd, term.Coefficient));
            var multiple = content * sum.Terms[0].Coefficient.Sign;
            var terms = Array.ConvertAll(sum.Terms, term => term with { Coefficient = term.Coefficient / multiple });
            sum.Primitive = (Intern(terms), multiple);
        }

        return sum.Primitive.Value;
    }

    /// <summary>A function needs a case here only if some of its operands can be simplified away.</summary>
    public Value Call(ValueFunction function, Value[] operands) => function switch
    {
        FloorFunction floor => Floor(floor, operands[0]),
        HighestFunction highest => Highest(highest.Count, operands),
        SelectionFunction selection => Select(selection, operands),
        _ => Intern(function, operands),
    };

    public Value Choice(Condition condition, Value then, Value otherwise)
    {
        if (condition == Conditions.True || condition == Conditions.False || then == otherwise)
        {
            return condition == Conditions.True ? then : otherwise;
        }

        _budget.Spend(LookupPrice);
        if (!_choices.TryGetValue((condition, then, otherwise), out var atom))
        {
            _choices[(condition, then, otherwise)] = atom = new ChoiceAtom(NewId(3), condition, then, otherwise);
        }

        return ValueOf(atom);
    }

    /// <summary>
    /// Whole multiples of the divisor leave the floor, so that only a remainder tells two floors apart.
    /// </summary>
    private Value Floor(FloorFunction function, Value dividend)
    {
        _budget.Spend(LookupPrice);
        var whole = Integers.FloorDivide(dividend.Constant, function.Divisor);
        var floor = Intern(function, [dividend with { Constant = dividend.Constant - (whole * function.Divisor) }]);
        return floor with { Constant = floor.Constant + whole };
    }

    /// <summary>Once the range of the selector leaves a single alternative, the others are gone.</summary>
    private Value Select(SelectionFunction selection, Value[] operands)
    {
        _budget.Spend((long)LookupPrice * operands.Length);
        var (first, last) = selection.IndicesWithin(operands[0].Range);
        if (first != last)
        {
            return Intern(selection, operands);
        }

        var divisor = selection.Alternatives[first].Divisor;
        return divisor.IsOne ? operands[first + 1] : Floor(new(divisor), operands[first + 1]);
    }

    /// <summary>
    /// Items that cannot be among the highest are dropped, and those that must be are added up outside.
    /// </summary>
    private Value Highest(int count, Value[] items)
    {
        var contenders = WithoutHopeless(count, [.. items]);
        _budget.Spend((long)PartPrice * contenders.Count * Integers.BitLength(contenders.Count));
        var sure = contenders.Count == count ? contenders : TakeSure(count, contenders);
        var parts = sure.ConvertAll(item => (item, BigInteger.One));
        if (sure.Count < count)
        {
            Value[] sorted = [.. contenders.OrderBy(item => item.Sum.Id).ThenBy(item => item.Constant)];
            parts.Add((Intern(new HighestFunction(count - sure.Count), sorted), BigInteger.One));
        }

        return Combine(parts, 0);
    }

    /// <summary>An item is hopeless if it never exceeds the least values of as many others as are wanted.</summary>
    private static List<Value> WithoutHopeless(int count, List<Value> items)
    {
        var byLow = items.OrderByDescending(item => item.Range.Low).ToList();
        var threshold = byLow[count - 1].Range.Low;
        return [.. byLow.Where((item, i) => i < count || !(item.Range.High <= threshold))];
    }

    /// <summary>Removes and gives the items that never fall below any of those with the lowest tops.</summary>
    private static List<Value> TakeSure(int count, List<Value> items)
    {
        var endlessFirst = items.OrderBy(item => item.Range.High is not null);
        var byHigh = endlessFirst.ThenByDescending(item => item.Range.High).ToList();
        var threshold = byHigh[count].Range.High;
        var sure = byHigh.Take(count).Where(item => item.Range.Low >= threshold).ToList();
        sure.ForEach(item => items.Remove(item));
        return sure;
    }

    private Value Intern(ValueFunction function, Value[] operands)
    {
        if (!_calls.TryGetValue(function, out var calls))
        {
            _calls[function] = calls = new(ArrayComparer<Value>.Instance);
        }

        if (!calls.TryGetValue(operands, out var atom))
        {
            calls[operands] = atom = new FunctionAtom(NewId(2 * operands.Length), function, operands);
        }

        return ValueOf(atom);
    }

    private AtomSum Intern(AtomTerm[] terms)
    {
        _budget.Spend(LookupPrice + ((long)PartPrice * terms.Length));
        if (!_sums.TryGetValue(terms, out var sum))
        {
            _sums[terms] = sum = new(NewId(terms.Length), terms);
        }

        return sum;
    }
}
