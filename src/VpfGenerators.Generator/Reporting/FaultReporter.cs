using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.Faults;
using VpfGenerators.Generator.Emitting;
using VpfGenerators.Generator.Implementing;
using VpfGenerators.Generator.Reading;

namespace VpfGenerators.Generator.Reporting;

/// <summary>Gives a fault its place in the source. Locations lie in the syntax tree itself, or <c>#pragma</c> would not reach them.</summary>
internal static class FaultReporter
{
    public static Diagnostic Report(Fault fault, MethodSite site, Implementation implementation) =>
        Diagnostic.Create(Descriptors.Of(fault.Kind), site.ErrorLocation ?? Locate(fault, site), Properties(fault, site, implementation), fault.Message);

    private static Location Locate(Fault fault, MethodSite site)
    {
        var method = site.Attribute.FirstAncestorOrSelf<MethodDeclarationSyntax>()!;
        var parameters = method.ParameterList.Parameters;
        if (fault.Range is null && parameters.FirstOrDefault(candidate => candidate.Identifier.ValueText == fault.Parameter) is { } parameter)
        {
            return parameter.Identifier.GetLocation();
        }

        return fault.Kind switch
        {
            FaultKind.WrongParameterCount => method.ParameterList.GetLocation(),

            // By now only the type of the solution can be wrong.
            FaultKind.WrongSignature when site.Method.Request!.Signature.Shape == MethodShape.SolutionIndex => parameters.Last().GetLocation(),
            FaultKind.WrongSignature => method.ReturnType.GetLocation(),
            _ => LocateInText(fault.Range, site),
        };
    }

    private static Location LocateInText(TextRange? range, MethodSite site)
    {
        if (AttributeArguments.Text(site.Attribute, range is { InRightHandSide: true }) is not { } text)
        {
            return site.Attribute.GetLocation();
        }

        var span = range is null ? null : StringPiece.Find(range.InRightHandSide ? site.RightHandSide : site.Text, range.Start, range.Length);
        return Location.Create(text.SyntaxTree, span ?? text.Span);
    }

    private static ImmutableDictionary<string, string?> Properties(Fault fault, MethodSite site, Implementation implementation)
    {
        var properties = ImmutableDictionary.CreateBuilder<string, string?>();
        if (fault.Fix is { } fix)
        {
            properties[FixProperties.Title] = fix.Title;
            properties[FixProperties.Start] = fix.Range.Start.Text();
            properties[FixProperties.Length] = fix.Range.Length.Text();
            properties[FixProperties.Replacement] = fix.Replacement;
            properties[FixProperties.InRightHandSide] = fix.Range.InRightHandSide.ToString();
        }

        if (fault.Kind == FaultKind.WrongParameterCount && implementation.Problem is { } problem)
        {
            properties[FixProperties.ArgumentsFound] = site.Method.Request!.Signature.Arguments.Count.Text();
            properties[FixProperties.ArgumentsNeeded] = problem.System.ParameterCount.Text();
        }

        return properties.ToImmutable();
    }
}
