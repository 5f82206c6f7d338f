using VpfGenerators.Entrance;
using VpfGenerators.Syntax;

namespace VpfGenerators;

/// <summary>A remark on a text that has one meaning, such as that it ignores a parameter or has no solution.</summary>
public sealed class CountingWarning
{
    internal CountingWarning(Fault fault, ProblemText text)
    {
        (Id, Message) = (fault.Id, Wording.OfLibrary.Of(fault));
        if (fault.Range is { } range)
        {
            Text = text.TextOf(range.Part);
            (Position, Length) = (range.Start, range.Length);
        }
    }

    /// <summary>The id of the source generator's diagnostic, such as "VPF015".</summary>
    public string Id { get; }

    /// <summary>What was noticed, and what to write.</summary>
    public string Message { get; }

    /// <summary>The text that the warning is about, or null if it has no place in a text.</summary>
    public string? Text { get; }

    /// <summary>The index in <see cref="Text"/> at which that place starts, or null without a text.</summary>
    public int? Position { get; }

    /// <summary>The number of characters there.</summary>
    public int Length { get; }

    /// <summary>The id and the message.</summary>
    public override string ToString() => $"{Id}: {Message}";
}
