using Microsoft.CodeAnalysis;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;

namespace VpfGenerators.Generator.Reading;

/// <summary>The option <c>Unknowns = "i, j, k"</c>, which names the parameters that hold a solution.</summary>
internal sealed record UnknownsOption(string Text, Location Location)
{
    public const string Name = "Unknowns";

    /// <summary>The parameters in the order of the list.</summary>
    public List<IParameterSymbol> Find(IMethodSymbol method)
    {
        var names = NameList.Read(Text, new(method.Parameters.Select(static parameter => parameter.Name)))
            ?? throw Invalid("Unknowns takes names of parameters with commas between them. Write it as \"i, j, k\".");
        var parameters = new List<IParameterSymbol>();
        var seen = new HashSet<string>();
        foreach (var name in names)
        {
            if (!seen.Add(name))
            {
                throw Invalid($"Unknowns lists '{name}' twice. Name each parameter once.");
            }

            var parameter = method.Parameters.FirstOrDefault(candidate => candidate.Name == name);
            parameters.Add(parameter ?? throw NoParameter(name, method));
        }

        return parameters;
    }

    private DeclarationException NoParameter(string name, IMethodSymbol method)
    {
        var similar = method.Parameters.FirstOrDefault(parameter => Spelling.IsSlip(name, parameter.Name));
        var advice = similar is null
            ? $"Add 'int {Names.Escape(name)}', or leave Unknowns out if the solution is one tuple or array."
            : $"Did you mean '{similar.Name}'?";
        return Invalid($"Unknowns lists '{name}', but the method has no such parameter. {advice}");
    }

    private DeclarationException Invalid(string message) => new(FaultKind.InvalidOption, message, Location);
}
