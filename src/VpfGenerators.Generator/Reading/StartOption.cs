using Microsoft.CodeAnalysis;
using VpfGenerators.Syntax;

namespace VpfGenerators.Generator.Reading;

/// <summary>The option <c>Start = "index"</c>, which names the parameter that a listing starts at.</summary>
internal sealed record StartOption(string Text, Location Location)
{
    public const string Name = "Start";

    public IParameterSymbol Find(IMethodSymbol method)
    {
        var name = Text.Trim().TrimStart('@');
        if (method.Parameters.FirstOrDefault(parameter => parameter.Name == name) is { } found)
        {
            return found;
        }

        var similar = method.Parameters.FirstOrDefault(parameter => Spelling.IsSlip(name, parameter.Name));
        var advice = similar is null
            ? "Add 'long index', and write Start = \"index\"."
            : $"Did you mean '{similar.Name}'?";
        var message = $"Start names the parameter that holds the first index, but the method has no '{name}'. {advice}";
        throw new DeclarationException(FaultKind.InvalidOption, message, Location);
    }
}
