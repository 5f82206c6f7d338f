using VpfGenerators.Sequences;
using VpfGenerators.Syntax.Constraints;

namespace VpfGenerators.Syntax.Lengths;

/// <summary>
/// A text with a length, read for all lengths at once. The ordinary reading stays the judge of what a text means: it
/// must accept the text at the first few lengths that the system serves, and find just the system's unknowns.
/// </summary>
internal sealed class SequenceText
{
    /// <summary>
    /// Enough to show an ambiguity that needs two elements, or an unknown that only odd lengths have.
    /// </summary>
    private const int Samples = 3;

    private readonly ParsedText _parsed;
    private readonly ProblemText _text;

    private SequenceText(ParsedText parsed, ProblemText text, TextLength length, SequenceSystem system)
    {
        (_parsed, _text, Length, System) = (parsed, text, length, system);
        Shape = new(system);

        // No range has an index left there, not even that of a roll, and the far elements lie before all others.
        var elements = system.Meanings.OfType<Meaning.Element>()
            .ToLookup(element => element.Anchor, element => element.Offset);
        var emptyAt = system.Aggregates.Select(aggregate => aggregate.First - aggregate.Last).Min()!.Value - 2;
        Lowest = elements[Anchor.End].Select(offset => Shape.First - offset - 1).Append(emptyAt).Min();
    }

    public TextLength Length { get; }

    public SequenceSystem System { get; }

    public SequenceShape Shape { get; }

    /// <summary>At this length and all below it the text has the same unknowns and constraints.</summary>
    public int Lowest { get; }

    /// <summary>Null if the text has weights or no length, or does more with that than an automaton can.</summary>
    /// <param name="parsed">The trees.</param>
    /// <param name="text">What they were parsed from.</param>
    /// <param name="withSecond">Whether the event of the second text must hold too, or its weight is summed.</param>
    /// <param name="work">Pays for it.</param>
    public static SequenceText? Read(ParsedText parsed, ProblemText text, bool withSecond, Work work)
    {
        try
        {
            if (text.Weight is not null || TextLength.Of(parsed, text) is not { } length)
            {
                return null;
            }

            var system = TemplateReader.Read(parsed, text, length, withSecond, work);
            var read = new SequenceText(parsed, text, length, system);
            var lengths = Enumerable.Range(read.Shape.Shortest, Samples);
            var isLongEnough = length.Terms.Count > 0 || length.Constant >= read.Shape.Shortest;
            bool Agrees(int value) => read.At(value, work).System.UnknownCount == read.Shape.UnknownCountAt(value);
            return isLongEnough && lengths.All(Agrees) ? read : null;
        }
        catch (Exception exception)
            when (exception is DeclinedException or FaultException { Fault.Kind: not FaultKind.WorkLimit })
        {
            return null;
        }
    }

    /// <summary>The ordinary text at a length. At <see cref="Lowest"/> it is that for all lower ones too.</summary>
    /// <exception cref="FaultException">The text is an error there.</exception>
    public ConstraintProblem At(int length, Work work) =>
        ShortText.Read(_parsed, _text, Length, length, andBelow: length == Lowest, work);
}
