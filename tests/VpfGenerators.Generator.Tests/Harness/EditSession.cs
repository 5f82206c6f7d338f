using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Emit;

namespace VpfGenerators.Generator.Tests.Harness;

/// <summary>
/// Turns edits into the patches that Hot Reload would send to a running program. The compiler writes them, and this
/// class takes the watcher's part: it replaces a changed class that is marked for that, patches the changed methods of
/// any other class, inserts new classes, and fails the test on an edit that needs a restart.
/// </summary>
internal sealed class EditSession : IDisposable
{
    private readonly ModuleMetadata _module;
    private GeneratorRun _run;
    private EmitBaseline _baseline;

    public EditSession(GeneratedAssembly built)
    {
        _run = built.Run;
        _module = ModuleMetadata.CreateFromImage(built.Image);
        _baseline = EmitBaseline.CreateInitialBaseline(_module, _ => default, _ => default, true);
    }

    public (byte[] Metadata, byte[] Code) Edit(string source)
    {
        var next = _run.Edit(source);
        var edits = Changes(_run.Output.Assembly.GlobalNamespace, next.Output.Assembly.GlobalNamespace).ToList();
        var added = edits.Where(edit => edit.Kind == SemanticEditKind.Insert).Select(edit => edit.NewSymbol).ToList();
        bool IsAdded(ISymbol? each) =>
            each is not null && (added.Contains(each, SymbolEqualityComparer.Default) || IsAdded(each.ContainingType));

        using MemoryStream metadata = new(), code = new(), symbols = new();
        var result = next.Output.EmitDifference(
            _baseline, edits, IsAdded, metadata, code, symbols, CancellationToken.None);
        Assert.True(result.Success, string.Join("\n", result.Diagnostics));
        (_run, _baseline) = (next, result.Baseline!);
        return (metadata.ToArray(), code.ToArray());
    }

    public void Dispose() => _module.Dispose();

    private static IEnumerable<SemanticEdit> Changes(INamespaceOrTypeSymbol before, INamespaceOrTypeSymbol after)
    {
        var (oldMembers, newMembers) = (Members(before), Members(after));
        Assert.Empty(oldMembers.Keys.Except(newMembers.Keys));
        return newMembers.SelectMany(member =>
            oldMembers.TryGetValue(member.Key, out var old) ? Change(old, member.Value) : Insertion(member.Value));
    }

    private static IEnumerable<SemanticEdit> Insertion(ISymbol added) => added is INamespaceSymbol space
        ? space.GetMembers().SelectMany(Insertion)
        : [new(SemanticEditKind.Insert, null, Assert.IsAssignableFrom<INamedTypeSymbol>(added))];

    private static IEnumerable<SemanticEdit> Change(ISymbol before, ISymbol after)
    {
        if (before is INamespaceOrTypeSymbol container && !IsReplaceable(before))
        {
            return Changes(container, (INamespaceOrTypeSymbol)after);
        }

        if (Tokens(before).SequenceEqual(Tokens(after)))
        {
            return [];
        }

        Assert.True(before is IMethodSymbol || IsReplaceable(before), $"{before} would keep its old value.");
        return before is INamedTypeSymbol type
            ? Replacement(type, (INamedTypeSymbol)after)
            : [new(SemanticEditKind.Update, before, after)];
    }

    private static IEnumerable<SemanticEdit> Replacement(INamedTypeSymbol before, INamedTypeSymbol after)
    {
        // The watcher would patch the initializer of a nested class without a mark, and that never runs again.
        Assert.All(before.GetTypeMembers(), nested => Assert.True(IsReplaceable(nested), $"{nested} is not marked."));
        return [new(SemanticEditKind.Replace, null, after)];
    }

    private static Dictionary<string, ISymbol> Members(INamespaceOrTypeSymbol container) => container.GetMembers()
        .Select(member => (member as IMethodSymbol)?.PartialImplementationPart ?? member)
        .ToDictionary(member => member.ToDisplayString());

    private static bool IsReplaceable(ISymbol symbol) => symbol.GetAttributes().Any(attribute =>
        attribute.AttributeClass is { Name: "CreateNewOnMetadataUpdateAttribute" } type
        && type.ContainingNamespace.ToDisplayString() == "System.Runtime.CompilerServices");

    private static IEnumerable<string> Tokens(ISymbol symbol) => symbol.DeclaringSyntaxReferences
        .Select(reference => reference.GetSyntax())
        .SelectMany(syntax => syntax.DescendantTokens())
        .Select(token => token.Text);
}
