namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Concurrent;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Reflection;
    using global::System.Runtime.CompilerServices;

#pragma warning disable CA5394 // The caller chose the source.

    /// <summary>
    /// Draws an index with no bias: as many random bits as the largest index has, again if they exceed it.
    /// <see cref="Random.Next(int)"/> would scale a fraction, which favours some values.
    /// </summary>
    internal static class Uniform
    {
        private const int DigitBits = 24;
        private const int DigitCount = 1 << DigitBits;
        private const int DigitMask = DigitCount - 1;

        /// <summary>
        /// Each loop keeps over half of its tries, so a fair source fails one less than once in 2^256.
        /// </summary>
        private const int MostTries = 256;

        private static readonly ConcurrentDictionary<Type, Source> Subclasses = new();
        private static readonly ConditionalWeakTable<Random, NextReader> Readers = new();

#if !NET6_0_OR_GREATER
        [ThreadStatic]
        private static Random? _ofThisThread;
#endif

        /// <summary>The method of a <see cref="Random"/> that supplies its digits.</summary>
        private enum Source
        {
            BuiltIn,
            Next,
            NextDouble,
            NextBelow,
            NextBetween,
        }

        /// <summary>
        /// The source for a caller who gives none. It is for the calling thread, and must not be kept.
        /// </summary>
#if NET6_0_OR_GREATER
        public static Random Shared => Random.Shared;
#else
        // .NET Framework seeds from the clock, which would give threads that start together the same draws.
        public static Random Shared => _ofThisThread ??= new Random(Guid.NewGuid().GetHashCode());
#endif

        public static long Below(long total, Random random)
        {
            Require(total > 0, random);
            long mask = total - 1;
            for (int shift = 1; shift < 64; shift *= 2)
            {
                mask |= mask >> shift;
            }

            Source source = SourceOf(random);
            for (int tries = 0; tries < MostTries; tries++)
            {
                long index = 0;
                for (long rest = mask; rest > 0; rest >>= DigitBits)
                {
                    index = ((index << DigitBits) + Digit(random, source)) & mask;
                }

                if (index < total)
                {
                    return index;
                }
            }

            throw NotRandom(random);
        }

        public static BigInteger Below(BigInteger total, Random random)
        {
            if (total <= long.MaxValue)
            {
                return Below((long)total, random);
            }

            Require(hasSolution: true, random);

            // The leading digit is drawn within its own range, so more than half of all draws are kept.
            int digits = 0;
            BigInteger leading = total - 1;
            for (; leading > DigitMask; leading >>= DigitBits)
            {
                digits++;
            }

            Source source = SourceOf(random);
            for (int tries = 0; tries < MostTries; tries++)
            {
                BigInteger index = Below((long)leading + 1, random);
                for (int i = 0; i < digits; i++)
                {
                    index = (index << DigitBits) + Digit(random, source);
                }

                if (index < total)
                {
                    return index;
                }
            }

            throw NotRandom(random);
        }

        private static void Require(bool hasSolution, Random random)
        {
            if (random is null || !hasSolution)
            {
                throw random is null
                    ? new ArgumentNullException(nameof(random))
                    : new InvalidOperationException(
                        "The system has no solution for these arguments, so none can be drawn.");
            }
        }

        private static InvalidOperationException NotRandom(Random random) => new(
            "The source " + random.GetType().Name + " gave no usable number in " + MostTries + " tries. " +
            "It must be random in at least " + DigitBits + " bits, and cannot be constant.");

        private static Source SourceOf(Random random)
        {
            Type type = random.GetType();
            if (type == typeof(Random))
            {
                return Source.BuiltIn;
            }

            if (!Subclasses.TryGetValue(type, out Source source))
            {
                source = type.Assembly == typeof(Random).Assembly ? Source.BuiltIn : Overridden(random);
                Subclasses[type] = source;
            }

            return source;
        }

        /// <summary>
        /// Finds a method that reaches a subclass's own numbers. The inherited <c>Next()</c> calls no virtual method,
        /// and the inherited <c>NextDouble()</c> calls <c>Sample()</c>. Delegates tell what is overridden, and survive
        /// trimming.
        /// </summary>
        private static Source Overridden(Random random)
        {
            if (IsOverride(new Func<int>(random.Next)))
            {
                return Source.Next;
            }

            MethodInfo sample = typeof(Random).GetMethod("Sample", BindingFlags.Instance | BindingFlags.NonPublic)!;
            Delegate boundSample = sample.CreateDelegate(typeof(Func<double>), random);
            if (IsOverride(new Func<double>(random.NextDouble)) || IsOverride(boundSample))
            {
                return Source.NextDouble;
            }

            if (IsOverride(new Func<int, int>(random.Next)))
            {
                return Source.NextBelow;
            }

            return IsOverride(new Func<int, int, int>(random.Next)) ? Source.NextBetween : Source.BuiltIn;
        }

        private static bool IsOverride(Delegate bound) => bound.Method.DeclaringType != typeof(Random);

        private static int Digit(Random random, Source source)
        {
            for (int tries = 0; tries < MostTries; tries++)
            {
                int digit = source switch
                {
                    Source.BuiltIn => LowBits(random.Next()),
                    Source.Next => Readers.GetValue(random, _ => new NextReader()).Digit(random),
                    Source.NextDouble => HighBits(random.NextDouble()),
                    Source.NextBelow => random.Next(DigitCount),
                    _ => random.Next(0, DigitCount),
                };
                if (digit is >= 0 and < DigitCount)
                {
                    return digit;
                }
            }

            throw NotRandom(random);
        }

        /// <summary>
        /// <see cref="Random.Next()"/> never gives int.MaxValue, so its last, incomplete block is refused with −1.
        /// </summary>
        private static int LowBits(int value) => value < int.MaxValue - DigitMask ? value & DigitMask : -1;

        /// <summary>
        /// Adds the highest 7 of 31 bits to the lowest 7, so that either end may be constant. A fraction k / 2^24 that
        /// is scaled by int.MaxValue gives 128k − 1, whose lowest 7 bits are all set.
        /// </summary>
        private static int FoldedBits(int value) => (value ^ (value >> DigitBits)) & DigitMask;

        /// <summary>The first 24 binary places of a fraction in [0, 1), and −1 for any other number.</summary>
        private static int HighBits(double fraction) => fraction is >= 0 and < 1 ? (int)(fraction * DigitCount) : -1;

        /// <summary>
        /// Takes the low bits of an overridden <c>Next()</c>, as of the built-in one, unless its lowest 7 bits are
        /// stuck. It reads ahead only while a number leaves that in doubt, and uses those numbers next.
        /// </summary>
        private sealed class NextReader
        {
            private const int LowestBits = 127;

            /// <summary>A fair source gives so many stuck numbers in a row once in 2^48.</summary>
            private const int MostStuck = 8;

            private readonly Queue<int> _ahead = new();
            private bool? _isStuck;

            public int Digit(Random random)
            {
                lock (_ahead)
                {
                    int value = _ahead.Count > 0 ? _ahead.Dequeue() : random.Next();
                    if (!LooksStuck(value))
                    {
                        _isStuck ??= false;
                    }
                    else if (LowBits(value) != FoldedBits(value))
                    {
                        _isStuck ??= StaysStuck(random);
                    }

                    return _isStuck == true ? FoldedBits(value) : LowBits(value);
                }
            }

            private static bool LooksStuck(int value) => (value & LowestBits) is 0 or LowestBits;

            private bool StaysStuck(Random random)
            {
                for (int seen = 1; seen < MostStuck; seen++)
                {
                    int value = random.Next();
                    _ahead.Enqueue(value);
                    if (!LooksStuck(value))
                    {
                        return false;
                    }
                }

                return true;
            }
        }
    }

#pragma warning restore CA5394
}
