using System.CommandLine;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Formats;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class TableCommand : PointCommand
{
    private const string Summary = "Print the counts for ranges of arguments, with a header row";

    private readonly Option<string> _format = FormatOption(RowFormat.Names);

    public TableCommand(Terminal terminal)
        : base("table", Summary, ValueCommand.HelpForAt, terminal, takesModulus: true)
    {
        Options.Insert(1, _format);
        TakeSecondText(Question.Sum, isRequired: false);
    }

    protected override bool Streams => true;

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var points = ReadPoints(parsed, job);
        var values = CheaperWay<string?>.Answer(job, points, Values.Number);
        var heading = job.Text.Question == Question.Sum ? "sum" : "count";
        while (job.Parameters.Contains(heading))
        {
            heading += "_";
        }

        string[] RowOf(string? value, BigInteger[] point) => [.. point.Select(argument => argument.Text()), value!];
        var rows = values.Zip(points, RowOf);
        return RowFormat.Lines(parsed.GetValue(_format)!, [.. job.Parameters, heading], rows);
    }
}
