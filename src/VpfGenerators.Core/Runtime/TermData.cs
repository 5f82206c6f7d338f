namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>
    /// The terms of an unexpanded count or sum, cone by cone. Walls, offsets and factors repeat from term to term, so
    /// each is listed once and named by its index. A form lists a coefficient for each argument p, a constant c and a
    /// positive divisor d, and stands for ⌊(a·p + c) / d⌋. Nobody changes the data once it is made.
    /// </summary>
    internal sealed class TermData
    {
        /// <summary>The degree of the count.</summary>
        public int Dimension { get; set; }

        /// <summary>The form s for which the count is at most s^Dimension / 2^BoundShift.</summary>
        public BigInteger[] BoundSide { get; set; } = Array.Empty<BigInteger>();

        public int BoundShift { get; set; }

        /// <summary>Forms that are not negative inside a cone.</summary>
        public BigInteger[][] Walls { get; set; } = Array.Empty<BigInteger[]>();

        /// <summary>The forms h of the factors.</summary>
        public BigInteger[][] Offsets { get; set; } = Array.Empty<BigInteger[]>();

        public Factor[] Factors { get; set; } = Array.Empty<Factor>();

        /// <summary>At least one, in lexicographic order of their walls. All have equally many.</summary>
        public Cone[] Cones { get; set; } = Array.Empty<Cone>();

        /// <summary>Null for a count.</summary>
        public Weighting? Weight { get; set; }

        /// <summary>The degree of the count or the sum.</summary>
        public int Degree => Dimension + (Weight?.Degree ?? 0);

        /// <summary>Whether the bases of one equation are merged into a term with a factor for each unknown.</summary>
        public bool IsMerged => Cones[0].Terms[0].Factors.Length > Dimension;

        /// <summary>Whether an offset has nothing but its divisor.</summary>
        public bool IsZeroOffset(int offset) =>
            Array.FindIndex(Offsets[offset], entry => !entry.IsZero) == Offsets[offset].Length - 1;

        /// <summary>
        /// What makes the terms those of a sum. The terms of a cone take the moments in turn, and each gives
        /// Σ cₘ · (its coefficient of t^m) / denominator in place of its constant term.
        /// </summary>
        internal sealed class Weighting
        {
            public Weighting(BigInteger denominator, BigInteger reach, Moment[] moments)
            {
                Denominator = denominator;
                Reach = reach;
                Moments = moments;
            }

            public BigInteger Denominator { get; }

            /// <summary>No solution has a weight larger in size than this times max(1, |p₁|, |p₂|, …)^Degree.</summary>
            public BigInteger Reach { get; }

            public Moment[] Moments { get; }

            public int Degree => Moments[0].Coefficients.Length - 1;

            /// <summary>
            /// The largest size of a solution's weight, where no argument exceeds the radius in size.
            /// </summary>
            public BigInteger Within(BigInteger radius) => Reach * BigInteger.Pow(BigInteger.Max(radius, 1), Degree);
        }

        /// <summary>The cₘ of a term, which also has the factor e^(th) for one more offset h.</summary>
        internal sealed class Moment
        {
            public Moment(int offset, BigInteger[] coefficients)
            {
                Offset = offset;
                Coefficients = coefficients;
            }

            public int Offset { get; }

            /// <summary>All moments have equally many.</summary>
            public BigInteger[] Coefficients { get; }
        }

        /// <summary>χ(−h) e^(−tμh) / (1 − χ e^(tμ)), for a marker μ, an offset h and a wave's roots of unity.</summary>
        internal readonly struct Factor
        {
            public Factor(int offset, BigInteger marker)
            {
                Offset = offset;
                Marker = marker;
            }

            public int Offset { get; }

            public BigInteger Marker { get; }
        }

        /// <summary>The arguments at which some terms count.</summary>
        internal sealed class Cone
        {
            public Cone(int[] walls, Term[] terms)
            {
                Walls = walls;
                Terms = terms;
            }

            /// <summary>In rising order.</summary>
            public int[] Walls { get; }

            public Term[] Terms { get; }
        }

        /// <summary>A product of factors, divided by a determinant and summed over its waves.</summary>
        internal sealed class Term
        {
            public Term(int signedIndex, int[] factors, Wave[] periodicWaves)
            {
                SignedIndex = signedIndex;
                Factors = factors;
                PeriodicWaves = periodicWaves;
            }

            /// <summary>The determinant, times the term's sign.</summary>
            public int SignedIndex { get; }

            /// <summary>All terms have equally many.</summary>
            public int[] Factors { get; }

            /// <summary>The waves besides that of period 1, which every term has.</summary>
            public Wave[] PeriodicWaves { get; }
        }

        /// <summary>The sum over the primitive roots ζ of one order, with χ = ζ^shift in each factor.</summary>
        internal sealed class Wave
        {
            public Wave(int period, int[] shifts)
            {
                Period = period;
                Shifts = shifts;
            }

            public int Period { get; }

            public int[] Shifts { get; }
        }
    }
}
