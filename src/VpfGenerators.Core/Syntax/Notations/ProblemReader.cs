using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Cdd;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Constraints.Advice;
using VpfGenerators.Syntax.Foreign;
using VpfGenerators.Syntax.FourTiTwo;
using VpfGenerators.Syntax.Isl;
using VpfGenerators.Syntax.Latte;
using VpfGenerators.Syntax.Matrices;
using VpfGenerators.Syntax.Normaliz;
using VpfGenerators.Syntax.PolyLib;
using VpfGenerators.Syntax.Tables;
using VpfGenerators.Syntax.Vertices;

namespace VpfGenerators.Syntax.Notations;

/// <summary>The first stage: from text to a system. Each notation has a folder of its own, and a case here.</summary>
internal static class ProblemReader
{
    /// <exception cref="FaultException">The text is faulty or too large.</exception>
    public static Problem Read(ProblemText text, WorkBudget budget)
    {
        budget.Spend(text.Text.Length + (text.Of?.Length ?? 0L));
        try
        {
            return text.Notation switch
            {
                Notation.Matrix => MatrixProblem.Read(text),
                Notation.Constraints => ReadConstraints(text, budget),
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
        var compares = RelationSigns.AreIn(text) || StartsWithMembership(text) || IslReader.Recognises(text);
        return compares && !TableReader.IsMatrix(text) ? Notation.Constraints : Notation.Matrix;
    }

    private static Problem ReadConstraints(ProblemText text, WorkBudget budget) => text.Format switch
    {
        null when !IslReader.Recognises(text.Text) => ConstraintProblem.Read(text, budget),
        null or ForeignFormat.Isl => IslReader.Read(text, budget),
        _ => ForeignProblem.Of(text, ReadSet(text, budget), budget),
    };

    private static PolyhedralSet ReadSet(ProblemText text, WorkBudget budget)
    {
        var source = new Source(text.Text, FaultKind.MalformedMatrix);
        return text.Format switch
        {
            ForeignFormat.PolyLib => new PolyLibReader(source).Read(budget),
            ForeignFormat.Latte => LatteReader.ReadInequalities(source),
            ForeignFormat.LatteVertices => LatteReader.ReadVertices(source, budget),
            ForeignFormat.Cdd => new CddReader(source).Read(budget),
            ForeignFormat.Normaliz => NormalizReader.Read(source, text.FixedSet, budget),
            _ => FourTiTwoReader.Read(source, text.Companions),
        };
    }

    /// <summary>"x in Z" is an attempt at a constraint, and should get the advice for one.</summary>
    private static bool StartsWithMembership(string text) => Regex.IsMatch(text, @"^\s*\w+ in ");
}
