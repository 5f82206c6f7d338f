using System.Text.RegularExpressions;

namespace VpfGenerators.Syntax;

/// <summary>The first stage: from text to a system.</summary>
internal static class ProblemReader
{
    /// <exception cref="FaultException">The text is faulty or too large.</exception>
    public static Problem Read(ProblemText text, WorkBudget budget)
    {
        budget.Spend(text.Text.Length);
        try
        {
            return text.Notation switch
            {
                Notation.Matrix => MatrixProblem.Read(text),
                Notation.Constraints => ConstraintProblem.Read(text, budget),
                Notation.Dilation => MatrixProblem.ReadDilation(text, budget),
                _ => VertexProblem.Read(text, budget),
            };
        }
        catch (FaultException exception)
        {
            throw new FaultException(MissingBraces.Explain(exception.Fault, text));
        }
    }

    /// <summary>Constraints if the text holds a comparison, and a matrix otherwise. The '=' of "A = [1 2; 3 4]" compares nothing.</summary>
    public static Notation NotationOf(string text) =>
        (Operators.HasRelation(text) || StartsWithMembership(text)) && !IsTable(text) ? Notation.Constraints : Notation.Matrix;

    /// <summary>Whether the text reads as a matrix of more than one number.</summary>
    public static bool IsTable(string text)
    {
        try
        {
            var source = new Source(text, FaultKind.MalformedMatrix) { Constants = ConstantScope.Placeholders };
            return TableReader.Read(source, TableWords.Matrix) is not [{ Entries.Count: 1 }];
        }
        catch (FaultException)
        {
            return false;
        }
    }

    /// <summary>"x in 1..6" is an attempt at a constraint, and should get the advice for one.</summary>
    private static bool StartsWithMembership(string text) => Regex.IsMatch(text, @"^\s*\w+ in ");
}
