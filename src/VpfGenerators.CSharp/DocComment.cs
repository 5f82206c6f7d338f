using System.Text.RegularExpressions;
using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Vertices;

namespace VpfGenerators.CSharp;

/// <summary>What an editor shows on hovering over a marked method.</summary>
internal static class DocComment
{
    /// <summary>A formula with more coefficients is not even printed, so a huge one costs nothing here.</summary>
    private const int MostCoefficients = 400;

    /// <summary>Beyond these, a summary says more than the formula would.</summary>
    private const int MostLines = 16, MostNumbers = 80, MostValuesInTables = 24;

    private const int Width = 100;

    private static readonly Regex Number = new("[0-9]+");

    /// <summary>The formula is null where the solutions never end.</summary>
    public static List<string> Lines(
        Signature signature,
        Problem problem,
        Formula? formula,
        IReadOnlyList<string> parameterNames)
    {
        var lines = Opening(signature, problem, parameterNames);
        if (WhatIsRanked(signature, parameterNames) is { } ranked)
        {
            lines.Add("/// " + ranked);
        }

        if (formula is null)
        {
            lines.Add("/// They never end, since the first unknown has no upper bound.");
        }
        else if (problem.Text.Question == Question.Sum)
        {
            AddFormula(lines, "The sum", formula, parameterNames);
        }
        else if (formula.IsZero)
        {
            lines.Add("/// There are none, whatever the arguments.");
        }
        else
        {
            AddFormula(lines, "Their number", formula, parameterNames);
        }

        lines.Add("/// </summary>");
        return lines;
    }

    public static List<string> Lines(
        Signature signature,
        Problem problem,
        FormulaRatio ratio,
        IReadOnlyList<string> parameterNames)
    {
        var lines = Opening(signature, problem, parameterNames);
        AddFormula(lines, "Its numerator", ratio.Numerator, parameterNames);
        AddFormula(lines, "Its denominator", ratio.Denominator, parameterNames);
        lines.Add("/// </summary>");
        return lines;
    }

    /// <summary>The comment of a minimum or a maximum, which has no formula to show.</summary>
    public static List<string> Lines(Signature signature, Problem problem, IReadOnlyList<string> parameterNames)
    {
        var lines = Opening(signature, problem, parameterNames);
        lines.Add($"/// Where there is none, it {(signature.IsNullable ? "returns null" : "throws")}.");
        if (signature.LastParameter is { } solution)
        {
            lines.Add($"/// The first solution with that value goes to {solution.TrimStart('@')}.");
        }

        lines.Add("/// </summary>");
        return lines;
    }

    /// <summary>The comment of a method whose text has no one formula to show.</summary>
    public static List<string> WithoutFormula(Signature signature, Problem problem, IReadOnlyList<string> names)
    {
        if (signature.Shape == MethodShape.Extreme)
        {
            return Lines(signature, problem, names);
        }

        List<string> ranked = WhatIsRanked(signature, names) is { } sentence ? ["/// " + sentence] : [];
        return [.. Opening(signature, problem, names), .. ranked, "/// </summary>"];
    }

    public static string Escaped(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace("]]>", "]]&gt;");

    /// <summary>What the method is for, with its texts and their constants.</summary>
    private static List<string> Opening(Signature signature, Problem problem, IReadOnlyList<string> parameterNames)
    {
        List<string> lines = ["/// <summary>"];
        if (problem.Second is { } second)
        {
            lines.Add($"/// {Purpose(problem.Text.Question, signature)}");
            AddCode(lines, second.Lines);
            if (second.Weighting is { } weighting)
            {
                lines.Add("/// with the weights");
                AddCode(lines, weighting.Lines);
            }

            lines.Add($"/// over the {Subject(problem)} of");
        }
        else
        {
            lines.Add($"/// {Purpose(signature)} the {Subject(problem)} of");
        }

        AddCode(lines, problem.Describe(parameterNames));
        if (Description.OfConstants(problem.Text) is { Count: > 0 } constants)
        {
            lines.Add(problem is ConstraintProblem ? "/// where" : "/// as given by");
            AddCode(lines, constants);
        }

        return lines;
    }

    private static void AddFormula(List<string> lines, string subject, Formula formula, IReadOnlyList<string> names)
    {
        if (ShortText(formula, names) is { } text)
        {
            lines.Add($"/// {subject} is");
            AddCode(lines, text);
        }
        else
        {
            lines.Add($"/// {subject} is given by {formula.Summary}.");
        }
    }

    /// <summary>
    /// A sentence for a method whose parameters are all integers, so that they do not show the solution.
    /// </summary>
    private static string? WhatIsRanked(Signature signature, IReadOnlyList<string> parameterNames)
    {
        if (signature is not { Shape: MethodShape.SolutionIndex, Solution: { } solution }
            || solution.Container is not (SolutionContainer.Scalar or SolutionContainer.Parameters))
        {
            return null;
        }

        List<string> names = solution.Container == SolutionContainer.Scalar
            ? [signature.LastParameter!]
            : [.. solution.Parameters];
        var listed = Prose.Commas(names).Replace("@", "");
        var ranked = names.Count == 1 ? $"{listed} alone" : $"({listed}) in lexicographic order";
        var given = parameterNames.Count == 0 ? "" : $", for the given {Prose.List(parameterNames)}";
        return $"It ranks {ranked}{given}.";
    }

    /// <summary>The formula in lines that fit a tooltip, or null if they would be too many.</summary>
    private static List<string>? ShortText(Formula formula, IReadOnlyList<string> parameterNames)
    {
        var valuesInTables = formula.Descendants().OfType<Table>().Sum(table => table.Size);
        if (formula.Size > MostCoefficients || formula.IsUnexpanded || valuesInTables > MostValuesInTables)
        {
            return null;
        }

        var text = new TextPrinter(parameterNames).Formula(formula);
        var lines = new List<string>();
        foreach (var line in text.Split('\n'))
        {
            var indent = "";
            foreach (var piece in LineWrapping.Wrap(line, Width))
            {
                lines.Add(indent + piece);
                indent = "      ";
            }
        }

        var numbers = Number.Matches(text);
        return lines.Count <= MostLines && numbers.Count <= MostNumbers ? lines : null;
    }

    /// <summary>Without a paragraph of its own, an editor that converts to Markdown joins code and prose.</summary>
    private static void AddCode(List<string> lines, IEnumerable<string> code)
    {
        lines.Add("/// <para><code>");
        foreach (var line in code)
        {
            lines.Add("/// " + Escaped(line));
        }

        lines.Add("/// </code></para>");
    }

    private static string Subject(Problem problem) =>
        problem is VertexProblem or { System.IsInterior: true } ? "lattice points" : "integer solutions";

    private static string Purpose(Question question, Signature signature) => signature.Modulus is { } modulus
        ? $"Gives, modulo {modulus.Text()}, the sum of"
        : $"Gives the {question.ToString().ToLowerInvariant()} of";

    private static string Purpose(Signature signature) => signature.Shape switch
    {
        MethodShape.NthSolution => "Selects by index one of",
        MethodShape.SolutionIndex => "Gives a solution's index, or −1, among",
        MethodShape.RandomSolution => "Draws uniformly from",
        MethodShape.Solutions => signature.LastParameter is null ? "Lists" : "Lists, from an index on,",
        _ when signature.Modulus is { } modulus => $"Counts, modulo {modulus.Text()},",
        _ => "Counts",
    };
}
