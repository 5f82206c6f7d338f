using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>
/// Finds the unknowns that may stand in for a parameter which the text never names. That happens when an editor renames
/// the parameter, since its old name stays in the text and is counted over.
/// </summary>
/// <example>For "0 ≤ i &lt; j &lt; n" and the parameter size, the likeliest is n, which nothing bounds above.</example>
internal sealed class UnusedParameters
{
    /// <summary>More would bury the likeliest.</summary>
    private const int MostFixes = 3;

    private readonly Vocabulary _vocabulary;
    private readonly Dictionary<string, Uses> _uses;
    private readonly HashSet<string> _withoutOwnBound;

    public UnusedParameters(Vocabulary vocabulary, ConstraintSystem system)
    {
        _vocabulary = vocabulary;
        _withoutOwnBound = [.. new MissingBounds(vocabulary, system).WithoutOwnBound().Select(unknown => unknown.Name)];
        _uses = vocabulary.Unknowns.ToDictionary(unknown => unknown.Name, _ => Uses.None);
        foreach (var (form, relation) in ComparisonsIn(system.Body))
        {
            foreach (var (variable, coefficient) in system.Space.TermsOf(form))
            {
                if (variable.Kind == VariableKind.Unknown && relation != Relation.NonZero)
                {
                    var bound = coefficient.Sign > 0 ? Uses.LowerBound : Uses.UpperBound;
                    var name = vocabulary.Unknowns[variable.Index].Name;
                    _uses[name] |= relation == Relation.Zero ? Uses.Equation : bound;
                }
            }
        }
    }

    [Flags]
    private enum Uses
    {
        None = 0,
        LowerBound = 1,
        UpperBound = 2,
        Equation = 4,
    }

    /// <summary>
    /// Whether an unknown is only settled by equations with others, as the total of "a + b = total" is. If that was
    /// meant as the parameter, the count is finite all the same, and wrong.
    /// </summary>
    public bool HasSettledStandIn(string parameter) =>
        StandIns(parameter).Exists(unknown => IsLoose(unknown) && _uses[unknown.Name] == Uses.Equation);

    /// <summary>Adds advice to the fault for an unused parameter, and fixes that put its name into the text.</summary>
    public Fault Explain(Fault unused)
    {
        var standIns = StandIns(unused.Parameter!);
        if (standIns.Count == 0)
        {
            return unused;
        }

        return unused with
        {
            Message = $"{unused.Message} If '{standIns[0].Name}' stands for it, give both one name: " +
                "any name that is no parameter is an unknown, and is counted over.",
            Fixes = new(standIns.Take(MostFixes).Select(unknown => unknown.RenamedTo(unused.Parameter!))),
        };
    }

    /// <summary>The unknowns that are not plainly meant as such, with the likeliest first.</summary>
    public List<Unknown> StandIns(string parameter)
    {
        bool IsSlip(Unknown unknown) => Spelling.IsSlip(unknown.Name, parameter);
        bool IsOpenEnded(Unknown unknown) => BoundedSides(unknown) < 2 && _uses[unknown.Name] != Uses.Equation;

        var candidates = _vocabulary.Unknowns.Reverse()
            .Where(unknown => unknown.IsSpeltOut && !_vocabulary.Text.DeclaredUnknowns.Contains(unknown.Name))
            .Where(unknown => IsSlip(unknown) || IsLoose(unknown) || IsOpenEnded(unknown));
        return
        [
            .. candidates
                .OrderBy(unknown => !IsSlip(unknown))
                .ThenBy(unknown => BoundedSides(unknown) == 2)
                .ThenBy(unknown => !IsLoose(unknown))
                .ThenBy(unknown => _uses[unknown.Name].HasFlag(Uses.Equation))
                .ThenBy(BoundedSides),
        ];
    }

    private static IEnumerable<Comparison> ComparisonsIn(Predicate predicate) => predicate.Match(
        comparison => [comparison],
        all => all.Parts.SelectMany(ComparisonsIn),
        any => any.Parts.SelectMany(ComparisonsIn));

    private bool IsLoose(Unknown unknown) => _withoutOwnBound.Contains(unknown.Name);

    private int BoundedSides(Unknown unknown) =>
        (_uses[unknown.Name].HasFlag(Uses.LowerBound) ? 1 : 0) + (_uses[unknown.Name].HasFlag(Uses.UpperBound) ? 1 : 0);
}
