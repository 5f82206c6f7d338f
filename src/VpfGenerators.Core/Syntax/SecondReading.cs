using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Syntax;

/// <summary>
/// What the second text of a question means. Its systems have the unknowns and arguments of the constraints.
/// </summary>
internal abstract record SecondReading
{
    /// <summary>The text as tidy lines for comments and hovers.</summary>
    public ValueList<string> Lines { get; init; } = ValueList<string>.Empty;

    /// <summary>Set where the solutions have weights. This reading is then a weighted sum.</summary>
    public Weighting? Weighting { get; init; }
}

/// <summary>
/// A weight is that of the summation, over the divisor. That is 1 unless the weight can be a fraction.
/// </summary>
internal sealed record WeightReading(Summation Summation, BigInteger Divisor) : SecondReading;

/// <summary>How often each solution counts in a mean or a probability.</summary>
/// <param name="Total">The sum of all weights.</param>
/// <param name="Negatives">The solutions whose weights are negative, or cannot be shown not to be.</param>
/// <param name="IfNegative">The error where there is such a solution.</param>
/// <param name="Lines">The weight as tidy lines.</param>
internal sealed record Weighting(
    WeightReading Total, EventReading Negatives, Fault IfNegative, ValueList<string> Lines);

/// <summary>An event, as the system whose solutions satisfy both texts.</summary>
internal sealed record EventReading(ConstraintSystem System) : SecondReading;

/// <summary>
/// An objective is value / divisor. The system has the solutions of the constraints, and its locals too.
/// </summary>
internal sealed record ObjectiveReading(ConstraintSystem System, AffineForm Value, BigInteger Divisor) : SecondReading;
