namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>
    /// Evaluates an unexpanded count: the sum of the terms of every cone that holds the arguments. Single terms have
    /// huge denominators, so the sum is taken modulo words, until their product exceeds twice a bound on the count. The
    /// Chinese remainder theorem then gives the count itself. Safe to share between threads.
    /// </summary>
    /// <example>
    /// 0 ≤ x ≤ n has two terms in the cone n ≥ 0, which are 1/2 and n + 1/2. At n = 4 and modulo 11 they are 6 and 10.
    /// Their sum is 5, and so is the count, since it is known to be at most 5.
    /// </example>
    internal abstract class TermTable
    {
        /// <summary>The words of tables that are kept for later calls: 256 MiB.</summary>
        public const long UsualRoom = 1 << 25;

        /// <summary>
        /// A bound's logarithm is raised by this share and by as many bits. It and those of the moduli have relative
        /// errors near 2^−50 each, and are fewer than 2^26.
        /// </summary>
        private const double LogarithmMargin = 1e-6;

        private readonly FloorForms _walls;
        private readonly FloorForms _offsets;
        private readonly Lazy<TermImage> _firstImage;

        protected TermTable(TermData terms, int slots, long room)
        {
            _walls = new FloorForms(terms.Walls);
            _offsets = new FloorForms(terms.Offsets);
            _firstImage = new Lazy<TermImage>(() => new TermImage(terms, slots, room));
        }

        protected TermImage FirstImage => _firstImage.Value;

        public BigInteger Count(TermCall call) => !call.IsOutside && Locate(call) ? CountLocated(call) : 0;

        /// <summary>
        /// Counts without allocating, as far as the forms fit words. A count that does not fit gives false at the first
        /// modulus that shows it, which is usually the second or the third, however long the count is.
        /// </summary>
        /// <param name="call">Has the arguments.</param>
        /// <param name="wordCount">The length of the result's type: 1 or 2.</param>
        /// <param name="isSigned">Whether that type has a sign.</param>
        /// <param name="low">The lower word of the count.</param>
        /// <param name="high">The upper word.</param>
        public bool TryCount(TermCall call, int wordCount, bool isSigned, out ulong low, out ulong high)
        {
            low = high = 0;
            if (call.IsOutside || !Locate(call))
            {
                return true;
            }

            if (SurelyExceeds(call, 64 * wordCount))
            {
                return false;
            }

            // If the count fits, then one modulus more than its words gives it, and the later ones only confirm it.
            double neededBits = NeededBits(call);
            MixedRadix count = default;
            for (TermImage image = FirstImage; ; image = image.Next)
            {
                ulong remainder = Remainder(call, image);
                if (image.Index <= wordCount)
                {
                    count.Extend(image, remainder);
                }
                else if (count.Modulo(image.Modulus) != remainder)
                {
                    return false;
                }

                bool isProved = image.Bits > neededBits;
                bool isComplete = isProved || image.Index == wordCount;
                if (isComplete && !count.TryGetWords(wordCount, isSigned, out low, out high))
                {
                    return false;
                }

                if (isProved)
                {
                    return true;
                }
            }
        }

        /// <summary>The bits that a count needs, given the binary logarithms of its bound's two parts.</summary>
        protected static double BitsForQuotient(double numeratorBits, double denominatorBits) =>
            numeratorBits - denominatorBits + 1 + (LogarithmMargin * (numeratorBits + denominatorBits + 1));

        /// <summary>Notes in the call which terms count, given its walls and offsets. False if none does.</summary>
        protected abstract bool Select(TermCall call);

        /// <summary>More than the binary logarithm of twice the size of the count.</summary>
        protected abstract double NeededBits(TermCall call);

        /// <summary>The sum of the selected terms in one image.</summary>
        protected abstract ulong Remainder(TermCall call, TermImage image);

        /// <summary>True only if the count is above 2^bits. That may go unnoticed.</summary>
        protected virtual bool SurelyExceeds(TermCall call, int bits) => false;

        /// <summary>The count, after <see cref="Select"/>.</summary>
        protected virtual BigInteger CountLocated(TermCall call)
        {
            double neededBits = NeededBits(call);
            BigInteger count = BigInteger.Zero;
            for (TermImage image = FirstImage; ; image = image.Next)
            {
                call.Cancellation.ThrowIfCancellationRequested();
                count = image.Extend(count, Remainder(call, image));
                if (image.Bits > neededBits)
                {
                    return count;
                }
            }
        }

        private bool Locate(TermCall call)
        {
            _walls.Evaluate(call.Arguments, call.Walls);
            _offsets.Evaluate(call.Arguments, call.Offsets);
            return Select(call);
        }
    }
}
