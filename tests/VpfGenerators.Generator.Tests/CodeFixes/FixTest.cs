using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.CodeFixes;

/// <summary>
/// Applies a fix to an editor's diagnostics, which the source marks as <c>{|VPF001:…|}</c>, and compiles the result.
/// </summary>
internal sealed class FixTest<TFix> : CSharpCodeFixTest<CountingAnalyzer, TFix, DefaultVerifier>
    where TFix : CodeFixProvider, new()
{
    public FixTest(string before, string after, string? title = null)
    {
        (TestCode, FixedCode) = (before, after);
        ReferenceAssemblies = new("net10.0");
        TestState.AdditionalReferences.AddRange([.. Frameworks.Current, Frameworks.Attributes]);
        TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipSuppressionCheck;
        CodeActionVerifier = title is null ? null : (action, verifier) => verifier.Equal(title, action.Title);
    }

    protected override IEnumerable<Type> GetSourceGenerators() => [typeof(CountingGenerator)];
}
