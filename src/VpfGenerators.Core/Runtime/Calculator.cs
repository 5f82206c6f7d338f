namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Globalization;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;
    using global::System.Threading;

    /// <summary>
    /// Works out a value by a loop, from lists of integers that are fixed and from a few inputs that a call computes.
    /// It estimates its steps first, and refuses a call that is beyond the limits. Safe to share between threads.
    /// </summary>
    internal abstract class Calculator
    {
        /// <summary>What <see cref="InWords"/> gives where the call must go to <see cref="Count"/>.</summary>
        public const long NoWord = long.MinValue;

        /// <summary>A step is an operation on words, and takes about a nanosecond.</summary>
        public const double MostSteps = 2e10;

        /// <summary>Of a result, and of the words of memory that a call works in.</summary>
        public const double MostBits = 1 << 25, MostWords = 1 << 27;

        /// <summary>
        /// AggressiveOptimization, which older frameworks have no name for. A short loop that runs very often would
        /// otherwise stay unoptimized for all of a program's first calls.
        /// </summary>
        public const MethodImplOptions Optimized = (MethodImplOptions)512;

        /// <summary>Numbers below this can be added a few times within a word.</summary>
        protected const long Modest = 1L << 61;

        /// <summary>The steps of a product of residues.</summary>
        protected const int StepsPerProduct = 5;

        /// <summary>A long loop looks for a cancellation where these bits of its counter are 0.</summary>
        protected const int PollMask = 0xFFFF;

        private const string RefusalKey = "VpfGenerators.Limit";

        [ThreadStatic]
        private static long[]? t_inputs;

        private static ResidueRing[]? s_largePrimes;

        /// <param name="modulus">If it is not 0, a value need only be congruent to the true one.</param>
        /// <param name="resultBits">
        /// If it is not 0, a value of 2^resultBits or more in size may be given as any other such. At most 128.
        /// </param>
        protected Calculator(long modulus, int resultBits)
        {
            Ring = modulus == 0 ? null : new ResidueRing(modulus);
            ResultBits = modulus == 0 ? resultBits : 0;
        }

        protected ResidueRing? Ring { get; }

        protected int ResultBits { get; }

        /// <summary>Stands for any value that is too large for the result.</summary>
        protected BigInteger Overflowed => BigInteger.One << ResultBits;

        /// <summary>Three primes below 2^62.</summary>
        protected static ResidueRing[] LargePrimes => s_largePrimes ??= new[]
        {
            new ResidueRing((1L << 62) - 57), new ResidueRing((1L << 62) - 87), new ResidueRing((1L << 62) - 117),
        };

        /// <summary>The thread's array for the inputs of <see cref="InWords"/>. It may be longer.</summary>
        public static long[] Inputs(int count) =>
            t_inputs is { } kept && kept.Length >= count ? kept : t_inputs = new long[count];

        /// <summary>The lists that some numbers hold, each after its length.</summary>
        public static BigInteger[][] Lists(BigInteger[] numbers)
        {
            var lists = new List<BigInteger[]>();
            for (int start = 0; start < numbers.Length; start += 1 + (int)numbers[start])
            {
                var list = new BigInteger[(int)numbers[start]];
                Array.Copy(numbers, start + 1, list, 0, list.Length);
                lists.Add(list);
            }

            return lists.ToArray();
        }

        /// <summary>Whether an exception says that a call is beyond the limits.</summary>
        public static bool IsRefusal(Exception exception) => exception.Data.Contains(RefusalKey);

        /// <summary>Throws unless a call is within the limits.</summary>
        public static void Admit(double steps, double bits = 0, double words = 0)
        {
            if (steps > MostSteps || bits > MostBits || words > MostWords)
            {
                Exception refusal = Refusal(steps, bits, words);
                refusal.Data[RefusalKey] = true;
                throw refusal;
            }
        }

        /// <summary>About how many bits a number has, and 0 for 0.</summary>
        public static double Log2(BigInteger value) => value.IsZero ? 0 : BigInteger.Log(BigInteger.Abs(value), 2);

        /// <summary>The same for the longest of some numbers.</summary>
        public static double LongestOf(BigInteger[] numbers)
        {
            double bits = 0;
            foreach (BigInteger number in numbers)
            {
                bits = Math.Max(bits, Log2(number));
            }

            return bits;
        }

        /// <summary>
        /// The steps of a product of two numbers of this length, by Karatsuba's method once it is long.
        /// </summary>
        public static double StepsOfProduct(double bits) => 40 + (6 * Math.Pow(bits / 32, 1.585));

        /// <summary>
        /// The length that the entries of a power of a matrix will reach after some more squarings. They grow
        /// exponentially if they are longer by now than a polynomial could be.
        /// </summary>
        public static double BitsAfterSquarings(double bits, int order, int done, int left) =>
            bits > 512 + (2.0 * order * (done + 2)) ? bits * Math.Pow(2, left) : bits * (done + left + 1) / (done + 1);

        /// <summary>The binary digits of a natural number, from the lowest up.</summary>
        public static bool[] BinaryDigits(BigInteger value)
        {
            byte[] bytes = value.ToByteArray();
            bool[] digits = new bool[8 * bytes.Length];
            for (int i = 0; i < digits.Length; i++)
            {
                digits[i] = ((bytes[i / 8] >> (i % 8)) & 1) == 1;
            }

            Array.Resize(ref digits, Array.LastIndexOf(digits, true) + 1);
            return digits;
        }

        /// <summary>The value without any allocation, or <see cref="NoWord"/>.</summary>
        public virtual long InWords(long[] inputs) => NoWord;

        /// <exception cref="OverflowException">The result would have too many bits.</exception>
        /// <exception cref="ArgumentOutOfRangeException">
        /// The call would take too many steps, or too much memory.
        /// </exception>
        public BigInteger Count(BigInteger[] inputs, CancellationToken cancellation = default)
        {
            BigInteger value = Compute(inputs, cancellation);
            return Ring is null ? value : Ring.Reduce(value);
        }

        /// <summary>The value, which need not be reduced by the modulus.</summary>
        protected abstract BigInteger Compute(BigInteger[] inputs, CancellationToken cancellation);

        /// <summary>
        /// A lower bound on log₂ of the ways in which n dice show so much more than their least total.
        /// </summary>
        /// <param name="n">The number of dice.</param>
        /// <param name="excess">
        /// At most half of what they can show. The ways rise up to there, and C(n, j) ≥ (n/j)^j.
        /// </param>
        protected static double LeastBitsOfRolls(BigInteger n, BigInteger excess)
        {
            BigInteger j = BigInteger.Min(BigInteger.Min(excess, n / 2), int.MaxValue);
            return (double)j * (Log2(n) - Log2(j));
        }

        /// <summary>basis^exponent for natural numbers, within the limits.</summary>
        protected static BigInteger Power(BigInteger basis, BigInteger exponent, ResidueRing? ring)
        {
            if (ring is not null)
            {
                return BigInteger.ModPow(basis, exponent, ring.Modulus);
            }

            if (basis <= 1)
            {
                return exponent.IsZero ? BigInteger.One : basis;
            }

            double bits = (double)exponent * Log2(basis);
            Admit(StepsOfProduct(bits), bits);
            return BigInteger.Pow(basis, (int)exponent);
        }

        /// <summary>Whether a lower bound on log₂ of the value shows it to be too large for the result.</summary>
        protected bool Overflows(double leastBits) => ResultBits > 0 && leastBits > ResultBits + 1;

        /// <summary>
        /// Whether the value's remainders show it to be too large for the result. If it fitted, it would be the number
        /// of least size that has them.
        /// </summary>
        /// <param name="remainder">
        /// Gives a number that is congruent modulo one of the <see cref="LargePrimes"/>.
        /// </param>
        protected bool Overflows(Func<int, BigInteger> remainder)
        {
            if (ResultBits == 0)
            {
                return false;
            }

            BigInteger value = 0, product = 1;
            for (int i = 0; product <= Overflowed << 8; i++)
            {
                ResidueRing ring = LargePrimes[i];
                value += product * ring.Multiply(ring.Reduce(remainder(i) - value), ring.Inverse(ring.Reduce(product)));
                product *= ring.Modulus;
            }

            return BigInteger.Min(value, product - value) >= Overflowed;
        }

        private static Exception Refusal(double steps, double bits, double words)
        {
            static string Beyond(double need, string things, double limit) => string.Format(
                CultureInfo.InvariantCulture,
                "{0} {1}, and the limit is {2:N0}.",
                need > 1e300 ? "too many" : "about " + need.ToString("0.#e0", CultureInfo.InvariantCulture),
                things,
                limit);

            if (bits > MostBits)
            {
                return new OverflowException(
                    $"The result would have {Beyond(bits, "bits", MostBits)} With a modulus it stays short.");
            }

            string need = steps > MostSteps ? Beyond(steps, "steps", MostSteps) : Beyond(words, "words", MostWords);
            return new ArgumentOutOfRangeException(null, $"At these arguments the call would take {need}");
        }
    }
}
