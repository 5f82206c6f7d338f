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

            var rolls = mentions.Where(index => LooksLikeRoll(tokens, index)).ToList();
            var others = mentions.Except(rolls).ToList();
            var fix = CallDice(tokens, rolls, others);
            fix ??= rolls is [var only] ? NameDice(tokens, only, others, names) : null;
            foreach (var roll in rolls)
            {
                yield return Warn(tokens, roll, fix);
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

    private static int CountOf(WrittenTokens tokens, int roll) => (int)tokens[roll - 1].Value.Numerator;

    private static string FacesOf(WrittenTokens tokens, int roll) => tokens[roll].Name.Substring(1);

    private static string CallOf(WrittenTokens tokens, int roll) =>
        $"dice({CountOf(tokens, roll).Text()}, {FacesOf(tokens, roll)})";

    private static Doubt Warn(WrittenTokens tokens, int roll, TextEdit? diceFix)
    {
        var range = RangeOfRoll(tokens, roll);
        var name = tokens[roll].Name;
        var count = CountOf(tokens, roll).Text();
        var product = $"{count}*{name}";
        var productFix = new TextEdit($"Write '{product}'", range, product);
        var message = $"{tokens.Source.Quote(range)} is read as {count} times the one unknown {name}, " +
            $"not as a roll of dice. Write '{CallOf(tokens, roll)}' for dice, or '{product}' for the product.";
        return Doubt.Of(message, range, diceFix is null ? [productFix] : [diceFix, productFix], [name]);
    }

    /// <summary>
    /// Writes every roll of a die as a call. The old unknown would multiply the count if it stayed behind, so the only
    /// other mention that it may have is "1 ≤ d6 ≤ 6", which goes.
    /// </summary>
    private static TextEdit? CallDice(WrittenTokens tokens, List<int> rolls, List<int> others)
    {
        if (others.Count > 1 || !others.TrueForAll(name => IsOnlyBounded(tokens, name) && HasBoundsOfDie(tokens, name)))
        {
            return null;
        }

        var splices = rolls.ConvertAll(roll => new Splice(RangeOfRoll(tokens, roll), CallOf(tokens, roll)));
        splices.AddRange(others.Select(name => new Splice(WithSeparator(tokens, name - 2, name + 2), "")));
        var title = rolls is [var only] ? $"Write '{CallOf(tokens, only)}'" : "Write each roll with 'dice'";
        return new(title, new(splices.OrderBy(splice => splice.Range.Start)));
    }

    /// <summary>A statement with one ';' or "and" beside it. A line break stays, as it may end a comment.</summary>
    private static TextRange WithSeparator(WrittenTokens tokens, int first, int last)
    {
        var source = tokens.Source;
        bool IsVisible(int index) => tokens[index].Symbol != Symbol.End && source[tokens[index].Range.Start] != '\n';

        if (IsVisible(first - 1))
        {
            return tokens[first - 1].Range.Through(tokens[last].Range);
        }

        var end = IsVisible(last + 1) ? source.SkipSpaces(tokens[last + 1].Range.End()) : tokens[last].Range.End();
        return source.Range(tokens[first].Range.Start, end);
    }

    /// <summary>Gives each die an unknown, so that bounds such as "d6 ≥ 2" can be about each of them.</summary>
    private static TextEdit? NameDice(WrittenTokens tokens, int roll, List<int> others, List<string> names)
    {
        if (!others.TrueForAll(index => IsOnlyBounded(tokens, index)))
        {
            return null;
        }

        var stem = tokens[roll].Name + "_";
        while (names.Exists(other => other.StartsWith(stem, StringComparison.Ordinal)))
        {
            stem += "_";
        }

        var count = CountOf(tokens, roll);
        var sum = Dice(stem, count, " + ");
        var list = Dice(stem, count, ", ");
        var splices = others.ConvertAll(index => new Splice(tokens[index].Range, list));
        splices.Add(new(RangeOfRoll(tokens, roll), count == 1 || IsWholeSide(tokens, roll) ? sum : $"({sum})"));
        if (!others.Exists(index => HasBoundsOfDie(tokens, index)))
        {
            splices.Add(new(new(tokens.End, 0), $"; 1 <= {list} <= {FacesOf(tokens, roll)}"));
        }

        return new("Give each die an unknown", new(splices.OrderBy(splice => splice.Range.Start)));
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
        && tokens[name + 1].Symbol == Symbol.LessOrEqual && tokens.TextOf(name + 2) == FacesOf(tokens, name);

    private static bool IsLimited(WrittenTokens tokens, int name, int step) =>
        tokens[name + step].IsOrder
        && tokens[name + (2 * step)].Symbol == Symbol.Number
        && IsBoundary(tokens[name + (3 * step)]);

    private static bool IsBoundary(Token token) => token.Symbol is Symbol.Semicolon or Symbol.And or Symbol.End;
}
