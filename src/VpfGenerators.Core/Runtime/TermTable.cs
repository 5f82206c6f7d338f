namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>
    /// Evaluates an unexpanded count: the sum of the terms of every basis whose cone holds the arguments. A term has
    /// factors with markers μ and offsets h, and each of its waves is a polynomial in u = −Σ μh with coefficients
    /// periodic in Σ shift·h. Single terms have huge denominators, so the sum is taken modulo as many primes as a
    /// bound on the count needs. Safe to share between threads.
    /// </summary>
    internal sealed class TermTable
    {
        private readonly int _dimension;
        private readonly int _boundShift;
        private readonly FloorForms _bound;
        private readonly ConeIndex _cones;
        private readonly FloorForms _offsets;
        private readonly int[] _factorOffsets;
        private readonly BigInteger[] _factorMarkers;
        private readonly Wave[][] _basisWaves;
        private readonly int _waveCount;
        private readonly List<PrimeImage> _images = new List<PrimeImage>();

        public TermTable(string packed)
        {
            var data = new PackedIntegers(packed);
            int arity = data.ReadInt();
            _dimension = data.ReadInt();
            int factorCount = data.ReadInt();
            _boundShift = data.ReadInt();
            _bound = new FloorForms(data, arity);
            _cones = new ConeIndex(data, arity);
            _offsets = new FloorForms(data, arity);
            _factorOffsets = new int[data.ReadInt()];
            _factorMarkers = new BigInteger[_factorOffsets.Length];
            for (int i = 0; i < _factorOffsets.Length; i++)
            {
                _factorOffsets[i] = data.ReadInt();
                _factorMarkers[i] = data.Read();
            }

            int[] noShifts = new int[factorCount];
            _basisWaves = new Wave[_cones.Count][];
            for (int basis = 0; basis < _basisWaves.Length; basis++)
            {
                var waves = new List<Wave>();
                for (int terms = data.ReadInt(); terms > 0; terms--)
                {
                    int signedIndex = data.ReadInt();
                    int[] factors = data.ReadInts(factorCount);
                    for (int period = 1; period != 0; period = data.ReadInt())
                    {
                        int[] shifts = period == 1 ? noShifts : data.ReadInts(factorCount);
                        waves.Add(new Wave(_waveCount++, signedIndex, factors, period, shifts, _dimension));
                    }
                }

                _basisWaves[basis] = waves.ToArray();
            }
        }

        public BigInteger Count(params BigInteger[] arguments)
        {
            var waves = new List<Wave>();
            foreach (int basis in _cones.Holding(arguments))
            {
                foreach (Wave wave in _basisWaves[basis])
                {
                    waves.Add(wave);
                }
            }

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

            // Once the product of the primes exceeds a bound on the count, their remainders determine it.
            BigInteger largestCount = BigInteger.Pow(_bound.At(arguments)[0], _dimension) >> _boundShift;
            BigInteger count = BigInteger.Zero, modulus = BigInteger.One;
            for (int i = 0; modulus <= largestCount; i++)
            {
                PrimeImage image = Image(i);
                PrimeField field = image.Field;
                long error = field.Reduce(image.Sum(waves, rows, offsets) - field.Reduce(count));
                count += modulus * field.Multiply(error, image.InverseOfEarlierPrimes);
                modulus *= field.Prime;
            }

            return count;
        }

        private int RowOf(Wave wave, FloorForms.Values offsets)
        {
            long row = 0;
            for (int j = 0; j < wave.Shifts.Length; j++)
            {
                if (wave.Shifts[j] != 0)
                {
                    row += wave.Shifts[j] * offsets.Modulo(_factorOffsets[wave.Factors[j]], wave.Period);
                }
            }

            return (int)(row % wave.Period);
        }

        private PrimeImage Image(int index)
        {
            lock (_images)
            {
                if (index == _images.Count)
                {
                    PrimeField field = PrimeField.After(index == 0 ? null : _images[index - 1].Field);
                    while (Array.Exists(_factorMarkers, marker => field.Reduce(marker) == 0))
                    {
                        field = PrimeField.After(field);
                    }

                    _images.Add(new PrimeImage(this, field));
                }

                return _images[index];
            }
        }

        private sealed class Wave
        {
            public Wave(int id, int signedIndex, int[] factors, int period, int[] shifts, int dimension)
            {
                Id = id;
                SignedIndex = signedIndex;
                Factors = factors;
                Period = period;
                Shifts = shifts;
                Degree = dimension;
                foreach (int shift in shifts)
                {
                    Degree -= shift == 0 ? 0 : 1;
                }
            }

            public int Id { get; }

            /// <summary>The term's determinant, times its sign.</summary>
            public int SignedIndex { get; }

            public int[] Factors { get; }

            public int Period { get; }

            public int[] Shifts { get; }

            public int Degree { get; }
        }

        /// <summary>The table modulo one prime. A wave's coefficients are worked out when a call first needs them.</summary>
        private sealed class PrimeImage
        {
            private readonly TermTable _table;
            private readonly WaveSeries _series;
            private readonly long[] _markers;
            private readonly long _negatedSquareOfRadix;

            /// <summary>Threads may race to fill an entry, and all write equal arrays.</summary>
            private readonly int[]?[] _coefficients;

            public PrimeImage(TermTable table, PrimeField field)
            {
                _table = table;
                Field = field;
                _series = new WaveSeries(field, table._dimension);
                _markers = Array.ConvertAll(table._factorMarkers, marker => field.Reduce(marker));
                _negatedSquareOfRadix = field.Reduce(-field.Reduce(1L << 32) << 32);
                _coefficients = new int[table._waveCount][];
                long product = 1;
                foreach (PrimeImage earlier in table._images)
                {
                    product = field.Multiply(product, earlier.Field.Prime);
                }

                InverseOfEarlierPrimes = field.Inverse(product);
            }

            public PrimeField Field { get; }

            public long InverseOfEarlierPrimes { get; }

            public long Sum(List<Wave> waves, int[] rows, FloorForms.Values offsets)
            {
                PrimeField field = Field;
                int[] factorOffsets = _table._factorOffsets;
                long[] markers = _markers;

                // −h·2^64, so that u comes out of one reduction as u·2^32.
                long[] scaledOffsets = new long[_table._offsets.Count];
                for (int i = 0; i < scaledOffsets.Length; i++)
                {
                    scaledOffsets[i] = field.Multiply(offsets.Modulo(i, field.Prime), _negatedSquareOfRadix);
                }

                long sum = 0, u = 0;
                for (int i = 0; i < rows.Length; i++)
                {
                    Wave wave = waves[i];
                    if (wave.Period == 1)
                    {
                        // A term's first wave: the others follow it and share its u.
                        u = 0;
                        foreach (int factor in wave.Factors)
                        {
                            u = field.Accumulate(u, markers[factor], scaledOffsets[factorOffsets[factor]]);
                        }

                        u = field.DivideByRadix(u);
                    }

                    int[] coefficients = _coefficients[wave.Id] ??= Coefficients(wave);
                    long value = 0;
                    for (int next = rows[i] * (wave.Degree + 1), end = next + wave.Degree; next <= end; next++)
                    {
                        value = field.DivideByRadix((value * u) + coefficients[next]);
                    }

                    sum += value;
                }

                return sum;
            }

            /// <summary>Row after row, Tⱼ[r] / (degree − j)!, the coefficient of u^(degree − j), times 2^32.</summary>
            private int[] Coefficients(Wave wave)
            {
                long[] markers = Array.ConvertAll(wave.Factors, factor => _markers[factor]);
                long[] tables = _series.Tables(markers, wave.Shifts, wave.Period, wave.Degree, Field.Reduce(wave.SignedIndex), 0);
                int[] coefficients = new int[tables.Length];
                for (int j = 0; j <= wave.Degree; j++)
                {
                    long scale = Field.Reduce(_series.InverseFactorials[wave.Degree - j] << 32);
                    for (int row = 0; row < wave.Period; row++)
                    {
                        coefficients[(row * (wave.Degree + 1)) + j] = (int)Field.Multiply(tables[(j * wave.Period) + row], scale);
                    }
                }

                return coefficients;
            }
        }
    }
}
