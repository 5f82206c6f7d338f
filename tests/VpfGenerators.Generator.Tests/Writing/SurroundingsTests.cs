using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Writing;

/// <summary>The generated code fits wherever a user puts the method, and whatever the names around it are.</summary>
public class SurroundingsTests
{
    /// <summary>Its count is 242 at 100, and it needs tables.</summary>
    private const string Coins = """[VpfGenerators.VectorPartition("1 5 10 25")]""";

    private const string Method = Coins + " public static partial long Count(long n);";

    [Theory]
    [InlineData(
        "partial struct S { public partial record R { public partial interface I { # } } }", "S.R.I.Count(100)")]
    [InlineData(
        "readonly partial record struct R(int X) { public sealed partial record class C { # } }", "R.C.Count(100)")]
    [InlineData("readonly ref partial struct S { # }", "S.Count(100)")]
    [InlineData("partial class A<T> { public partial struct B<U, V> { # } }", "A<int>.B<string, byte>.Count(100)")]
    [InlineData(
        "partial class A<[Tag] T> : System.Exception where T : class, new() { # } " +
        "class TagAttribute : System.Attribute { }",
        "A<object>.Count(100)")]
    [InlineData(
        "partial interface I<in T, out U> { # public partial interface J { # } }",
        "I<int, int>.Count(100) + I<int, int>.J.Count(0) - 1")]
    [InlineData("abstract partial class A(int x) { public int X => x; # }", "A.Count(100)")]
    [InlineData("namespace A.B { namespace C { partial class D { # } } }", "A.B.C.D.Count(100)")]
    [InlineData("namespace A.B; partial class D { # }", "A.B.D.Count(100)")]
    [InlineData(
        "namespace @namespace.@int { partial class @class<@struct> { # } }", "@namespace.@int.@class<int>.Count(100)")]
    [InlineData("namespace Größe { partial class \\u0041é { # } }", "Größe.Aé.Count(100)")]
    [InlineData(
        "partial class Ab { # } partial class AB { # } partial class Ab<T> { # } " +
        "namespace N { partial class Ab { # } }",
        "Ab.Count(100) + AB.Count(5) - Ab<int>.Count(0) - N.Ab.Count(0)")]
    [InlineData(
        "partial class A { # } partial class B : A { @ public static new partial long Count(long n); }",
        "B.Count(100)")]
    [InlineData("partial class A { public static readonly long Early = Count(100); # }", "A.Early")]
    public void The_containing_types_are_reopened(string types, string call) => AssertChangeForADollar(types, call);

    [Theory]
    [InlineData("@ public static partial long @checked(long @event);", "A.@checked(100)")]
    [InlineData("@ public static partial long Count(in long n);", "A.Count(100)")]
    [InlineData("@ public static partial long Count(this int n);", "100.Count()")]
    [InlineData("@ public static partial long Count(this in long n);", "100L.Count()")]
    [InlineData("@ public static partial long Count(long n = 100);", "A.Count()")]
    [InlineData(
        "@ public static partial bool Count(long _, out long @out);", "A.Count(100, out var count) ? count : 0")]
    [InlineData(
        "@ public static partial long Count(int n); # @ public static partial long Count(in short n);",
        "A.Count(100) + A.Count(0L) - A.Count((short)0)")]
    [InlineData(
        "[System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)] #",
        "A.Count(100)")]
    [InlineData("[Other.VectorPartition(\"1\"), System.Diagnostics.DebuggerStepThrough] #", "A.Count(100)")]
    public void The_declaration_is_repeated(string members, string call) => AssertChangeForADollar(
        $$"""
        static partial class A { {{members}} }
        namespace Other
        {
            class VectorPartitionAttribute(string text) : System.Attribute { public string Text => text; }
        }
        """,
        call);

    [Theory]
    [InlineData(
        "partial class A { @ public virtual partial long Count(long n); } " +
        "partial class B : A { @ public sealed override partial long Count(long n); }",
        "new B().Count(100)")]
    [InlineData("partial struct S { @ public readonly partial long Count(long n); }", "new S().Count(100)")]
    [InlineData(
        "partial interface I { @ public partial long Count(long n); } class C : I { }", "((I)new C()).Count(100)")]
    public void The_method_may_belong_to_an_instance(string types, string call) => AssertChangeForADollar(types, call);

    [Fact]
    public void An_unknown_may_have_the_name_of_a_keyword() => AssertChangeForADollar(
        """
        partial class A
        {
            [VpfGenerators.NthSolution("0 <= int < class < 300")]
            public static partial (long @int, long @class) At(long @for);
        }
        """,
        "A.At(241).@class");

    [Fact]
    public void An_alias_names_the_attribute_and_the_types() => AssertChangeForADollar(
        """
        using Ways = VpfGenerators.VectorPartitionAttribute;
        using Cents = System.Int64;
        partial class A { [Ways("1 5 10 25")] public static partial Cents Count(Cents n); }
        """,
        "A.Count(100)");

