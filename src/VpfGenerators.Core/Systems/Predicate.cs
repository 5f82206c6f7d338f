using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>
/// A condition on integer variables: comparisons of affine forms with zero, joined by "and" and "or".
/// </summary>
internal abstract record Predicate
{
    /// <summary>Whether it is a single equation or inequality, so that its points are convex.</summary>
    public bool IsPlain => this is Comparison { Relation: not Relation.NonZero };

    /// <summary>The one way to take a predicate apart.</summary>
    public abstract T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any);

    /// <summary>The forms of all its comparisons, from left to right.</summary>
    public IEnumerable<AffineForm> Forms() => Match<IEnumerable<AffineForm>>(
        comparison => [comparison.Form],
        all => all.Parts.SelectMany(part => part.Forms()),
        any => any.Parts.SelectMany(part => part.Forms()));

    /// <summary>The parts that it joins by "and", at any depth.</summary>
    public IEnumerable<Predicate> Conjuncts() =>
        this is AllOf all ? all.Parts.SelectMany(part => part.Conjuncts()) : [this];

    public bool Holds(BigInteger[] point) => Match(
        comparison => comparison.HoldsFor(comparison.Form.Evaluate(point)),
        all => all.Parts.All(part => part.Holds(point)),
        any => any.Parts.Any(part => part.Holds(point)));

    /// <summary>The predicate that holds at exactly those integer points where this one fails.</summary>
    public Predicate Negated() => Match<Predicate>(
        comparison => comparison.Relation switch
        {
            Relation.Zero => comparison with { Relation = Relation.NonZero },
            Relation.NonZero => comparison with { Relation = Relation.Zero },
            _ => comparison with { Form = comparison.Form.Complement() },
        },
        all => new AnyOf(new(all.Parts.Select(part => part.Negated()))),
        any => new AllOf(new(any.Parts.Select(part => part.Negated()))));

    /// <summary>The same predicate with each comparison replaced.</summary>
    public Predicate Replace(Func<Comparison, Predicate> replacement) => Match(
        replacement,
        all => new AllOf(new(all.Parts.Select(part => part.Replace(replacement)))),
        any => any with { Parts = new(any.Parts.Select(part => part.Replace(replacement))) });

    /// <summary>The same predicate with each form changed.</summary>
    public Predicate Map(Func<AffineForm, AffineForm> change) =>
        Replace(comparison => comparison with { Form = change(comparison.Form) });
}

internal sealed record Comparison(AffineForm Form, Relation Relation) : Predicate
{
    /// <summary>Forms that are not negative wherever it holds.</summary>
    public AffineForm[] Inequalities() => Relation switch
    {
        Relation.Zero => [Form, -Form],
        Relation.NonZero => [],
        _ => [Form],
    };

    /// <summary>Whether it holds where the form has this value.</summary>
    public bool HoldsFor(BigInteger value) => Relation switch
    {
        Relation.Zero => value.IsZero,
        Relation.NonZero => !value.IsZero,
        _ => value.Sign >= 0,
    };

    public override T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any) =>
        comparison(this);
}

internal sealed record AllOf(ValueList<Predicate> Parts) : Predicate
{
    public override T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any) => all(this);
}

internal sealed record AnyOf(ValueList<Predicate> Parts) : Predicate
{
    /// <summary>Set where no point meets two of the parts, so that their counts simply add up.</summary>
    public bool IsDisjoint { get; init; }

    /// <summary>
    /// Set where it is counted as all points less those that fail every part, which makes fewer cases.
    /// </summary>
    public bool IsCountedByFailure { get; init; }

    public override T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any) => any(this);
}

internal enum Relation
{
    Zero,
    NonZero,
    NonNegative,
}
