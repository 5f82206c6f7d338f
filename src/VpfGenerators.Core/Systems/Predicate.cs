using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>A condition on integer variables: comparisons of affine forms with zero, joined by "and" and "or".</summary>
internal abstract record Predicate
{
    /// <summary>The forms of all its comparisons, from left to right.</summary>
    public IEnumerable<AffineForm> Forms() => this switch
    {
        Comparison comparison => [comparison.Form],
        AllOf all => all.Parts.SelectMany(part => part.Forms()),
        _ => ((AnyOf)this).Parts.SelectMany(part => part.Forms()),
    };
}

internal sealed record Comparison(AffineForm Form, Relation Relation) : Predicate;

internal sealed record AllOf(ValueList<Predicate> Parts) : Predicate;

internal sealed record AnyOf(ValueList<Predicate> Parts) : Predicate;

internal enum Relation
{
    Zero,
    NonZero,
    NonNegative,
}