    [Fact]
    public void No_name_in_the_generated_code_clashes_with_a_parameter()
    {
        // Each method is declared once for each name in its own code.
        var files = GeneratorRun.Of(Source.InClass(EveryForm.Methods("n"))).Result.GeneratedSources;
        var cases = (
            from file in files.Where(IsMethodFile)
            let method = file.HintName.Split('.')[1]
            from name in NamesIn([file]).Except(["n", .. EveryForm.Reserved])
            where !char.IsUpper(name[0])
            let declaration = EveryForm.Methods(name)
                .Split('\n')
                .Single(line => line.Contains($" {method}(", StringComparison.Ordinal))
            select (Type: $"{method}_{name}", Method: method, Declaration: declaration)).ToList();
        Assert.NotEmpty(cases);
        var classes = cases.Select(each => $"static partial class {each.Type} {{ {each.Declaration} }}\n");
        var built = GeneratedAssembly.Build(string.Concat(classes));
        Assert.All(cases, each => EveryForm.AssertCounts(built, each.Type, each.Method));
    }

    [Fact]
    public void No_name_in_the_generated_code_is_hidden_by_a_type_of_the_user()
    {
        var source = $$"""
            namespace User { public static partial class Counts { {{EveryForm.Methods("n")}} } }
            """;
        var names = NamesIn(GeneratorRun.Of(source).Result.GeneratedSources)
            .Where(name => char.IsUpper(name[0]) && !Regex.IsMatch(name, "_[0-9A-F]{8}$"));
        var hiders = string.Concat(names.Except(["Counts", "User"]).Select(name => $"class {name} {{ }} "));
        Assert.Contains("class System ", hiders, StringComparison.Ordinal);
        var hidden =
            $"{source} namespace User {{ {hiders} }} class Math {{ }} class BigInteger {{ }} class Array {{ }}";
        EveryForm.AssertWorks(GeneratedAssembly.Build(hidden), "Counts");
    }

    [Fact]
    public void A_file_name_depends_on_its_own_method_alone()
    {
        var name = new string('ü', 300);
        var types = $$"""partial class {{name}}<T> { {{Method}} }""";
        var alone = Assert.Single(GeneratorRun.Of(types).Result.GeneratedSources, IsMethodFile).HintName;
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(alone), 1, 255);
        var run = GeneratorRun.Of($$"""partial class {{name}} { {{Method}} } {{types}}""");
        Assert.Contains(alone, run.Result.GeneratedSources.Select(source => source.HintName));
    }

    [Theory]
    [InlineData("/// <summary>Mine.</summary>\n#", "Mine.")]
    [InlineData("/** <summary>Mine.</summary> */ #", "Mine.")]
    [InlineData("//// Not a doc comment.\n#", "Counts")]
    public void A_users_doc_comment_comes_first(string member, string summary)
    {
        var output = GeneratorRun.Of(Source.InClass(member.Replace("#", Method, StringComparison.Ordinal))).Output;
        using var xml = new MemoryStream();
        Assert.True(output.Emit(Stream.Null, xmlDocumentationStream: xml).Success);
        var document = System.Xml.Linq.XDocument.Parse(System.Text.Encoding.UTF8.GetString(xml.ToArray()));
        var inFile = document.Descendants("member")
            .Single(element => (string?)element.Attribute("name") == "M:Counts.Count(System.Int64)");
        var onHover = output.GetTypeByMetadataName("Counts")!.GetMembers("Count")
            .Single()
            .GetDocumentationCommentXml(CultureInfo.InvariantCulture);
        Assert.StartsWith(summary, inFile.Value.Trim(), StringComparison.Ordinal);
        Assert.Contains(summary, onHover, StringComparison.Ordinal);
    }

    [Fact]
    public void The_raw_text_never_reaches_a_comment()
    {
        var built = GeneratedAssembly.Build(Source.InClass("""
            [CountSolutions("0 <= x <= n # */ </summary> & secret\u2028x != 2\u0085x != 3")]
            public static partial long Count(long n);
            """));
        Assert.DoesNotContain("secret", built.Text, StringComparison.Ordinal);
        Assert.Equal(4, built.Count("Count", 5));
    }

    /// <summary>In the types, "#" stands for a marked method and "@ " for its attribute.</summary>
    private static void AssertChangeForADollar(string types, string call)
    {
        var source = types
            .Replace("#", Method, StringComparison.Ordinal)
            .Replace("@ ", Coins, StringComparison.Ordinal);
        var program = $"{source}\nstatic class Caller {{ static long Call() => {call}; }}";
        var built = GeneratedAssembly.Build(program, BuildOptions.Modern);
        Assert.Equal(242, built.Count("Call"));
    }

    private static bool IsMethodFile(GeneratedSourceResult source) =>
        !source.HintName.StartsWith("VpfGenerators.", StringComparison.Ordinal);

    private static IEnumerable<string> NamesIn(IEnumerable<GeneratedSourceResult> sources) => sources
        .SelectMany(source => source.SyntaxTree.GetRoot().DescendantTokens())
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
        .Select(token => token.ValueText)
        .Distinct();
}
