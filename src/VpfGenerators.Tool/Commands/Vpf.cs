using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>The command line: <c>vpf</c> and its four commands.</summary>
internal static class Vpf
{
    public const int Failure = 1;
    public const int WrongUsage = 2;
    public const int Interrupted = 130;

    /// <summary>How long after Ctrl-C the process ends even if the command has not noticed, as while it waits for input.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// Runs a command line, and returns the exit code. Output that cannot be written is a failure. A message that
    /// cannot be written changes nothing, since there is nowhere left to report that.
    /// </summary>
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        using var output = new GuardedWriter(terminal.Output);
        using var error = new GuardedWriter(terminal.Error);
        var exitCode = await DispatchAsync(arguments, terminal with { Output = output, Error = error }, cancellation);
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
            new FormulaCommand(terminal),
            new SeriesCommand(terminal),
            new PlotCommand(terminal),
        };

        // "-h <= x <= h" and "@in >= 0" are systems, and neither a bundle of options nor a response file.
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command;
            terminal.Error.WriteLine($"error {Fault.IdOf(FaultKind.InvalidOption)}: {ErrorReport.Printable(Complaint(parsed))}");
            terminal.Error.WriteLine($"See 'vpf {(command == root ? "" : command.Name + " ")}--help'.");
            return WrongUsage;
        }

        return await parsed.InvokeAsync(new() { Output = terminal.Output, Error = terminal.Error, ProcessTerminationTimeout = Grace }, cancellation);
    }

    private static string Complaint(ParseResult parsed)
    {
        var words = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        return words.FirstOrDefault(SystemOptions.LooksLikeOption) is { } option ? $"There is no option '{option}' here."
            : parsed.UnmatchedTokens is not [var word, ..] ? parsed.Errors[0].Message
            : parsed.CommandResult == parsed.RootCommandResult ? $"'{word}' is no command. Write count, formula, series or plot."
            : $"'{word}' is left over. Put a system in quotes, and write lists without spaces, as in --at 5,4.";
    }
}
