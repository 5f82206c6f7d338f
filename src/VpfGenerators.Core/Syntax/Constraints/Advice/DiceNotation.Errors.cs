using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Advice;

// The errors for what may be dice or a name, with a fix for each reading.
internal sealed partial class DiceNotation
{
    /// <summary>"(2 + 1)d6".</summary>
    private FaultException ComputedRoll(int index)
    {
        var (name, range) = (_tokens[index].Name, _tokens[index].Range);
        return Source.Ambiguity(
            $"'{name}' is either a die or an unknown without bounds. Write 'dice(…, {name.Substring(1)})' with the " +
            $"number of dice, or '*{name}' for a product.",
            range,
            $"*{name}");
    }

    private FaultException LoneDie(int index)
    {
        var (name, range) = (_tokens[index].Name, _tokens[index].Range);
        return Source.Ambiguity(
            $"'{name}' is either a die or an unknown without bounds. " +
            $"Write '1{name}' for the die, or '1*{name}' for the unknown.",
            range,
            [Source.Edit(range, $"dice(1, {name.Substring(1)})"), Source.Edit(range, $"1*{name}")]);
    }

    /// <param name="rolls">Where one name follows a number.</param>
    /// <param name="others">Where else it stands.</param>
    private FaultException RollOrProduct(List<int> rolls, List<int> others)
    {
        var name = _tokens[rolls[0]].Name;
        string Product(int roll) => $"{_tokens.TextOf(roll - 1)}*{name}";

        var products = rolls.Select(roll => new Splice(RangeOfRoll(roll), Product(roll)));
        var range = RangeOfRoll(rolls[0]);
        return Source.Ambiguity(
            $"{_tokens.Source.Quote(range)} is either a roll of dice or a multiple of the one unknown {name}. " +
            $"Write '{CallOf(rolls[0])}' for dice, which need no bounds, or '{Product(rolls[0])}' for the product.",
            range,
            [AsDice(rolls, others), new($"Write '{Product(rolls[0])}'", new(products))]);
    }

    private string CallOf(int roll) => $"dice({_tokens.TextOf(roll - 1)}, {_tokens[roll].Name.Substring(1)})";

    /// <summary>
    /// Writes each roll as a call, and a bare d6 in a sum as one die. A bound such as "1 ≤ d6 ≤ 6" goes, as its unknown
    /// would multiply the count. Null if a bound says more than that the name is a die.
    /// </summary>
    private TextEdit? AsDice(List<int> rolls, List<int> others)
    {
        var splices = rolls.ConvertAll(roll => new Splice(RangeOfRoll(roll), CallOf(roll)));
        var faces = _tokens[rolls[0]].Name.Substring(1);
        foreach (var name in others)
        {
            if (IsLoneTerm(name))
            {
                splices.Add(new(_tokens[name].Range, $"dice(1, {faces})"));
            }
            else if (BoundsOfDie(name, faces) is { } bounds)
            {
                splices.Add(new(bounds, ""));
            }
            else
            {
                return null;
            }
        }

        return new($"Write '{CallOf(rolls[0])}'", new(splices.OrderBy(splice => splice.Range.Start)));
    }

    /// <summary>The statement of a name with one joiner, if it only says that a die shows its faces.</summary>
    private TextRange? BoundsOfDie(int name, string faces)
    {
        var first = Array.IndexOf(_statements, _statements[name]);
        var last = Array.LastIndexOf(_statements, _statements[name]);
        var start = IsBoundary(_tokens[first]) ? first + 1 : first;
        var words = Enumerable.Range(start, last - start + 1).Select(index => _tokens[index].Symbol switch
        {
            Symbol.Number => _tokens.TextOf(index),
            var symbol => symbol.ToString(),
        });
        string[] implied =
        [
            $"1 LessOrEqual Name LessOrEqual {faces}", $"Name In 1 Through {faces}",
            "1 LessOrEqual Name", "Name GreaterOrEqual 1", $"Name LessOrEqual {faces}",
        ];
        if (!implied.Contains(string.Join(" ", words)))
        {
            return null;
        }

        // A line break stays, as it may end a comment.
        bool IsVisible(int index) => _tokens.TextOf(index) is not ("" or "\n" or "\r" or "\r\n");

        var range = _tokens[start].Range.Through(_tokens[last].Range);
        if (start > first)
        {
            return IsVisible(first) ? _tokens[first].Range.Through(range) : range;
        }

        return IsVisible(last + 1) ? _tokens.Source.Range(range.Start, _tokens[last + 2].Range.Start) : range;
    }
}
