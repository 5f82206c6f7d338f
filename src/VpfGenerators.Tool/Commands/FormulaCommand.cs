using System.CommandLine;
using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;
using VpfGenerators.Tool.Formats;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

internal sealed class FormulaCommand : SystemCommand
{
    private readonly Option<string> _format = FormatOption("text", "latex", "json", "csharp");
    private readonly Option<bool> _expand =
        SystemOptions.Flag("--expand", "Insist on chambers and quasi-polynomials, however many");
    private readonly Option<string> _type =
        new("--type") { Description = "For csharp, the type of the count [default: long]" };

    public FormulaCommand(Terminal terminal)
        : base("formula", "Print the closed form", terminal, takesModulus: true)
    {
        Options.Insert(0, _format);
        TakeSecondText(Question.Sum, isRequired: false);
        Add(_expand);
        Add(_type.AcceptOnlyFromAmong([.. CSharpFormat.CountTypes.Keys]));
    }

    protected override IEnumerable<string> Run(ParseResult parsed, Job job)
    {
        var format = parsed.GetValue(_format);
        if (format != "csharp" && parsed.GetValue(_type) is not null)
        {
            throw SystemOptions.Invalid("--type is for --format csharp. Add that, or leave --type out.");
        }

        var function = job.Derive(parsed.GetValue(_expand) ? FormChoice.Expanded : FormChoice.Automatic);
        if (function.Form == CountingForm.Unexpanded && format != "csharp")
        {
            job.Tell(
                "An unexpanded sum is described and not written out. " +
                "Add --expand for its chambers, or use --format csharp for its code.");
        }

        yield return format switch
        {
            "latex" => function.ToLatex(),
            "csharp" => CSharpFormat.Of(job.Request, function.Formula, parsed.GetValue(_type) ?? "long", job.Budget),
            "json" => JsonFormat.Of(InOldestForms(function, job)),
            _ => function.ToString(),
        };
    }

    /// <summary>
    /// A reader of the JSON may know no tables and no floors, so the elimination gets the whole work limit to do
    /// without. A sum, or a system with other values than floors, is no concern of such a reader.
    /// </summary>
    private static CountingFunction InOldestForms(CountingFunction function, Job job)
    {
        var problem = job.Request.Problem;
        var isOfOldestKind = problem.Second is null && problem.System.Locals.All(local => local is Quotient);
        if (!isOfOldestKind || !function.Formula.Descendants().Exists(part => part is Table or Floored))
        {
            return function;
        }

        try
        {
            var work = new Work(new WorkBudget(job.Request.WorkLimit, cancellation: job.Cancellation));
            return new(job.Request, job.Request.Count(work, FormChoice.Eliminated), FormChoice.Eliminated);
        }
        catch (FaultException exception) when (exception.Fault.Kind == FaultKind.WorkLimit)
        {
            return function;
        }
    }
}
