namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Counts the ways in which n ≥ 1 dice show a total in an interval. With the faces 0 to f − 1, they show at most t
    /// in Σ (−1)^j C(n, j) C(t − jf + k, k) ways, where k = n and j runs up to t/f. With k = n − 1 that counts the
    /// total t itself. The inputs are n, the lowest face, f ≥ 1, and the least and the greatest total.
    /// </summary>
    /// <example>Three dice with the faces 0 to 5 show 7 in C(9, 2) − 3·C(3, 2) = 27 ways.</example>
    internal sealed class DiceCalculator : Calculator
    {
        private readonly bool _hasFaces, _hasLeast, _hasMost;

        /// <param name="data">
        /// For each of the last three inputs, 1 if it counts, and 0 if it is endless. The faces or the totals end.
        /// </param>
        /// <param name="modulus">See <see cref="Calculator"/>.</param>
        /// <param name="resultBits">The same.</param>
        public DiceCalculator(BigInteger[][] data, long modulus, int resultBits)
            : base(modulus, resultBits)
        {
            _hasFaces = data[0][0].IsOne;
            _hasLeast = data[0][1].IsOne;
            _hasMost = data[0][2].IsOne;
        }

        public override long InWords(long[] inputs)
        {
            long n = inputs[0], lowest = inputs[1];
            double span = _hasFaces ? inputs[2] : Math.Abs((double)inputs[4]) + Math.Abs((double)n * lowest) + 1;
            if (n * (Math.Abs((double)lowest) + span) > Modest)
            {
                return NoWord;
            }

            long least = _hasLeast ? Math.Max(Clamped(inputs[3]) - (n * lowest), 0) : 0;
            long most = _hasMost ? Clamped(inputs[4]) - (n * lowest) : long.MaxValue;
            long faces = _hasFaces ? inputs[2] : most + 1, top = n * (faces - 1);
            most = Math.Min(most, top);
            if (most < least)
            {
                return 0;
            }

            return least + most > top
                ? InWords(n, faces, top - most, top - least)
                : InWords(n, faces, least, most);
        }

        protected override BigInteger Compute(BigInteger[] inputs, CancellationToken cancellation)
        {
            BigInteger n = inputs[0], leastTotal = n * inputs[1];
            BigInteger faces = _hasFaces ? inputs[2] : inputs[4] - leastTotal + 1, top = n * (faces - 1);
            BigInteger least = _hasLeast ? BigInteger.Max(inputs[3] - leastTotal, 0) : 0;
            BigInteger most = _hasMost ? BigInteger.Min(inputs[4] - leastTotal, top) : top;
            if (most < least)
            {
                return BigInteger.Zero;
            }

            // A total is as frequent as its mirror image, and low totals have few terms.
            if (least + most > top)
            {
                (least, most) = (top - most, top - least);
            }

            if (Overflows(LeastBitsOfRolls(n, BigInteger.Min(most, top / 2))))
            {
                return Overflowed;
            }

            BigInteger Terms(BigInteger total, BigInteger k) => Sum(n, faces, total, k, cancellation);
            if (least == most)
            {
                return Terms(most, n - 1);
            }

            BigInteger upToMost = 2 * most > top ? Power(faces, n, Ring) - Terms(top - most - 1, n) : Terms(most, n);
            return upToMost - Terms(least - 1, n);
        }

        /// <summary>No roll comes near the ends of this range.</summary>
        private static long Clamped(long total) => Math.Max(Math.Min(total, 3 * (Modest / 2)), -3 * (Modest / 2));

        /// <summary>
        /// Whether the count surely fits. It is at most f^k, and at most C(t + k, k) ≤ (e(t + k)/m)^m.
        /// </summary>
        private static bool FitsWord(long faces, long most, long k)
        {
            const double LogOfWord = 43.6;
            long fewer = Math.Min(most, k);
            return fewer == 0
                || k * Math.Log(faces) < LogOfWord
                || fewer * (1 + Math.Log((double)(most + k) / fewer)) < LogOfWord;
        }

        /// <summary>The sum in a ring. It takes about t steps, or k for each term if those are fewer.</summary>
        private static bool TrySum(
            ResidueRing ring, long n, long faces, long total, long k, out ulong value, CancellationToken cancellation)
        {
            value = 0;
            if (total < 0)
            {
                return true;
            }

            long lastTerm = total / faces;
            double factors = (lastTerm + 1.0) * k;
            Admit((Math.Min(factors, total) + (3.0 * lastTerm)) * 2 * StepsPerProduct);
            RatioSum sum = RatioSum.Begin(ring);
            if (factors < total)
            {
                for (long i = 2; i <= k; i++)
                {
                    sum.Step(1, i);
                }

                for (long j = 0; j <= lastTerm; j++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    sum.AddTimesRising(j % 2 == 1, total - (j * faces), k);
                    sum.Step(n - j, j + 1);
                }

                return sum.TryFinish(out value);
            }

            for (long j = 0; j < lastTerm; j++)
            {
                sum.Step(n - j, j + 1);
            }

            // From the last term to the first, the s of C(s + k, k) rises.
            for (long j = lastTerm, s = 0; j >= 0; j--)
            {
                for (long end = total - (j * faces); s < end; s++)
                {
                    if ((s & PollMask) == 0)
                    {
                        cancellation.ThrowIfCancellationRequested();
                    }

                    sum.Step(s + k + 1, s + 1);
                }

                sum.Add(j % 2 == 1);
                if (j > 0)
                {
                    sum.Step(j, n - j + 1);
                }
            }

            return sum.TryFinish(out value);
        }

        /// <summary>
        /// Each term comes from the next. C(s + f + k, k) / C(s + k, k) has min(f, k) factors above and below.
        /// </summary>
        private static BigInteger ExactSum(
            BigInteger n, BigInteger faces, BigInteger total, BigInteger k, CancellationToken cancellation)
        {
            BigInteger lastTerm = BigInteger.DivRem(total, faces, out BigInteger s);
            BigInteger fewer = BigInteger.Min(faces, k), more = BigInteger.Max(faces, k);
            double bitsPerFactor = Log2(total + k + 1), shorter = (double)BigInteger.Min(total, k);
            double bits = (shorter * (2 + bitsPerFactor - Math.Log(shorter + 1, 2))) + (double)BigInteger.Min(n, total);
            double bitsOfRatio = Math.Min((double)fewer, shorter) * bitsPerFactor;
            Admit(((double)lastTerm + 1) * (200 + (4 * ((bits + bitsOfRatio) / 32) * (2 + (bitsOfRatio / 32)))), bits);

            BigInteger Choose(BigInteger a, BigInteger b) =>
                new BinomialWalk((int)BigInteger.Min(a, b), cancellation).At(BigInteger.Max(a, b));

            BigInteger term = Choose(lastTerm, n - lastTerm) * Choose(s, k);
            BigInteger sum = term;
            for (int j = (int)lastTerm; j > 0; j--, s += faces)
            {
                cancellation.ThrowIfCancellationRequested();
                BigInteger above = j * BinomialWalk.RisingProduct(s + more, (int)fewer, cancellation);
                BigInteger below = (n - j + 1) * BinomialWalk.RisingProduct(s, (int)fewer, cancellation);
                term = term * above / below;
                sum = term - sum;
            }

            return sum;
        }

        /// <summary>The interval must not lie above its mirror image.</summary>
        private long InWords(long n, long faces, long least, long most)
        {
            long k = least == most ? n - 1 : n, top = n * (faces - 1);
            if (Ring is null && !FitsWord(faces, most, k))
            {
                return NoWord;
            }

            ResidueRing ring = Ring ?? ResidueRing.Wrapping;
            bool isComplement = 2 * most > top;
            if (!TrySum(ring, n, faces, isComplement ? top - most - 1 : most, k, out ulong count, default)
                || !TrySum(ring, n, faces, least == most ? -1 : least - 1, k, out ulong tooLow, default))
            {
                return NoWord;
            }

            count = isComplement ? ring.Subtract(ring.Power(ring.Reduce((ulong)faces), (ulong)n), count) : count;
            return (long)ring.Subtract(count, tooLow);
        }

        private BigInteger Sum(
            BigInteger n, BigInteger faces, BigInteger total, BigInteger k, CancellationToken cancellation)
        {
            if (total.Sign < 0)
            {
                return BigInteger.Zero;
            }

            // Faces beyond the total are never shown.
            faces = BigInteger.Min(faces, total + 1);
            bool areWords = Ring is not null && total + n < Modest;
            return areWords && TrySum(Ring!, (long)n, (long)faces, (long)total, (long)k, out ulong value, cancellation)
                ? value
                : ExactSum(n, faces, total, k, cancellation);
        }
    }
}
