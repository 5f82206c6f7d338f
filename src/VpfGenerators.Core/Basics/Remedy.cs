namespace VpfGenerators.Basics;

/// <summary>
/// Advice that names a feature of the front end, which therefore words it: an attribute's option is the tool's flag.
/// </summary>
internal abstract record Remedy
{
    /// <summary>Make the system smaller, or raise the work limit.</summary>
    /// <param name="Advice">What would make it smaller, as a sentence without its full stop.</param>
    /// <param name="Multiple">The work limit to try, or null where no limit would do.</param>
    public sealed record MoreWork(string Advice, long? Multiple) : Remedy
    {
        /// <summary>The system's parameters. A number in place of one makes most systems far easier.</summary>
        public ValueList<string> Parameters { get; init; } = ValueList<string>.Empty;
    }

    /// <summary>Derive for each value of a parameter, or give it a short range.</summary>
    public sealed record GiveValues(string Parameter) : Remedy;

    /// <summary>Use a parameter in the text, or remove it.</summary>
    public sealed record UseOrRemoveParameter : Remedy;

    /// <summary>The text is constraints, and was given where numbers belong.</summary>
    public sealed record GiveAsConstraints : Remedy;

    /// <summary>The text is a matrix, and was given where constraints belong.</summary>
    public sealed record GiveAsMatrix : Remedy;

    /// <summary>Ask for a fraction, or make the weight an integer.</summary>
    /// <param name="Divisor">Its product with the weight is an integer.</param>
    public sealed record AllowFractions(BigInteger Divisor) : Remedy;
}
