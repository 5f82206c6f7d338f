namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>The names of a text: which are unknowns, where they stand, and which may be misspelt parameters.</summary>
/// <param name="Text">The constraints and their parameters.</param>
/// <param name="Unknowns">In the order of the system: as in <see cref="Families.InOrder"/>, then face numbers.</param>
/// <param name="UnusedParameters">The parameters that the text never names.</param>
internal sealed record Vocabulary(ProblemText Text, ValueList<Unknown> Unknowns, ValueList<string> UnusedParameters)
{
    /// <summary>Whether the count is the same for all arguments, which nobody who gives a parameter wants.</summary>
    public bool UsesNoParameter => UnusedParameters.Count == Text.Parameters.Count;

    /// <summary>The names of the unknowns that a solution shows.</summary>
    public ValueList<string> ShownNames =>
        new(Unknowns.Where(unknown => !unknown.IsFaceNumber).Select(unknown => unknown.Name));

    /// <inheritdoc cref="Problem.DiceOfFaceNumbers"/>
    public IReadOnlyList<int> DiceOfFaceNumbers()
    {
        var positions = Enumerable.Range(0, Unknowns.Count).ToDictionary(position => Unknowns[position].BoundIndex);
        var numbers = Unknowns.Where(unknown => unknown.IsFaceNumber);
        return [.. numbers.Select(number => number.Die is { } die ? positions[die] : 0)];
    }

    /// <summary>The error for the first unknown that resembles one of the parameters, if there is one.</summary>
    public static Fault? FindMisspelt(
        IEnumerable<Unknown> suspects, IEnumerable<string> parameters, Func<string, string, bool> resembles)
    {
        foreach (var unknown in suspects.Where(unknown => unknown.IsSpeltOut))
        {
            if (parameters.FirstOrDefault(parameter => resembles(unknown.Name, parameter)) is { } meant)
            {
                return Misspelt(unknown, meant);
            }
        }

        return null;
    }

    /// <summary>Throws if one of the names is an unknown that looks like a slip for an unused parameter.</summary>
    public void RefuseMisspelt(IEnumerable<string> names)
    {
        var suspectNames = new HashSet<string>(names);
        var suspects = Unknowns.Where(unknown => suspectNames.Contains(unknown.Name));
        if (FindMisspelt(suspects, UnusedParameters, Spelling.IsSlip) is { } fault)
        {
            throw new FaultException(fault);
        }
    }

    /// <summary>One for each unused parameter, unless a leading '_' says that it is meant to be.</summary>
    public IEnumerable<Fault> Warnings() => UnusedParameters.Where(name => name is not ['_', ..]).Select(parameter =>
        new Fault(FaultKind.UnusedParameter, $"The constraints never use the parameter '{parameter}'.")
        {
            Remedy = new Remedy.UseOrRemoveParameter(),
            Parameter = parameter,
            Fix = FindMisspelt(Unknowns, [parameter], Spelling.IsSlip)?.Fix,
        });

    private static Fault Misspelt(Unknown unknown, string parameter)
    {
        var message = $"'{unknown.Name}' is no parameter, so it would be counted over as an unknown. " +
            $"Did you mean '{parameter}'? If not, give '{unknown.Name}' bounds of its own.";
        return new(FaultKind.MisspeltParameter, message, unknown.Range) { Fix = unknown.RenamedTo(parameter) };
    }
}
