using VpfGenerators.Derivation;
using VpfGenerators.Entrance;
using VpfGenerators.Formulas;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A system that has been read, and what a command may spend on it.</summary>
/// <param name="Request">The system and its options.</param>
/// <param name="Work">Shared by the derivation and all that follows it.</param>
/// <param name="Tell">Writes a line to standard error.</param>
/// <param name="Cancellation">Set by Ctrl-C.</param>
internal sealed record Job(CountingRequest Request, Work Work, Action<string> Tell, CancellationToken Cancellation)
{
    public IReadOnlyList<string> Parameters => Request.Parameters;

    public WorkBudget Budget => Work.Budget;

    /// <summary>Derives the count, or the sum that --of asks for, and tells the warnings.</summary>
    public CountingFunction Derive(FormChoice choice = FormChoice.Automatic) =>
        new(Request, TellingWarnings(Request.Total(Work, choice)), choice);

    public Answer<T> TellingWarnings<T>(Answer<T> answer)
    {
        foreach (var warning in answer.Warnings)
        {
            Tell(ErrorReport.OfWarning(warning));
        }

        return answer;
    }

    public Piecewise Expand() => Derive(FormChoice.Expanded).Formula.Expanded!;
}
