using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>A piece of valid constraints whose author probably meant something else.</summary>
/// <param name="Warning">Shows how it was read.</param>
/// <param name="Unknowns">Those that the likelier reading would not have, or would bound.</param>
internal sealed record Doubt(Fault Warning, IReadOnlyList<string> Unknowns)
{
    /// <summary>More would repeat the same lesson.</summary>
    private const int MostReported = 20;

    public static List<Doubt> AllIn(WrittenTokens tokens, BoundText bound, ConstraintSystem system)
    {
        var vocabulary = bound.Vocabulary;
        var doubts = MissingBraces.Find(tokens, vocabulary, system)
            .Concat(DiceNotation.Find(tokens, vocabulary))
            .Concat(ExponentNotation.Find(tokens, vocabulary))
            .Concat(GridDots.Find(tokens))
            .Concat(SlashComments.Find(tokens))
            .Concat(bound.Warnings.Select(warning => new Doubt(warning, NamedWithin(warning.Range!, vocabulary))));
        return [.. doubts.Take(MostReported)];
    }

    /// <summary>A doubt about a notation. The fix for the likeliest reading comes first.</summary>
    public static Doubt Of(
        string message, TextRange range, IEnumerable<TextEdit> fixes, IReadOnlyList<string> unknowns) =>
        new(new(FaultKind.DoubtfulReading, message, range) { Fixes = new(fixes) }, unknowns);

    private static List<string> NamedWithin(TextRange range, Vocabulary vocabulary)
    {
        bool IsWithin(Mention mention) => mention.Range.Start >= range.Start && mention.Range.End() <= range.End();
        var named = vocabulary.Unknowns.Where(unknown => unknown.Mentions.Any(IsWithin));
        return [.. named.Select(unknown => unknown.Name)];
    }
}
