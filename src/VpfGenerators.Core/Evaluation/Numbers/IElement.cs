namespace VpfGenerators.Evaluation.Numbers;

/// <summary>An element of a plan's ring, in which coefficients and counts are computed.</summary>
internal interface IElement<TInteger, T> : IArithmetic<T>
    where T : struct, IElement<TInteger, T>
{
    /// <summary>An argument as an element of the same ring as this one.</summary>
    T Lift(TInteger argument);

    /// <summary>The last step of a polynomial.</summary>
    /// <param name="divisor">Positive.</param>
    /// <param name="shift">Its logarithm if it is a power of two, and otherwise negative.</param>
    T Divide(T divisor, int shift);
}
