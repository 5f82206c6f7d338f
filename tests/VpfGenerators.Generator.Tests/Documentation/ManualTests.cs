using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Generator.Reporting;
using VpfGenerators.Generator.Tests.Harness;
using Xunit.Sdk;

namespace VpfGenerators.Generator.Tests.Documentation;

public partial class ManualTests
{
    /// <summary>
    /// The examples that use an attribute, in the manual and in the attributes' own doc comments, by file and line.
    /// </summary>
    private static readonly Dictionary<string, string> Examples = (
        from file in Repository.ManualPages
            .Concat(Repository.Files("build/packages", "*.md"))
            .Concat(Repository.Files("src/VpfGenerators", "*.cs"))
        let text = Repository.Read(file)
        from block in CodeBlock().Matches(text)
        let code = block.Groups["fenced"].Success
            ? block.Groups["fenced"].Value
            : WebUtility.HtmlDecode(block.Groups["xml"].Value.Replace("/// ", "", StringComparison.Ordinal))
        where Attribute().IsMatch(code)
        select ($"{file}:{text.AsSpan(0, block.Index).Count('\n') + 1}", code)).ToDictionary();

    public static TheoryData<string> Places => [.. Examples.Keys];

    [Theory]
    [MemberData(nameof(Places))]
    public void An_example_does_what_its_comments_say(string place) => new Example(Examples[place]).Verify();

    [Theory]
    [InlineData("// Count(4) == 3; Count(5) == 4")]
    [InlineData("// Count(4) throws OverflowException")]
    [InlineData("// error VPF001: Wrong.")]
    [InlineData("public class Tests { [Xunit.Fact] public void Fails() => Xunit.Assert.Equal(1, 2); }")]
    public void A_false_claim_is_noticed(string comment)
    {
        var example = new Example($"""[VectorPartition("1 2")] public static partial long Count(long n); {comment}""");
        Assert.ThrowsAny<XunitException>(example.Verify);
    }

    [Fact]
    public void Every_diagnostic_is_explained_where_its_link_leads() => Assert.All(Enum.GetValues<FaultKind>(), kind =>
    {
        var (descriptor, page) = (Descriptors.Of(kind), Repository.Read("docs/diagnostics.md"));
        Assert.Equal(Fault.IdOf(kind), descriptor.Id);
        var anchor = "docs/diagnostics.md#" + descriptor.Id.ToLowerInvariant();
        Assert.EndsWith(anchor, descriptor.HelpLinkUri, StringComparison.Ordinal);
        var title = descriptor.Title.ToString(CultureInfo.InvariantCulture);
        Assert.Contains($"## {descriptor.Id}\n\n**{title}.**", page, StringComparison.Ordinal);

        // An example of the work limit would take seconds, and there is none of a bug.
        var isQuoted = page.Contains($" {descriptor.Id}: ", StringComparison.Ordinal);
        Assert.True(kind is FaultKind.WorkLimit or FaultKind.InternalError || isQuoted);
    });

    [Fact]
    public void The_readme_names_every_attribute() => Assert.All(
        AttributeNames.All,
        name => Assert.Matches($@"\[{name[..^"Attribute".Length]}[(\]]", Repository.Read("README.md")));

    [GeneratedRegex("```csharp\n(?<fenced>.*?)```|<code>\n(?<xml>.*?)/// </code>", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(
        @"\[(VectorPartition|CountSolutions|Ehrhart|NthSolution|SolutionIndex|RandomSolution|Solutions"
            + @"|SumOver|Mean|Probability|Minimum|Maximum)\(")]
    private static partial Regex Attribute();
}
