using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Splits each <see cref="PendingFunction"/> of a system by the values that its short operands have in a solution. The
/// system keeps its solutions and its columns.
/// </summary>
/// <example>Beside k in 1..3, the local k·x becomes the selection by k among x, 2x and 3x.</example>
internal sealed class ShortOperands
{
    private const long ValuePrice = 100;
    private const long BytesPerEntry = 48;

    private readonly ConstraintSystem _system;
    private readonly ConstantRanges _ranges;
    private readonly WorkBudget _budget;

    /// <summary>Set once an operand has no value at all.</summary>
    private bool _isEmpty;

    private ShortOperands(ConstraintSystem system, WorkBudget budget)
    {
        (_system, _budget, _ranges) = (system, budget, new(system, budget));
        _ranges.Propagate();
    }

    /// <summary>What stands for a function in a system without solutions.</summary>
    private Quotient Zero => new(AffineForm.Of(_system.Arity, 0), BigInteger.One);

    /// <param name="system">Any system.</param>
    /// <param name="errorFor">Takes the index of a local whose operands are long, or may leave it no result.</param>
    /// <param name="budget">Pays for the ranges and the alternatives.</param>
    public static ConstraintSystem Split(ConstraintSystem system, Func<int, Exception> errorFor, WorkBudget budget)
    {
        // A function that is split has a range, which may make the operand of another short.
        while (system.Locals.Any(IsPending))
        {
            var next = new ShortOperands(system, budget).SplitWhatIsShort();
            if (next.Locals.Count(IsPending) == system.Locals.Count(IsPending))
            {
                throw errorFor(system.Locals.TakeWhile(local => !IsPending(local)).Count());
            }

            system = next;
        }

        return system;
    }

    private static bool IsPending(Local local) => local is FunctionCall { Callee: PendingFunction };

    private static long CombinationsOf(List<ShortOperand> split) =>
        split.Aggregate(1L, (count, operand) => Math.Min(count * operand.Values.Count, int.MaxValue));

    private ConstraintSystem SplitWhatIsShort()
    {
        var locals = _system.Locals.Select((local, index) => Replacement(local, index) ?? local).ToList();
        return _isEmpty
            ? _system.WithoutSolutions() with { Locals = new(locals.Select(local => IsPending(local) ? Zero : local)) }
            : _system with { Locals = new(locals) };
    }

    private Local? Replacement(Local local, int index) => local switch
    {
        FunctionCall(ShortFunction function, var operands) => Selection(function, operands),
        FunctionCall(BinomialFunction { IsInWeight: true } function, var operands) =>
            HasArgument(operands[0])
                ? Polynomial(operands, index) ?? Table(function, operands)
                : Table(function, operands) ?? Polynomial(operands, index),
        FunctionCall(NumberFunction function, var operands) => Table(function, operands),
        FunctionCall(CheckedLookup function, var operands) => Unchecked(function, operands),
        _ => null,
    };

    private bool HasArgument(AffineForm form) => _system.Space.Involves(form, VariableKind.Argument);

    /// <summary>Null if the form is long, or has no value.</summary>
    private List<BigInteger>? ValuesOf(AffineForm form, int most)
    {
        var values = _ranges.ValuesOf(form, most);
        _budget.Spend(ValuePrice * (values?.Count ?? 0));
        _isEmpty |= values is [];
        return values is [] ? null : values;
    }

    /// <summary>Null if the operands at some positions have more combinations of values than the most.</summary>
    private List<ShortOperand>? IfShort(IEnumerable<int> positions, ValueList<AffineForm> operands, int most)
    {
        var split = new List<ShortOperand>();
        foreach (var position in positions)
        {
            if (ValuesOf(operands[position], most) is not { } values)
            {
                return null;
            }

            split.Add(new(position, values));
        }

        return CombinationsOf(split) <= most ? split : null;
    }

