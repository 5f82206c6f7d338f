namespace VpfGenerators.Basics;

/// <summary>Says that a fault would go away if some names of the text were numbers.</summary>
/// <example>k * (x + y) has two choices: a number for k, or numbers for both x and y.</example>
/// <param name="Role">What stands where a number must.</param>
/// <param name="Choices">Each has names of parameters or unknowns. Dice and hidden names are in no choice.</param>
internal sealed record Need(Role Role, ValueList<ValueList<string>> Choices);

/// <summary>The places of a text that need a number.</summary>
internal enum Role
{
    Factor,
    Divisor,
    Modulus,

    /// <summary>The base or the exponent.</summary>
    Power,

    /// <summary>An end of an index range, or a number of dice.</summary>
    Length,
    Index,

    /// <summary>An operand of gcd, lcm, choose or factorial.</summary>
    Operand,

    /// <summary>The k of highest(k, …) or lowest(k, …).</summary>
    KeptCount,

    /// <summary>A value of a die, or how many faces show it.</summary>
    Face,
}
