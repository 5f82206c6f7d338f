namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Numerics;
    using global::System.Threading;

    /// <summary>
    /// The terms of an unexpanded count modulo one <see cref="WordModulus"/>, and a link in a chain of such images. A
    /// wave is a polynomial in the single value u = −Σ μh, with a row of coefficients for each residue. Those are
    /// worked out when a call first needs them. They are kept while the chain has room, and otherwise worked out
    /// again. Threads may race to make an image or a table, and all make equal ones.
    /// </summary>
    internal sealed class TermImage
    {
        /// <summary>A later image is never kept, since each holds the product of all earlier moduli.</summary>
        private const int MostKept = 1024;

        private readonly TermData _terms;
        private readonly Room _room;
        private readonly WaveSeries _firstSeries;
        private readonly WaveSeries _secondSeries;

        /// <summary>That of each factor.</summary>
        private readonly long[] _markers;

        /// <summary>radix^e / e!, by which the coefficient of u^e is multiplied.</summary>
        private readonly ulong[] _scales;

        private readonly bool _isKept;
        private TermImage? _next;

        /// <summary>The first of a chain.</summary>
        /// <param name="terms">What to reduce.</param>
        /// <param name="slots">How many tables an image may have.</param>
        /// <param name="room">How many words the whole chain may keep.</param>
        public TermImage(TermData terms, int slots, long room)
            : this(terms, slots, new Room(room), previous: null)
        {
        }

        private TermImage(TermData terms, int slots, Room room, TermImage? previous)
        {
            _terms = terms;
            _room = room;
            PrimeField first = FieldAfter(previous?.Modulus.Second);
            Modulus = new WordModulus(first, FieldAfter(first));
            Index = previous == null ? 0 : previous.Index + 1;
            Bits = (previous?.Bits ?? 0) + Math.Log(Modulus.Value, 2);
            EarlierProduct = previous == null ? BigInteger.One : previous.EarlierProduct * previous.Modulus.Value;
            ScaledInverseOfEarlier = Modulus.Scale(Modulus.Inverse(Modulus.Reduce(EarlierProduct)));
            Tables = new ulong[slots][];
            _markers = Array.ConvertAll(terms.Factors, factor => (long)Modulus.Reduce(factor.Marker));

            _firstSeries = new WaveSeries(Modulus.First, terms.Degree);
            _secondSeries = new WaveSeries(Modulus.Second, terms.Degree);
            _scales = new ulong[terms.Degree + 1];
            ulong power = 1;
            for (int e = 0; e < _scales.Length; e++, power = Modulus.Scale(power))
            {
                ulong inverse = Modulus.Join(_firstSeries.InverseFactorials[e], _secondSeries.InverseFactorials[e]);
                _scales[e] = Modulus.Scale(Modulus.Multiply(power, inverse));
            }

            const int WordsPerDegree = 7;
            long words = slots + _markers.Length + ((long)WordsPerDegree * terms.Degree) + Index;
            _isKept = previous == null || (previous._isKept && Index < MostKept && room.TryTake(words));
        }

        public WordModulus Modulus { get; }

        /// <summary>How many images come before.</summary>
        public int Index { get; }

        /// <summary>The binary logarithm of the product of the moduli up to this one.</summary>
        public double Bits { get; }

        public BigInteger EarlierProduct { get; }

        public ulong ScaledInverseOfEarlier { get; }

        /// <summary>Those that are kept. What a slot stands for is up to the owner of the chain.</summary>
        public ulong[]?[] Tables { get; }

        public TermImage Next => Volatile.Read(ref _next) ?? MakeNext();

        /// <summary>
        /// The multiple of the earlier moduli that turns a number with one remainder into a number with another. It is
        /// the one nearest to 0, so that the digits so far give the congruent number that is nearest to 0.
        /// </summary>
        public long Digit(ulong wanted, ulong present) =>
            Modulus.Balance(Modulus.MultiplyScaled(ScaledInverseOfEarlier, Modulus.Subtract(wanted, present)));

        /// <summary>A step of the Chinese remainder theorem, for a value that is right in the earlier images.</summary>
        public BigInteger Extend(BigInteger value, ulong remainder) =>
            value + (EarlierProduct * Digit(remainder, Modulus.Reduce(value)));

        /// <summary>Whether a table of this length could be kept now.</summary>
        public bool HasRoomFor(long length) => _isKept && _room.Has(length);

        /// <summary>Puts a finished table into a slot, in place of any shorter one, if there is room.</summary>
        public ulong[] Offer(int slot, ulong[] table)
        {
            const int WordsPerArray = 3;
            lock (_room)
            {
                long growth = table.Length - (Tables[slot]?.Length ?? -WordsPerArray);
                if (_isKept && growth > 0 && _room.TryTake(growth))
                {
                    Volatile.Write(ref Tables[slot], table);
                }
            }

            return table;
        }

        /// <summary>
        /// Writes a wave's rows from one on, as <see cref="WordModulus.Horner"/> reads them, until they or the target
        /// end. A row has the coefficient Tⱼ[r] / (degree − j)! of each u^(degree − j).
        /// </summary>
        public void Fill(ulong[] target, int start, TermWave wave, int firstRow, CancellationToken cancellation)
        {
            ulong centre = wave.IsSymmetric ? CentreOf(wave.Term) : 0;
            long[] first = TablesOf(wave, centre, _firstSeries, Modulus.First, cancellation);
            long[] second = TablesOf(wave, centre, _secondSeries, Modulus.Second, cancellation);
            if (wave.IsSymmetric)
            {
                target[start++] = Modulus.Subtract(0, centre);
            }

            for (int row = firstRow, next = start; row < wave.Period && next < target.Length; row++)
            {
                for (int j = 0; j <= wave.Degree; j += wave.IsSymmetric ? 2 : 1)
                {
                    int entry = (j * wave.Period) + row;
                    ulong value = Modulus.Join(first[entry], second[entry]);
                    target[next++] = Modulus.MultiplyScaled(_scales[wave.Degree - j], value);
                }
            }
        }

        /// <summary>Σμ/2.</summary>
        private ulong CentreOf(TermData.Term term)
        {
            ulong sum = 0;
            foreach (int factor in term.Factors)
            {
                sum = Modulus.Add(sum, (ulong)_markers[factor]);
            }

            return Modulus.Half(sum);
        }

        /// <summary>The tables of the wave as a polynomial in u − centre.</summary>
        private long[] TablesOf(
            TermWave wave, ulong centre, WaveSeries series, PrimeField field, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            long[] markers = new long[wave.Term.Factors.Length];
            for (int j = 0; j < markers.Length; j++)
            {
                markers[j] = field.Reduce(_markers[wave.Term.Factors[j]]);
            }

            long index = field.Reduce(wave.Term.SignedIndex), drift = field.Reduce((long)centre);
            long[] tables = series.Tables(markers, wave.Shifts, wave.Period, wave.Degree, index, drift, cancellation);
            if (wave.Moment != null)
            {
                int scale = Math.Abs(wave.Term.SignedIndex);
                long[] moment = series.Moment(wave.Moment.Coefficients, _terms.Weight!.Denominator, scale);
                series.Weigh(tables, wave.Period, moment);
            }

            return tables;
        }

        private TermImage MakeNext()
        {
            var next = new TermImage(_terms, Tables.Length, _room, this);
            return next._isKept ? Interlocked.CompareExchange(ref _next, next, null) ?? next : next;
        }

        /// <summary>A prime that divides a marker or the weight's denominator is passed over.</summary>
        private PrimeField FieldAfter(PrimeField? previous)
        {
            PrimeField field = PrimeField.After(previous);
            while (field.Reduce(_terms.Weight?.Denominator ?? 1) == 0
                || Array.Exists(_terms.Factors, factor => field.Reduce(factor.Marker) == 0))
            {
                field = PrimeField.After(field);
            }

            return field;
        }

        /// <summary>The words that a chain may still keep.</summary>
        private sealed class Room
        {
            private long _left;

            public Room(long words) => _left = words;

            public bool Has(long words) => Interlocked.Read(ref _left) >= words;

            public bool TryTake(long words)
            {
                lock (this)
                {
                    bool hasRoom = Has(words);
                    Interlocked.Add(ref _left, hasRoom ? -words : 0);
                    return hasRoom;
                }
            }
        }
    }
}
