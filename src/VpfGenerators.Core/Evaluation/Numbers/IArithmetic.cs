namespace VpfGenerators.Evaluation.Numbers;

/// <summary>
/// A number that can be added and multiplied. All are structs, so generic code on them is compiled once for each, ahead
/// of time or not, and has no virtual calls.
/// </summary>
internal interface IArithmetic<T>
    where T : struct, IArithmetic<T>
{
    /// <summary>An integer as a number of the same kind as this one, whose own value does not matter.</summary>
    T Of(BigInteger value);

    T Plus(T other);

    T Times(T other);
}
