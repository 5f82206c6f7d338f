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
        private readonly FloorForms _walls;
        private readonly FloorForms _offsets;
        private readonly int[] _factorOffsets;
        private readonly BigInteger[] _factorMarkers;
        private readonly int _wallsPerBasis;
        private readonly int[] _basisWalls;
        private readonly Wave[][] _basisWaves;
        private readonly int _waveCount;
        private readonly List<PrimeImage> _images = new List<PrimeImage>();

        public TermTable(string packed)
        {
            var data = new PackedIntegers(packed);
            int arity = data.ReadInt();
            _dimension = data.ReadInt();
            _boundShift = data.ReadInt();
            _bound = new FloorForms(data, arity);
            _walls = new FloorForms(data, arity);
            _offsets = new FloorForms(data, arity);
            _factorOffsets = new int[data.ReadInt()];
            _factorMarkers = new BigInteger[_factorOffsets.Length];
            for (int i = 0; i < _factorOffsets.Length; i++)
            {
                _factorOffsets[i] = data.ReadInt();
                _factorMarkers[i] = data.Read();
            }

            _basisWaves = new Wave[data.ReadInt()][];
            _wallsPerBasis = data.ReadInt();
            _basisWalls = data.ReadInts(_basisWaves.Length * _wallsPerBasis);
            for (int basis = 0; basis < _basisWaves.Length; basis++)
            {
                var waves = new List<Wave>();
                for (int terms = data.ReadInt(); terms > 0; terms--)
                {
                    int signedIndex = data.ReadInt();
                    int[] factors = data.ReadInts(_dimension);
                    for (int period = 1; period != 0; period = data.ReadInt())
                    {
                        int[] shifts = period == 1 ? new int[_dimension] : data.ReadInts(_dimension);
                        waves.Add(new Wave(_waveCount++, signedIndex, factors, period, shifts));
                    }
                }

                _basisWaves[basis] = waves.ToArray();
            }
        }

        public BigInteger Count(params BigInteger[] arguments)
        {
            List<Wave> waves = WavesAt(_walls.At(arguments));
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

            // The count is at most bound^dimension / 2^shift; the spare bit covers the logarithm's rounding.
            double bits = (_dimension * BigInteger.Log(_bound.At(arguments)[0], 2)) - _boundShift + 1;
            BigInteger count = BigInteger.Zero, modulus = BigInteger.One;
            for (int i = 0; i == 0 || bits > 0; i++)
            {
                PrimeImage image = Image(i);
                PrimeField field = image.Field;
                long error = field.Reduce(image.Sum(waves, rows, offsets) - field.Reduce(count));
                count += modulus * field.Multiply(error, image.InverseOfEarlierPrimes);
                modulus *= field.Prime;
                bits -= Math.Log(field.Prime, 2);
            }

            return count;
        }

        private List<Wave> WavesAt(FloorForms.Values walls)
        {
            bool[] isOutside = new bool[_walls.Count];
            for (int i = 0; i < isOutside.Length; i++)
            {
                isOutside[i] = walls.IsNegative(i);
            }

            var waves = new List<Wave>();
            for (int basis = 0, next = 0; basis < _basisWaves.Length; basis++)
            {
                bool misses = false;
                for (int end = next + _wallsPerBasis; next < end; next++)
                {
                    misses |= isOutside[_basisWalls[next]];
                }

                if (!misses)
                {
                    waves.AddRange(_basisWaves[basis]);
                }
            }

            return waves;
        }

        private int RowOf(Wave wave, FloorForms.Values offsets)
        {
            long row = 0;
            for (int j = 0; j < _dimension; j++)
            {
                row += wave.Shifts[j] * offsets.Modulo(_factorOffsets[wave.Factors[j]], wave.Period);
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
            public Wave(int id, int signedIndex, int[] factors, int period, int[] shifts)
            {
                Id = id;
                SignedIndex = signedIndex;
                Factors = factors;
                Period = period;
                Shifts = shifts;
                foreach (int shift in shifts)
                {
                    Degree += shift == 0 ? 1 : 0;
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

            /// <summary>Threads may race to fill an entry, and all write equal arrays.</summary>
            private readonly int[]?[] _coefficients;

            public PrimeImage(TermTable table, PrimeField field)
            {
                _table = table;
                Field = field;
                _series = new WaveSeries(field, table._dimension);
                _markers = Array.ConvertAll(table._factorMarkers, marker => field.Reduce(marker));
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
                long[] negatedOffsets = new long[_table._offsets.Count];
                for (int i = 0; i < negatedOffsets.Length; i++)
                {
                    negatedOffsets[i] = field.Prime - offsets.Modulo(i, field.Prime);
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
                            u = field.Accumulate(u, _markers[factor], negatedOffsets[_table._factorOffsets[factor]]);
                        }

                        u %= field.Prime;
                    }

                    int[] coefficients = _coefficients[wave.Id] ??= Coefficients(wave);
                    long value = coefficients[rows[i]];
                    for (int next = rows[i] + wave.Period; next < coefficients.Length; next += wave.Period)
                    {
                        value = ((value * u) + coefficients[next]) % field.Prime;
                    }

                    sum += value;
                }

                return sum;
            }

            /// <summary>Tⱼ[r] / (degree − j)!, the coefficient of u^(degree − j), at j·period + r.</summary>
            private int[] Coefficients(Wave wave)
            {
                long[] markers = Array.ConvertAll(wave.Factors, factor => _markers[factor]);
                long[] tables = _series.Tables(markers, wave.Shifts, wave.Period, wave.Degree, Field.Reduce(wave.SignedIndex), 0);
                int[] coefficients = new int[tables.Length];
                for (int i = 0; i < tables.Length; i++)
                {
                    coefficients[i] = (int)Field.Multiply(tables[i], _series.InverseFactorials[wave.Degree - (i / wave.Period)]);
                }

                return coefficients;
            }
        }
    }
}