    /// <summary>
    /// The selector has the short operands as its digits: for b in 0..9, the operands a and b give 10a + b. Each
    /// combination has the value of the selector, and those of the operands.
    /// </summary>
    private (AffineForm Selector, List<(BigInteger Value, BigInteger[] Numbers)> Combinations) Combine(
        ValueList<AffineForm> operands, List<ShortOperand> split)
    {
        _budget.Keep(BytesPerEntry * CombinationsOf(split));
        var selector = AffineForm.Of(_system.Arity, 0);
        List<(BigInteger Value, BigInteger[] Numbers)> combinations = [(0, [])];
        foreach (var (position, values) in split)
        {
            var radix = values[^1] - values[0] + 1;
            selector = (radix * selector) + operands[position];
            combinations =
            [
                .. from earlier in combinations
                   from value in values
                   select ((radix * earlier.Value) + value, Vectors.Concat(earlier.Numbers, value)),
            ];
        }

        return (selector, combinations);
    }

    /// <summary>Takes the split with the fewest combinations of values.</summary>
    private Local? Selection(ShortFunction function, ValueList<AffineForm> operands)
    {
        var splits = function.Splits.Select(positions => IfShort(positions, operands, ShortFunction.MostValues));
        if (splits.OfType<List<ShortOperand>>().OrderBy(CombinationsOf).FirstOrDefault() is not { } split)
        {
            return null;
        }

        Quotient? ResultAt(BigInteger[] numbers)
        {
            _budget.Keep(WorkBudget.BigBytes * _system.Arity);
            var forms = operands.ToArray();
            for (var i = 0; i < numbers.Length; i++)
            {
                forms[split[i].Position] = AffineForm.Of(_system.Arity, numbers[i]);
            }

            return function.ResultOf(forms);
        }

        var (selector, combinations) = Combine(operands, split);
        var results = combinations.Select(each => ResultAt(each.Numbers)).OfType<Quotient>().ToList();
        if (results.Count < combinations.Count)
        {
            return null;
        }

        var alternatives = combinations.Zip(results, (each, result) => new Alternative(each.Value, result.Divisor));
        return new SelectionFunction(new(alternatives)).Of([selector, .. results.Select(result => result.Dividend)]);
    }

    private Local? Table(NumberFunction function, ValueList<AffineForm> operands)
    {
        if (IfShort(Enumerable.Range(0, operands.Count), operands, NumberFunction.MostCombinations) is not { } split)
        {
            return null;
        }

        var (selector, combinations) = Combine(operands, split);
        var entries = new List<(BigInteger, BigInteger)>();
        foreach (var (value, numbers) in combinations)
        {
            if (function.ResultOf(numbers) is not { } result)
            {
                return null;
            }

            // A result of b bits takes at most b steps.
            _budget.Spend(ValuePrice * (1 + Integers.BitLength(result)));
            entries.Add((value, result));
        }

        return new TableFunction(entries).Of([selector]);
    }

    /// <summary>Null unless k is small, and neither the body nor another local holds the binomial.</summary>
    private Local? Polynomial(ValueList<AffineForm> operands, int index)
    {
        var column = _system.Space.ColumnOf(Variable.Local(index));
        var isUsed = _system.Forms().Any(form => !form[column].IsZero);
        return !isUsed
            && ValuesOf(operands[1], ShortFunction.MostValues) is [.., var most]
            && most <= BinomialPolynomial.HighestDegree
                ? new BinomialPolynomial((int)BigInteger.Max(most, 0)).Of(operands)
                : null;
    }

    private Local? Unchecked(CheckedLookup function, ValueList<AffineForm> operands)
    {
        bool StaysWithin(ValueList<Bounds> allowed, int position) =>
            ValuesOf(operands[position], NumberFunction.MostCombinations) is { } values
            && values.TrueForAll(value => allowed.Any(interval => interval.Contains(value)));

        var isSafe = function.Allowed.Select(StaysWithin).All(holds => holds);
        return isSafe ? function.Lookup.Of(operands.Skip(function.Allowed.Count)) : null;
    }

    private sealed record ShortOperand(int Position, List<BigInteger> Values);
}
