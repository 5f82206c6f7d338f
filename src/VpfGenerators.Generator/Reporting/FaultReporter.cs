using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VpfGenerators.CSharp;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Reading;

namespace VpfGenerators.Generator.Reporting;

/// <summary>
/// Gives a fault its place in the source. Locations lie in the syntax tree itself, or <c>#pragma</c> would not reach
/// them.
/// </summary>
internal static class FaultReporter
{
    /// <param name="fault">An error or a warning.</param>
    /// <param name="site">Its method.</param>
    /// <param name="argumentsNeeded">How many arguments the system has, if that is known.</param>
    /// <param name="options">The configuration of the project's files, if a warning should follow it.</param>
    public static Diagnostic Report(
        Fault fault, MethodSite site, int? argumentsNeeded = null, AnalyzerConfigOptionsProvider? options = null)
    {
        var descriptor = Descriptors.Of(fault.Kind);
        var location = site.ErrorLocation ?? Locate(fault, site);
        var severity = Severities.Of(descriptor, options?.GetOptions(site.Attribute.SyntaxTree));
        var properties = Properties(fault, site, argumentsNeeded);
        return Diagnostic.Create(
            descriptor, location, severity, additionalLocations: null, properties, Wording.OfAttributes.Of(fault));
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
        var part = range?.Part ?? TextPart.Main;
        if (AttributeArguments.Text(site.Attribute, part) is not { } text)
        {
            return site.Attribute.GetLocation();
        }

        var pieces = site.PiecesOf(part);
        var span = range is null ? null : StringPiece.Find(pieces, range.Start, range.Length);
        return Location.Create(text.SyntaxTree, span ?? text.Span);
    }

    private static ImmutableDictionary<string, string?> Properties(Fault fault, MethodSite site, int? argumentsNeeded)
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

        var constants = site.Method.Request?.Text.Constants;
        if (constants?.FirstOrDefault(constant => constant.Obstacle == fault.Message) is { } unusable)
        {
            properties[FixProperties.UnusableConstant] = unusable.Name;
        }

        // The fix takes the arguments to come first, which they need not beside Unknowns or Start.
        if (fault.Kind == FaultKind.WrongParameterCount
            && argumentsNeeded is { } needed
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
        properties[FixProperties.Part(fix)] = ((int)edit.Splices[0].Range.Part).Text();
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
        foreach (var part in FixProperties.Parts)
        {
            properties[FixProperties.Text(part)] = site.Method.Request?.Text.TextOf(part);
        }
    }
}
