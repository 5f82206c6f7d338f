namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Gives a term of a sequence that goes on from its first terms by a(k) = c₁ a(k − 1) + … + c_r a(k − r). The one
    /// input is the index. The early terms that fit a word are a table, and any other takes about r² log k steps.
    /// </summary>
    /// <example>
    /// The terms 1, 2 and the coefficients 1, 1 count the strings of k bits without two ones in a row.
    /// </example>
    internal sealed class RecurrenceCalculator : Calculator
    {
        private const int LongestTable = 2048;

        /// <summary>
        /// Up to so many terms for each coefficient, going through them all is quicker than squaring.
        /// </summary>
        private const int TermsPerCoefficient = 32;

        private readonly long _start;
        private readonly BigInteger _before;
        private readonly BigInteger[] _terms, _coefficients;
        private readonly long[] _table;
        private readonly ModularRecurrence? _modular;
        private readonly ModularRecurrence?[] _moduloPrimes = new ModularRecurrence?[3];

        /// <param name="data">
        /// The first index and the value at all indices before it; at least r first terms; and c₁ to c_r.
        /// </param>
        /// <param name="modulus">See <see cref="Calculator"/>.</param>
        /// <param name="resultBits">The same.</param>
        public RecurrenceCalculator(BigInteger[][] data, long modulus, int resultBits)
            : base(modulus, resultBits)
        {
            _start = (long)data[0][0];
            _before = data[0][1];
            _terms = data[1];
            _coefficients = data[2];
            _modular = Ring is null ? null : new ModularRecurrence(Ring, _terms, _coefficients);

            var table = new List<long>();
            foreach (BigInteger term in Terms())
            {
                if (table.Count == LongestTable || BigInteger.Abs(term) > long.MaxValue)
                {
                    break;
                }

                table.Add((long)term);
            }

            _table = table.ToArray();
        }

        private int Order => _coefficients.Length;

        public override long InWords(long[] inputs)
        {
            if (inputs[0] < _start)
            {
                return BigInteger.Abs(_before) <= int.MaxValue ? (long)_before : NoWord;
            }

            ulong index = unchecked((ulong)(inputs[0] - _start));
            if (index < (ulong)_table.Length)
            {
                return _table[index];
            }

            return _modular is null || index < (ulong)_terms.Length ? NoWord : (long)_modular.At(index);
        }

        protected override BigInteger Compute(BigInteger[] inputs, CancellationToken cancellation)
        {
            BigInteger index = inputs[0] - _start;
            if (index < _terms.Length)
            {
                return index.Sign < 0 ? _before : _terms[(int)index];
            }

            if (_modular is not null)
            {
                return _modular.At(index, cancellation);
            }

            if (Order == 0)
            {
                return BigInteger.Zero;
            }

            BigInteger Remainder(int prime)
            {
                _moduloPrimes[prime] ??= new ModularRecurrence(LargePrimes[prime], _terms, _coefficients);
                return _moduloPrimes[prime]!.At(index, cancellation);
            }

            if (index >= _table.Length && Overflows(Remainder))
            {
                return Overflowed;
            }

            bool isEarly = index < _terms.Length + (TermsPerCoefficient * Order);
            return isEarly ? OneByOne((int)index, cancellation) : BySquaring(index, cancellation);
        }

        /// <summary>All terms, of which it keeps the last r.</summary>
        private IEnumerable<BigInteger> Terms()
        {
            var recent = new BigInteger[Order + 1];
            for (int index = 0; ; index++)
            {
                BigInteger term = index < _terms.Length ? _terms[index] : BigInteger.Zero;
                for (int i = 1; i <= Order && index >= _terms.Length; i++)
                {
                    BigInteger coefficient = _coefficients[i - 1];
                    term = coefficient.IsZero ? term : term + (coefficient * recent[(index - i) % recent.Length]);
                }

                recent[index % recent.Length] = term;
                yield return term;
            }
        }

        private BigInteger OneByOne(int index, CancellationToken cancellation)
        {
            double bits = LongestOf(_terms) / _terms.Length * index;
            Admit((double)index * Order * (40 + (bits / 32)), bits);
            using IEnumerator<BigInteger> terms = Terms().GetEnumerator();
            for (int i = 0; i <= index; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                terms.MoveNext();
            }

            return terms.Current;
        }

        /// <summary>
        /// If y^k is Σ p_i yⁱ modulo y^r − c₁ y^(r − 1) − … − c_r, then a(s + k) = Σ p_i a(s + i).
        /// </summary>
        private BigInteger BySquaring(BigInteger index, CancellationToken cancellation)
        {
            int first = _terms.Length - Order;
            bool[] digits = BinaryDigits(index - first);
            var power = new BigInteger[Order];
            power[0] = BigInteger.One;
            for (int left = digits.Length; left > 0; left--)
            {
                double bits = LongestOf(power);
                double finalBits = BitsAfterSquarings(bits, Order, digits.Length - left, left);
                double stepsPerPair = (left * StepsOfProduct(bits)) + StepsOfProduct(finalBits / 2);
                Admit((double)Order * Order * stepsPerPair, finalBits);
                power = Squared(power, shift: digits[left - 1] ? 1 : 0, cancellation);
            }

            BigInteger term = BigInteger.Zero;
            for (int i = 0; i < Order; i++)
            {
                term += power[i] * _terms[first + i];
            }

            return term;
        }

        /// <summary>polynomial² · y^shift, reduced.</summary>
        private BigInteger[] Squared(BigInteger[] polynomial, int shift, CancellationToken cancellation)
        {
            var square = new BigInteger[2 * Order];
            for (int i = 0; i < Order; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                BigInteger twice = polynomial[i] << 1;
                square[(2 * i) + shift] += BigInteger.Pow(polynomial[i], 2);
                for (int j = 0; j < i; j++)
                {
                    square[i + j + shift] += twice * polynomial[j];
                }
            }

            for (int degree = square.Length - 1; degree >= Order; degree--)
            {
                for (int i = 1; i <= Order && !square[degree].IsZero; i++)
                {
                    square[degree - i] += _coefficients[i - 1] * square[degree];
                }
            }

            Array.Resize(ref square, Order);
            return square;
        }
    }
}
