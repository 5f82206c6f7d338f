namespace VpfGenerators.Runtime
{
    using global::System.Numerics;

    /// <summary>Functions ⌊(a·p + c) / d⌋ of the arguments p, evaluated in words wherever those suffice.</summary>
    internal sealed class FloorForms
    {
        /// <summary>For each function a, c and d.</summary>
        private readonly BigInteger[] _entries;
        private readonly long[] _words;

        /// <summary>No word overflows while every argument is smaller than this.</summary>
        private readonly BigInteger _wordRadius;

        /// <summary>Each form lists a, c and d.</summary>
        public FloorForms(BigInteger[][] forms)
        {
            Count = forms.Length;
            int length = Count == 0 ? 1 : forms[0].Length;
            _entries = new BigInteger[Count * length];
            _words = new long[_entries.Length];
            BigInteger height = BigInteger.One;
            for (int i = 0; i < _entries.Length; i++)
            {
                _entries[i] = forms[i / length][i % length];
                height = BigInteger.Max(height, BigInteger.Abs(_entries[i]));
                _words[i] = height <= long.MaxValue ? (long)_entries[i] : 0;
            }

            _wordRadius = long.MaxValue / (height * length);
        }

        public int Count { get; }

        public Values At(BigInteger[] arguments)
        {
            long[]? point = InWords(arguments);
            return point != null ? new Values(WordsAt(point), null) : new Values(null, BigsAt(arguments));
        }

        /// <summary>The arguments as words, or null if some form could overflow at them.</summary>
        private long[]? InWords(BigInteger[] arguments)
        {
            long[] point = new long[arguments.Length];
            for (int j = 0; j < point.Length; j++)
            {
                if (BigInteger.Abs(arguments[j]) >= _wordRadius)
                {
                    return null;
                }

                point[j] = (long)arguments[j];
            }

            return _wordRadius.IsZero ? null : point;
        }

        private long[] WordsAt(long[] point)
        {
            long[] values = new long[Count];
            for (int i = 0, next = 0; i < values.Length; i++)
            {
                long sum = 0;
                foreach (long argument in point)
                {
                    sum += _words[next++] * argument;
                }

                sum += _words[next++];
                long divisor = _words[next++];
                values[i] = divisor == 1 ? sum : FloorDivide(sum, divisor);
            }

            return values;
        }

        private static long FloorDivide(long value, long divisor) =>
            (value < 0 ? value - divisor + 1 : value) / divisor;

        private BigInteger[] BigsAt(BigInteger[] point)
        {
            BigInteger[] values = new BigInteger[Count];
            for (int i = 0, next = 0; i < values.Length; i++)
            {
                BigInteger sum = BigInteger.Zero;
                foreach (BigInteger argument in point)
                {
                    sum += _entries[next++] * argument;
                }

                sum += _entries[next++];
                BigInteger divisor = _entries[next++];
                values[i] = (sum.Sign < 0 ? sum - divisor + 1 : sum) / divisor;
            }

            return values;
        }

        /// <summary>The functions' values at one point.</summary>
        public sealed class Values
        {
            private readonly long[]? _words;
            private readonly BigInteger[]? _bigs;

            public Values(long[]? words, BigInteger[]? bigs)
            {
                _words = words;
                _bigs = bigs;
            }

            public BigInteger this[int index] => _words != null ? _words[index] : _bigs![index];

            public bool IsNegative(int index) => _words != null ? _words[index] < 0 : _bigs![index].Sign < 0;

            public long Modulo(int index, long modulus)
            {
                long remainder = _words != null ? _words[index] % modulus : (long)(_bigs![index] % modulus);
                return remainder + ((remainder >> 63) & modulus);
            }
        }
    }
}
