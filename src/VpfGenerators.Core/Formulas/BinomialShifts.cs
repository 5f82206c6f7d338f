using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// The shifts of a <see cref="ShiftedSum"/> whose inner formula is the binomial C(u + offset + k, k) from u = −offset
/// on, and 0 before. A <see cref="BinomialWalk"/> gives those far sooner than the polynomial does.
/// </summary>
/// <example>300 digits with the sum n have 301 shifts u = n − 10j of C(u + 299, 299).</example>
/// <param name="K">The degree.</param>
/// <param name="Offset">What is added to an argument.</param>
/// <param name="Shifts">In the order of their arguments, so that each is near the one before.</param>
internal sealed record BinomialShifts(int K, BigInteger Offset, IReadOnlyList<Shift> Shifts)
{
    /// <summary>Below this degree, Horner's rule is as quick.</summary>
    private const int LeastDegree = 8;

    /// <summary>Null where the inner formula is of another kind.</summary>
    public static BinomialShifts? Of(ShiftedSum sum)
    {
        if (sum.Inner is Binomial binomial)
        {
            Shift OfTotal(Shift shift) =>
                new(shift.Coefficient, [binomial.Total.Substitute(shift.Arguments, sum.Arity, sum.Divisor)]);

            return new(binomial.K, BigInteger.Zero, InOrder(sum.Shifts.Select(OfTotal)));
        }

        if (sum.Inner.Expanded is not { Arity: 1, Lattice.Count: 0, Chambers: [{ Cell: [var wall] } chamber] }
            || chamber.QuasiPolynomial is not { Degree: >= LeastDegree and var k, Waves: [{ Period: 1 } wave] })
        {
            return null;
        }

        var numerators = new BigInteger[k + 1];
        foreach (var term in wave.Terms)
        {
            numerators[term.Monomial.Degree] = term.Table[0];
        }

        // The polynomial is 0 at the k points before −offset, so its chamber may start at any of them.
        var offset = (numerators[k - 1] - (k * (k + 1L) / 2)) / k;
        var startsAtRoot = wall[0].IsOne && wall.Constant >= offset && wall.Constant <= offset + k;
        var isBinomial = startsAtRoot
            && wave.Denominator == Integers.Factorial(k)
            && numerators.SequenceEqual(Binomial.RisingProduct(offset, k));
        return isBinomial ? new(k, offset, InOrder(sum.Shifts)) : null;
    }

    private static List<Shift> InOrder(IEnumerable<Shift> shifts) =>
        [.. shifts.OrderByDescending(shift => shift.Arguments[0])];
}
