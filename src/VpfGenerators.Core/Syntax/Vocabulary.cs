using VpfGenerators.Arithmetic;

namespace VpfGenerators.Syntax;

/// <summary>The names of a constraint text: which are unknowns, where they stand, and which may be misspelt parameters.</summary>
/// <param name="Text">The constraints and their parameters.</param>
/// <param name="Unknowns">In order of first appearance.</param>
/// <param name="UnusedParameters">The parameters that the text never names.</param>
internal sealed record Vocabulary(ProblemText Text, ValueList<Unknown> Unknowns, ValueList<string> UnusedParameters)
{
    public static Vocabulary Of(ProblemText text, List<Token> tokens)
    {
        var parameters = new HashSet<string>(text.Parameters);
        var names = tokens.Where(token => token.Symbol == Symbol.Name).ToLookup(token => token.Name);
        var unknowns = tokens
            .Where(token => token.Symbol == Symbol.Name && !parameters.Contains(token.Name))
            .Select(token => token.Name)
            .Distinct()
            .Select(name => new Unknown(name, new(names[name])));
        return new(text, new(unknowns), new(text.Parameters.Where(parameter => !names.Contains(parameter))));
    }

    /// <summary>Throws if one of the names is an unknown that looks like a slip for an unused parameter.</summary>
    public void RefuseMisspelt(IEnumerable<string> names)
    {
        var suspects = new HashSet<string>(names);
        if (FindMisspelt(Unknowns.Where(unknown => suspects.Contains(unknown.Name)), UnusedParameters, Spelling.IsSlip) is { } fault)
        {
            throw new FaultException(fault);
        }
    }

    /// <summary>The error for the first unknown that resembles one of the parameters, if there is one.</summary>
    public Fault? FindMisspelt(IEnumerable<Unknown> suspects, IEnumerable<string> parameters, Func<string, string, bool> resembles) =>
        suspects
            .Where(unknown => unknown.IsSpeltOut)
            .SelectMany(unknown => parameters.Where(parameter => resembles(unknown.Name, parameter)), Misspelt)
            .FirstOrDefault();

    /// <summary>A further sentence for a message, if one of the unknowns looks like a product or a constant.</summary>
    public string Misreading(List<Unknown> suspects)
    {
        var names = new HashSet<string>(Unknowns.Select(unknown => unknown.Name).Concat(Text.Parameters));
        bool IsProduct(string name) => names.Any(first => name.StartsWith(first, StringComparison.Ordinal) && names.Contains(name.Substring(first.Length)));

        return suspects.Find(unknown => IsProduct(unknown.Name)) is { } product
            ? $" But '{product.Name}' is read as one name: a product of two is not linear, and cannot be counted."
            : suspects.FindLast(unknown => char.IsUpper(unknown.Name[0])) is { } constant
            ? $" If '{constant.Name}' is a constant, pass it as a parameter or write its digits: any other name is an unknown."
            : "";
    }

    public IEnumerable<Fault> Warnings() => UnusedParameters.Select(parameter =>
        new Fault(FaultKind.UnusedParameter, $"The constraints never use the parameter '{parameter}'.")
        {
            Remedy = new Remedy.UseOrRemoveParameter(),
            Parameter = parameter,
            Fix = FindMisspelt(Unknowns, [parameter], Spelling.IsSlip)?.Fix,
        });

    private Fault Misspelt(Unknown unknown, string parameter)
    {
        var splices = unknown.Mentions.Select(mention => new Splice(mention.Range, parameter));
        var message = $"'{unknown.Name}' is no parameter, so it would be counted over as an unknown. Did you mean '{parameter}'? " +
            $"If not, give '{unknown.Name}' bounds of its own.";
        return new(FaultKind.MisspeltParameter, message, unknown.Range)
        {
            Fix = new($"Change '{unknown.Name}' to '{parameter}'", new(splices)),
        };
    }
}

/// <summary>An unknown and the tokens that name it.</summary>
internal sealed record Unknown(string Name, ValueList<Token> Mentions)
{
    public TextRange Range => Mentions[0].Range;

    /// <summary>Whether no "..." stands for it.</summary>
    public bool IsSpeltOut => !Mentions.Any(mention => mention.IsImplied);
}
