using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>A condition on integer variables: comparisons of affine forms with zero, joined by "and" and "or".</summary>
internal abstract record Predicate;

internal sealed record Comparison(AffineForm Form, Relation Relation) : Predicate;

internal sealed record AllOf(ValueList<Predicate> Parts) : Predicate;

internal sealed record AnyOf(ValueList<Predicate> Parts) : Predicate;

internal enum Relation
{
    Zero,
    NonZero,
    NonNegative,
}
