namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>
    /// Adds up the terms of the cones that hold the arguments. A call selects the cones, the row of each wave and, if
    /// it fits a word, the exponent u of each term. What is left for each modulus is Horner's rule on those rows. An
    /// image has a table for each cone, with the rows of all its waves.
    /// </summary>
    internal sealed class ConeSum : TermTable
    {
        private readonly TermData _terms;
        private readonly ConeIndex _cones;
        private readonly Exponents _exponents;
        private readonly FloorForms _boundSide;
        private readonly double _reachBits;

        /// <summary>For each cone and one more, the number of its first term.</summary>
        private readonly int[] _firstTerms;

        /// <summary>For each term, where its waves start in its cone's table.</summary>
        private readonly int[] _starts;

        /// <summary>For each term.</summary>
        private readonly TermWave[][] _waves;

        private readonly int _rowCount;

        public ConeSum(TermData terms, long room = UsualRoom)
            : base(terms, terms.Cones.Length + 1, room)
        {
            _terms = terms;
            _cones = new ConeIndex(terms);
            _boundSide = new FloorForms(new[] { terms.BoundSide });
            _reachBits = BigInteger.Log(BigInteger.Max(terms.Weight?.Reach ?? 1, 1), 2);
            _firstTerms = new int[terms.Cones.Length + 1];
            var waves = new List<TermWave[]>();
            var starts = new List<int>();
            for (int cone = 0; cone < terms.Cones.Length; cone++)
            {
                for (int term = 0, start = 0; term < terms.Cones[cone].Terms.Length; term++)
                {
                    TermWave[] own = TermWave.AllOf(terms, cone, term);
                    waves.Add(own);
                    starts.Add(start);
                    start += TableLengthOf(own);
                    _rowCount += own[0].IsSymmetric ? own.Length - 1 : own.Length;
                }

                _firstTerms[cone + 1] = waves.Count;
            }

            _waves = waves.ToArray();
            _starts = starts.ToArray();
            _exponents = new Exponents(terms, waves.ConvertAll(own => own[0]));
        }

        /// <summary>The cones have the slots before it.</summary>
        private int WeightSlot => _terms.Cones.Length;

        protected override bool Select(TermCall call)
        {
            ActiveTerms active = call.Active;
            active.Reserve(_cones.WordCount, _waves.Length, _exponents.Weights.Length, _rowCount);
            _cones.FindHolding(call.Walls.Words, active.Cones);
            ListTerms(active, call.Offsets);
            if (active.TermCount == 0)
            {
                return false;
            }

            active.AreExponentsExact = _exponents.TryFindExact(call);
            return true;
        }

        protected override double NeededBits(TermCall call)
        {
            _boundSide.Evaluate(call.Arguments, call.Spare);
            double weightBits = _terms.Weight == null ? 0 : _reachBits + (_terms.Weight.Degree * call.Arguments.Bits());
            return BitsForQuotient((_terms.Dimension * call.Spare.Bits()) + weightBits, _terms.BoundShift);
        }

        protected override ulong Remainder(TermCall call, TermImage image)
        {
            ActiveTerms active = call.Active;
            WordModulus modulus = image.Modulus;
            if (!active.AreExponentsExact)
            {
                _exponents.FindModulo(modulus, image.Tables[WeightSlot] ?? MakeWeights(image), call);
            }

            ulong[][] tables = TablesFor(call, image);
            ulong symmetric = _waves[0][0].IsSymmetric ? SumOfSymmetric(active, tables, modulus, _terms.Degree) : 0;
            return modulus.Add(symmetric, SumOfRows(active, tables, modulus));
        }

        private static int TableLengthOf(TermWave[] waves)
        {
            int length = 0;
            foreach (TermWave wave in waves)
            {
                length += wave.TableLength;
            }

            return length;
        }

        /// <summary>The first wave of every term. If their number is odd, the first is paired with itself.</summary>
        private static ulong SumOfSymmetric(ActiveTerms active, ulong[][] tables, WordModulus modulus, int degree)
        {
            ActiveTerms.Term[] terms = active.Terms;
            ulong sum = 0;
            for (int i = 1 - (active.TermCount % 2); i < active.TermCount; i += 2)
            {
                ref ActiveTerms.Term a = ref terms[i], b = ref terms[i == 0 ? 0 : i - 1];
                ulong pair = modulus.SymmetricPair(
                    tables[a.Cone], a.Start, a.Exponent, tables[b.Cone], b.Start, b.Exponent, degree);
                sum = i == 0 ? modulus.Half(pair) : modulus.Add(sum, pair);
            }

            return sum;
        }

        private static ulong SumOfRows(ActiveTerms active, ulong[][] tables, WordModulus modulus)
        {
            ActiveTerms.Row[] rows = active.Rows;
            ActiveTerms.Term[] terms = active.Terms;
            ulong sum = 0, carries = 0;
            for (int i = 0, count = active.RowCount; i < count; i++)
            {
                ref ActiveTerms.Row row = ref rows[i];
                ref ActiveTerms.Term term = ref terms[row.Term];
                ulong value = modulus.Horner(tables[term.Cone], row.Start, row.Degree, modulus.Lift(term.Exponent));
                sum = unchecked(sum + value);
                carries += sum < value ? 1UL : 0UL;
            }

            return modulus.Add(modulus.Scale(carries), sum % modulus.Value);
        }

        private void ListTerms(ActiveTerms active, IntegerList offsets)
        {
            ActiveTerms.Term[] terms = active.Terms;
            int[] firstTerms = _firstTerms, starts = _starts;
            int count = 0;
            for (int word = 0, wordCount = _cones.WordCount; word < wordCount; word++)
            {
                for (ulong cones = active.Cones[word]; cones != 0; cones &= cones - 1)
                {
                    int cone = (word * ConeIndex.ConesPerWord) + Words.TrailingZeros(cones);
                    for (int number = firstTerms[cone], end = firstTerms[cone + 1]; number < end; number++)
                    {
                        ref ActiveTerms.Term term = ref terms[count++];
                        term.Number = number;
                        term.Cone = cone;
                        term.Start = starts[number];
                    }
                }
            }

            active.TermCount = count;
            active.RowCount = _rowCount == 0 ? 0 : ListRows(active, offsets);
        }

        private int ListRows(ActiveTerms active, IntegerList offsets)
        {
            ActiveTerms.Row[] rows = active.Rows;
            int count = 0;
            for (int i = 0; i < active.TermCount; i++)
            {
                int start = active.Terms[i].Start;
                foreach (TermWave wave in _waves[active.Terms[i].Number])
                {
                    if (!wave.IsSymmetric)
                    {
                        ref ActiveTerms.Row row = ref rows[count++];
                        row.Term = i;
                        row.Start = start + (wave.RowAt(offsets) * (wave.Degree + 1));
                        row.Degree = wave.Degree;
                    }

                    start += wave.TableLength;
                }
            }

            return count;
        }

        /// <summary>Has a table for each selected cone. It is a copy if the image cannot keep them all.</summary>
        private ulong[][] TablesFor(TermCall call, TermImage image)
        {
            ulong[]?[] tables = image.Tables;
            ActiveTerms.Term[] terms = call.Active.Terms;
            for (int i = 0, count = call.Active.TermCount; i < count; i++)
            {
                int cone = terms[i].Cone;
                if (tables[cone] == null)
                {
                    ulong[] table = image.Offer(cone, MakeTable(cone, call, image));
                    if (tables[cone] == null)
                    {
                        tables = tables == image.Tables ? (ulong[]?[])tables.Clone() : tables;
                        tables[cone] = table;
                    }
                }
            }

            return tables!;
        }

        private ulong[] MakeTable(int cone, TermCall call, TermImage image)
        {
            int last = _firstTerms[cone + 1] - 1;
            ulong[] table = new ulong[_starts[last] + TableLengthOf(_waves[last])];
            for (int term = _firstTerms[cone], start = 0; term <= last; term++)
            {
                foreach (TermWave wave in _waves[term])
                {
                    image.Fill(table, start, wave, firstRow: 0, call.Cancellation);
                    start += wave.TableLength;
                }
            }

            return table;
        }

        private ulong[] MakeWeights(TermImage image)
        {
            WordModulus modulus = image.Modulus;
            ulong[] weights = Array.ConvertAll(_exponents.Weights, weight => modulus.Scale(modulus.Reduce(weight)));
            return image.Offer(WeightSlot, weights);
        }
    }
}
