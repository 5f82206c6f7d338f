namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;

    /// <summary>Integers of any size. While all fit a word, filling the list anew allocates nothing.</summary>
    internal sealed class IntegerList
    {
        private const int FirstCapacity = 16;

        /// <summary>Every entry, once one of them is too long for a word.</summary>
        private BigInteger[]? _bigs;

        /// <summary>Has every bit that an entry has, or its complement if it is negative.</summary>
        private long _sizeBits;

        public int Count { get; private set; }

        /// <summary>The entries, with ±(2^63 − 1) in place of one that is too long.</summary>
        public long[] Words { get; private set; } = new long[FirstCapacity];

        public BigInteger this[int index] => _bigs != null ? _bigs[index] : Words[index];

        public void Clear()
        {
            Count = 0;
            _bigs = null;
            _sizeBits = 0;
        }

        public void Add(long value)
        {
            Reserve(Count + 1);
            if (_bigs != null)
            {
                _bigs[Count] = value;
            }

            _sizeBits |= value ^ (value >> 63);
            Words[Count++] = value;
        }

        public void Add(BigInteger value)
        {
            if (value >= long.MinValue && value <= long.MaxValue)
            {
                Add((long)value);
                return;
            }

            Add(value.Sign * long.MaxValue);
            _bigs ??= Array.ConvertAll(Words, word => (BigInteger)word);
            _bigs[Count - 1] = value;
        }

        /// <summary>Sets the length. The caller writes all words, and then calls <see cref="Measure"/>.</summary>
        public long[] Overwrite(int count)
        {
            Clear();
            Reserve(count);
            Count = count;
            return Words;
        }

        /// <summary>Takes note of the sizes of the words.</summary>
        public void Measure()
        {
            long[] words = Words;
            long bits = 0;
            for (int i = 0; i < Count; i++)
            {
                bits |= words[i] ^ (words[i] >> 63);
            }

            _sizeBits = bits;
        }

        /// <summary>True only if no entry is larger in size, and always if none is half as large.</summary>
        public bool IsWithin(long radius) => _sizeBits < radius;

        public bool HasNegative() => Array.FindIndex(Words, 0, Count, word => word < 0) >= 0;

        /// <summary>The remainder, from 0 up.</summary>
        public long Modulo(int index, long modulus)
        {
            long remainder = _bigs == null ? Words[index] % modulus : (long)(_bigs[index] % modulus);
            return remainder + ((remainder >> 63) & modulus);
        }

        /// <summary>The binary logarithm of the largest size of an entry, or 0 if that is less.</summary>
        public double Bits()
        {
            double size = 1, bits = 0;
            for (int i = 0; i < Count; i++)
            {
                size = Math.Max(size, Math.Abs((double)Words[i]));
                bits = _bigs == null ? 0 : Math.Max(bits, BigInteger.Log(BigInteger.Abs(_bigs[i]), 2));
            }

            return Math.Max(bits, Math.Log(size) / Math.Log(2));
        }

        private void Reserve(int count)
        {
            if (count <= Words.Length)
            {
                return;
            }

            long[] words = Words;
            Array.Resize(ref words, 2 * count);
            Words = words;
            if (_bigs != null)
            {
                Array.Resize(ref _bigs, words.Length);
            }
        }
    }
}
