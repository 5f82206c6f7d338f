using System.Text.RegularExpressions;
using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Documentation;

public partial class LinkTests
{
    [Fact]
    public void Every_relative_link_leads_somewhere() => Assert.All(
        Repository.ManualPages.SelectMany(
            page => Link().Matches(Repository.Read(page)),
            (page, link) => (page, file: link.Groups["file"].Value, anchor: link.Groups["anchor"].Value)),
        link =>
        {
            var target = link.file.Length == 0 ? link.page : Path.Combine(Path.GetDirectoryName(link.page)!, link.file);
            Assert.True(Path.Exists(Path.Combine(Repository.Root, target)));
            Assert.True(link.anchor.Length == 0 || Anchors(target).Contains(link.anchor));
        });

    private static IEnumerable<string> Anchors(string page) => Repository.Read(page).Split('\n')
        .Where(line => line.StartsWith('#'))
        .Select(heading => heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-'))
        .Select(words => string.Concat(words.Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')));

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();
}
