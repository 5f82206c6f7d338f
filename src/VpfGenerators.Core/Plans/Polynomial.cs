using VpfGenerators.Formulas;

namespace VpfGenerators.Plans;

/// <summary>How to evaluate a quasi-polynomial in one ring: add up the parts, and divide.</summary>
/// <param name="Parts">At least one. Only a very long numerator has several.</param>
/// <param name="Division">From the sum of the parts to the value.</param>
/// <param name="TermCount">About how many multiply-adds it takes.</param>
internal sealed record Polynomial(IReadOnlyList<HornerSum> Parts, Division Division, int TermCount)
{
    /// <summary>Set for a <see cref="FloorFormula"/>, whose parts read ⌊n / step⌋ for the only argument n.</summary>
    public FloorStep? Floor { get; init; }

    /// <summary>They are computed first, and count as further arguments in the parts.</summary>
    public IReadOnlyList<DerivedVariable> Variables { get; init; } = [];
}

/// <summary>
/// The step of a floor formula, which may be 1, and what is proved of the argument, which is natural.
/// </summary>
internal sealed record FloorStep(BigInteger Step, ProvedRange Range);

/// <summary>
/// A numerator by Horner's rule. The slots of its inputs are the arguments, then the columns of each lookup in turn,
/// and last <see cref="Shared"/>.
/// </summary>
/// <example>(n + 4)·n + c[n mod 2] has n in slot 0, and the entry of c in slot 1.</example>
/// <param name="UsedArguments">The arguments whose slots are read, in rising order.</param>
/// <param name="Lookups">The coefficients that depend on residues or on the chamber.</param>
/// <param name="Shared">A value of the earlier slots that is computed once and read several times, if any.</param>
/// <param name="Value">The numerator.</param>
internal sealed record HornerSum(
    IReadOnlyList<int> UsedArguments,
    IReadOnlyList<Lookup> Lookups,
    Expression? Shared,
    Expression Value)
{
    /// <summary>
    /// In 128 bits, the operations whose results are proved to fit a word. Most have a low degree, and do.
    /// </summary>
    public ISet<Operation> InWords { get; } = new HashSet<Operation>();
}

/// <summary>
/// Reads one row of a table. The row is the digits read as one number, the first being the most significant, plus
/// <see cref="FirstRows"/> of the chamber if there are any.
/// </summary>
/// <param name="Digits">None if the row depends on the chamber alone.</param>
/// <param name="FirstRows">
/// Where the rows of each chamber start, in a <see cref="TabulatedRoutine"/>; else null.
/// </param>
/// <param name="Columns">Each has an entry for every row, not all equal, and fills one slot.</param>
internal sealed record Lookup(
    IReadOnlyList<RowDigit> Digits,
    IReadOnlyList<int>? FirstRows,
    IReadOnlyList<IReadOnlyList<BigInteger>> Columns)
{
    /// <summary>How many values the digits take together.</summary>
    public int Period => Wave.RowCount(Digits.Select(digit => digit.Residue));
}

/// <summary>A residue, with what is proved of its form. A remainder is quicker for small natural numbers.</summary>
internal sealed record RowDigit(Residue Residue, ProvedRange Range);

/// <summary>What is proved of an exact integer, beyond that it fits the type of the arguments.</summary>
internal enum ProvedRange
{
    /// <summary>It may be negative.</summary>
    Signed,

    /// <summary>It is at least 0.</summary>
    Natural,

    /// <summary>It is at least 0 and below 2^32.</summary>
    Natural32,
}

/// <summary>The last step: multiply the numerator by a factor in the ring, and then divide it.</summary>
/// <param name="Factor">An inverse in the ring, or 1.</param>
/// <param name="Divisor">Positive, and often 1.</param>
/// <param name="Kind">How to divide.</param>
internal sealed record Division(BigInteger Factor, BigInteger Divisor, DivisionKind Kind)
{
    public static Division None { get; } = new(BigInteger.One, BigInteger.One, DivisionKind.Plain);

    /// <summary>Whether the value may be negative, so that a shift must keep its sign.</summary>
    public bool IsSigned { get; init; }
}

internal enum DivisionKind
{
    /// <summary>The divisor is a power of two, and an arithmetic shift rounds down.</summary>
    Shift,

    /// <summary>
    /// The numerator is a word that has not wrapped and is not negative. The quotient is rounded down.
    /// </summary>
    Unsigned,

    /// <summary>
    /// The quotient of doubles, or of integers. There it is exact or not negative, so it may be cut towards 0.
    /// </summary>
    Plain,
}
