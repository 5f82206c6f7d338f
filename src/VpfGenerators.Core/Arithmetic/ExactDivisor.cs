namespace VpfGenerators.Arithmetic;

/// <summary>
/// Divides the multiples of a positive word 2^s · d, with d odd, by a shift and a product with the inverse of d modulo
/// 2^64. That takes a fraction of the time of a division.
/// </summary>
internal readonly struct ExactDivisor
{
    private readonly int _shift;
    private readonly long _inverse;

    public ExactDivisor(long divisor)
    {
        while ((divisor & 1) == 0)
        {
            divisor >>= 1;
            _shift++;
        }

        // Each of Newton's steps doubles the number of right bits.
        _inverse = divisor;
        while (unchecked(_inverse * divisor) != 1)
        {
            _inverse = unchecked(_inverse * (2 - (divisor * _inverse)));
        }
    }

    public long Divide(long multiple) => unchecked((multiple >> _shift) * _inverse);
}
