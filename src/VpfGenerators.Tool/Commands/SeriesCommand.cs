using System.CommandLine;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Matrices;
using VpfGenerators.Tool.Formats;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Series;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Commands;

internal sealed class SeriesCommand : SystemCommand
{
    private const string Summary = "Print the generating function of a count with one parameter";

    private readonly Option<string> _format = FormatOption("text", "latex", "sympy", "json");

    public SeriesCommand(Terminal terminal)
        : base("series", Summary, terminal, takesModulus: false)
    {
        Options.Insert(0, _format);
        Questions.AddOf(Question.Sum, isRequired: false);
    }

    protected override FixedSet FixedSet => FixedSet.WithParameter;

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        if (job.Request.Parameters is not [var parameter])
        {
            throw new CountingException(
                FaultKind.WrongParameterCount,
                $"A series needs exactly one parameter, " +
                $"and the system has {Plural.Of(job.Parameters.Count, "parameter")}." +
                (job.Request.Sample is MatrixProblem ? " To follow the multiples of one b, give it with --rhs." : ""));
        }

        var coins = job.Request.Open is null ? GeneratingFunction.OfCoins(job.Request.Problem) : null;
        var series = coins ?? Derive(job, parameter);
        if (parsed.GetValue(_format) == "sympy")
        {
            return [SympyFormat.Of(series)];
        }

        var hStar = job.Request.Open is null ? HStarVector.Of(series, job.Request.Problem, job.Budget) : null;
        return parsed.GetValue(_format) switch
        {
            "json" => [JsonFormat.Of(series, hStar)],
            "latex" => SeriesFormat.Lines(series, hStar, new LatexPrinter(["z"])),
            _ => SeriesFormat.Lines(series, hStar, new TextPrinter(["z"])),
        };
    }

    private static RationalFunction Derive(Job job, string parameter)
    {
        if (job.Request.Open is not null && job.Derive().Value is { HasProcedure: true } formula)
        {
            var recurrence = formula.Descendants().Take(3)
                .OfType<Recurrence>()
                .FirstOrDefault(each => each.IsInOwnArgument);
            if (recurrence is null)
            {
                throw new CountingException(
                    FaultKind.InvalidOption,
                    $"The count is {formula.Summary}, and its series need not be a rational function. " +
                    "'vpf table' gives its first terms.");
            }

            return GeneratingFunction.Of(recurrence, job.Budget);
        }

        var count = job.Expand();
        if (count.Chambers.Any(chamber => Interval.Of(chamber.Cell).Low is not { Sign: >= 0 }))
        {
            if (job.Text.Format == ForeignFormat.Normaliz)
            {
                throw new CountingException(
                    FaultKind.AmbiguousText,
                    "The set reaches negative degrees. Normaliz starts its series there, and this one starts at 0. " +
                    "Print the formula instead, or add the inequality that the degree is at least 0.");
            }

            job.Tell($"The series is the sum over {parameter} ≥ 0, and leaves out any counts for {parameter} < 0.");
        }

        return GeneratingFunction.Of(count, job.Budget);
    }
}
