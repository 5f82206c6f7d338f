using System.Text.RegularExpressions;

namespace VpfGenerators.Syntax.Constraints.Lexing;

/// <summary>Names for the indices and unknowns that a code fix brings into a problem's texts.</summary>
internal sealed class NewNames(ProblemText text)
{
    private readonly HashSet<string> _taken =
    [
        .. text.Parameters,
        .. Regex.Matches($"{text.Text} {text.Of} {text.Weight}", @"[\p{L}_]\w*").Cast<Match>()
            .Select(word => word.Value),
    ];

    /// <summary>The first of the wishes that is free, or else the first with enough '_' after it.</summary>
    public string Take(params string[] wishes)
    {
        var name = Array.Find(wishes, wish => !_taken.Contains(wish)) ?? wishes[0];
        while (!_taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    public string TakeIndex() => Take("i", "j", "k", "l");

    /// <summary>An index that runs over the members of a list.</summary>
    public string TakeMember() => Take("u", "v", "w");
}
