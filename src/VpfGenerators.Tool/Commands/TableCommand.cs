using System.CommandLine;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Formats;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class TableCommand : PointCommand
{
    private const string Summary = "Print the counts, or other answers, for ranges of arguments, with a header row";

    private readonly Option<string> _format = FormatOption(RowFormat.Names);

    public TableCommand(Terminal terminal)
        : base("table", Summary, ValueCommand.HelpForAt, terminal, takesModulus: true)
    {
        Options.Insert(1, _format);
        Questions.AddOf(Question.Sum, isRequired: false);
        Questions.AddChoice(Question.Mean, Question.Probability, Question.Minimum, Question.Maximum);
        Questions.AddWeight();
        TakeDecimal();
    }

    protected override bool Streams => true;

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var points = ReadPoints(parsed, job);
        var isExtreme = job.Text.Question is Question.Minimum or Question.Maximum;
        var values = CheaperWay<string?>.Answer(
            job, points, part => isExtreme ? ExtremeCommand.Best(part, wantsSolution: false) : Values.Number(part));
        var heading = QuestionOptions.NameOf(job.Text.Question);
        while (job.Parameters.Contains(heading))
        {
            heading += "_";
        }

        string[] RowOf(string? value, BigInteger[] point) =>
            [.. point.Select(argument => argument.Text()), Shown(value ?? Values.None, parsed)];
        var rows = values.Zip(points, RowOf);
        return RowFormat.Lines(parsed.GetValue(_format)!, [.. job.Parameters, heading], rows);
    }
}
