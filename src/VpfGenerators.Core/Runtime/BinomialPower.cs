namespace VpfGenerators.Runtime
{
    using global::System.Threading;

    /// <summary>(b + az)^n in a ring, where neither a nor b need be invertible.</summary>
    internal readonly struct BinomialPower
    {
        private readonly ResidueRing _ring;
        private readonly ulong _b, _a;
        private readonly long _n;

        public BinomialPower(ResidueRing ring, ulong b, ulong a, long n)
        {
            _ring = ring;
            _b = b;
            _a = a;
            _n = n;
        }

        /// <summary>Σ C(n, k) a^k b^(n − k) for 0 ≤ least ≤ k ≤ most ≤ n, by Horner's rule in b.</summary>
        public bool TrySum(long least, long most, out ulong value, CancellationToken cancellation)
        {
            RatioSum sum = RatioSum.Begin(_ring);
            for (long k = 0; k <= most; k++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (k > 0)
                {
                    sum.Step(_n - k + 1, k);
                    sum.Scale(_a, _b);
                }

                if (k >= least)
                {
                    sum.Add(isNegative: false);
                }
            }

            sum.Scale(1, _ring.Power(_b, (ulong)(_n - most)));
            return sum.TryFinish(out value);
        }
    }
}
