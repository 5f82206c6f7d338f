using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Generator.Emitting;
using VpfGenerators.Syntax;

namespace VpfGenerators.Generator.Writing;

/// <summary>What an editor shows on hovering over a marked method for which the user wrote no doc comment.</summary>
internal static class DocComment
{
    public static List<string> Lines(Signature signature, Problem problem, Formula formula, IReadOnlyList<string> parameterNames)
    {
        var lines = new List<string> { "/// <summary>", "/// " + Purpose(signature), "/// <code>" };
        foreach (var line in problem.Describe(parameterNames))
        {
            lines.Add("/// " + Escape(line));
        }

        lines.Add("/// </code>");
        if (formula.IsZero)
        {
            lines.Add("/// There are none, whatever the arguments.");
        }

        lines.Add("/// </summary>");
        return lines;
    }

    private static string Purpose(Signature signature) => signature.Shape switch
    {
        MethodShape.NthSolution => "Finds the one at an index among the integer solutions of",
        MethodShape.SolutionIndex => "Gives a solution's index, or −1, among the integer solutions of",
        MethodShape.RandomSolution => "Draws uniformly from the integer solutions of",
        MethodShape.Solutions => "Lists the integer solutions of",
        _ when signature.Modulus is { } modulus => $"Counts, modulo {modulus.Text()}, the integer solutions of",
        _ => "Counts the integer solutions of",
    };

    private static string Escape(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;");
}
