namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>
    /// The terms of an unexpanded count modulo one prime. A wave is a polynomial in the single value u = −Σ μh, with a
    /// row of coefficients for each residue. Those are worked out when a call first needs them.
    /// </summary>
    internal sealed class TermImage
    {
        private readonly WaveSeries _series;
        private readonly int _offsetCount;
        private readonly TermData.Weighting? _weight;

        /// <summary>For each factor, the index of its offset and its marker.</summary>
        private readonly int[] _offsets;
        private readonly long[] _markers;

        /// <summary>−2^64. With offsets scaled by this, one reduction of Σ μh gives u in Montgomery's form.</summary>
        private readonly long _offsetScale;

        /// <summary>For each wave. Threads may race to fill an entry, and all write equal arrays.</summary>
        private readonly Montgomery[]?[] _coefficients;

        public TermImage(TermData terms, int waveCount, PrimeField field, long inverseOfEarlierPrimes)
        {
            Field = field;
            InverseOfEarlierPrimes = inverseOfEarlierPrimes;
            _series = new WaveSeries(field, terms.Dimension + (terms.Weight?.Degree ?? 0));
            _weight = terms.Weight;
            _offsetCount = terms.Offsets.Length;
            _offsets = Array.ConvertAll(terms.Factors, factor => factor.Offset);
            _markers = Array.ConvertAll(terms.Factors, factor => field.Reduce(factor.Marker));
            _offsetScale = field.Reduce(-field.Reduce(1L << 32) << 32);
            _coefficients = new Montgomery[waveCount][];
        }

        public PrimeField Field { get; }

        public long InverseOfEarlierPrimes { get; }

        /// <summary>
        /// The sum of the waves, each in its row, not yet reduced. The waves of a term start with that of period 1.
        /// </summary>
        public long Sum(List<NumberedWave> waves, int[] rows, FloorForms.Values offsets)
        {
            PrimeField field = Field;
            long[] scaledOffsets = new long[_offsetCount];
            for (int i = 0; i < scaledOffsets.Length; i++)
            {
                scaledOffsets[i] = field.Multiply(offsets.Modulo(i, field.Prime), _offsetScale);
            }

            long sum = 0;
            Montgomery u = default;
            for (int i = 0; i < rows.Length; i++)
            {
                NumberedWave wave = waves[i];
                if (wave.Period == 1)
                {
                    u = Exponent(wave, scaledOffsets);
                }

                // Horner's rule. Each step divides by 2^32, which cancels the scale of u and of the coefficient.
                Montgomery[] coefficients = _coefficients[wave.Number] ??= Coefficients(wave);
                int first = rows[i] * (wave.Degree + 1);
                long value = 0;
                for (int next = first; next <= first + wave.Degree; next++)
                {
                    value = field.DivideByRadix((value * u.Scaled) + coefficients[next].Scaled);
                }

                sum += value;
            }

            return sum;
        }

        private Montgomery Exponent(NumberedWave wave, long[] scaledOffsets)
        {
            PrimeField field = Field;
            long[] markers = _markers;
            int[] offsets = _offsets;
            long sum = 0;
            foreach (int factor in wave.Factors)
            {
                sum = field.Accumulate(sum, markers[factor], scaledOffsets[offsets[factor]]);
            }

            if (wave.Moment != null)
            {
                // The markers are held times the index, and u subtracts what the factors add up.
                long marker = field.Reduce(-Math.Abs((long)wave.SignedIndex));
                sum = field.Accumulate(sum, marker, scaledOffsets[wave.Moment.Offset]);
            }

            return new Montgomery(field.DivideByRadix(sum));
        }

        /// <summary>Row after row, the coefficient Tⱼ[r] / (degree − j)! of u^(degree − j).</summary>
        private Montgomery[] Coefficients(NumberedWave wave)
        {
            long[] markers = Array.ConvertAll(wave.Factors, factor => _markers[factor]);
            long index = Field.Reduce(wave.SignedIndex);
            long[] tables = _series.Tables(markers, wave.Shifts, wave.Period, wave.Degree, index, drift: 0);
            if (wave.Moment != null)
            {
                long[] moment =
                    _series.Moment(wave.Moment.Coefficients, _weight!.Denominator, Math.Abs(wave.SignedIndex));
                _series.Weigh(tables, wave.Period, moment);
            }

            var coefficients = new Montgomery[tables.Length];
            for (int j = 0; j <= wave.Degree; j++)
            {
                long scale = Field.Reduce(_series.InverseFactorials[wave.Degree - j] << 32);
                for (int row = 0; row < wave.Period; row++)
                {
                    long scaled = Field.Multiply(tables[(j * wave.Period) + row], scale);
                    coefficients[(row * (wave.Degree + 1)) + j] = new Montgomery(scaled);
                }
            }

            return coefficients;
        }

        /// <summary>A value times 2^32 modulo the prime, of either sign. Multiplying by it takes no division.</summary>
        private readonly struct Montgomery
        {
            public readonly int Scaled;

            public Montgomery(long scaled) => Scaled = (int)scaled;
        }
    }

    /// <summary>A wave with all that its evaluation reads, and its place among the waves of all terms.</summary>
    internal sealed class NumberedWave
    {
        public NumberedWave(int number, TermData.Term term, TermData.Wave wave, int degree, TermData.Moment? moment)
        {
            Number = number;
            Moment = moment;
            SignedIndex = term.SignedIndex;
            Factors = term.Factors;
            Period = wave.Period;
            Shifts = wave.Shifts;
            Degree = degree;
            foreach (int shift in wave.Shifts)
            {
                Degree -= shift == 0 ? 0 : 1;
            }
        }

        public int Number { get; }

        public int SignedIndex { get; }

        public TermData.Moment? Moment { get; }

        public int[] Factors { get; }

        public int Period { get; }

        public int[] Shifts { get; }

        /// <summary>Each factor with a shift has no pole, and lowers the degree by one.</summary>
        public int Degree { get; }
    }
}
