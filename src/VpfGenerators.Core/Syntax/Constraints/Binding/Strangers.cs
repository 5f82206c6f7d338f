using System.Text.RegularExpressions;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>
/// What to tell the author of a second text that brings an unknown of its own. The question ranges over the solutions
/// of the constraints, where that unknown has no value.
/// </summary>
internal static class Strangers
{
    public static FaultException Name(Source source, string name, Mention mention, IReadOnlyList<string> known)
    {
        var finding = $"'{name}' is neither an unknown of the constraints nor a parameter.";
        if (mention.IsImplied)
        {
            return source.ValueError($"{finding} Check the range of {source.Quote(mention.Range)}.", mention.Range);
        }

        if (known.FirstOrDefault(candidate => Spelling.IsSlip(name, candidate)) is { } meant)
        {
            return source.Error($"{finding} Did you mean '{meant}'?", mention.Range, meant);
        }

        if (Regex.IsMatch(name, "^[dD][0-9]+$") && source.IsDigit(mention.Range.Start - 1))
        {
            const string Advice = "Only the constraints can roll dice. Name the total there, as in 't = 3d6'.";
            return source.Error($"{finding} {Advice}", mention.Range);
        }

        if (AsProduct(name, known) is { } product)
        {
            return source.Error($"{finding} Write '{product}' for the product.", mention.Range, product);
        }

        var advice = known.Count == 0 ? "Give" : $"Use {Prose.Commas(known)}, or give";
        var message = $"{finding} {advice} it a range in the constraints.";

        // d5 is an unknown beside d[1..n] if n is large enough.
        var mayBeElement = char.IsDigit(name[^1]);
        return mayBeElement ? source.ValueError(message, mention.Range) : source.Error(message, mention.Range);
    }

    public static FaultException Dice(Source source, TextRange roll) => source.Error(
        $"{source.Quote(roll)} would roll new dice, and only the constraints can. " +
        $"Name the total there, as in 't = {source.Excerpt(roll)}', and use that name here.",
        roll);

    /// <summary>"x*y" for xy, if each of its letters is a name.</summary>
    private static string? AsProduct(string name, IReadOnlyList<string> known)
    {
        var letters = name.Select(letter => letter.ToString()).ToList();
        return letters.TrueForAll(known.Contains) ? string.Join("*", letters) : null;
    }
}
