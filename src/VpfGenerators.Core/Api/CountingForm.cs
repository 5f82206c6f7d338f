namespace VpfGenerators;

/// <summary>
/// The kinds of closed form. The derivation chooses by an estimate of cost, and all give exact counts.
/// </summary>
public enum CountingForm
{
    /// <summary>One quasi-polynomial for each chamber.</summary>
    Expanded,

    /// <summary>A signed sum of shifts or products of expanded formulas, as for many dice.</summary>
    Composite,

    /// <summary>
    /// A form that holds a sum over the system's bases, because its chambers or coefficients would be too many.
    /// </summary>
    Unexpanded,
}
