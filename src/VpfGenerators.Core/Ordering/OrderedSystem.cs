using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Ordering;

/// <summary>
/// A system whose unknowns become known one after the other. The arguments are known first, and a local is known as
/// soon as all that it depends on is.
/// </summary>
/// <example>In ⌊x/2⌋ ≤ y ≤ n the floor is known before y, so it is simply a lower bound.</example>
internal sealed class OrderedSystem
{
    /// <summary>For each column of the space, how many unknowns must be known before its variable is.</summary>
    private readonly int[] _waits;

    /// <param name="system">With its unknowns in the order of a solution.</param>
    public OrderedSystem(ConstraintSystem system)
    {
        System = system;
        Space = system.Space;
        Conjuncts = [.. system.Body.Conjuncts()];
        Plain = [.. Conjuncts.Where(conjunct => conjunct.IsPlain).Cast<Comparison>()];

        _waits = new int[Space.Arity];
        foreach (var unknown in Space.All(VariableKind.Unknown))
        {
            _waits[Space.ColumnOf(unknown)] = unknown.Index + 1;
        }

        foreach (var local in Space.All(VariableKind.Local))
        {
            var inputs = system.Locals[local.Index].Forms().SelectMany(VariablesOf);
            _waits[Space.ColumnOf(local)] = inputs.Select(FirstLevelAfter).DefaultIfEmpty().Max();
        }
    }

    public ConstraintSystem System { get; }

    public Space Space { get; }

    /// <summary>The conditions that every solution meets.</summary>
    public IReadOnlyList<Predicate> Conjuncts { get; }

    /// <summary>The conjuncts that are equations or inequalities.</summary>
    public IReadOnlyList<Comparison> Plain { get; }

    public BigInteger Coefficient(AffineForm form, int unknown) => Space.Coefficient(form, Variable.Unknown(unknown));

    public IEnumerable<Variable> VariablesOf(AffineForm form) => Space.TermsOf(form).Select(term => term.Variable);

    /// <summary>The first unknown before which a variable is known.</summary>
    public int FirstLevelAfter(Variable variable) => _waits[Space.ColumnOf(variable)];

    public bool IsKnownBefore(Variable variable, int unknown) => FirstLevelAfter(variable) <= unknown;

    /// <summary>Whether this unknown is the only variable of the form that is not known before it.</summary>
    public bool EndsAt(AffineForm form, int unknown)
    {
        bool IsNoObstacle(Variable variable) =>
            variable == Variable.Unknown(unknown) || IsKnownBefore(variable, unknown);
        return !Coefficient(form, unknown).IsZero && VariablesOf(form).All(IsNoObstacle);
    }
}
