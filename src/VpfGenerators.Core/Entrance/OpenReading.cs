using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.Syntax;
using VpfGenerators.Systems;

namespace VpfGenerators.Entrance;

/// <summary>
/// One way to find a formula for an open text, which holds for all arguments although the text has no single system.
/// The readings are asked in the order of <see cref="All"/>. Where none gives a formula, the general way derives anew
/// for each value at run time.
/// </summary>
/// <remarks>
/// <c>request.Open</c> has the syntax trees and the names that need numbers. <see cref="CountingRequest.With"/> gives
/// the ordinary request with numbers written in, whose formulas have the same arguments.
/// </remarks>
internal abstract class OpenReading
{
    public static IReadOnlyList<OpenReading> All { get; } =
    [
        new SequenceReading(),
        new DivisorReading(),
        new ValueSplitReading(),
    ];

    /// <summary>Runs work for which the general way can stand in. Null if it takes half of what is left.</summary>
    public static T? Attempt<T>(CountingRequest request, Work work, Func<T?> derive)
        where T : class
    {
        if (request.Open!.Parameters.Count == 0)
        {
            return derive();
        }

        try
        {
            return work.Budget.Attempt(work.Budget.Remaining / 2, derive);
        }
        catch (FaultException exception) when (exception.Fault.Kind is FaultKind.WorkLimit or FaultKind.InputTooLarge)
        {
            return null;
        }
    }

    /// <summary>The formula, or null if this reading does not serve the text or this part of its question.</summary>
    /// <param name="request">Its text is open.</param>
    /// <param name="part">What to add up. The two sides of a ratio may come from different readings.</param>
    /// <param name="work">Pays for it.</param>
    /// <param name="strategy">
    /// For every system. If its goal is chambers, only a <see cref="Piecewise"/> will do.
    /// </param>
    /// <exception cref="FaultException">The text is an error at all arguments.</exception>
    public abstract ClosedForm? Sum(CountingRequest request, Summed part, Work work, Strategy strategy);
}

/// <summary>What a question adds up over the solutions of its constraints.</summary>
internal enum Summed
{
    /// <summary>1, which gives the count.</summary>
    Solutions,

    /// <summary>The second text: a weight, or 1 where the event of a probability holds.</summary>
    SecondText,

    /// <summary>How often each solution counts, in a question that says so.</summary>
    Weights,

    /// <summary>1 where that is negative.</summary>
    NegativeWeights,
}

internal static class SummedParts
{
    /// <summary>What a part adds up, given what the second text means. Null for the count.</summary>
    public static SecondReading? In(this Summed part, SecondReading? second) => part switch
    {
        Summed.Solutions => null,
        Summed.SecondText => second,
        Summed.Weights => second?.Weighting?.Total,
        _ => second?.Weighting?.Negatives,
    };
}

/// <summary>A sum is the formula over the divisor, wherever the arguments meet the requirements.</summary>
internal sealed record ClosedForm(Formula Formula)
{
    /// <summary>Is 1 unless a weight can be a fraction.</summary>
    public BigInteger Divisor { get; init; } = BigInteger.One;

    public ValueList<Requirement> Requirements { get; init; } = ValueList<Requirement>.Empty;
}
