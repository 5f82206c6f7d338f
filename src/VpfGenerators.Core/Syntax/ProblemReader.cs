using VpfGenerators.Faults;

namespace VpfGenerators.Syntax;

/// <summary>The first stage: from text to a system.</summary>
internal static class ProblemReader
{
    /// <exception cref="FaultException">The text is faulty or too large.</exception>
    public static Problem Read(ProblemText text, WorkBudget budget)
    {
        budget.Spend(text.Text.Length);
        return text.Notation switch
        {
            Notation.Matrix => MatrixProblem.Read(text),
            _ => throw new FaultException(FaultKind.InternalError, $"There is no reader for the notation {text.Notation}."),
        };
    }

    /// <summary>Constraints if the text holds a comparison, and a matrix otherwise.</summary>
    public static Notation NotationOf(string text) =>
        text.IndexOfAny(['=', '<', '>', '≤', '≥', '≠', '≡']) >= 0 ? Notation.Constraints : Notation.Matrix;
}
