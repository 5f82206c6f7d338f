using System.CommandLine;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Files;
using VpfGenerators.Tool.Reporting;
using VpfGenerators.Tool.Shapes;

namespace VpfGenerators.Tool.Commands;

/// <summary>
/// A command that reads a system, works on it under the work limit, and prints either its whole result or one error.
/// Only one that <see cref="Streams"/> can fail after it has printed something.
/// </summary>
internal abstract class SystemCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Option<long?> _modulus = SystemOptions.Number<long>("--modulus", "Count modulo this number", "m");
    private readonly Option<int?> _workLimit =
        SystemOptions.Number<int>("--work-limit", "Allow this many times the default work", "k");

    private readonly Option<bool> _decimal =
        SystemOptions.Flag("--decimal", "Print a fraction as a decimal, rounded to six digits");

    protected SystemCommand(string name, string description, Terminal terminal, bool takesModulus)
        : base(name, description)
    {
        _terminal = terminal;
        Statement = new(this);
        Questions = new(this);
        if (takesModulus)
        {
            Add(_modulus);
        }

        Add(_workLimit);

        // On a thread of its own, so that Ctrl-C also ends a wait for standard input.
        SetAction((parsed, cancellation) => Task.Run(() => Execute(parsed, cancellation), CancellationToken.None));
    }

    protected SystemOptions Statement { get; }

    protected QuestionOptions Questions { get; }

    /// <summary>Whether its lines are printed as they come, since they may be too many to keep.</summary>
    protected virtual bool Streams => false;

    /// <summary>What the command makes of another counter's polytope that has no parameter.</summary>
    protected virtual FixedSet FixedSet => FixedSet.AsItIs;

    /// <summary>A choice of formats, of which the first is the default.</summary>
    protected static Option<string> FormatOption(params string[] formats)
    {
        var option = new Option<string>("--format")
        {
            Description = "How to print it",
            DefaultValueFactory = _ => formats[0],
        };
        return option.AcceptOnlyFromAmong(formats);
    }

    /// <summary>Adds the option <c>--decimal</c>, for a command that can print fractions.</summary>
    protected void TakeDecimal() => Add(_decimal);

    /// <summary>A result as that option asks for it.</summary>
    protected string Shown(string result, ParseResult parsed) =>
        parsed.GetValue(_decimal) ? Decimals.Rounded(result) : result;

    /// <summary>The lines for standard output.</summary>
    protected abstract IEnumerable<string> Run(ParseResult parsed, Job job);

    /// <summary>The texts of the arguments at which the command counts, if it takes any.</summary>
    protected virtual string[] Points(ParseResult parsed) => [];

    /// <summary>Whether the options make sense only with a parameter.</summary>
    protected virtual bool NeedsParameter(ParseResult parsed) => Points(parsed).Length > 0;

    /// <summary>Without --params, the names in --at are the parameters of constraints.</summary>
    private ProblemText WithNamedArguments(ParseResult parsed, ProblemText text) =>
        text is { Notation: Notation.Constraints, Format: null, Parameters.Count: 0 }
            ? text with { Parameters = new(PointReader.NamesIn(Points(parsed))) }
            : text;

    /// <summary>An option, or a name in --params, asks for a parameter too.</summary>
    private ProblemText WithFixedSet(ParseResult parsed, ProblemText text)
    {
        var isAskedFor = FixedSet == FixedSet.AsItIs && (NeedsParameter(parsed) || text.Parameters.Count > 0);
        return text with { FixedSet = isAskedFor ? FixedSet.WithParameter : FixedSet };
    }

    private int Execute(ParseResult parsed, CancellationToken cancellation)
    {
        var messages = new Messages(_terminal);
        SystemFile? file = null;
        ProblemText? text = null;
        try
        {
            file = Statement.ReadFile(parsed, _terminal.Input);
            var stated = WithNamedArguments(parsed, Statement.Read(parsed, file));
            text = Questions.Asked(parsed, WithFixedSet(parsed, stated));
            var options = new RequestOptions(parsed.GetValue(_workLimit) ?? 1, parsed.GetValue(_modulus));
            var lines = Run(parsed, new Job(text, options, messages, cancellation));
            lines = Streams ? lines : lines.ToList();
            _terminal.Print(lines, beforeWriting: messages.EndProgress);
            return 0;
        }
        catch (OperationCanceledException)
        {
            Tell("Stopped.");
            return Vpf.Interrupted;
        }
        catch (Exception exception)
        {
            var error = Failures.AsError(exception, text);
            Tell(ErrorReport.Of(error, file));
            foreach (var hint in Failures.Hints(error, text, file))
            {
                Tell(hint);
            }

            return Vpf.Failure;
        }

        void Tell(string message) => messages.Tell(message);
    }
}
