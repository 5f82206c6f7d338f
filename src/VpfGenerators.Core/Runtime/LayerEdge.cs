namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;

    /// <summary>An edge or an exit of a <see cref="LayerCalculator"/>, with the inputs of one call put in.</summary>
    internal sealed class LayerEdge
    {
        public LayerEdge(int source, int target, BigInteger weight, long[] steps, LayerGuard[] guards)
        {
            Source = source;
            Target = target;
            Weight = weight;
            Steps = steps;
            Guards = guards;
        }

        public int Source { get; }

        public int Target { get; }

        public BigInteger Weight { get; }

        /// <summary>What it adds to each total.</summary>
        public long[] Steps { get; }

        public LayerGuard[] Guards { get; }

        /// <summary>Narrows the range of each total to what passes the guards. False if nothing does.</summary>
        public bool Narrow(long layer, long[] lows, long[] highs)
        {
            foreach (LayerGuard guard in Guards)
            {
                bool isPassed = guard.Total == LayerCalculator.None
                    ? guard.HoldsAt(layer)
                    : guard.Narrow(layer, ref lows[guard.Total], ref highs[guard.Total]);
                if (!isPassed)
                {
                    return false;
                }
            }

            return true;
        }
    }

    /// <summary>a · total + b · layer + c ≥ 0. The first two terms are below 2^60 in size.</summary>
    internal readonly struct LayerGuard
    {
        private const long Far = 1L << 62;

        private readonly long _a, _b, _c;

        public LayerGuard(int total, long a, long b, BigInteger c)
        {
            Total = total;
            _a = a;
            _b = b;
            _c = (long)BigInteger.Max(BigInteger.Min(c, Far), -Far);
        }

        /// <summary>It means nothing where a is 0.</summary>
        public int Total { get; }

        /// <summary>For one without a total.</summary>
        public bool HoldsAt(long layer) => (_b * layer) + _c >= 0;

        /// <summary>Narrows the range of the total. False if nothing is left.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Narrow(long layer, ref long low, ref long high)
        {
            if (_a == 0)
            {
                return HoldsAt(layer);
            }

            long rest = (_b * layer) + _c;
            long divisor = Math.Abs(_a);
            long floor = divisor == 1 ? rest : rest < 0 ? ~(~rest / divisor) : rest / divisor;
            if (_a > 0)
            {
                low = Math.Max(low, -floor);
            }
            else
            {
                high = Math.Min(high, floor);
            }

            return low <= high;
        }
    }
}
