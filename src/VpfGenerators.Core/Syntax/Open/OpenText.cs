using VpfGenerators.Syntax.Constraints;
using VpfGenerators.Syntax.Lengths;
using VpfGenerators.Systems;

namespace VpfGenerators.Syntax.Open;

/// <summary>
/// A text in which a name stands where a number must, as k does in "x % k = 0". It has no system of its own. At given
/// arguments it means what it would with those numbers written in. Immutable.
/// </summary>
internal sealed class OpenText
{
    public required ProblemText Text { get; init; }

    /// <summary>The syntax trees of both texts.</summary>
    public required ParsedText Parsed { get; init; }

    /// <summary>
    /// The names that needed numbers in the samples. A part of the text that no sample reads, such as the body of an
    /// empty "for", may hold more. The text is then still open once these are written in.
    /// </summary>
    public required IReadOnlyList<OpenName> Names { get; init; }

    /// <summary>
    /// The parameters for whose values the general way derives. Those are the parameters among the names, or all of
    /// them where an unknown length has a short range only then.
    /// </summary>
    public required IReadOnlyList<string> Parameters { get; init; }

    /// <summary>
    /// The text at some small numbers. It describes the text and has its warnings, but its system is no other's.
    /// </summary>
    public required Problem Sample { get; init; }

    /// <summary>Whether two samples differed in their unknowns.</summary>
    public required bool UnknownsVary { get; init; }

    /// <summary>
    /// Values of the <see cref="Parameters"/> at which to look for mistakes, the most ordinary first.
    /// </summary>
    public required IReadOnlyList<Trial> Trials { get; init; }

    /// <summary>
    /// What the arguments must meet wherever a divisor, a modulus, an exponent or a number of dice is read.
    /// </summary>
    public required ValueList<Requirement> Requirements { get; init; }

    /// <summary>
    /// Set where no name needs a number, but a constant length is too long for the text to be written out.
    /// </summary>
    private Fault? TooLong { get; init; }

    /// <summary>A text that is over a limit on its size only because it has a long constant length.</summary>
    /// <exception cref="FaultException">With the given fault, for any other text.</exception>
    public static OpenText OfLongConstant(ProblemText text, Fault tooLarge, Work work)
    {
        var parsed = ParsedText.Of(text, work);
        if (SequenceText.Read(parsed, text, withSecond: false, work) is not { Length.Terms.Count: 0 } sequence)
        {
            throw new FaultException(tooLarge);
        }

        return new()
        {
            Text = text,
            Parsed = parsed,
            Names = [],
            Parameters = [],
            Sample = sequence.At(sequence.Shape.Shortest, work),
            UnknownsVary = false,
            Trials = [],
            Requirements = ValueList<Requirement>.Empty,
            TooLong = tooLarge,
        };
    }

    /// <summary>The error for a question that needs one system or one formula for all arguments.</summary>
    public Fault NoFormula()
    {
        if (TooLong is not null)
        {
            return TooLong;
        }

        if (Parameters.Count == 0)
        {
            var unknown = Names.FirstOrDefault(name => !name.HasShortRange) ?? Names[0];
            var scope = $"The unknown '{unknown.Name}' is {unknown.Description}. That serves only a count, a sum, " +
                $"a mean or a probability, of at most {ShortFunction.MostValues} cases. Make it a parameter instead.";
            return unknown.Cause with { Message = unknown.HasShortRange ? scope : unknown.Cause.Message, Need = null };
        }

        var open = Names.FirstOrDefault(name => !name.IsUnknown) ?? Names[0];
        var parameter = open.IsUnknown ? Parameters[0] : open.Name;
        var roles = Prose.List([.. Names.Select(name => $"'{name.Name}' is {name.Description}")]);
        var message = $"No single formula was found for this text, in which {roles}. " +
            $"So each value of '{parameter}' needs a derivation of its own.";
        return new(FaultKind.NoFormula, message, open.Cause.Range) { Remedy = new Remedy.GiveValues(parameter) };
    }
}

/// <summary>A name that needs a number.</summary>
/// <param name="Name">That of a parameter or an unknown.</param>
/// <param name="IsUnknown">Which of the two it is.</param>
/// <param name="Cause">The fault at the first place that needs it.</param>
internal sealed record OpenName(string Name, bool IsUnknown, Fault Cause)
{
    /// <summary>For an unknown, whether the constraints leave it few values.</summary>
    public bool HasShortRange { get; init; }

    public Role Role => Cause.Need!.Role;

    public string Description => Role switch
    {
        Role.Factor => "a factor",
        Role.Divisor => "a divisor",
        Role.Modulus => "a modulus",
        Role.Power => "part of a power",
        Role.Length => "a length",
        Role.Index => "an index",
        Role.Face => "part of a die",
        Role.Operand => "an operand of a function of short values",
        _ => "a number of values to add up",
    };
}

/// <summary>Numbers to try a text at: one for a special name, and another for all other names.</summary>
internal sealed record Trial(BigInteger Usual, string? Special = null, BigInteger OfSpecial = default)
{
    public BigInteger ValueOf(string name) => name == Special ? OfSpecial : Usual;
}
