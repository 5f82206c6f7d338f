using VpfGenerators.Runtime;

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

        _inverse = unchecked((long)Words.Inverse((ulong)divisor));
    }

    public long Divide(long multiple) => unchecked((multiple >> _shift) * _inverse);
}
