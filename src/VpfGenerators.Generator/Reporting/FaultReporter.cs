using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.CSharp;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;

namespace VpfGenerators.Generator.Reporting;

/// <summary>
/// Gives a fault its place in the source. Locations lie in the syntax tree itself, or <c>#pragma</c> would not reach
/// them.
/// </summary>
internal static class FaultReporter
{
    public static Diagnostic Report(Fault fault, MethodSite site, Implementation implementation)
    {
        var location = site.ErrorLocation ?? Locate(fault, site);
        var properties = Properties(fault, site, implementation);
        return Diagnostic.Create(Descriptors.Of(fault.Kind), location, properties, Wording.OfAttributes.Of(fault));
    }

    private static Location Locate(Fault fault, MethodSite site)
    {
        var method = site.Attribute.FirstAncestorOrSelf<MethodDeclarationSyntax>()!;
        var parameters = method.ParameterList.Parameters;
        var parameter = parameters.FirstOrDefault(candidate => candidate.Identifier.ValueText == fault.Parameter);
        if (fault.Range is null && parameter is not null)
        {
            return parameter.Identifier.GetLocation();
        }

        return fault.Kind switch
        {
            FaultKind.WrongParameterCount => method.ParameterList.GetLocation(),

            FaultKind.InvalidOption when AttributeArguments.Named(site.Attribute, UnknownsOption.Name) is { } list =>
                list.GetLocation(),

            // By now only the type of the solution or of the result can be wrong.
            FaultKind.WrongSignature when site.Method.Request!.Signature.Shape == MethodShape.SolutionIndex =>
                parameters.Last().GetLocation(),
            FaultKind.WrongSignature when site.Method.Request!.Signature.Destination is { } destination =>
                parameters.Last(other => other.Identifier.ValueText == destination.TrimStart('@')).GetLocation(),
            FaultKind.WrongSignature => method.ReturnType.GetLocation(),
            _ => LocateInText(fault.Range, site),
        };
    }

    private static Location LocateInText(TextRange? range, MethodSite site)
    {
        if (AttributeArguments.Text(site.Attribute, range is { InSecondText: true }) is not { } text)
        {
            return site.Attribute.GetLocation();
        }

        var pieces = range is { InSecondText: true } ? site.SecondText : site.Text;
        var span = range is null ? null : StringPiece.Find(pieces, range.Start, range.Length);
        return Location.Create(text.SyntaxTree, span ?? text.Span);
    }

    private static ImmutableDictionary<string, string?> Properties(
        Fault fault, MethodSite site, Implementation implementation)
    {
        var properties = ImmutableDictionary.CreateBuilder<string, string?>();
        for (var i = 0; i < fault.Fixes.Count; i++)
        {
            AddEdit(properties, i, fault.Fixes[i]);
        }

        for (var i = 0; i < fault.SuggestedUnknowns.Count; i++)
        {
            properties[FixProperties.Unknowns(i)] = fault.SuggestedUnknowns[i];
        }

        if (fault.Kind == FaultKind.UnusedParameter)
        {
            properties[FixProperties.UnusedParameter] = fault.Parameter;
        }

        // The fix takes the arguments to come first, which they need not beside Unknowns or Start.
        if (fault.Kind == FaultKind.WrongParameterCount
            && implementation.ArgumentsNeeded is { } needed
            && site.Method.Request is { Signature: var signature }
            && signature.Solution?.Container != SolutionContainer.Parameters
            && signature is not { Shape: MethodShape.Solutions, LastParameter: not null })
        {
            properties[FixProperties.ArgumentsFound] = signature.Arguments.Count.Text();
            properties[FixProperties.ArgumentsNeeded] = needed.Text();
        }

        if (properties.Count > 0 || fault.Kind == FaultKind.NotPartial)
        {
            AddWhatWasSeen(properties, site);
        }

        return properties.ToImmutable();
    }

    private static void AddEdit(ImmutableDictionary<string, string?>.Builder properties, int fix, TextEdit edit)
    {
        properties[FixProperties.Title(fix)] = edit.Title;
        properties[FixProperties.InSecondText(fix)] = edit.Splices[0].Range.InSecondText.ToString();
        for (var i = 0; i < edit.Splices.Count; i++)
        {
            var (range, replacement) = edit.Splices[i];
            properties[FixProperties.Start(fix, i)] = range.Start.Text();
            properties[FixProperties.Length(fix, i)] = range.Length.Text();
            properties[FixProperties.Replacement(fix, i)] = replacement;
        }
    }

    /// <summary>Lets a fix tell whether the source has changed since.</summary>
    private static void AddWhatWasSeen(ImmutableDictionary<string, string?>.Builder properties, MethodSite site)
    {
        var method = site.Attribute.FirstAncestorOrSelf<MethodDeclarationSyntax>();
        properties[FixProperties.Head] = method is null ? null : FixProperties.HeadOf(method);
        properties[FixProperties.Attribute] = site.Attribute.ToString();
        properties[FixProperties.Text] = site.Method.Request?.Text.Text;
        properties[FixProperties.SecondText] = site.Method.Request?.Text.SecondText;
    }
}
