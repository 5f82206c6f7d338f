namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Gives C(s + k, k) for one k and many s. Each comes from the one before if that takes fewer factors: from s to
    /// s + g it is multiplied by (s + k + 1) … (s + k + g) and divided by (s + 1) … (s + g).
    /// </summary>
    /// <example>For k = 300, the value at 1340 takes 20 short factors after that at 1350, in place of 300.</example>
    internal struct BinomialWalk
    {
        /// <summary>A step has two products and a long division, so it pays only if it is this much shorter.</summary>
        private const int StepCost = 4;

        private readonly int _k;
        private readonly CancellationToken _cancellation;
        private BigInteger _s;

        /// <summary>0 until they are needed.</summary>
        private BigInteger _value, _factorial;

        public BinomialWalk(int k, CancellationToken cancellation = default)
            : this()
        {
            _k = k;
            _cancellation = cancellation;
        }

        /// <summary>(start + 1) … (start + count) for start ≥ 0. Short factors are first gathered in a word.</summary>
        public static BigInteger RisingProduct(BigInteger start, int count, CancellationToken cancellation)
        {
            BigInteger product = BigInteger.One;
            if (start > int.MaxValue)
            {
                for (int i = 1; i <= count; i++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    product *= start + i;
                }

                return product;
            }

            long last = (long)start + count, mostGathered = long.MaxValue / Math.Max(last, 1), gathered = 1;
            for (long factor = (long)start + 1; factor <= last; factor++)
            {
                if (gathered > mostGathered)
                {
                    product = product.IsOne ? gathered : product * gathered;
                    gathered = 1;
                }

                gathered *= factor;
            }

            return product.IsOne ? gathered : product * gathered;
        }

        /// <summary>It is 0 for a negative s.</summary>
        public BigInteger At(BigInteger s)
        {
            if (s.Sign < 0)
            {
                return BigInteger.Zero;
            }

            BigInteger gap = BigInteger.Abs(s - _s);
            _value = _value.IsZero || gap > _k / StepCost ? Afresh(s) : Stepped(s, (int)gap);
            _s = s;
            return _value;
        }

        private BigInteger Afresh(BigInteger s)
        {
            if (s < _k)
            {
                return RisingProduct(_k, (int)s) / RisingProduct(0, (int)s);
            }

            _factorial = _factorial.IsZero ? RisingProduct(0, _k) : _factorial;
            return RisingProduct(s, _k) / _factorial;
        }

        private readonly BigInteger Stepped(BigInteger s, int gap) => s > _s
            ? _value * RisingProduct(_s + _k, gap) / RisingProduct(_s, gap)
            : _value * RisingProduct(s, gap) / RisingProduct(s + _k, gap);

        private readonly BigInteger RisingProduct(BigInteger start, int count) =>
            RisingProduct(start, count, _cancellation);
    }
}
