using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Advice;
using VpfGenerators.Syntax.Isl;
using VpfGenerators.Syntax.Matrices;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Syntax.Vertices;

namespace VpfGenerators.Syntax.Notations;

/// <summary>The first stage: from text to a system. Each notation has a folder of its own, and a case here.</summary>
internal static class ProblemReader
{
    /// <exception cref="FaultException">The text is faulty or too large.</exception>
    public static Problem Read(ProblemText text, WorkBudget budget) => ReadInStages(text, new(budget));

    /// <summary>The same, for a caller who may remember the projection of each "exists".</summary>
    public static Problem ReadInStages(ProblemText text, Work work)
    {
        var budget = work.Budget;
        budget.Spend(text.Text.Length + (text.Of?.Length ?? 0L));
        try
        {
            return text.Notation switch
            {
                Notation.Matrix => MatrixProblem.Read(text),
                Notation.Constraints => ReadConstraints(text, work),
                Notation.Dilation => MatrixProblem.ReadDilation(text, budget),
                _ => VertexProblem.Read(text, budget),
            };
        }
        catch (FaultException exception)
        {
            throw new FaultException(MissingBraces.Explain(exception.Fault, text));
        }
    }

    /// <summary>
    /// Constraints if the text holds a comparison or is a set of isl, and a matrix otherwise. The '=' of
    /// "A = [1 2; 3 4]" is no comparison.
    /// </summary>
    public static Notation NotationOf(string text)
    {
        var compares = RelationSigns.AreIn(text) || StartsWithMembership(text);
        var isConstraints = IslReader.Recognises(text) || (compares && !TableReader.IsMatrix(text));
        return isConstraints ? Notation.Constraints : Notation.Matrix;
    }

    /// <summary>Whether a text is in our own language of constraints, and in no other counter's.</summary>
    public static bool IsOurs(ProblemText text) =>
        text is { Notation: Notation.Constraints, Reader: null } && !IslReader.Recognises(text.Text);

    private static Problem ReadConstraints(ProblemText text, Work work)
    {
        if (text.Reader is { } reader)
        {
            return reader.Read(text, work.Budget);
        }

        return IslReader.Recognises(text.Text)
            ? new IslReader(text).Read(work)
            : ConstraintProblem.Read(text, work);
    }

    /// <summary>"x in Z" is an attempt at a constraint, and should get the advice for one.</summary>
    private static bool StartsWithMembership(string text) => Regex.IsMatch(text, @"^\s*\w+ in ");
}
