using System.CommandLine;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Formats;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Commands;

internal sealed class FormulaCommand : PointCommand
{
    private const string HelpForAt = "Print only the chamber that holds these arguments";

    private readonly Option<string> _format = FormatOption("text", "latex", "sympy", "json", "csharp");
    private readonly Option<bool> _expand =
        SystemOptions.Flag("--expand", "Insist on chambers and quasi-polynomials, however many");
    private readonly Option<bool> _byRemainder =
        SystemOptions.Flag("--by-remainder", "For one parameter: the period, and a polynomial for each remainder");
    private readonly Option<string> _type =
        new("--type") { Description = "For csharp, the type of the count [default: long]" };

    public FormulaCommand(Terminal terminal)
        : base("formula", "Print the closed form", HelpForAt, terminal, takesModulus: true)
    {
        Options.Insert(0, _format);
        Questions.AddOf(Question.Sum, isRequired: false);
        Add(_expand);
        Add(_byRemainder);
        Add(_type.AcceptOnlyFromAmong([.. CSharpFormat.CountTypes.Keys]));
    }

    protected override bool NeedsParameter(ParseResult parsed) =>
        base.NeedsParameter(parsed) || parsed.GetValue(_byRemainder);

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var format = parsed.GetValue(_format)!;
        if (format != "csharp" && parsed.GetValue(_type) is not null)
        {
            throw SystemOptions.Invalid("--type is for --format csharp. Add that, or leave --type out.");
        }

        if (job.Text.Format is not null && job.Parameters.Count == 0)
        {
            job.Tell("The set has no parameter. For the Ehrhart quasi-polynomial of a polytope, add --params t.");
        }

        var strategy = parsed.GetValue(_expand) ? Strategy.Chambers : Strategy.Usual;
        if (Points(parsed).Length == 0 && !parsed.GetValue(_byRemainder))
        {
            return [Whole(job.Derive(strategy), format, parsed.GetValue(_type) ?? "long", job)];
        }

        return format != "csharp"
            ? [Print(FindRegions(parsed, strategy, job), format, job)]
            : throw SystemOptions.Invalid("--format csharp prints the whole count. Leave out --at and --by-remainder.");
    }

    private static string Whole(Answer<Formula> total, string format, string countType, Job job)
    {
        var function = new CountingFunction(job.Request, total, Strategy.Usual);
        var isUnexpanded = function.Form == CountingForm.Unexpanded;
        if (isUnexpanded && function.Formula.HasProcedure && format != "csharp")
        {
            const string Notice =
                "The paths through a graph are described and not written out. Use --format csharp for their code.";
            job.Tell(format == "sympy" ? throw SystemOptions.Invalid(Notice) : Notice);
        }
        else if (isUnexpanded && format is not ("csharp" or "sympy"))
        {
            job.Tell(
                "An unexpanded sum is described and not written out. " +
                "Add --expand for its chambers or --at for one of them, or use --format csharp for its code.");
        }

        return format switch
        {
            "latex" => function.ToLatex(),
            "sympy" => InSympy(isUnexpanded ? Expanded(job) : function.Formula, job),
            "csharp" => CSharpFormat.Of(job.Request, total, countType, job.Budget),
            "json" => JsonFormat.Of(function),
            _ => function.ToString(),
        };
    }

    private static string InSympy(Formula formula, Job job) =>
        SympyFormat.Of(formula, job.Parameters, job.Request.Modulus, job.Anew(job.Cancellation).Budget);

    /// <summary>An unexpanded sum is held modulo primes, so only its chambers can be written down.</summary>
    private static Piecewise Expanded(Job job)
    {
        try
        {
            return job.Anew(job.Cancellation).Expand();
        }
        catch (FaultException exception) when (exception.Fault.Remedy is Remedy.MoreWork more)
        {
            var advice = more with { Advice = "SymPy needs chambers, so give --at for the one at a point" };
            throw new FaultException(exception.Fault with { Remedy = advice });
        }
    }

    private static string Print(Regions regions, string format, Job job)
    {
        var (names, modulus) = (job.Parameters, job.Request.Modulus);
        if (format is "json" or "sympy")
        {
            return format == "json"
                ? JsonFormat.Of(regions, names, modulus)
                : SympyFormat.Of(regions, names, modulus, job.Budget);
        }

        Printer printer = format == "latex" ? new LatexPrinter(names) : new TextPrinter(names);
        var definitions = Definitions.Of(regions.Cases, regions.IsZeroElsewhere, modulus, printer);
        if (regions.Period is { } period)
        {
            var name = names[0] == "period" ? "the period" : "period";
            definitions.Insert(0, new(printer.Words(name), [new(period.Text())]));
        }

        return printer.Display(definitions);
    }

    private Regions FindRegions(ParseResult parsed, Strategy strategy, Job job)
    {
        var byRemainder = parsed.GetValue(_byRemainder);
        if (byRemainder && job.Request.Parameters.Count != 1)
        {
            throw new CountingException(
                FaultKind.WrongParameterCount,
                "--by-remainder needs exactly one parameter, " +
                $"and the system has {Plural.Of(job.Parameters.Count, "parameter")}.");
        }

        var regions = Points(parsed).Length == 0 ? Regions.Of(job.Expand()) : Around(ReadPoint(parsed, job));
        return byRemainder ? regions.ByRemainder(job.Budget) : regions;

        Regions Around(BigInteger[] point) => new(
            [job.TellingWarnings(job.Request.TotalAround(point, job.Work, strategy)).Value], IsZeroElsewhere: false);
    }
}
