namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;

    /// <summary>A wave with all that its table and its row depend on.</summary>
    internal sealed class TermWave
    {
        /// <summary>The factors that have a shift.</summary>
        private readonly Shifted[] _shifted;

        /// <summary>With offsets up to this size, Σ shift·h fits a word.</summary>
        private readonly long _offsetRadius;

        private TermWave(TermData terms, TermData.Term term, TermData.Wave wave, TermData.Moment? moment)
        {
            Term = term;
            Moment = moment;
            Period = wave.Period;
            Shifts = wave.Shifts;
            _shifted = Period == 1 ? Array.Empty<Shifted>() : ShiftedOf(terms, term, wave);
            _offsetRadius = long.MaxValue / Period / (_shifted.Length + 1);
            Degree = terms.Degree - _shifted.Length;
            IsSymmetric = Period == 1 && moment == null && !terms.IsMerged;
            TableLength = IsSymmetric ? (Degree / 2) + 2 : Period * (Degree + 1);
        }

        public TermData.Term Term { get; }

        public TermData.Moment? Moment { get; }

        public int Period { get; }

        public int[] Shifts { get; }

        /// <summary>Each factor with a shift has no pole, and lowers the degree by one.</summary>
        public int Degree { get; }

        /// <summary>
        /// Whether it is held as an even or an odd polynomial in u − Σμ/2, with half the coefficients. A product of
        /// factors 1 / (1 − e^(tμ)) is such, since each is e^(−tμ/2) times an odd function.
        /// </summary>
        public bool IsSymmetric { get; }

        /// <summary>The number of words in all rows. A symmetric one starts with −Σμ/2.</summary>
        public int TableLength { get; }

        /// <summary>The waves of a term of a cone, starting with that of period 1.</summary>
        public static TermWave[] AllOf(TermData terms, int cone, int number)
        {
            TermData.Term term = terms.Cones[cone].Terms[number];
            TermData.Moment? moment = terms.Weight?.Moments[number % terms.Weight.Moments.Length];
            var waves = new TermWave[term.PeriodicWaves.Length + 1];
            waves[0] = new TermWave(terms, term, new TermData.Wave(1, new int[term.Factors.Length]), moment);
            for (int i = 1; i < waves.Length; i++)
            {
                waves[i] = new TermWave(terms, term, term.PeriodicWaves[i - 1], moment);
            }

            return waves;
        }

        /// <summary>Σ shift·h over the factors, modulo the period.</summary>
        public int RowAt(IntegerList offsets)
        {
            long sum = 0;
            if (offsets.IsWithin(_offsetRadius))
            {
                long[] words = offsets.Words;
                foreach (Shifted factor in _shifted)
                {
                    sum += factor.Shift * words[factor.Offset];
                }
            }
            else
            {
                foreach (Shifted factor in _shifted)
                {
                    sum += factor.Shift * offsets.Modulo(factor.Offset, Period);
                }
            }

            long row = (Period & (Period - 1)) == 0 ? sum & (Period - 1) : sum % Period;
            return (int)(row + ((row >> 63) & Period));
        }

        private static Shifted[] ShiftedOf(TermData terms, TermData.Term term, TermData.Wave wave)
        {
            var shifted = new List<Shifted>();
            for (int j = 0; j < wave.Shifts.Length; j++)
            {
                if (wave.Shifts[j] != 0)
                {
                    shifted.Add(new Shifted(wave.Shifts[j], terms.Factors[term.Factors[j]].Offset));
                }
            }

            return shifted.ToArray();
        }

        private readonly struct Shifted
        {
            public readonly int Shift;
            public readonly int Offset;

            public Shifted(int shift, int offset)
            {
                Shift = shift;
                Offset = offset;
            }
        }
    }
}
