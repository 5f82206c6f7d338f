using VpfGenerators.Formulas;
using VpfGenerators.Syntax.Open;
using VpfGenerators.Systems;

namespace VpfGenerators.CSharp.Open;

/// <summary>The sentences of a hover that say how a method with an open text works, and what a call costs.</summary>
internal static class OpenComment
{
    private const string Compiled = "It is compiled, and needs no library.";

    /// <summary>More would bury the text.</summary>
    private const int MostRequirements = 4;

    public static IEnumerable<string> OfFormulas(IEnumerable<Formula> formulas)
    {
        var nanoseconds = formulas.Sum(formula => FormulaCost.Of(formula).CallWork);
        return [$"{Compiled} A call with arguments of a few thousand takes roughly {Duration(nanoseconds)}."];
    }

    public static IEnumerable<string> OfCases(int count) =>
    [
        $"{Compiled} The arguments select one of {Plural.Of(count, "case")},",
        "and a call then costs what it would with those numbers in the text.",
    ];

    public static IEnumerable<string> OfLibrary(OpenText text) =>
    [
        $"It calls VpfGenerators.Core, which derives a formula for each new value of {Prose.List(text.Parameters)}.",
        "Such a call takes milliseconds, or seconds for a large system. A recent value costs one lookup more than",
        "the formula. Where the text with those numbers is an error, it throws ArgumentOutOfRangeException.",
    ];

    public static IEnumerable<string> OfRequirements(ValueList<Requirement> requirements) => requirements
        .Take(MostRequirements)
        .Select(requirement => requirement.Message)
        .Concat(requirements.Count == 0 ? [] : ["A call that breaks this throws ArgumentOutOfRangeException."]);

    /// <summary>A comment with some more sentences before its last line, which closes the summary.</summary>
    public static List<string> Adding(List<string> comment, IEnumerable<string> sentences) =>
    [
        .. comment.Take(comment.Count - 1),
        .. sentences.Select(sentence => "/// " + DocComment.Escaped(sentence)),
        comment[^1],
    ];

    /// <summary>The nearest power of ten, since the estimate is no better.</summary>
    private static string Duration(long nanoseconds)
    {
        string[] units = ["ns", "µs", "ms", "s"];
        var digits = Math.Min((nanoseconds / 3).Text().Length, (3 * units.Length) - 1);
        return $"1{new string('0', digits % 3)} {units[digits / 3]}";
    }
}
