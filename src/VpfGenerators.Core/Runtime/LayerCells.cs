namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;
    using global::System.Runtime.CompilerServices;

    /// <summary>
    /// The numbers in two successive layers. Each is held in digits, and a plane is an array with one digit of every
    /// cell. A digit has a whole word, so carries and remainders can wait for many layers, and an edge only adds runs
    /// of words. Under a modulus there is one plane.
    /// </summary>
    internal sealed class LayerCells
    {
        /// <summary>No word grows beyond this.</summary>
        private const double Room = 1L << 62;

        /// <summary>A layer may multiply a long digit or a short residue by this.</summary>
        private const double ModestGrowth = 1L << 29;

        private const int LongDigit = 32, ShortDigit = 16;

        private readonly ResidueRing? _ring;

        /// <summary>Set where the modulus or the weights are so large that every product is reduced.</summary>
        private readonly bool _reducesAtOnce;

        private readonly int _digitBits, _mostWidth, _longestWeight;

        /// <summary>The digits of each edge's weight, and then of 1.</summary>
        private readonly long[][] _weights;

        /// <summary>A layer multiplies the largest word by at most this, and the largest number by 2 to that.</summary>
        private readonly double _growth, _bitsPerLayer;

        private List<long[]> _planes = new List<long[]>(), _nextPlanes = new List<long[]>();
        private int _size, _nextSize, _nextWidth;

        /// <summary>No word is larger in size.</summary>
        private double _bound = 1;

        /// <summary>Starts with a layer that has 1 in state 0.</summary>
        /// <param name="edges">The edges of a layer.</param>
        /// <param name="windows">Say which totals have caps.</param>
        /// <param name="stateCount">The number of states.</param>
        /// <param name="ring">Null for the integers.</param>
        /// <param name="mostBits">If it is not 0, all numbers of more bits are alike.</param>
        public LayerCells(LayerEdge[] edges, LayerWindows windows, int stateCount, ResidueRing? ring, int mostBits)
        {
            _ring = ring;
            _size = stateCount;
            BigInteger[] weights =
                Array.ConvertAll(edges, edge => ring is null ? edge.Weight : Least(edge.Weight, ring));
            double growth = Growth(edges, windows, stateCount, i => (double)BigInteger.Abs(weights[i]));
            _reducesAtOnce = ring is not null && (growth > ModestGrowth || ring.Modulus > uint.MaxValue);
            _digitBits = ring is null && growth > ModestGrowth ? ShortDigit : LongDigit;
            _mostWidth = ring is not null ? 1 : mostBits > 0 ? (mostBits / _digitBits) + 2 : int.MaxValue;
            _bitsPerLayer = Math.Log(growth, 2);

            _weights = new long[edges.Length + 1][];
            _weights[edges.Length] = new long[] { 1 };
            for (int i = 0; i < edges.Length; i++)
            {
                _weights[i] = DigitsOf(weights[i]);
                _longestWeight = Math.Max(_longestWeight, _weights[i].Length);
            }

            _growth = _digitBits == LongDigit
                ? growth
                : Growth(edges, windows, stateCount, i => (double)_weights[i].Length * (1 << ShortDigit));
            Calculator.Admit(_reducesAtOnce || _growth * (1L << _digitBits) < Room ? 0 : _growth);
            Cleared(_planes, 0, _size)[0] = 1;
        }

        /// <summary>The number of planes.</summary>
        public int Width { get; private set; } = 1;

        /// <summary>Stands for the weight 1 in place of an edge's number.</summary>
        public int WeightOne => _weights.Length - 1;

        /// <summary>What an edge takes for each word that it moves.</summary>
        public double StepsPerCell => _reducesAtOnce ? 5 : _longestWeight;

        public double MostWidthAfter(long layers) => Math.Min(2 + (layers * _bitsPerLayer / _digitBits), _mostWidth);

        [MethodImpl(Calculator.Optimized)]
        public void BeginLayer(int size)
        {
            if (!_reducesAtOnce && (_bound * _growth >= Room || _longestWeight > 1))
            {
                Carry();
            }

            Begin(size, Width + Math.Max(_longestWeight - 1, 0));
        }

        [MethodImpl(Calculator.Optimized)]
        public void EndLayer()
        {
            List<long[]> done = _planes;
            _planes = _nextPlanes;
            _nextPlanes = done;
            _size = _nextSize;
            Width = _nextWidth;
            _bound *= _growth;
        }

        /// <summary>Starts a next layer of one cell, which may take all cells of this one with the weight 1.</summary>
        public void BeginSum()
        {
            if (!_reducesAtOnce && _bound * _size >= Room)
            {
                Carry();
            }

            Begin(1, Width);
        }

        public BigInteger EndSum()
        {
            BigInteger sum = BigInteger.Zero;
            for (int plane = Width - 1; plane >= 0; plane--)
            {
                sum = (sum << _digitBits) + _nextPlanes[plane][0];
            }

            return sum;
        }

        /// <summary>Adds a multiple of a run of cells to a run in the next layer.</summary>
        /// <param name="weight">The number of an edge.</param>
        /// <param name="source">The first cell to read.</param>
        /// <param name="target">The first cell to add to.</param>
        /// <param name="count">The length of the runs.</param>
        /// <param name="beyond">So many further cells all go to the last target.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int weight, int source, int target, int count, int beyond)
        {
            long[] digits = _weights[weight];
            if (_nextWidth == 1 && beyond == 0 && !_reducesAtOnce)
            {
                AddRun(_planes[0], source, _nextPlanes[0], target, count, digits[0]);
            }
            else
            {
                AddInDigits(digits, source, target, count, beyond);
            }
        }

        [MethodImpl(Calculator.Optimized)]
        private void AddInDigits(long[] digits, int source, int target, int count, int beyond)
        {
            if (_reducesAtOnce)
            {
                long[] from = _planes[0], to = _nextPlanes[0];
                for (int i = 0; i < count + beyond; i++)
                {
                    int place = target + Math.Min(i, count - 1);
                    ulong product = _ring!.Multiply((ulong)from[source + i], (ulong)digits[0]);
                    to[place] = (long)_ring.Add((ulong)to[place], product);
                }

                return;
            }

            for (int digit = 0; digit < digits.Length; digit++)
            {
                for (int plane = 0; plane < Width; plane++)
                {
                    long[] from = _planes[plane], to = _nextPlanes[plane + digit];
                    AddRun(from, source, to, target, count, digits[digit]);
                    for (int i = 0; i < beyond; i++)
                    {
                        to[target + count - 1] += digits[digit] * from[source + count + i];
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void AddRun(long[] from, int source, long[] to, int target, int count, long factor)
        {
            int i = 0;
#if NET8_0_OR_GREATER
            for (; factor == 1 && i <= count - Vector<long>.Count; i += Vector<long>.Count)
            {
                (new Vector<long>(to, target + i) + new Vector<long>(from, source + i)).CopyTo(to, target + i);
            }
#endif
            for (; i < count; i++)
            {
                to[target + i] = unchecked(to[target + i] + (factor * from[source + i]));
            }
        }

        /// <summary>The congruent number of least size.</summary>
        private static BigInteger Least(BigInteger weight, ResidueRing ring)
        {
            BigInteger residue = ring.Reduce(weight);
            return residue > ring.Modulus / 2 ? residue - ring.Modulus : residue;
        }

        /// <summary>
        /// The most that the edges into one cell weigh together. A cap takes several cells by one edge.
        /// </summary>
        private static double Growth(LayerEdge[] edges, LayerWindows windows, int stateCount, Func<int, double> sizeOf)
        {
            double[] sums = new double[stateCount];
            double most = 1;
            for (int i = 0; i < edges.Length; i++)
            {
                double size = sizeOf(i);
                for (int total = 0; total < windows.Caps.Length; total++)
                {
                    long cap = windows.Caps[total];
                    size *= 1 + (cap == LayerWindows.Endless ? 0 : Math.Min(edges[i].Steps[total], cap));
                }

                sums[edges[i].Target] += size;
                most = Math.Max(most, sums[edges[i].Target]);
            }

            return most;
        }

        private static long[] Cleared(List<long[]> planes, int plane, int size)
        {
            if (plane == planes.Count)
            {
                planes.Add(Array.Empty<long>());
            }

            if (planes[plane].Length < size)
            {
                return planes[plane] = new long[size + (size / 2)];
            }

            Array.Clear(planes[plane], 0, size);
            return planes[plane];
        }

        private long[] DigitsOf(BigInteger weight)
        {
            if (_digitBits == LongDigit)
            {
                return new[] { _reducesAtOnce ? (long)_ring!.Reduce(weight) : (long)weight };
            }

            var digits = new List<long>();
            for (BigInteger rest = weight; !rest.IsZero; rest /= 1 << ShortDigit)
            {
                digits.Add((long)(rest % (1 << ShortDigit)));
            }

            return digits.ToArray();
        }

        [MethodImpl(Calculator.Optimized)]
        private void Begin(int size, int width)
        {
            _nextSize = size;
            _nextWidth = width;
            for (int plane = 0; plane < width; plane++)
            {
                Cleared(_nextPlanes, plane, size);
            }
        }

        /// <summary>Brings every word back to the size of a digit, or of the modulus.</summary>
        [MethodImpl(Calculator.Optimized)]
        private void Carry()
        {
            if (_ring is not null)
            {
                // A multiple of the modulus makes every word positive.
                ulong offset = (((1UL << 62) / _ring.Modulus) + 1) * _ring.Modulus;
                long[] cells = _planes[0];
                for (int i = 0; i < _size; i++)
                {
                    cells[i] = (long)_ring.Reduce(unchecked((ulong)cells[i] + offset));
                }

                _bound = _ring.Modulus;
                return;
            }

            long mask = (1L << _digitBits) - 1;
            for (int plane = 0; plane + 1 < Width || SizesIn(plane) > mask; plane++)
            {
                long[] lower = _planes[plane];
                long[] upper = plane + 1 < Width ? _planes[plane + 1] : Cleared(_planes, Width++, _size);
                for (int i = 0; i < _size; i++)
                {
                    upper[i] += lower[i] >> _digitBits;
                    lower[i] &= mask;
                }
            }

            DropPlanes(mask);
            _bound = Width == 1 ? SizesIn(0) + 1 : mask + 1;
        }

        /// <summary>
        /// Drops the top planes that are 0, and those beyond the result, which leave a full digit below.
        /// </summary>
        private void DropPlanes(long mask)
        {
            bool IsEmpty(long[] plane) => Array.FindIndex(plane, 0, _size, digit => digit != 0) < 0;
            for (; Width > _mostWidth || (Width > 1 && IsEmpty(_planes[Width - 1])); Width--)
            {
                long[] lower = _planes[Width - 2], upper = _planes[Width - 1];
                for (int i = 0; i < _size; i++)
                {
                    lower[i] = upper[i] == 0 ? lower[i] : mask;
                }
            }
        }

        /// <summary>A number with as many bits as the longest word of a plane has beside its sign.</summary>
        private long SizesIn(int plane)
        {
            long[] cells = _planes[plane];
            long bits = 0;
            for (int i = 0; i < _size; i++)
            {
                bits |= cells[i] ^ (cells[i] >> 63);
            }

            return bits;
        }
    }
}
