using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// The definition of a variable whose value follows from the unknowns, the arguments and the locals before it. It is no
/// part of a solution.
/// </summary>
internal abstract record Local
{
    /// <summary>The one way to take a definition apart.</summary>
    public abstract T Match<T>(Func<Quotient, T> quotient, Func<Choice, T> choice, Func<Highest, T> highest);

    /// <summary>All forms that the value depends on.</summary>
    public IEnumerable<AffineForm> Forms() => Match<IEnumerable<AffineForm>>(
        quotient => [quotient.Dividend],
        choice => [.. choice.Condition.Forms(), choice.Then, choice.Otherwise],
        highest => highest.Items);

    /// <summary>The same definition with each form changed.</summary>
    public Local Map(Func<AffineForm, AffineForm> change) => Match<Local>(
        quotient => quotient with { Dividend = change(quotient.Dividend) },
        choice => new Choice(choice.Condition.Map(change), change(choice.Then), change(choice.Otherwise)),
        highest => highest with { Items = new(highest.Items.Select(change)) });

    /// <summary>The value at a point that has those of the earlier locals.</summary>
    public BigInteger Evaluate(BigInteger[] point) => Match(
        quotient => Integers.FloorDivide(quotient.Dividend.Evaluate(point), quotient.Divisor),
        choice => (choice.Condition.Holds(point) ? choice.Then : choice.Otherwise).Evaluate(point),
        highest => highest.Items
            .Select(item => item.Evaluate(point))
            .OrderByDescending(value => value)
            .Take(highest.Count)
            .Aggregate(BigInteger.Add));
}

/// <summary>⌊dividend / divisor⌋ for a positive divisor.</summary>
internal sealed record Quotient(AffineForm Dividend, BigInteger Divisor) : Local
{
    public override T Match<T>(Func<Quotient, T> quotient, Func<Choice, T> choice, Func<Highest, T> highest) =>
        quotient(this);
}

/// <summary>condition ? then : otherwise. With the constants 1 and 0 it counts a condition.</summary>
internal sealed record Choice(Predicate Condition, AffineForm Then, AffineForm Otherwise) : Local
{
    public override T Match<T>(Func<Quotient, T> quotient, Func<Choice, T> choice, Func<Highest, T> highest) =>
        choice(this);
}

/// <summary>The sum of the highest few of some items. There is at least one item more than the count.</summary>
/// <example>max(a, b) is the highest one of a and b, |e| that of e and −e, and −min(a, b) that of −a and −b.</example>
internal sealed record Highest(int Count, ValueList<AffineForm> Items) : Local
{
    public override T Match<T>(Func<Quotient, T> quotient, Func<Choice, T> choice, Func<Highest, T> highest) =>
        highest(this);
}
