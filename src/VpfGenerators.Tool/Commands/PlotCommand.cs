using System.CommandLine;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Tool.Files;
using VpfGenerators.Tool.Plots;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class PlotCommand : SystemCommand
{
    /// <summary>Counts can be drawn without their chambers, so those get only this much work.</summary>
    private const long OptionalWork = 1_000_000_000;

    private readonly Option<string?> _output =
        new("--output", "-o") { Description = "The SVG file to write, in place of standard output", HelpName = "path" };
    private readonly Option<string?> _range =
        new("--range") { Description = "With one parameter, the first and the last argument", HelpName = "0,100" };

    public PlotCommand(Terminal terminal)
        : base("plot", "Draw the chambers for two or three parameters, or the counts for one", terminal, takesModulus: false)
    {
        Options.Insert(0, _output);
        Add(_range);
    }

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        using var file = PrepareFile(parsed);
        var range = ReadRange(parsed, job);
        var canvas = new Canvas(job.Request);
        var isHomogeneous = Homogeneity.Holds(job.Request.Problem.System);
        switch (job.Parameters.Count)
        {
            case 1:
                var count = job.Derive().Formula;
                var chambers = count as Piecewise ?? job.Budget.Attempt(
                    OptionalWork, () => (Piecewise)Planner.Derive(job.Request.Problem.System, job.Budget, FormChoice.Expanded));
                CountPlot.Draw(canvas, chambers ?? count, range, job.Budget);
                break;
            case 2:
                ChamberPlot.Draw(canvas, job.Expand(), isHomogeneous, job.Budget);
                break;
            case 3 when isHomogeneous:
                SectionPlot.Draw(canvas, job.Expand(), job.Budget);
                break;
            default:
                throw new CountingException(
                    FaultKind.WrongParameterCount,
                    job.Parameters.Count == 3
                        ? "With three parameters a plot is a cross-section of cones, so the system must be homogeneous: no constants, no strict " +
                          "inequalities and no --positive. Remove them, or replace a parameter by a number."
                        : $"A plot needs one, two or three parameters, and the system has {job.Parameters.Count}. Try 'vpf formula'.");
        }

        if (file is null)
        {
            return [canvas.ToSvg()];
        }

        file.Write(canvas.ToSvg() + "\n");
        return [];
    }

    /// <summary>Null for standard output. Opening that again by its name would lose its place in a file.</summary>
    private PictureFile? PrepareFile(ParseResult parsed)
    {
        var path = parsed.GetValue(_output);
        var isStandardOutput = path is null or "-" or "/dev/stdout" or "/dev/fd/1";
        return isStandardOutput ? null : PictureFile.Prepare(path!, parsed.GetValue(Statement.File));
    }

    private Scale? ReadRange(ParseResult parsed, Job job) => parsed.GetValue(_range) is not { } text ? null
        : job.Parameters.Count == 1 && IntegerRows.Read(text, _range.Name) is [[var first, var last]] && first < last ? new(first, last)
        : throw SystemOptions.Invalid("--range is for a system with one parameter, and takes two rising integers, as in --range 0,100.");
}
