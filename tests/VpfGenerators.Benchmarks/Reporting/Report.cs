using System.Text;

namespace VpfGenerators.Benchmarks.Reporting;

/// <summary>A section's Markdown, which is printed row by row. Its goals are printed, but are no part of it.</summary>
internal sealed class Report(TextWriter console)
{
    private readonly StringBuilder _markdown = new();
    private readonly List<string> _means = [];
    private bool _hasGoals;

    public string Markdown =>
        _means.Count == 0 ? _markdown.ToString() : $"{_markdown}\nGeometric mean: {string.Join(", and ", _means)}.\n";

    /// <summary>Starts a table whose first column is text and whose others are figures.</summary>
    public void Table(params string[] headings)
    {
        Separate();
        Row(headings);
        Line("|---|" + string.Concat(headings.Skip(1).Select(_ => "--:|")));
    }

    public void Row(params string[] cells) => Line($"| {string.Join(" | ", cells)} |");

    public void Paragraph(string text)
    {
        Separate();
        Line(text);
    }

    public void Goal(string goal, string measured, bool isMet)
    {
        if (!_hasGoals)
        {
            _hasGoals = true;
            console.WriteLine("\n| goal | measured | |\n|---|---|---|");
        }

        console.WriteLine($"| {goal} | {measured} | {(isMet ? "met" : "**missed**")} |");
    }

    /// <summary>
    /// A goal that each problem must meet. It shows the least figure, and every other one that falls short.
    /// </summary>
    public void AtLeast(
        string goal, double limit, IEnumerable<(string Problem, double Figure)> figures, Func<double, string> format) =>
        Each(goal, [.. figures.OrderBy(entry => entry.Figure)], figure => figure >= limit, format);

    /// <summary>
    /// A goal that each problem must meet. It shows the greatest figure, and every other one that is too great.
    /// </summary>
    public void AtMost(
        string goal, double limit, IEnumerable<(string Problem, double Figure)> figures, Func<double, string> format) =>
        Each(goal, [.. figures.OrderByDescending(entry => entry.Figure)], figure => figure <= limit, format);

    public void GeometricMean(string goal, double limit, IEnumerable<double> ratios, string? label = null)
    {
        if (ratios.Select(ratio => Math.Log(ratio)).ToList() is [_, ..] logarithms)
        {
            var mean = Math.Exp(logarithms.Average());
            var measured = $"{Figures.Ratio(mean)} over {logarithms.Count} rows";
            _means.Add(label is null ? measured : $"{Figures.Ratio(mean)} {label}");
            Goal(goal, measured, mean >= limit);
        }
    }

    private void Each(string goal, List<(string Problem, double Figure)> worstFirst, Func<double, bool> meets,
        Func<double, string> format)
    {
        if (worstFirst is [var worst, ..])
        {
            var shown = worstFirst.Where((entry, i) => i == 0 || !meets(entry.Figure))
                .Select(entry => $"{format(entry.Figure)} ({entry.Problem})");
            Goal(goal, (meets(worst.Figure) && worstFirst.Count > 1 ? "at worst " : "") + string.Join(", ", shown),
                meets(worst.Figure));
        }
    }

    private void Separate()
    {
        if (_markdown.Length > 0)
        {
            Line("");
        }
    }

    private void Line(string text)
    {
        console.WriteLine(text);
        _markdown.Append(text).Append('\n');
    }
}
