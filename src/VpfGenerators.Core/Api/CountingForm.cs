namespace VpfGenerators;

/// <summary>
/// The kinds of closed form. The derivation chooses by an estimate of cost, and all give exact counts.
/// </summary>
public enum CountingForm
{
    /// <summary>One quasi-polynomial for each chamber.</summary>
    Expanded,

    /// <summary>
    /// Expanded formulas or tables that are shifted, added, multiplied or called at floors, or a recurrence or a sum
    /// in a length.
    /// </summary>
    Composite,

    /// <summary>
    /// A form that holds a sum over the system's bases, because its chambers or coefficients would be too many, or
    /// the paths through a graph.
    /// </summary>
    Unexpanded,

    /// <summary>The counts themselves, for a system whose unknowns all have a few values.</summary>
    Table,

    /// <summary>
    /// No single formula. A parameter stands where a number must, and each new value of it is derived when it is asked
    /// for.
    /// </summary>
    ForEachValue,
}
