using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VpfGenerators.Generator.Tests.Architecture;

/// <summary>A name in one folder that means something declared in another.</summary>
/// <param name="From">Such as "Core/Syntax/Tables".</param>
/// <param name="To">A folder, or <see cref="References.Roslyn"/>.</param>
/// <param name="Symbol">Such as "Planner.Derive".</param>
/// <param name="Place">The file and the line of the name.</param>
internal sealed record Reference(string From, string To, string Symbol, string Place)
{
    public override string ToString() => $"{Place} uses {Symbol} of {To}";
}

/// <summary>
/// Finds what sources refer to by binding every name in them. That includes constants, which leave no trace in an
/// assembly, and types that are only inferred, which need no using line.
/// </summary>
internal static class References
{
    public const string Roslyn = "Roslyn";

    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Numerics;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using VpfGenerators.Basics;
        """;

    private static readonly CSharpParseOptions Options = new(LanguageVersion.Preview, preprocessorSymbols: ["NET"]);

    /// <param name="sources">Each with a path that starts with its folder.</param>
    /// <exception cref="InvalidOperationException">The name of one of their types does not bind.</exception>
    public static List<Reference> Among(IEnumerable<(string Path, string Text)> sources)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, Options, source.Path)).ToList();
        var compilation = CSharpCompilation.Create(
            "Everything",
            [.. trees, CSharpSyntaxTree.ParseText(GlobalUsings, Options)],
            Libraries(),
            new(OutputKind.ConsoleApplication, allowUnsafe: true));
        var nodes = trees.SelectMany(tree => tree.GetRoot().DescendantNodes());
        var typeNames = nodes.OfType<BaseTypeDeclarationSyntax>().Select(type => type.Identifier.Text).ToHashSet();

        var models = trees.ConvertAll(tree => compilation.GetSemanticModel(tree));
        var references = models.SelectMany(model => In(model, typeNames));
        return [.. references.DistinctBy(reference => (reference.From, reference.To, reference.Symbol))];
    }

    /// <summary>The framework, Roslyn, and the parser of the tool's command line.</summary>
    private static IEnumerable<MetadataReference> Libraries()
    {
        var paths = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        static bool IsNeeded(string name) =>
            name is "netstandard" or "Microsoft.CodeAnalysis" or "Microsoft.CodeAnalysis.CSharp"
            || name.StartsWith("System.", StringComparison.Ordinal);
        return paths
            .Where(path => IsNeeded(Path.GetFileNameWithoutExtension(path)))
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    private static IEnumerable<Reference> In(SemanticModel model, HashSet<string> typeNames)
    {
        var tree = model.SyntaxTree;
        var folder = FolderOf(tree);
        foreach (var node in tree.GetRoot().DescendantNodes(node => node is not UsingDirectiveSyntax))
        {
            if (node is not (SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax))
            {
                continue;
            }

            var found = model.GetSymbolInfo(node);
            var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
            string Place() => $"{tree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
            if (symbol is null && node is SimpleNameSyntax name && IsOneOf(typeNames, name))
            {
                throw new InvalidOperationException($"{Place()}: '{name}' does not bind.");
            }

            if (HomeOf(symbol) is { } home && home != folder)
            {
                var owner = symbol!.ContainingType is { } type ? type.Name + "." : "";
                yield return new(folder, home, owner + symbol.Name, Place());
            }
        }
    }

    private static bool IsOneOf(HashSet<string> typeNames, SimpleNameSyntax name) =>
        SyntaxFacts.IsInTypeOnlyContext(name) && typeNames.Contains(name.Identifier.Text);

    /// <summary>Null for a namespace, and for what belongs to the framework.</summary>
    private static string? HomeOf(ISymbol? symbol)
    {
        if (symbol is null or INamespaceSymbol)
        {
            return null;
        }

        if (symbol.ContainingAssembly?.Name.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal) == true)
        {
            return Roslyn;
        }

        return symbol.OriginalDefinition.Locations.FirstOrDefault()?.SourceTree is { } tree ? FolderOf(tree) : null;
    }

    private static string FolderOf(SyntaxTree tree) => tree.FilePath[..tree.FilePath.LastIndexOf('/')];
}
