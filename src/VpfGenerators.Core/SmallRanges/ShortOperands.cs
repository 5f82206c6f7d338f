using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Splits each <see cref="ShortFunction"/> of a system by the values that its short operands have in a solution. The
/// system keeps its solutions and its columns.
/// </summary>
/// <example>Beside k in 1..3, the local k·x becomes the selection by k among x, 2x and 3x.</example>
internal sealed class ShortOperands(ConstantRanges ranges, WorkBudget budget)
{
    /// <param name="system">Any system.</param>
    /// <param name="errorFor">
    /// Takes the index of a local whose operands are long, or have a value without result.
    /// </param>
    /// <param name="budget">Pays for the ranges and the alternatives.</param>
    public static ConstraintSystem Split(ConstraintSystem system, Func<int, Exception> errorFor, WorkBudget budget)
    {
        if (!system.Locals.Any(local => local is FunctionCall { Function: ShortFunction }))
        {
            return system;
        }

        var ranges = new ConstantRanges(system, budget);
        ranges.Propagate();
        var splitter = new ShortOperands(ranges, budget);
        var locals = new List<Local>();
        var hasSolutions = true;
        foreach (var local in system.Locals)
        {
            if (local is not FunctionCall(ShortFunction function, var operands))
            {
                locals.Add(local);
                continue;
            }

            var split = splitter.Cheapest(function, operands) ?? throw errorFor(locals.Count);
            hasSolutions &= split.TrueForAll(operand => operand.Values.Count > 0);
            locals.Add(hasSolutions
                ? splitter.Selection(function, operands, split) ?? throw errorFor(locals.Count)
                : new Quotient(AffineForm.Of(system.Arity, 0), BigInteger.One));
        }

        var result = system with { Locals = new(locals) };
        return hasSolutions ? result : result.WithoutSolutions();
    }

    private static long CombinationsOf(List<ShortOperand> split) =>
        split.Aggregate(1L, (count, operand) => Math.Min(count * operand.Values.Count, int.MaxValue));

    /// <summary>The split with the fewest combinations of values, or null if all have too many.</summary>
    private List<ShortOperand>? Cheapest(ShortFunction function, ValueList<AffineForm> operands)
    {
        ShortOperand? IfShort(int position) =>
            ranges.ValuesOf(operands[position], ShortFunction.MostValues) is { } values ? new(position, values) : null;

        var splits =
            from positions in function.Splits
            let split = positions.Select(IfShort).OfType<ShortOperand>().ToList()
            where split.Count == positions.Length && CombinationsOf(split) <= ShortFunction.MostValues
            orderby CombinationsOf(split)
            select split;
        return splits.FirstOrDefault();
    }

    /// <summary>
    /// The selector has the short operands as its digits: for b in 0..9, the operands a and b give 10a + b.
    /// </summary>
    private Local? Selection(ShortFunction function, ValueList<AffineForm> operands, List<ShortOperand> split)
    {
        var arity = operands[0].Arity;
        var selector = AffineForm.Of(arity, 0);
        List<(BigInteger Selector, AffineForm[] Operands)> combinations = [(0, [.. operands])];
        foreach (var (position, values) in split)
        {
            AffineForm[] With(AffineForm[] forms, BigInteger value) =>
                [.. forms.Select((form, i) => i == position ? AffineForm.Of(arity, value) : form)];

            var radix = values[^1] - values[0] + 1;
            budget.Keep(WorkBudget.BigBytes * arity * combinations.Count * values.Count);
            selector = (radix * selector) + operands[position];
            combinations =
            [
                .. from earlier in combinations
                   from value in values
                   select ((radix * earlier.Selector) + value, With(earlier.Operands, value)),
            ];
        }

        var results = combinations.Select(each => function.ResultOf(each.Operands)).OfType<Quotient>().ToList();
        if (results.Count < combinations.Count)
        {
            return null;
        }

        var alternatives = combinations.Zip(results, (each, result) => new Alternative(each.Selector, result.Divisor));
        return new SelectionFunction(new(alternatives)).Of([selector, .. results.Select(result => result.Dividend)]);
    }

    private sealed record ShortOperand(int Position, List<BigInteger> Values);
}
