namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// The terms of a linear recurrence in a <see cref="ResidueRing"/>, by Bostan and Mori's method. They are the
    /// coefficients of P(z)/Q(z) = P(z)Q(−z) / (Q(z)Q(−z)). That denominator is even, so the even or the odd half of
    /// the numerator gives the term at half the index. The denominators are the same in every call, and are kept.
    /// </summary>
    internal sealed class ModularRecurrence
    {
        [ThreadStatic]
        private static ulong[]? t_numerator, t_spare;

        private readonly ResidueRing _ring;
        private readonly int _order;

        /// <summary>The index of the term that is the constant coefficient.</summary>
        private readonly int _first;

        private readonly ulong[] _numerator;

        /// <summary>Q(−z) after each number of halvings, or null until a call needs it.</summary>
        private readonly ulong[]?[] _denominators = new ulong[]?[64];

        /// <param name="ring">What to compute in.</param>
        /// <param name="terms">At least as many first terms as there are coefficients.</param>
        /// <param name="coefficients">Those of a(k − 1), a(k − 2), … in each further term a(k).</param>
        public ModularRecurrence(ResidueRing ring, BigInteger[] terms, BigInteger[] coefficients)
        {
            _ring = ring;
            _order = coefficients.Length;
            _first = terms.Length - _order;
            ulong[] denominator = new ulong[_order + 1];
            denominator[0] = 1;
            for (int i = 1; i <= _order; i++)
            {
                denominator[i] = ring.Reduce(-coefficients[i - 1]);
            }

            ulong[] residues = Array.ConvertAll(terms, term => ring.Reduce(term));
            _numerator = new ulong[_order];
            for (int degree = 0; degree < _order; degree++)
            {
                _numerator[degree] = ring.Convolve(residues, _first, denominator, degree, degree + 1);
            }

            _denominators[0] = Mirrored(denominator);
        }

        /// <summary>The index must lie beyond the first terms.</summary>
        public ulong At(ulong index)
        {
            ulong[] numerator = Copy(ref t_numerator), spare = Copy(ref t_spare);
            int level = 0;
            for (ulong rest = index - (ulong)_first; rest > 0; rest >>= 1, level++)
            {
                ulong[] denominator = _denominators[level] ?? Keep(level);
                Halve(numerator, denominator, (int)(rest & 1), spare);
                ulong[] halved = spare;
                spare = numerator;
                numerator = halved;
            }

            return _order == 0 ? 0 : numerator[0];
        }

        /// <summary>The same for an index of any size.</summary>
        public ulong At(BigInteger index, CancellationToken cancellation)
        {
            if (_order == 0 || index <= ulong.MaxValue)
            {
                return _order == 0 ? 0 : At((ulong)index);
            }

            bool[] digits = Calculator.BinaryDigits(index - _first);
            Calculator.Admit((double)digits.Length * (_order + 8) * (_order + 8));
            ulong[] numerator = _numerator, denominator = _denominators[0]!;
            foreach (bool isOdd in digits)
            {
                cancellation.ThrowIfCancellationRequested();
                ulong[] halved = new ulong[_order];
                Halve(numerator, denominator, isOdd ? 1 : 0, halved);
                numerator = halved;
                denominator = Next(denominator);
            }

            return numerator[0];
        }

        private ulong[] Copy(ref ulong[]? kept)
        {
            ulong[] copy = kept is not null && kept.Length >= _order ? kept : kept = new ulong[_order];
            Array.Copy(_numerator, copy, _order);
            return copy;
        }

        private ulong[] Keep(int level)
        {
            ulong[] denominator = Next(_denominators[level - 1]!);
            Volatile.Write(ref _denominators[level], denominator);
            return denominator;
        }

        /// <summary>The even or the odd coefficients of a product.</summary>
        private void Halve(ulong[] numerator, ulong[] denominator, int parity, ulong[] halved)
        {
            int order = _order;
            ResidueRing ring = _ring;
            for (int i = 0, degree = parity; i < order; i++, degree += 2)
            {
                int first = Math.Max(degree - order, 0), last = Math.Min(degree, order - 1);
                halved[i] = ring.Convolve(numerator, first, denominator, degree - first, last - first + 1);
            }
        }

        /// <summary>From Q(−z) to V(−z), where V(z²) = Q(z)Q(−z).</summary>
        private ulong[] Next(ulong[] mirrored)
        {
            ulong[] plain = Mirrored(mirrored), even = new ulong[_order + 1];
            for (int i = 0; i <= _order; i++)
            {
                int first = Math.Max((2 * i) - _order, 0), last = Math.Min(2 * i, _order);
                even[i] = _ring.Convolve(plain, first, mirrored, (2 * i) - first, last - first + 1);
            }

            return Mirrored(even);
        }

        private ulong[] Mirrored(ulong[] polynomial)
        {
            ulong[] mirrored = (ulong[])polynomial.Clone();
            for (int degree = 1; degree < mirrored.Length; degree += 2)
            {
                mirrored[degree] = _ring.Subtract(0, mirrored[degree]);
            }

            return mirrored;
        }
    }
}
