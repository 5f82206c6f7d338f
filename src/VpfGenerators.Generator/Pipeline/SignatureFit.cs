using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Formulas;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>The checks on a signature that need the problem to have been read.</summary>
internal static class SignatureFit
{
    /// <summary>How many unknowns a message lists.</summary>
    private const int LongestList = 12;

    public static void RequireParameters(Signature signature, Problem problem)
    {
        var (found, needed) = (signature.Arguments.Count, problem.System.ParameterCount);
        if (found == needed)
        {
            return;
        }

        var besides = signature.LastParameter is { } last ? $" before '{last}'" : "";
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

    /// <summary>
    /// The cause of an error, if that is a text which takes the index or the source of randomness for an argument.
    /// </summary>
    public static Fault? MisplacedArgument(Request request, Fault error, WorkBudget budget)
    {
        var shape = request.Signature.Shape;
        var mayBeSymptom = error.Kind is FaultKind.WrongSignature or FaultKind.InfiniteCount or FaultKind.AmbiguousText;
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

    /// <summary>The unknown in each position of the method's solution.</summary>
    public static int[] Order(Request request, Problem problem)
    {
        var (solution, unknowns) = (request.Signature.Solution!, problem.Unknowns);
        if (solution.Container == SolutionContainer.Parameters)
        {
            return OrderOfParameters(request.SolutionNames, problem);
        }

        if (solution.Container == SolutionContainer.Tuple && problem.Text.Notation == Notation.Constraints)
        {
            return OrderByName(request.SolutionNames, solution, problem);
        }

        return solution.Container == SolutionContainer.Array || solution.Elements.Count == unknowns.Count
            ? [.. Enumerable.Range(0, unknowns.Count)]
            : throw Mismatch($"The solution holds {Counted(solution.Elements.Count, "number")}", solution, problem);
    }

    /// <summary>The signature with an array's element type repeated for each unknown.</summary>
    public static Signature WithElements(Signature signature, int unknownCount)
    {
        if (signature.Solution is not { Container: SolutionContainer.Array } array)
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
            var problem = ConstraintProblem.Read(text with { Parameters = new([.. text.Parameters, name]) }, budget);
            return problem.Unknowns.Count > 0 && !problem.Vocabulary.UnusedParameters.Contains(name);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>Constraints match the option Unknowns by name, and the columns of a matrix by position.</summary>
    private static int[] OrderOfParameters(ValueList<string> names, Problem problem)
    {
        static FaultException Invalid(string message) => new(FaultKind.InvalidOption, message);

        var unknowns = problem.Unknowns.ToList();
        if (problem.Text.Notation != Notation.Constraints)
        {
            return names.Count == unknowns.Count ? [.. Enumerable.Range(0, names.Count)] : throw Invalid(
                $"Unknowns lists {Counted(names.Count, "parameter")}, but the matrix has " +
                $"{Counted(unknowns.Count, "column")}. List one for each column.");
        }

        if (names.Except(unknowns).FirstOrDefault() is { } stranger)
        {
            throw Invalid(
                $"Unknowns lists '{stranger}', which the constraints never name. Use it there, or remove it.");
        }

        if (unknowns.Except(names).FirstOrDefault() is { } missing)
        {
            var advice = problem.Text.Constants?.Any(constant => constant.Name == missing) == true
                ? $"Write '{{{missing}}}' for the constant."
                : "Give the method a parameter of that name, and list it.";
            throw Invalid($"'{missing}' is an unknown of the constraints, but Unknowns does not list it. {advice}");
        }

        return [.. names.Select(name => unknowns.IndexOf(name))];
    }

    private static int[] OrderByName(ValueList<string> names, SolutionType solution, Problem problem)
    {
        var unknowns = problem.Unknowns.ToList();
        if (names.FirstOrDefault(name => !unknowns.Contains(name)) is { } stranger)
        {
            var finding = stranger.Length == 0
                ? "An element of the tuple has no name"
                : $"The tuple's '{stranger}' is no unknown";
            throw Mismatch(finding, solution, problem);
        }

        if (unknowns.Except(names).FirstOrDefault() is { } missing)
        {
            throw Mismatch($"The tuple lacks '{missing}'", solution, problem);
        }

        return names.Count == unknowns.Count
            ? [.. names.Select(name => unknowns.IndexOf(name))]
            : throw Mismatch("The tuple repeats a name", solution, problem);
    }

    private static FaultException Mismatch(string finding, SolutionType solution, Problem problem)
    {
        var (type, unknowns) = (solution.Elements[0].Name, problem.Unknowns);
        var elements = unknowns.Select(name => $"{type} {Names.Escape(name)}");
        var advice = unknowns.Count switch
        {
            1 => $"a plain {type}",
            > 1 and <= LongestList => $"({string.Join(", ", elements)}) or {type}[]",
            _ => $"{type}[]",
        };
        var system = problem.Text.Notation == Notation.Matrix
            ? $"the matrix has {Counted(unknowns.Count, "column")}"
            : $"the system has {Counted(unknowns.Count, "unknown")}";
        return new(FaultKind.WrongSignature, $"{finding}, and {system}. Write {advice}.");
    }

    private static string Counted(int count, string noun) => count == 0 ? $"no {noun}s" : Plural.Of(count, noun);
}
