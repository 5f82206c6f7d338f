using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>The command line: <c>vpf</c> and its commands.</summary>
internal static class Vpf
{
    public const int Failure = 1;
    public const int WrongUsage = 2;
    public const int Interrupted = 130;

    /// <summary>
    /// How long after Ctrl-C the process ends even if the command has not noticed, as while it waits for input.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Runs a command line, and returns the exit code. Output that cannot be written is a failure. A message that
    /// cannot be written changes nothing, since there is nowhere left to report that.
    /// </summary>
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        using var output = new GuardedWriter(terminal.Output);
        using var error = new GuardedWriter(terminal.Error);
        var guarded = terminal with
        {
            Output = output,
            Error = error,
            IsOutputLost = () => output.Failure is not null || terminal.IsOutputLost(),
        };
        var exitCode = await DispatchAsync(arguments, guarded, cancellation);
        if (output.Failure is not { } reason)
        {
            return exitCode;
        }

        error.WriteLine($"error {Fault.IdOf(FaultKind.InvalidOption)}: Cannot write to standard output: {reason}");
        return Failure;
    }

    private static async Task<int> DispatchAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command("vpf", "Counts the integer solutions of a linear system by an exact closed form.")
        {
            new HelpOption(),
            new VersionOption(),
            new CountCommand(terminal),
            new TableCommand(terminal),
            new ListCommand(terminal),
            new SampleCommand(terminal),
            RatioCommand.Sum(terminal),
            RatioCommand.Mean(terminal),
            RatioCommand.Probability(terminal),
            ExtremeCommand.Minimum(terminal),
            ExtremeCommand.Maximum(terminal),
            new VolumeCommand(terminal),
            new FormulaCommand(terminal),
            new SeriesCommand(terminal),
            new PlotCommand(terminal),
        };

        // "-h <= x <= h" and "@in >= 0" are systems, and neither a bundle of options nor a response file.
        var syntax = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, syntax);
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command;
            terminal.Error.WriteLine(ErrorReport.Of(SystemOptions.Invalid(Complaint(parsed)), file: null));
            terminal.Error.WriteLine($"See 'vpf {(command == root ? "" : command.Name + " ")}--help'.");
            return WrongUsage;
        }

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            ProcessTerminationTimeout = Grace,
        };
        return await parsed.InvokeAsync(invocation, cancellation);
    }

    private static string Complaint(ParseResult parsed)
    {
        var words = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        if (words.FirstOrDefault(SystemOptions.LooksLikeOption) is { } option)
        {
            return $"There is no option '{option}' here.";
        }

        if (parsed.UnmatchedTokens is not [var word, ..])
        {
            return parsed.Errors[0].Message;
        }

        var commands = parsed.RootCommandResult.Command.Subcommands.Select(command => command.Name).ToList();
        return parsed.CommandResult == parsed.RootCommandResult
            ? $"'{word}' is no command. Write {string.Join(", ", commands[..^1])} or {commands[^1]}."
            : $"'{word}' is left over. Put a system in quotes, and write lists without spaces, as in --at 5,4.";
    }
}
