using System.CommandLine;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Files;
using VpfGenerators.Tool.Plots;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Commands;

internal sealed class PlotCommand : SystemCommand
{
    private const string Summary = "Draw the chambers for two or three parameters, or the counts or odds for one";

    /// <summary>Counts can be drawn without their chambers, so those get only this much work.</summary>
    private const long OptionalWork = 1_000_000_000;

    private readonly Option<string?> _output =
        new("--output", "-o") { Description = "The SVG file to write, in place of standard output", HelpName = "path" };
    private readonly Option<string?> _range =
        new("--range") { Description = "With one parameter, the first and the last argument", HelpName = "0,100" };

    public PlotCommand(Terminal terminal)
        : base("plot", Summary, terminal, takesModulus: false)
    {
        Options.Insert(0, _output);
        Add(_range);
        Questions.AddChoice(Question.Mean, Question.Probability);
        Questions.AddWeight();
    }

    protected override FixedSet FixedSet => FixedSet.WithParameter;

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var path = OutputPath(parsed);
        if (path is not null)
        {
            PictureFile.Check(path);
        }

        var range = ReadRange(parsed, job);
        var canvas = new Canvas(job.Request);
        var isHomogeneous = job.Request.Open is null && Homogeneity.Holds(job.Request.Problem.System);
        switch (job.Parameters.Count)
        {
            case 1 when job.Text.Question != Question.Count:
                var function = new RatioFunction(job.Request, job.Work);
                job.TellWarnings(function.Faults);
                RatioPlot.Draw(canvas, function, QuestionOptions.NameOf(job.Text.Question), range, job.Budget);
                break;
            case var count when job.Text.Question != Question.Count:
                throw new CountingException(
                    FaultKind.WrongParameterCount,
                    $"A mean or a probability is drawn over one parameter, and the system has {count}. " +
                    "Name one in --params, and write numbers for any others.");
            case 1:
                CountPlot.Draw(canvas, ExpandedIfCheap(job), range, job.Budget);
                break;
            case 2:
                ChamberPlot.Draw(canvas, job.Expand(), isHomogeneous, job.Budget);
                break;
            case 3 when isHomogeneous:
                SectionPlot.Draw(canvas, job.Expand(), job.Budget);
                break;
            default:
                throw CannotDraw(job.Parameters.Count);
        }

        if (path is null)
        {
            return [canvas.ToSvg()];
        }

        PictureFile.Write(path, canvas.ToSvg() + "\n");
        return [];
    }

    private static Formula ExpandedIfCheap(Job job)
    {
        Formula Expand() => job.Request.Count(job.Work, Strategy.Chambers).Value;
        var count = job.Derive().Value;
        return count.Expanded ?? job.Budget.Attempt(OptionalWork, Expand) ?? count;
    }

    private static CountingException CannotDraw(int parameterCount)
    {
        var message = parameterCount == 3
            ? "With three parameters a plot is a cross-section of cones, so the system must be homogeneous: " +
                "no constants, no strict inequalities and no --positive. " +
                "Remove them, or replace a parameter by a number."
            : $"A plot needs one, two or three parameters, and the system has {parameterCount}. Try 'vpf formula'.";
        return new(FaultKind.WrongParameterCount, message);
    }

    /// <summary>Null for standard output. Opening that again by its name would lose its place in a file.</summary>
    private string? OutputPath(ParseResult parsed)
    {
        var path = parsed.GetValue(_output);
        var isStandardOutput = path is null or "-" or "/dev/stdout" or "/dev/fd/1";
        return isStandardOutput ? null : path;
    }

    private Scale? ReadRange(ParseResult parsed, Job job)
    {
        if (parsed.GetValue(_range) is not { } text)
        {
            return null;
        }

        var rows = job.Parameters.Count == 1 ? IntegerRows.Read(text, _range.Name) : [];
        if (rows is [[var first, var last]] && first < last)
        {
            return new(first, last);
        }

        throw SystemOptions.Invalid(
            "--range is for a system with one parameter, and takes two rising integers, as in --range 0,100.");
    }
}
