namespace VpfGenerators.Benchmarks.Reporting;

/// <summary>docs/performance.md, in which a section's tables stand between two comments that name it.</summary>
internal static class PerformancePage
{
    public static void Replace(string section, string markdown)
    {
        var path = Path.Combine(Checkout.Root, "docs", "performance.md");
        var (opening, closing) = ($"<!-- {section} -->\n", $"<!-- /{section} -->");
        var parts = File.ReadAllText(path).Split([opening, closing], StringSplitOptions.None);
        if (parts.Length == 1)
        {
            // The section is a check for those who change the product, and has no table on the page.
            return;
        }

        if (parts is not [var before, _, var after])
        {
            throw new BenchmarkException($"{path} needs one {opening.Trim()} and one {closing}.");
        }

        File.WriteAllText(path, $"{before}{opening}\n{markdown}\n{closing}{after}");
    }
}
