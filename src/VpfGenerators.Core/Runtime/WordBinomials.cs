namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Threading;

    /// <summary>
    /// Binomials modulo 2^64. An odd number has an inverse there, so a quotient is found by keeping the twos of its
    /// factors apart. Threads that race for a table make equal ones.
    /// </summary>
    /// <example>C(6, 2) = 5 · 6 / (1 · 2) has the odd part 5 · 3 / 1, and 1 − 1 twos.</example>
    internal static class WordBinomials
    {
        /// <summary>Numbers below this are looked up.</summary>
        public const int TableSide = 1024;

        private static readonly long[]?[] Diagonals = new long[]?[TableSide];
        private static readonly long[]?[] SignedRows = new long[]?[TableSide];
        private static readonly Split[] InverseFactorials = MakeInverseFactorials();

        /// <summary>C(s + k, k) for the first s, which are none if k is large.</summary>
        public static long[] Diagonal(int k) =>
            k >= TableSide ? Array.Empty<long>() : Volatile.Read(ref Diagonals[k]) ?? MakeDiagonal(k);

        /// <summary>(−1)^j · C(m, j) for j from 0 to m.</summary>
        public static long[] SignedRow(int m) =>
            (m < TableSide ? Volatile.Read(ref SignedRows[m]) : null) ?? MakeSignedRow(m);

        /// <summary>C(s + k, k) for s ≥ 0.</summary>
        public static long Of(long s, int k)
        {
            int count = (int)Math.Min(s, k);
            Split divisor = count < TableSide ? InverseFactorials[count] : RisingProduct(0, count).Inverse();
            return RisingProduct(Math.Max(s, k), count).Times(divisor).Value;
        }

        private static Split RisingProduct(long start, int count)
        {
            Split product = Split.Of(1);
            for (long factor = start + count; factor > start; factor--)
            {
                product = product.Times(Split.Of(factor));
            }

            return product;
        }

        private static Split[] MakeInverseFactorials()
        {
            var inverses = new Split[TableSide];
            inverses[0] = Split.Of(1);
            for (int n = 1; n < inverses.Length; n++)
            {
                inverses[n] = inverses[n - 1].Times(Split.Of(n).Inverse());
            }

            return inverses;
        }

        private static long[] MakeDiagonal(int k)
        {
            long[] diagonal = new long[TableSide];
            Split product = Split.Of(1);
            for (int s = 0; s < diagonal.Length; s++)
            {
                diagonal[s] = product.Times(InverseFactorials[s]).Value;
                product = product.Times(Split.Of(k + s + 1));
            }

            Volatile.Write(ref Diagonals[k], diagonal);
            return diagonal;
        }

        private static long[] MakeSignedRow(int m)
        {
            long[] row = new long[m + 1];
            row[0] = 1;
            Split binomial = Split.Of(1);
            for (int j = 1; j <= m; j++)
            {
                binomial = binomial.Times(Split.Of(j - m - 1)).Times(Split.Of(j).Inverse());
                row[j] = binomial.Value;
            }

            if (m < TableSide)
            {
                Volatile.Write(ref SignedRows[m], row);
            }

            return row;
        }

        /// <summary>An odd word times a power of two, whose exponent may be negative on the way.</summary>
        private readonly struct Split
        {
            private readonly long _odd;
            private readonly int _twos;

            private Split(long odd, int twos)
            {
                _odd = odd;
                _twos = twos;
            }

            public long Value => _twos < 64 ? _odd << _twos : 0;

            /// <summary>Of any number but 0.</summary>
            public static Split Of(long number)
            {
                int twos = Words.TrailingZeros(unchecked((ulong)number));
                return new Split(number >> twos, twos);
            }

            public Split Times(Split other) => new Split(unchecked(_odd * other._odd), _twos + other._twos);

            public Split Inverse() => new Split(unchecked((long)Words.Inverse((ulong)_odd)), -_twos);
        }
    }
}
