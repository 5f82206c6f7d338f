namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>
    /// The exponent u of each term, a sum of products of a weight and an offset h. A factor has the weight −μ, and a
    /// moment has the term's index, since the markers are held times that. Terms share most of their products, so a
    /// call works out each once. Those of an offset that is always 0 are left out.
    /// </summary>
    internal sealed class Exponents
    {
        /// <summary>An exact exponent is at most this in size, and so below any modulus.</summary>
        private const long LargestExact = 1L << 60;

        /// <summary>For each product, its offset, and its weight if that allows exact exponents.</summary>
        private readonly int[] _offsets;
        private readonly long[] _wordWeights;

        /// <summary>The products of all terms, one term after the other. Product 0 is 0, and fills the gaps.</summary>
        private readonly int[] _summands;

        private readonly int _width;

        /// <summary>How large the offsets may be for exact exponents.</summary>
        private readonly long _radius;

        /// <param name="terms">Has the factors and the offsets.</param>
        /// <param name="firstWaves">One wave of each term.</param>
        public Exponents(TermData terms, List<TermWave> firstWaves)
        {
            var offsets = new List<int> { 0 };
            var weights = new List<BigInteger> { 0 };
            int Number(int offset, BigInteger weight)
            {
                offsets.Add(offset);
                weights.Add(weight);
                return offsets.Count - 1;
            }

            int[] ofFactors = Array.ConvertAll(
                terms.Factors, factor => terms.IsZeroOffset(factor.Offset) ? 0 : Number(factor.Offset, -factor.Marker));
            var ofMoments = new Dictionary<long, int>();
            var summands = new List<int>[firstWaves.Count];
            for (int term = 0; term < summands.Length; term++)
            {
                TermWave wave = firstWaves[term];
                summands[term] = new List<int>(Array.ConvertAll(wave.Term.Factors, factor => ofFactors[factor]));
                summands[term].RemoveAll(product => product == 0);
                if (wave.Moment != null)
                {
                    int offset = wave.Moment.Offset, index = Math.Abs(wave.Term.SignedIndex);
                    long key = ((long)offset << 32) + index;
                    int product = ofMoments.TryGetValue(key, out int known) ? known : Number(offset, index);
                    summands[term].Add(ofMoments[key] = product);
                }

                _width = Math.Max(_width, summands[term].Count);
            }

            _summands = new int[summands.Length * _width];
            for (int term = 0; term < summands.Length; term++)
            {
                summands[term].CopyTo(_summands, term * _width);
            }

            BigInteger height = BigInteger.One;
            weights.ForEach(weight => height = BigInteger.Max(height, BigInteger.Abs(weight)));
            long radius = _radius = (long)(LargestExact / (height * Math.Max(_width, 1)));
            _offsets = offsets.ToArray();
            Weights = weights.ToArray();
            _wordWeights = Array.ConvertAll(Weights, weight => radius == 0 ? 0 : (long)weight);
        }

        /// <summary>That of each product.</summary>
        public BigInteger[] Weights { get; }

        /// <summary>Finds those of the call's terms, unless they might not fit a word.</summary>
        public bool TryFindExact(TermCall call)
        {
            if (_width > 0 && !call.Offsets.IsWithin(_radius))
            {
                return false;
            }

            ActiveTerms active = call.Active;
            long[] products = active.Products, weights = _wordWeights, offsets = call.Offsets.Words;
            int[] indices = _offsets, summands = _summands;
            for (int i = 0; i < weights.Length; i++)
            {
                products[i] = weights[i] * offsets[indices[i]];
            }

            ActiveTerms.Term[] terms = active.Terms;
            for (int i = 0, count = active.TermCount, width = _width; i < count; i++)
            {
                long exponent = 0;
                for (int next = terms[i].Number * width, end = next + width; next < end; next++)
                {
                    exponent += products[summands[next]];
                }

                terms[i].Exponent = exponent;
            }

            return true;
        }

        /// <summary>Finds their remainders, given those of the weights times the radix.</summary>
        public void FindModulo(WordModulus modulus, ulong[] scaledWeights, TermCall call)
        {
            ActiveTerms active = call.Active;
            long[] offsets = call.Spare.Overwrite(call.Offsets.Count), products = active.Products;
            for (int i = 0; i < call.Offsets.Count; i++)
            {
                offsets[i] = call.Offsets.Modulo(i, (long)modulus.Value);
            }

            int[] indices = _offsets, summands = _summands;
            for (int i = 0; i < indices.Length; i++)
            {
                products[i] = (long)modulus.MultiplyScaled(scaledWeights[i], (ulong)offsets[indices[i]]);
            }

            ActiveTerms.Term[] terms = active.Terms;
            for (int i = 0, count = active.TermCount, width = _width; i < count; i++)
            {
                ulong exponent = 0;
                for (int next = terms[i].Number * width, end = next + width; next < end; next++)
                {
                    exponent = modulus.Add(exponent, (ulong)products[summands[next]]);
                }

                terms[i].Exponent = (long)exponent;
            }
        }
    }
}
