using VpfGenerators.Syntax.Constraints.Lexing;

namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>An unknown and the places that name it.</summary>
/// <param name="Name">As in a solution.</param>
/// <param name="BoundIndex">The index of its variable in bound values, which goes by first appearance.</param>
/// <param name="Mentions">In the order of the text.</param>
internal sealed record Unknown(string Name, int BoundIndex, ValueList<Mention> Mentions)
{
    /// <summary>The name as messages give it: x[3] for the element that is called x3.</summary>
    public string Spelling { get; init; } = Name;

    /// <summary>Set if it only numbers the faces of a die that show one value. No solution shows it.</summary>
    public bool IsFaceNumber { get; init; }

    /// <summary>For such an unknown, the <see cref="BoundIndex"/> of its die, unless that is a number.</summary>
    public int? Die { get; init; }

    public TextRange Range => Mentions[0].Range;

    /// <summary>Whether each of its mentions is its name, so that replacing them renames it.</summary>
    public bool IsSpeltOut => !Mentions.Any(mention => mention.IsImplied);

    /// <summary>The edit that gives it another name. It must be spelt out.</summary>
    public TextEdit RenamedTo(string name)
    {
        var ranges = Mentions.Select(mention => mention.Range).Distinct().OrderBy(range => range.Start);
        var splices = ranges.Select(range => new Splice(range, Keywords.Escape(name)));
        return new($"Change '{Name}' to '{name}'", new(splices));
    }
}

/// <summary>A place where a name is written or, if it is implied, where dots, indices or dice stand for it.</summary>
internal sealed record Mention(TextRange Range, bool IsImplied);
