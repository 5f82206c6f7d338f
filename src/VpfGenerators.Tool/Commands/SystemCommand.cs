using System.CommandLine;
using VpfGenerators.Entrance;
using VpfGenerators.Syntax;
using VpfGenerators.Tool.Files;
using VpfGenerators.Tool.Reporting;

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

    /// <summary>The option <c>--of</c> and the question that it asks, in a command that has it.</summary>
    private (Option<string?> Option, Question Question)? _of;

    protected SystemCommand(string name, string description, Terminal terminal, bool takesModulus)
        : base(name, description)
    {
        _terminal = terminal;
        Statement = new(this);
        if (takesModulus)
        {
            Add(_modulus);
        }

        Add(_workLimit);

        // On a thread of its own, so that Ctrl-C also ends a wait for standard input.
        SetAction((parsed, cancellation) => Task.Run(() => Execute(parsed, cancellation), CancellationToken.None));
    }

    protected SystemOptions Statement { get; }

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

    /// <summary>Adds the option <c>--of</c>, which gives the second text of a question.</summary>
    protected void TakeSecondText(Question question, bool isRequired)
    {
        var (helpName, description) = question switch
        {
            Question.Sum when !isRequired => ("weight", "Take the sum of this polynomial in place of the count"),
            Question.Sum or Question.Mean =>
                ("weight", "A polynomial in the unknowns and parameters, such as \"x * y\""),
            Question.Probability => ("condition", "More constraints on the same unknowns, such as \"a + b >= t\""),
            _ => ("objective", "A piecewise linear value, such as \"x + max(y, z)\""),
        };
        var option =
            new Option<string?>("--of") { Description = description, HelpName = helpName, Required = isRequired };
        Options.Insert(isRequired ? 0 : 1, option);
        _of = (option, question);
    }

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

    private ProblemText WithQuestion(ParseResult parsed, ProblemText text)
    {
        if (_of is not var (option, question) || parsed.GetValue(option) is not { } of)
        {
            return text;
        }

        return text.Notation == Notation.Constraints
            ? text with { Question = question, Of = of }
            : throw SystemOptions.Invalid(
                "--of names unknowns, so the system must be constraints, such as \"x + 5y = n; x, y >= 0\".");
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
            text = WithQuestion(parsed, WithFixedSet(parsed, stated));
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
