namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// Evaluates an unexpanded count: the sum of the terms of every cone that holds the arguments. Single terms have
    /// huge denominators, so the sum is taken modulo primes, until their product exceeds a bound on the count. The
    /// Chinese remainder theorem then gives the count itself. Safe to share between threads.
    /// </summary>
    /// <example>
    /// 0 ≤ x ≤ n has two terms in the cone n ≥ 0, which are 1/2 and n + 1/2. At n = 4 and modulo 7 they are 4 and 1.
    /// Their sum is 5, and so is the count, since it is known to be below 7.
    /// </example>
    internal sealed class TermTable
    {
        private readonly TermData _terms;
        private readonly FloorForms _boundSide;
        private readonly FloorForms _offsets;
        private readonly ConeIndex _cones;

        /// <summary>For each cone, the waves of its terms. Those of one term start with the wave of period 1.</summary>
        private readonly NumberedWave[][] _waves;

        private readonly int _waveCount;

        /// <summary>One for each prime that a call has needed so far.</summary>
        private readonly List<TermImage> _images = new List<TermImage>();

        public TermTable(TermData terms)
        {
            _terms = terms;
            _boundSide = new FloorForms(new[] { terms.BoundSide });
            _offsets = new FloorForms(terms.Offsets);
            _cones = new ConeIndex(terms);
            _waves = new NumberedWave[terms.Cones.Length][];
            var aperiodic = new TermData.Wave(1, new int[terms.Cones[0].Terms[0].Factors.Length]);
            int degree = terms.Dimension + (terms.Weight?.Degree ?? 0);
            for (int cone = 0; cone < _waves.Length; cone++)
            {
                var waves = new List<NumberedWave>();
                for (int i = 0; i < terms.Cones[cone].Terms.Length; i++)
                {
                    TermData.Term term = terms.Cones[cone].Terms[i];
                    TermData.Moment? moment = terms.Weight?.Moments[i % terms.Weight.Moments.Length];
                    waves.Add(new NumberedWave(_waveCount++, term, aperiodic, degree, moment));
                    foreach (TermData.Wave wave in term.PeriodicWaves)
                    {
                        waves.Add(new NumberedWave(_waveCount++, term, wave, degree, moment));
                    }
                }

                _waves[cone] = waves.ToArray();
            }
        }

        public BigInteger Count(params BigInteger[] arguments) => Count(arguments, CancellationToken.None);

        /// <summary>The token is polled before each prime.</summary>
        public BigInteger Count(BigInteger[] arguments, CancellationToken cancellation)
        {
            List<NumberedWave> waves = WavesAt(arguments);
            if (waves.Count == 0)
            {
                return BigInteger.Zero;
            }

            FloorForms.Values offsets = _offsets.At(arguments);
            int[] rows = new int[waves.Count];
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i] = waves[i].Period == 1 ? 0 : RowOf(waves[i], offsets);
            }

            BigInteger side = _boundSide.At(arguments)[0];
            BigInteger largestCount = BigInteger.Pow(side, _terms.Dimension) >> _terms.BoundShift;
            BigInteger least = _terms.Weight == null ? 0 : -largestCount * _terms.Weight.Within(RadiusOf(arguments));
            BigInteger greatest = _terms.Weight == null ? largestCount : -least;

            // The value stays below least + modulus, so it is right once the modulus exceeds the width of its range.
            BigInteger width = greatest - least;
            BigInteger count = least;
            BigInteger modulus = BigInteger.One;
            for (int i = 0; modulus <= width; i++)
            {
                cancellation.ThrowIfCancellationRequested();

                // Adding a multiple of the earlier primes makes the count right modulo this one too.
                TermImage image = Image(i);
                PrimeField field = image.Field;
                long error = field.Reduce(image.Sum(waves, rows, offsets) - field.Reduce(count));
                count += modulus * field.Multiply(error, image.InverseOfEarlierPrimes);
                modulus *= field.Prime;
            }

            return count;
        }

        private static BigInteger RadiusOf(BigInteger[] arguments)
        {
            BigInteger radius = BigInteger.Zero;
            foreach (BigInteger argument in arguments)
            {
                radius = BigInteger.Max(radius, BigInteger.Abs(argument));
            }

            return radius;
        }

        private List<NumberedWave> WavesAt(BigInteger[] arguments)
        {
            var waves = new List<NumberedWave>();
            foreach (int cone in _cones.Holding(arguments))
            {
                foreach (NumberedWave wave in _waves[cone])
                {
                    waves.Add(wave);
                }
            }

            return waves;
        }

        /// <summary>Σ shift·h over the factors, modulo the period.</summary>
        private int RowOf(NumberedWave wave, FloorForms.Values offsets)
        {
            long row = 0;
            for (int j = 0; j < wave.Shifts.Length; j++)
            {
                if (wave.Shifts[j] != 0)
                {
                    int offset = _terms.Factors[wave.Factors[j]].Offset;
                    row += wave.Shifts[j] * offsets.Modulo(offset, wave.Period);
                }
            }

            return (int)(row % wave.Period);
        }

        private TermImage Image(int index)
        {
            lock (_images)
            {
                if (index == _images.Count)
                {
                    _images.Add(NextImage());
                }

                return _images[index];
            }
        }

        /// <summary>A term divides by its markers, so a prime that divides one is passed over.</summary>
        private TermImage NextImage()
        {
            PrimeField field = PrimeField.After(_images.Count == 0 ? null : _images[_images.Count - 1].Field);
            while (Array.Exists(_terms.Factors, factor => field.Reduce(factor.Marker) == 0))
            {
                field = PrimeField.After(field);
            }

            long earlierPrimes = 1;
            foreach (TermImage earlier in _images)
            {
                earlierPrimes = field.Multiply(earlierPrimes, earlier.Field.Prime);
            }

            return new TermImage(_terms, _waveCount, field, field.Inverse(earlierPrimes));
        }
    }
}
