using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// The definition of a variable whose value follows from the unknowns, the arguments and the locals before it. It is no
/// part of a solution. It is either a <see cref="Choice"/> on a condition, or a <see cref="ValueFunction"/> of values.
/// </summary>
internal abstract record Local
{
    /// <summary>All forms that the value depends on.</summary>
    public abstract IEnumerable<AffineForm> Forms();

    /// <summary>The same definition with each form changed.</summary>
    public abstract Local Map(Func<AffineForm, AffineForm> change);

    /// <summary>The value at a point that has those of the earlier locals.</summary>
    public abstract BigInteger Evaluate(BigInteger[] point);

    /// <summary>Holds every value of the local, given what holds every value of a form.</summary>
    public abstract Extent RangeOf(Func<AffineForm, Extent> rangeOfForm);

    /// <inheritdoc cref="ValueFunction.Cases"/>
    public abstract List<Predicate> Cases(AffineForm result, WorkBudget budget);
}

/// <summary>A function of the local's forms.</summary>
internal abstract record FunctionLocal : Local
{
    public abstract ValueFunction Function { get; }

    public override Local Map(Func<AffineForm, AffineForm> change) => Function.Of(Forms().Select(change));

    public override BigInteger Evaluate(BigInteger[] point) =>
        Function.Evaluate([.. Forms().Select(form => form.Evaluate(point))]);

    public override Extent RangeOf(Func<AffineForm, Extent> rangeOfForm) =>
        Function.RangeOf([.. Forms().Select(rangeOfForm)]);

    public override List<Predicate> Cases(AffineForm result, WorkBudget budget) =>
        Function.Cases(result, [.. Forms()], budget);
}

/// <summary>Any function but a floor.</summary>
internal sealed record FunctionCall(ValueFunction Callee, ValueList<AffineForm> Operands) : FunctionLocal
{
    public override ValueFunction Function => Callee;

    public override IEnumerable<AffineForm> Forms() => Operands;
}

/// <summary>⌊dividend / divisor⌋ for a positive divisor.</summary>
internal sealed record Quotient(AffineForm Dividend, BigInteger Divisor) : FunctionLocal
{
    public override ValueFunction Function => new FloorFunction(Divisor);

    public override IEnumerable<AffineForm> Forms() => [Dividend];
}

/// <summary>condition ? then : otherwise. With the constants 1 and 0 it counts a condition.</summary>
internal sealed record Choice(Predicate Condition, AffineForm Then, AffineForm Otherwise) : Local
{
    public override IEnumerable<AffineForm> Forms() => [.. Condition.Forms(), Then, Otherwise];

    public override Local Map(Func<AffineForm, AffineForm> change) =>
        new Choice(Condition.Map(change), change(Then), change(Otherwise));

    public override BigInteger Evaluate(BigInteger[] point) =>
        (Condition.Holds(point) ? Then : Otherwise).Evaluate(point);

    public override Extent RangeOf(Func<AffineForm, Extent> rangeOfForm) =>
        rangeOfForm(Then).Hull(rangeOfForm(Otherwise));

    public override List<Predicate> Cases(AffineForm result, WorkBudget budget) =>
    [
        new AllOf(new([Condition, new Comparison(result - Then, Relation.Zero)])),
        new AllOf(new([Condition.Negated(), new Comparison(result - Otherwise, Relation.Zero)])),
    ];
}
