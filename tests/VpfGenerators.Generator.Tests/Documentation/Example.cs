using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Documentation;

/// <summary>
/// A block of C# from the manual: types, or bare members, and then any statements. Its comments make claims, in the
/// forms <c>Count(5, 4) == 11</c> and <c>Count(9) throws OverflowException</c>, or quote a diagnostic as <c>error
/// VPF001: …</c>. Its xunit tests, if it has any, must pass. It has the library only if a comment says so.
/// </summary>
internal sealed partial class Example(string code)
{
    private const string Usings =
        Source.Usings + "using System.Linq; using System.Threading; using System.Threading.Tasks;\n";

    /// <summary>The cookbook has examples for xunit and CsCheck.</summary>
    private static readonly BuildOptions WithTestLibraries = BuildOptions.Modern with
    {
        References =
        [
            .. new[] { typeof(FactAttribute), typeof(Assert), typeof(CsCheck.Gen) }
                .Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
        ],
    };

    /// <summary>As a script, because there members and statements may stand side by side.</summary>
    private readonly CompilationUnitSyntax _root = SyntaxFactory.ParseCompilationUnit(
        code, options: new(LanguageVersion.Latest, kind: SourceCodeKind.Script));

    /// <summary>A quotation goes on to the end of the block.</summary>
    public string? QuotedDiagnostic =>
        Quotation().Match(code) is { Success: true } quote
            ? LineBreak().Replace(quote.Groups[1].Value.Trim(), " ")
            : null;

    private IEnumerable<Match> Claims => _root.DescendantTrivia()
        .Where(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia))
        .SelectMany(comment => comment.ToString()[2..].Split("; "))
        .Select(text => Claim().Match(text.Trim()))
        .Where(claim => claim.Success);

    public void Verify()
    {
        if (QuotedDiagnostic is { } quoted)
        {
            var diagnostic = Assert.Single(GeneratorRun.Of(ToSource([]), BuildOptions.Modern).Diagnostics);
            var severity = diagnostic.Severity.ToString().ToLowerInvariant();
            Assert.Equal($"{severity} {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}", quoted);
            return;
        }

        var claims = Claims.ToList();
        var source = ToSource(claims.Select(claim => claim.Groups["expression"].Value));
        var hasLibrary = code.Contains("references VpfGenerators.Core", StringComparison.Ordinal);
        var built = GeneratedAssembly.Build(source, hasLibrary ? WithTestLibraries.WithLibrary() : WithTestLibraries);
        var results = (Func<object?>[])built.Call("RunExample")!;
        Assert.Equal(
            claims.Select(claim =>
                $"{claim.Groups["expression"]}: {Spacing().Replace(claim.Groups["value"].Value, "")}"),
            claims.Select((claim, i) => $"{claim.Groups["expression"]}: {Outcome(results[i])}"));

        var methods = built.Assembly.GetExportedTypes().SelectMany(type => type.GetMethods());
        foreach (var test in methods.Where(method => method.IsDefined(typeof(FactAttribute))))
        {
            RunTest(test);
        }
    }

    private static void RunTest(MethodInfo test)
    {
        var cases = test.GetCustomAttribute<MemberDataAttribute>()?.GetData(test) ?? [[]];
        foreach (var arguments in cases)
        {
            var instance = Activator.CreateInstance(test.DeclaringType!);
            test.Invoke(instance, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
        }
    }

    private string ToSource(IEnumerable<string> expressions)
    {
        var types = _root.Members.Where(member => member is BaseTypeDeclarationSyntax or BaseNamespaceDeclarationSyntax)
            .ToList();
        var members = _root.Members.Except(types).Where(member => member.Modifiers.Count > 0).ToList();
        var imports = types.OfType<ClassDeclarationSyntax>()
            .Where(type => type.Arity == 0)
            .Select(type => $"using static {type.Identifier};");

        // The example's own usings may repeat the implied ones.
        return $$"""
            #pragma warning disable CS0105
            {{Usings}}{{_root.Usings}}{{string.Concat(imports)}}
            {{Lines(types)}}
            static partial class ManualExample
            {
                {{Lines(members)}}
                static Func<object?>[] RunExample()
                {
                    {{Lines(_root.Members.Except(types).Except(members))}}
                    return [{{string.Concat(expressions.Select(expression => $"() => {expression}, "))}}];
                }
            }
            """;
    }

    private static string Lines(IEnumerable<SyntaxNode> nodes) => string.Join('\n', nodes);

    private static string Outcome(Func<object?> evaluate)
    {
        try
        {
            return Show(evaluate());
        }
        catch (SystemException exception)
        {
            return exception.GetType().Name;
        }
    }

    private static string Show(object? value) => value switch
    {
        bool truth => truth ? "true" : "false",
        string text => text,
        System.Runtime.CompilerServices.ITuple tuple =>
            $"({string.Join(',', Enumerable.Range(0, tuple.Length).Select(i => Show(tuple[i])))})",
        System.Collections.IEnumerable items => $"[{string.Join(',', items.Cast<object>().Select(Show))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    [GeneratedRegex(@"^(?<expression>.+) == (?<value>.+)$|^(?<expression>.+\)) throws (?<value>\w+Exception)$")]
    private static partial Regex Claim();

    [GeneratedRegex(@"// ((?:error|warning|info) VPF\d+: .*)", RegexOptions.Singleline)]
    private static partial Regex Quotation();

    [GeneratedRegex(@"\n// *")]
    private static partial Regex LineBreak();

    [GeneratedRegex("[ _]")]
    private static partial Regex Spacing();
}
