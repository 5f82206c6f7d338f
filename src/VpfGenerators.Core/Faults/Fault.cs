using System.Globalization;

namespace VpfGenerators.Faults;

/// <summary>An error or a warning about a user's input. The message says what is wrong and what to write.</summary>
internal sealed record Fault(FaultKind Kind, string Message, TextRange? Range = null)
{
    /// <summary>A change to the text that mends the fault, where one is evident.</summary>
    public TextEdit? Fix { get; init; }

    /// <summary>The parameter that the fault is about, if it is about one and not about the text.</summary>
    public string? Parameter { get; init; }

    public string Id => IdOf(Kind);

    public static string IdOf(FaultKind kind) => "VPF" + ((int)kind).ToString("000", CultureInfo.InvariantCulture);
}

/// <summary>Characters of a problem's main text or, if so marked, of its right-hand side.</summary>
internal sealed record TextRange(int Start, int Length, bool InRightHandSide = false);

/// <summary>Replaces a range, which may be empty. The title is what an editor offers.</summary>
internal sealed record TextEdit(string Title, TextRange Range, string Replacement);
