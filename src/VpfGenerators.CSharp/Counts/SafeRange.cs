using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators.CSharp;

/// <summary>
/// Proves how large the arguments may be for a formula to be exact in a ring of machine words: no wall, residue or
/// shifted argument may leave a <c>long</c>, and no count may wrap.
/// </summary>
internal sealed class SafeRange(HelperClass helper)
{
    /// <summary>A radius is found to this many binary digits.</summary>
    private const int Precision = 8;

    private readonly Dictionary<Formula, Envelope> _envelopes = [];

    /// <summary>About the largest radius up to <c>long.MaxValue</c> that passes a monotone test, or −1.</summary>
    public static long Largest(Func<BigInteger, bool> isSafe)
    {
        if (isSafe(long.MaxValue))
        {
            return long.MaxValue;
        }

        int safe = -1, tooLarge = 63;
        while (tooLarge - safe > 1)
        {
            var middle = (safe + tooLarge) / 2;
            (safe, tooLarge) = isSafe(1L << middle) ? (middle, tooLarge) : (safe, middle);
        }

        var radius = safe < 0 ? -1 : 1L << safe;
        for (var bit = safe - 1; bit >= 0 && bit > safe - Precision; bit--)
        {
            radius += isSafe(radius + (1L << bit)) ? 1L << bit : 0;
        }

        return radius;
    }

    /// <summary>The radius for a ring, or −1 where the ring is of no use.</summary>
    public long Radius(Formula formula, Ring ring)
    {
        if (formula.IsUnexpanded)
        {
            return -1;
        }

        var wrapping = ring as WrappingRing;
        return Largest(radius => IsSafe(formula, radius, radius, wrapping) && wrapping?.Holds(formula.BoundsWithin(radius).Magnitude) != false);
    }

    /// <summary>The radius within which an estimate completes what words give.</summary>
    public long EstimateRadius(Piecewise formula)
    {
        var plan = helper.PlanOf(formula);
        var isNear = EstimateRing.IsNear(formula, plan.Denominator, plan.Roundings(helper.Estimate));
        return Largest(radius => IsSafe(formula, radius, radius, null) && isNear(radius));
    }

    /// <summary>Sums and products may wrap, but each chamber's count must come out of its division whole.</summary>
    /// <param name="formula">The formula to check.</param>
    /// <param name="radius">No argument is larger.</param>
    /// <param name="countRadius">No count is larger than some count within this radius.</param>
    /// <param name="ring">The ring, if it wraps.</param>
    private bool IsSafe(Formula formula, BigInteger radius, BigInteger countRadius, WrappingRing? ring)
    {
        var envelope = _envelopes.TryGetValue(formula, out var known) ? known : _envelopes[formula] = EnvelopeOf(formula);
        return Integers.FitsLong(envelope.Reach(radius)) && formula switch
        {
            Piecewise piecewise => ring?.Holds(helper.PlanOf(piecewise).BeforeLastDivision(piecewise.BoundsWithin(countRadius).Magnitude, ring == helper.Word)) != false,
            ShiftedSum sum => IsSafe(sum.Inner, envelope.Reach(radius) / sum.Divisor, sum.InnerRadius(radius), ring),
            _ => formula.Parts.Distinct().All(part => IsSafe(part, radius, radius, ring)),
        };
    }

    private Envelope EnvelopeOf(Formula formula)
    {
        var envelope = new Envelope();
        if (formula is Piecewise piecewise)
        {
            envelope.Add(piecewise.Lattice, helper.PlanOf(piecewise).Walls);
            helper.PlanOf(piecewise).Signs?.Walls.ForEach(wall => envelope.Add(wall, BigInteger.One));
            foreach (var residue in piecewise.Chambers.SelectMany(chamber => chamber.QuasiPolynomial.Waves).SelectMany(wave => wave.Residues))
            {
                envelope.Add(residue.Form, residue.Divisor);
            }
        }
        else if (formula is ShiftedSum sum)
        {
            envelope.Add(sum.Lattice, sum.Domain);
            foreach (var argument in sum.Shifts.SelectMany(shift => shift.Arguments))
            {
                envelope.Add(argument, sum.Divisor);
            }
        }

        return envelope;
    }

    /// <summary>One bound, slope · radius + offset, on many forms, and one on the numbers that they meet.</summary>
    private sealed class Envelope
    {
        private BigInteger _slope;
        private BigInteger _offset;
        private bool _hasHugeNumber;

        public BigInteger Reach(BigInteger radius) => _hasHugeNumber ? ulong.MaxValue : (_slope * radius) + _offset;

        public void Add(AffineForm form, BigInteger divisor)
        {
            _slope = BigInteger.Max(_slope, form.WithConstant(0).Reach(1));
            _offset = BigInteger.Max(_offset, form.Reach(0));
            _hasHugeNumber |= !Integers.FitsLong(divisor);
        }

        /// <summary>A wall in one variable compares it with the constant, and adds nothing. Its complement moves the constant by 1.</summary>
        public void Add(IEnumerable<Congruence> lattice, IEnumerable<AffineForm> walls)
        {
            foreach (var congruence in lattice)
            {
                Add(congruence.Form, congruence.Modulus);
            }

            foreach (var wall in walls)
            {
                Add(wall.WithConstant(Scope.IsInOneVariable(wall) ? 0 : wall.Reach(0) + 1), wall.Reach(0) + 1);
            }
        }
    }
}
