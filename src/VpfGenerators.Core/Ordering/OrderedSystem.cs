using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>A system with its variables in the order in which they become known: parameters, unknowns by position, quotients.</summary>
internal sealed class OrderedSystem
{
    /// <summary>The original index of each variable, and of the constant.</summary>
    private readonly int[] _sources;

    public OrderedSystem(ConstraintSystem original, IReadOnlyList<int> order)
    {
        Original = original;
        _sources =
        [
            .. Enumerable.Range(original.Arity - original.ParameterCount, original.ParameterCount),
            .. order,
            .. Enumerable.Range(original.UnknownCount, original.Quotients.Count),
            original.Arity,
        ];
        Quotients = [.. original.Quotients.Select(quotient => quotient with { Dividend = Reorder(quotient.Dividend) })];
        Conjuncts = [.. InclusionExclusion.Conjuncts(Map(original.Body, Reorder))];
        Plain = [.. Conjuncts.OfType<Comparison>().Where(comparison => comparison.Relation != Relation.NonZero)];
    }

    public ConstraintSystem Original { get; }

    public int Arity => Original.Arity;

    public int FirstUnknown => Original.ParameterCount;

    public int FirstQuotient => FirstUnknown + Original.UnknownCount;

    public IReadOnlyList<Quotient> Quotients { get; }

    /// <summary>The conditions that every solution meets.</summary>
    public IReadOnlyList<Predicate> Conjuncts { get; }

    /// <summary>The conjuncts that are equations or inequalities.</summary>
    public IReadOnlyList<Comparison> Plain { get; }

    public static Predicate Map(Predicate predicate, Func<AffineForm, AffineForm> change) => predicate switch
    {
        Comparison comparison => comparison with { Form = change(comparison.Form) },
        AllOf all => new AllOf(new(all.Parts.Select(part => Map(part, change)))),
        _ => new AnyOf(new(((AnyOf)predicate).Parts.Select(part => Map(part, change)))),
    };

    public AffineForm Reorder(AffineForm original) => new(Array.ConvertAll(_sources, source => original[source]));

    /// <summary>Whether only variables before this one occur in the form.</summary>
    public bool EndsBefore(AffineForm form, int variable) => !form.Involves(variable, Arity);

    /// <summary>Whether this is the last variable that occurs in the form.</summary>
    public bool EndsAt(AffineForm form, int variable) => !form[variable].IsZero && EndsBefore(form, variable + 1);
}
