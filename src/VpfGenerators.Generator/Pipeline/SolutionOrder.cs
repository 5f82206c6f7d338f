using VpfGenerators.CSharp;
using VpfGenerators.Generator.Model;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Syntax;
using static VpfGenerators.Generator.Pipeline.SignatureFit;

namespace VpfGenerators.Generator.Pipeline;

/// <summary>Matches the elements of a method's solution with the unknowns of its text.</summary>
internal static class SolutionOrder
{
    /// <summary>How many unknowns a message lists.</summary>
    private const int LongestList = 12;

    /// <summary>The unknown in each position of the method's solution.</summary>
    public static int[] Of(Request request, Problem problem)
    {
        var (solution, unknowns) = (request.Signature.Solution!, problem.Unknowns);
        if (solution.Container == SolutionContainer.Parameters)
        {
            return OrderOfParameters(request.SolutionNames, problem);
        }

        var hasNames = solution.Container is SolutionContainer.Tuple or SolutionContainer.Record;
        if (hasNames && problem.Text.Notation == Notation.Constraints)
        {
            return OrderByName(request.SolutionNames, solution, problem);
        }

        return solution.IsList || solution.Elements.Count == unknowns.Count
            ? [.. Enumerable.Range(0, unknowns.Count)]
            : throw Mismatch($"The solution holds {Counted(solution.Elements.Count, "number")}", solution, problem);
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

    /// <summary>
    /// A name that is exactly an unknown's takes it. Each other name must resemble just one of those that are left.
    /// </summary>
    private static int[] OrderByName(ValueList<string> names, SolutionType solution, Problem problem)
    {
        var holder = solution.Record is null ? "tuple" : "type";
        var unknowns = problem.Unknowns.ToList();
        var unclaimed = unknowns.Except(names).ToLookup(Names.AsMember, StringComparer.OrdinalIgnoreCase);
        var matched = new List<string>();
        foreach (var name in names)
        {
            var owner = $"The {holder}'s '{name}'";
            List<string> candidates = unknowns.Contains(name) ? [name] : [.. unclaimed[name]];
            if (candidates.Count > 1)
            {
                var quoted = candidates.ConvertAll(candidate => $"'{candidate}'");
                throw Wrong($"{owner} could stand for each of {Prose.List(quoted)}. " +
                    "Spell it exactly as one of them, or give the unknowns names that differ by more.");
            }

            if (candidates is not [var unknown])
            {
                var finding = name.Length == 0 ? "An element of the tuple has no name" : $"{owner} is no unknown";
                throw Mismatch(finding, solution, problem);
            }

            if (matched.IndexOf(unknown) is >= 0 and var earlier)
            {
                throw Wrong($"{owner} stands for '{unknown}', and so does its '{names[earlier]}'. Keep one of them.");
            }

            matched.Add(unknown);
        }

        if (unknowns.Except(matched).FirstOrDefault() is { } missing)
        {
            throw Mismatch($"The {holder} lacks '{missing}'", solution, problem);
        }

        return [.. matched.Select(unknown => unknowns.IndexOf(unknown))];
    }

    private static FaultException Mismatch(string finding, SolutionType solution, Problem problem)
    {
        var count = problem.Unknowns.Count;
        var system = problem.Text.Notation == Notation.Matrix
            ? $"the matrix has {Counted(count, "column")}"
            : $"the system has {Counted(count, "unknown")}";
        return Wrong($"{finding}, and {system}. {AdviceFor(solution, problem.Unknowns)}.");
    }

    private static string AdviceFor(SolutionType solution, ValueList<string> unknowns)
    {
        var type = solution.Elements[0].Name;
        var members = unknowns.Select(name => Names.Escape(Names.AsMember(name))).ToList();
        if (solution.Record is not null && unknowns.Count > 0)
        {
            return $"Give the type just the int or long members {Prose.Commas(members)}, " +
                "each as a parameter of its constructor or with a setter";
        }

        var elements = string.Join(", ", members.Select(name => $"{type} {name}"));
        return unknowns.Count switch
        {
            1 => $"Write a plain {type}",
            > 1 and <= LongestList => $"Write ({elements}) or {type}[]",
            _ => $"Write {type}[]",
        };
    }

    private static FaultException Wrong(string message) => new(FaultKind.WrongSignature, message);
}
