using System.Text.RegularExpressions;
using VpfGenerators.Syntax.Constraints.Binding;
using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

/// <summary>Warns of "3d6", which is 3 times the unknown d6 here, and the total of three dice to a player.</summary>
internal static class DiceNotation
{
    /// <summary>More dice than this are written with dots.</summary>
    private const int MostSpeltOut = 3;

    private static readonly long[] UsualFaces = [2, 3, 4, 6, 8, 10, 12, 20, 100];

    public static IEnumerable<Doubt> Find(WrittenTokens tokens, Vocabulary vocabulary)
    {
        var parameters = vocabulary.Text.Parameters;
        var names = vocabulary.Unknowns.Select(unknown => unknown.Name).Concat(parameters).ToList();
        var indexedStems = IndexedStems(names);
        foreach (var mentions in tokens.IndicesOf(Symbol.Name).GroupBy(index => tokens[index].Name))
        {
            if (NumberedName.Of(mentions.Key) is not { Stem: "d" or "D", Number: >= 2 } die
                || indexedStems.Contains(die.Stem)
                || parameters.Contains(mentions.Key)
                || tokens.IsBesideDots(mentions.Key))
            {
                continue;
            }

            foreach (var roll in mentions.Where(index => LooksLikeRoll(tokens, index)))
            {
                yield return Warn(tokens, roll, [.. mentions.Where(index => index != roll)], names);
            }
        }
    }

    /// <summary>The stems whose numbers are plainly indices: beside d1 or d5, the name d6 is the sixth d.</summary>
    private static HashSet<string> IndexedStems(List<string> names)
    {
        var families = names.Select(NumberedName.Of).OfType<NumberedName>().GroupBy(name => name.Stem);
        var indexed = families
            .Where(family => family.Count() > 1)
            .Where(family => family.Any(name => !UsualFaces.Contains(name.Number)));
        return [.. indexed.Select(family => family.Key)];
    }

    /// <summary>Not "3 d6", "3*d6", "3d₆", "0.5d6" or "1/2d6".</summary>
    private static bool LooksLikeRoll(WrittenTokens tokens, int name) =>
        tokens[name - 1].Symbol == Symbol.Number
        && tokens[name - 2].Symbol is not (Symbol.Slash or Symbol.Power)
        && Regex.IsMatch(tokens.Source.Slice(RangeOfRoll(tokens, name)), "^[1-9][0-9]{0,2}[dD][1-9][0-9]*$");

    private static TextRange RangeOfRoll(WrittenTokens tokens, int name) =>
        tokens[name - 1].Range.Through(tokens[name].Range);

    private static Doubt Warn(WrittenTokens tokens, int roll, List<int> otherMentions, List<string> names)
    {
        var range = RangeOfRoll(tokens, roll);
        var name = tokens[roll].Name;
        var count = (int)tokens[roll - 1].Value.Numerator;
        var stem = name + "_";
        while (names.Exists(other => other.StartsWith(stem, StringComparison.Ordinal)))
        {
            stem += "_";
        }

        var sum = Dice(stem, count, " + ");
        var list = Dice(stem, count, ", ");
        var bounds = $"1 <= {list} <= {name.Substring(1)}";
        var product = $"{count.Text()}*{name}";
        var fixes = new List<TextEdit> { new($"Write '{product}'", range, product) };

        // If the old unknown stayed behind in another constraint, it would multiply the count.
        if (otherMentions.TrueForAll(index => IsOnlyBounded(tokens, index)))
        {
            var splices = otherMentions.ConvertAll(index => new Splice(tokens[index].Range, list));
            splices.Add(new(range, count == 1 || IsWholeSide(tokens, roll) ? sum : $"({sum})"));
            if (!otherMentions.Exists(index => HasBoundsOfDie(tokens, index)))
            {
                splices.Add(new(new(tokens.End, 0), "; " + bounds));
            }

            fixes.Insert(0, new("Give each die an unknown", new(splices.OrderBy(splice => splice.Range.Start))));
        }

        var message = $"{tokens.Source.Quote(range)} is read as {count.Text()} times the one unknown {name}, " +
            $"not as a roll of dice. Write '{sum}' with '{bounds}' for dice, or '{product}' for the product.";
        return Doubt.Of(message, range, fixes, [name]);
    }

    private static string Dice(string stem, int count, string joiner) => count <= MostSpeltOut
        ? string.Join(joiner, Enumerable.Range(1, count).Select(number => stem + number.Text()))
        : $"{stem}1{joiner}...{joiner}{stem}{count.Text()}";

    private static bool IsWholeSide(WrittenTokens tokens, int roll) =>
        (tokens[roll - 2].IsRelation || IsBoundary(tokens[roll - 2]))
        && (tokens[roll + 1].IsRelation || IsBoundary(tokens[roll + 1]));

    /// <summary>Whether a name stands in a statement such as "1 ≤ d6 ≤ 6" or "d6 ≥ 1", where a list can too.</summary>
    private static bool IsOnlyBounded(WrittenTokens tokens, int name)
    {
        bool EndsTowards(int step) => IsBoundary(tokens[name + step]) || IsLimited(tokens, name, step);
        return EndsTowards(-1) && EndsTowards(1);
    }

    private static bool HasBoundsOfDie(WrittenTokens tokens, int name) =>
        tokens[name - 1].Symbol == Symbol.LessOrEqual && tokens.TextOf(name - 2) == "1"
        && tokens[name + 1].Symbol == Symbol.LessOrEqual && tokens.TextOf(name + 2) == tokens[name].Name.Substring(1);

    private static bool IsLimited(WrittenTokens tokens, int name, int step) =>
        tokens[name + step].IsOrder
        && tokens[name + (2 * step)].Symbol == Symbol.Number
        && IsBoundary(tokens[name + (3 * step)]);

    private static bool IsBoundary(Token token) => token.Symbol is Symbol.Semicolon or Symbol.And or Symbol.End;
}
