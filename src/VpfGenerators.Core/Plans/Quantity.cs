using VpfGenerators.Arithmetic;
using VpfGenerators.Ordering;
using VpfGenerators.SmallRanges;
using VpfGenerators.Systems;

namespace VpfGenerators.Plans;

/// <summary>
/// An exact integer that a walk through solutions computes from the variables it knows: the limit of an unknown, or a
/// local. Its forms are in the system's space.
/// </summary>
internal abstract record Quantity
{
    public static Quantity Of(AffineForm form) => new FloorQuantity(form, BigInteger.One);

    public static Quantity Of(Local local) => local switch
    {
        Quotient quotient => new FloorQuantity(quotient.Dividend, quotient.Divisor),
        Choice choice => new ChoiceQuantity(choice.Condition, Of(choice.Then), Of(choice.Otherwise)),
        FunctionCall(HighestFunction { Count: 1 }, var items) =>
            new ExtremeQuantity([.. items.Select(Of)], IsGreatest: true),
        FunctionCall(HighestFunction highest, var items) => new HighestQuantity(highest.Count, items),
        FunctionCall(SelectionFunction selection, var operands) =>
            Bisect(selection.Alternatives, operands, first: 0, last: selection.Alternatives.Count - 1),
        FunctionCall(TableFunction table, var operands) => Of(table.AsSelection(operands[0])),
        _ => throw new ArgumentException("No system holds such a local.", nameof(local)),
    };

    public static Quantity Of(Limit limit) => limit.Candidates is [var only]
        ? Of(only)
        : new ExtremeQuantity([.. limit.Candidates.Select(Of)], limit.IsGreatest);

    public static Quantity Of(GraphAxis axis)
    {
        Quantity Number(long value) => Of(AffineForm.Of(axis.Sum.Arity, value));
        var raised = new ExtremeQuantity([Of(axis.Sum), Number(axis.Low)], IsGreatest: true);
        return new ExtremeQuantity([raised, Number(axis.High)], IsGreatest: false);
    }

    /// <summary>The one way to take a quantity apart.</summary>
    public abstract T Match<T>(
        Func<FloorQuantity, T> floor,
        Func<ExtremeQuantity, T> extreme,
        Func<ChoiceQuantity, T> choice,
        Func<HighestQuantity, T> highest);

    /// <summary>Some alternatives of a selection, as a balanced tree of choices on its first operand.</summary>
    private static Quantity Bisect(
        ValueList<Alternative> alternatives, ValueList<AffineForm> operands, int first, int last)
    {
        if (first == last)
        {
            return new FloorQuantity(operands[first + 1], alternatives[first].Divisor);
        }

        var middle = (first + last) / 2;
        return new ChoiceQuantity(
            new Comparison(-operands[0] + alternatives[middle].Value, Relation.NonNegative),
            Bisect(alternatives, operands, first, middle),
            Bisect(alternatives, operands, middle + 1, last));
    }
}

/// <summary>⌊dividend / divisor⌋ for a positive divisor, which is often 1. The dividend may be negative.</summary>
internal sealed record FloorQuantity(AffineForm Dividend, BigInteger Divisor) : Quantity
{
    public override T Match<T>(
        Func<FloorQuantity, T> floor,
        Func<ExtremeQuantity, T> extreme,
        Func<ChoiceQuantity, T> choice,
        Func<HighestQuantity, T> highest) => floor(this);
}

/// <summary>The greatest or the least of several quantities.</summary>
internal sealed record ExtremeQuantity(IReadOnlyList<Quantity> Candidates, bool IsGreatest) : Quantity
{
    public override T Match<T>(
        Func<FloorQuantity, T> floor,
        Func<ExtremeQuantity, T> extreme,
        Func<ChoiceQuantity, T> choice,
        Func<HighestQuantity, T> highest) => extreme(this);
}

/// <summary>condition ? then : otherwise.</summary>
internal sealed record ChoiceQuantity(Predicate Condition, Quantity Then, Quantity Otherwise) : Quantity
{
    public override T Match<T>(
        Func<FloorQuantity, T> floor,
        Func<ExtremeQuantity, T> extreme,
        Func<ChoiceQuantity, T> choice,
        Func<HighestQuantity, T> highest) => choice(this);
}

/// <summary>The sum of the highest few of some items.</summary>
internal sealed record HighestQuantity(int Count, IReadOnlyList<AffineForm> Items) : Quantity
{
    public override T Match<T>(
        Func<FloorQuantity, T> floor,
        Func<ExtremeQuantity, T> extreme,
        Func<ChoiceQuantity, T> choice,
        Func<HighestQuantity, T> highest) => highest(this);
}
