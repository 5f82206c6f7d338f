using System.Globalization;

namespace VpfGenerators.Basics;

/// <summary>An error or a warning about a user's input. The message says what is wrong and what to write.</summary>
internal sealed record Fault(FaultKind Kind, string Message, TextRange? Range = null)
{
    /// <summary>Advice that follows the message, in the words of the front end.</summary>
    public Remedy? Remedy { get; init; }

    /// <summary>Changes to the text that each mend the fault, with the likeliest first.</summary>
    public ValueList<TextEdit> Fixes { get; init; } = ValueList<TextEdit>.Empty;

    /// <summary>The first of the <see cref="Fixes"/>. Setting it leaves no other.</summary>
    public TextEdit? Fix
    {
        get => Fixes.Count > 0 ? Fixes[0] : null;
        init => Fixes = value is null ? ValueList<TextEdit>.Empty : new([value]);
    }

    /// <summary>Values of the attribute's option Unknowns that each mend the fault.</summary>
    public ValueList<string> SuggestedUnknowns { get; init; } = ValueList<string>.Empty;

    /// <summary>The parameter that the fault is about, if it is about one and not about the text.</summary>
    public string? Parameter { get; init; }

    /// <summary>The file that the range lies in, if that is one beside the problem's text.</summary>
    public string? OtherText { get; init; }

    /// <summary>Set where a name stands in place of a number.</summary>
    public Need? Need { get; init; }

    /// <summary>Set where other numbers in the same text might be right, as for a divisor of 0.</summary>
    public bool IsAboutValue { get; init; }

    public string Id => IdOf(Kind);

    public static string IdOf(FaultKind kind) => "VPF" + ((int)kind).ToString("000", CultureInfo.InvariantCulture);
}

/// <summary>Characters of one of a problem's texts.</summary>
internal sealed record TextRange(int Start, int Length, TextPart Part = TextPart.Main);

/// <summary>Replaces a range, which may be empty.</summary>
internal sealed record Splice(TextRange Range, string Replacement);

/// <summary>A change to one text.</summary>
/// <param name="Title">What an editor offers.</param>
/// <param name="Splices">At least one, from left to right, with ranges in the unchanged text.</param>
internal sealed record TextEdit(string Title, ValueList<Splice> Splices)
{
    public TextEdit(string title, TextRange range, string replacement)
        : this(title, new([new Splice(range, replacement)]))
    {
    }

    /// <summary>Puts parentheses around a range.</summary>
    public static TextEdit Enclosing(string title, TextRange range) =>
        new(title, new([new Splice(range.Before(), "("), new Splice(range.After(), ")")]));
}
