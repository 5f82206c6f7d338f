using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Tool.Reporting;

namespace VpfGenerators.Tool.Commands;

/// <summary>A system that has been read, and what a command may spend on it.</summary>
/// <param name="Request">The system and its options.</param>
/// <param name="Budget">Shared by the derivation and all that follows it.</param>
/// <param name="Tell">Writes a line to standard error.</param>
internal sealed record Job(CountingRequest Request, WorkBudget Budget, Action<string> Tell)
{
    public IReadOnlyList<string> Parameters => Request.Parameters;

    /// <summary>Derives the count and tells the system's warnings.</summary>
    public CountingFunction Derive(FormChoice choice = FormChoice.Automatic)
    {
        var function = Request.Derive(choice, Budget);
        var problem = Request.Problem;
        foreach (var warning in function.Formula.IsZero ? problem.Warnings.Prepend(problem.NoSolutions()) : problem.Warnings)
        {
            Tell($"warning {warning.Id}: {ErrorReport.Printable(ToolWording.Instance.Of(warning))}");
        }

        return function;
    }

    public Piecewise Expand() => (Piecewise)Derive(FormChoice.Expanded).Formula;
}
