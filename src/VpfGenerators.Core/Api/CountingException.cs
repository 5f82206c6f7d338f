using VpfGenerators.Entrance;
using VpfGenerators.Syntax;

namespace VpfGenerators;

/// <summary>
/// The input is faulty or too large. The id and the message are those of the source generator's diagnostic.
/// </summary>
public sealed class CountingException : ArgumentException
{
    internal CountingException(FaultKind kind, string message)
        : this(new Fault(kind, message), text: null)
    {
    }

    internal CountingException(Fault fault, ProblemText? text)
        : base(Wording.OfLibrary.Of(fault))
    {
        Fault = fault;
        if (text is not null && fault.Range is { } range)
        {
            Text = fault.OtherText ?? text.TextOf(range.Part);
            (Position, Length) = (range.Start, range.Length);
        }
    }

    /// <summary>The diagnostic's id, such as "VPF001".</summary>
    public string Id => Fault.Id;

    /// <summary>The text that holds the fault, or null if the fault has no place in a text.</summary>
    public string? Text { get; }

    /// <summary>The index in <see cref="Text"/> at which the fault starts, or null if there is no text.</summary>
    public int? Position { get; }

    /// <summary>The number of faulty characters. It is 0 where something is missing.</summary>
    public int Length { get; }

    internal Fault Fault { get; }
}
