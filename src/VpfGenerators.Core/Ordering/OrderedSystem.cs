using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>A system whose unknowns become known one after the other. The arguments are known first, and the locals last.</summary>
internal sealed class OrderedSystem
{
    /// <param name="system">With its unknowns in the order of a solution.</param>
    public OrderedSystem(ConstraintSystem system)
    {
        System = system;
        Space = system.Space;
        Conjuncts = [.. system.Body.Conjuncts()];
        Plain = [.. Conjuncts.Where(conjunct => conjunct.IsPlain).Cast<Comparison>()];
    }

    public ConstraintSystem System { get; }

    public Space Space { get; }

    public IReadOnlyList<Quotient> Quotients => [.. System.Locals.Cast<Quotient>()];

    /// <summary>The conditions that every solution meets.</summary>
    public IReadOnlyList<Predicate> Conjuncts { get; }

    /// <summary>The conjuncts that are equations or inequalities.</summary>
    public IReadOnlyList<Comparison> Plain { get; }

    public BigInteger Coefficient(AffineForm form, int unknown) => Space.Coefficient(form, Variable.Unknown(unknown));

    /// <summary>Whether the form's value is known before this unknown is.</summary>
    public bool EndsBefore(AffineForm form, int unknown) =>
        !Space.Involves(form, VariableKind.Unknown, unknown) && !Space.Involves(form, VariableKind.Local);

    /// <summary>Whether this unknown is the last variable that the form waits for.</summary>
    public bool EndsAt(AffineForm form, int unknown) => !Coefficient(form, unknown).IsZero && EndsBefore(form, unknown + 1);
}
