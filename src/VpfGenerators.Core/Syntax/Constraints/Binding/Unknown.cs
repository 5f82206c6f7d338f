namespace VpfGenerators.Syntax.Constraints.Binding;

/// <summary>An unknown and the places that name it.</summary>
internal sealed record Unknown(string Name, ValueList<Mention> Mentions)
{
    /// <summary>The name as messages give it: x[3] for the element that is called x3.</summary>
    public string Spelling { get; init; } = Name;

    public TextRange Range => Mentions[0].Range;

    /// <summary>Whether each of its mentions is its name, so that replacing them renames it.</summary>
    public bool IsSpeltOut => !Mentions.Any(mention => mention.IsImplied);
}

/// <summary>A place where a name is written or, if it is implied, where dots, indices or dice stand for it.</summary>
internal sealed record Mention(TextRange Range, bool IsImplied);
