using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Entrance;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>The checks on a signature that need the problem to have been read.</summary>
internal static class SignatureFit
{
    public static string Counted(int count, string noun) => count == 0 ? $"no {noun}s" : Plural.Of(count, noun);

    public static void RequireParameters(Signature signature, Problem problem)
    {
        var (found, needed) = (signature.Arguments.Count, problem.System.ParameterCount);
        if (found == needed)
        {
            return;
        }

        var besides = signature.LastParameter is { } last ? $" before '{last}'" : "";
        if (signature is { Shape: MethodShape.Solutions, LastParameter: { } start })
        {
            besides = $" besides '{start}'";
        }

        if (signature.Solution?.Container == SolutionContainer.Parameters)
        {
            besides = " besides those in Unknowns";
        }

        var has = $"the method has {Counted(found, "parameter")}{besides}";
        var transposing = found == problem.Unknowns.Count
            ? " Or transpose the matrix: ';' ends a row, and each unknown is a column."
            : "";
        var mayHoldSolution = signature.Shape == MethodShape.SolutionIndex
            && signature.Solution!.Container == SolutionContainer.Scalar
            && found + 1 == needed + problem.Unknowns.Count;
        var listing = mayHoldSolution ? " If the others are the solution, list them in Unknowns." : "";
        throw new FaultException(
            FaultKind.WrongParameterCount,
            problem.Text.Notation == Notation.Matrix
                ? $"The matrix has {Counted(needed, "row")}, but {has}. Give it one for each row.{listing}{transposing}"
                : $"A polytope is dilated by one number, but {has}. Give it exactly one.");
    }

    /// <summary>The error to report for one that the engine found, with what the signature adds to it.</summary>
    public static Fault CauseOf(Fault symptom, Request request, WorkBudget budget) =>
        MisplacedArgument(request, symptom, budget) ?? WithAdviceOnStart(request.Signature, symptom);

    /// <summary>
    /// The cause of an error, if that is a text which takes the index or the source of randomness for an argument.
    /// </summary>
    private static Fault? MisplacedArgument(Request request, Fault error, WorkBudget budget)
    {
        var shape = request.Signature.Shape;
        var mayBeSymptom = error.Kind
            is FaultKind.WrongSignature or FaultKind.InfiniteCount or FaultKind.AmbiguousText
            or FaultKind.UnusedParameter;
        var endsInOtherInput = shape is MethodShape.NthSolution or MethodShape.RandomSolution;
        if (!mayBeSymptom || !endsInOtherInput || request.Text.Notation != Notation.Constraints)
        {
            return null;
        }

        var last = request.Signature.LastParameter!.TrimStart('@');
        if (request.SolutionNames.Contains(last) || !ReadsWithArgument(request.Text, last, budget))
        {
            return null;
        }

        var (role, example) = shape == MethodShape.NthSolution
            ? ("index", "long index")
            : ("source of randomness", "Random random");
        var message = $"The text names '{last}', but the last parameter is the {role} and no argument of the system. " +
            $"Put the arguments first, '{last}' among them, and end with '{example}'.";
        return new(FaultKind.WrongSignature, message) { Parameter = last };
    }

    /// <summary>
    /// A draw needs an end. So does a text that names the index as if it were an argument, which is more likely a slip
    /// than an unknown without a bound.
    /// </summary>
    public static bool AllowsEndless(Request request, Problem problem)
    {
        var (shape, index) = (request.Signature.Shape, request.Signature.LastParameter?.TrimStart('@'));
        var namesIndex = problem.Unknowns.Except(request.SolutionNames).Any(unknown => unknown == index);
        return shape == MethodShape.SolutionIndex || (shape != MethodShape.RandomSolution && !namesIndex);
    }

    /// <summary>The last parameter of a listing, if the text never uses it, may be meant as its start.</summary>
    private static Fault WithAdviceOnStart(Signature signature, Fault error)
    {
        if (error.Kind != FaultKind.UnusedParameter
            || signature is not { Shape: MethodShape.Solutions, LastParameter: null, Arguments: [.., var last] }
            || last.Name.TrimStart('@') != error.Parameter)
        {
            return error;
        }

        var advice = $" If it is the index that the listing starts at, add {StartOption.Name} = \"{error.Parameter}\".";
        return error with { Message = Wording.OfAttributes.Of(error) + advice, Remedy = null };
    }

    /// <summary>The signature with a list's element type repeated for each unknown.</summary>
    public static Signature WithElements(Signature signature, int unknownCount)
    {
        if (signature.Solution is not { IsList: true } array)
        {
            return signature;
        }

        var elements = Enumerable.Repeat(array.Elements[0], unknownCount);
        return signature with { Solution = array with { Elements = new(elements) } };
    }

    /// <summary>
    /// Whether the text makes sense with one more argument, uses it, and still has something to solve for.
    /// </summary>
    private static bool ReadsWithArgument(ProblemText text, string name, WorkBudget budget)
    {
        try
        {
            var widened = text with { Parameters = new([.. text.Parameters, name]) };
            var problem = ConstraintProblem.Read(widened, new(budget));
            return problem.Unknowns.Count > 0 && !problem.Vocabulary.UnusedParameters.Contains(name);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return false;
        }
    }
}
