using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using VpfGenerators.Generator.Pipeline;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;

namespace VpfGenerators.Generator;

/// <summary>
/// Reports what the <see cref="QuickCheck"/> finds. Editors run analyzers while one types, but may run generators only
/// on saving, or show none of their diagnostics.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class CountingAnalyzer : DiagnosticAnalyzer
{
    /// <summary>What can have our attributes. An editor offers fixes only within the analyzed node.</summary>
    private static readonly SyntaxKind[] Methods =
    [
        SyntaxKind.MethodDeclaration, SyntaxKind.LocalFunctionStatement, SyntaxKind.ParenthesizedLambdaExpression,
        SyntaxKind.OperatorDeclaration, SyntaxKind.ConversionOperatorDeclaration, SyntaxKind.DestructorDeclaration,
        SyntaxKind.GetAccessorDeclaration, SyntaxKind.SetAccessorDeclaration, SyntaxKind.InitAccessorDeclaration,
        SyntaxKind.AddAccessorDeclaration, SyntaxKind.RemoveAccessorDeclaration, SyntaxKind.ConstructorDeclaration,
    ];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        Enum.GetValues(typeof(FaultKind)).Cast<FaultKind>().Select(Descriptors.Of).ToImmutableArray();

    public override void Initialize(AnalysisContext context)
    {
        // A marked method counts as generated code, since its implementing part says so.
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        if (!Host.IsCompiler)
        {
            context.RegisterSyntaxNodeAction(Analyze, Methods);
        }
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        var cancellation = context.CancellationToken;
        var lists = context.Node.ChildNodes().OfType<AttributeListSyntax>();
        foreach (var attribute in lists.SelectMany(static list => list.Attributes))
        {
            if (MethodReader.Read(attribute, context.SemanticModel, cancellation) is { } site
                && QuickCheck.Of(site.Method, cancellation) is { Error: { } error } finding)
            {
                context.ReportDiagnostic(FaultReporter.Report(error, site, finding.ArgumentsNeeded));
            }
        }
    }
}
