using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>A condition on integer variables: comparisons of affine forms with zero, joined by "and" and "or".</summary>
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
    public IEnumerable<Predicate> Conjuncts() => this is AllOf all ? all.Parts.SelectMany(part => part.Conjuncts()) : [this];

    /// <summary>The same predicate with each comparison replaced.</summary>
    public Predicate Replace(Func<Comparison, Predicate> replacement) => Match(
        replacement,
        all => new AllOf(new(all.Parts.Select(part => part.Replace(replacement)))),
        any => new AnyOf(new(any.Parts.Select(part => part.Replace(replacement)))));

    /// <summary>The same predicate with each form changed.</summary>
    public Predicate Map(Func<AffineForm, AffineForm> change) =>
        Replace(comparison => comparison with { Form = change(comparison.Form) });
}

internal sealed record Comparison(AffineForm Form, Relation Relation) : Predicate
{
    public override T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any) => comparison(this);
}

internal sealed record AllOf(ValueList<Predicate> Parts) : Predicate
{
    public override T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any) => all(this);
}

internal sealed record AnyOf(ValueList<Predicate> Parts) : Predicate
{
    public override T Match<T>(Func<Comparison, T> comparison, Func<AllOf, T> all, Func<AnyOf, T> any) => any(this);
}

internal enum Relation
{
    Zero,
    NonZero,
    NonNegative,
}
