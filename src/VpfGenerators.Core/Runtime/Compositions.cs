namespace VpfGenerators.Runtime
{
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Counts the ways to write a sum s as k + 1 parts that are not negative, some of which have caps. Without caps
    /// there are C(s + k, k). If m parts have the cap h, inclusion and exclusion over the j of them that exceed it
    /// gives Σ (−1)^j · C(m, j) · (the count for s − j(h + 1)). A shape lists the number of parts, the sum, and then m
    /// and h for each cap.
    /// </summary>
    /// <example>Three dice show 10 in 27 ways: the shape 3, 7, 3, 5 has C(9, 2) − 3 · C(3, 2).</example>
    internal static class Compositions
    {
        private const int PartsAt = 0, SumAt = 1, FirstCapAt = 2;

        /// <summary>Sums and numbers of parts below this are looked up.</summary>
        private const int TableSide = 1024;

        /// <summary>C(s + k, k) modulo 2^64 at [k][s]. A row is made when it is first needed.</summary>
        private static readonly long[]?[] Rows = new long[]?[TableSide];

        /// <summary>For a count that is known to fit a word, whatever wraps around on the way.</summary>
        public static long CountInWords(params long[] shape)
        {
            if (shape[PartsAt] < TableSide && shape[SumAt] < TableSide)
            {
                return Wrapped(shape, FirstCapAt, shape[SumAt]);
            }

            var exact = new BigInteger[shape.Length];
            for (int i = 0; i < shape.Length; i++)
            {
                exact[i] = shape[i];
            }

            return (long)Count(exact);
        }

        public static BigInteger Count(params BigInteger[] shape) =>
            Scaled(shape, FirstCapAt, shape[SumAt]) / RisingProduct(0, (int)shape[PartsAt] - 1);

        /// <summary>The count for a sum under the caps from a position of the shape on, modulo 2^64.</summary>
        private static long Wrapped(long[] shape, int position, long sum)
        {
            if (position == shape.Length)
            {
                return sum < 0 ? 0 : Row((int)shape[PartsAt] - 1)[sum];
            }

            long capped = shape[position], cap = shape[position + 1], count = 0;
            for (int j = 0; j <= capped && sum >= 0 && cap >= 0; j++, sum -= cap + 1)
            {
                long term = unchecked(Row(j)[capped - j] * Wrapped(shape, position + 2, sum));
                count = unchecked(j % 2 == 0 ? count + term : count - term);
            }

            return count;
        }

        /// <summary>The same count exactly, times k!, which leaves one division for all terms.</summary>
        private static BigInteger Scaled(BigInteger[] shape, int position, BigInteger sum)
        {
            if (position == shape.Length)
            {
                return sum.Sign < 0 ? 0 : RisingProduct(sum, (int)shape[PartsAt] - 1);
            }

            int capped = (int)shape[position];
            BigInteger cap = shape[position + 1], count = 0, signedBinomial = 1;
            for (int j = 0; j <= capped && sum.Sign >= 0 && cap.Sign >= 0; j++, sum -= cap + 1)
            {
                count += signedBinomial * Scaled(shape, position + 2, sum);
                signedBinomial = signedBinomial * (j - capped) / (j + 1);
            }

            return count;
        }

        /// <summary>(s + 1)(s + 2) … (s + k) for s ≥ 0. Small factors are first gathered in a word.</summary>
        private static BigInteger RisingProduct(BigInteger s, int k)
        {
            BigInteger product = 1;
            if (s > int.MaxValue)
            {
                for (int i = 1; i <= k; i++)
                {
                    product *= s + i;
                }

                return product;
            }

            long last = (long)s + k, mostGathered = long.MaxValue / (last + 1), gathered = 1;
            for (long factor = (long)s + 1; factor <= last; factor++)
            {
                if (gathered > mostGathered)
                {
                    product *= gathered;
                    gathered = 1;
                }

                gathered *= factor;
            }

            return product * gathered;
        }

        private static long[] Row(int k) => Volatile.Read(ref Rows[k]) ?? MakeRowsUpTo(k);

        /// <summary>Each row holds the running sums of the one before. Threads that race make equal rows.</summary>
        private static long[] MakeRowsUpTo(int last)
        {
            long[] previous = new long[TableSide];
            previous[0] = 1;
            for (int k = 0; k <= last; k++)
            {
                previous = Volatile.Read(ref Rows[k]) ?? RunningSums(previous);
                Volatile.Write(ref Rows[k], previous);
            }

            return previous;
        }

        private static long[] RunningSums(long[] values)
        {
            long[] sums = (long[])values.Clone();
            for (int i = 1; i < sums.Length; i++)
            {
                sums[i] = unchecked(sums[i] + sums[i - 1]);
            }

            return sums;
        }
    }
}
