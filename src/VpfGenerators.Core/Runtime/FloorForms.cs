namespace VpfGenerators.Runtime
{
    using global::System;
    using global::System.Collections.Generic;
    using global::System.Numerics;

    /// <summary>Functions ⌊(a·p + c) / d⌋ of the arguments p, evaluated in words wherever those suffice.</summary>
    internal sealed class FloorForms
    {
        private readonly BigInteger[][] _forms;

        /// <summary>The entries of all a that are not 0, by argument, so that no sum waits for the last.</summary>
        private readonly Entry[] _entries = Array.Empty<Entry>();

        private readonly long[] _constants = Array.Empty<long>();

        /// <summary>Empty if all are 1.</summary>
        private readonly long[] _divisors = Array.Empty<long>();

        /// <summary>No word overflows while no argument is larger in size. It is 0 if an entry is too long.</summary>
        private readonly long _wordRadius;

        /// <summary>Each form lists a, c and d.</summary>
        public FloorForms(BigInteger[][] forms)
        {
            _forms = forms;
            int arity = forms.Length == 0 ? 0 : forms[0].Length - 2;
            BigInteger height = BigInteger.One;
            foreach (BigInteger[] form in forms)
            {
                Array.ForEach(form, entry => height = BigInteger.Max(height, BigInteger.Abs(entry)));
            }

            _wordRadius = (long)(long.MaxValue / (height * (arity + 2)));
            if (_wordRadius > 0)
            {
                _entries = EntriesOf(forms, arity);
                _constants = Array.ConvertAll(forms, form => (long)form[arity]);
                long[] divisors = Array.ConvertAll(forms, form => (long)form[arity + 1]);
                _divisors = Array.Exists(divisors, divisor => divisor > 1) ? divisors : _divisors;
            }
        }

        /// <summary>Fills a list with the functions' values at a point, and tells whether none was rounded.</summary>
        public bool Evaluate(IntegerList point, IntegerList values) =>
            point.IsWithin(_wordRadius) ? EvaluateInWords(point, values) : EvaluateUnbounded(point, values);

        private static Entry[] EntriesOf(BigInteger[][] forms, int arity)
        {
            var entries = new List<Entry>();
            for (int argument = 0; argument < arity; argument++)
            {
                for (int form = 0; form < forms.Length; form++)
                {
                    if (!forms[form][argument].IsZero)
                    {
                        entries.Add(new Entry(form, argument, (long)forms[form][argument]));
                    }
                }
            }

            return entries.ToArray();
        }

        private bool EvaluateInWords(IntegerList point, IntegerList values)
        {
            long[] arguments = point.Words, results = values.Overwrite(_forms.Length), divisors = _divisors;
            _constants.CopyTo(results, 0);
            foreach (Entry entry in _entries)
            {
                results[entry.Form] += entry.Value * arguments[entry.Argument];
            }

            bool isExact = true;
            for (int i = 0; i < divisors.Length; i++)
            {
                long sum = results[i], divisor = divisors[i];
                results[i] = (sum < 0 ? sum - divisor + 1 : sum) / divisor;
                isExact &= results[i] * divisor == sum;
            }

            values.Measure();
            return isExact;
        }

        private bool EvaluateUnbounded(IntegerList point, IntegerList values)
        {
            values.Clear();
            bool isExact = true;
            foreach (BigInteger[] form in _forms)
            {
                BigInteger sum = form[point.Count];
                for (int j = 0; j < point.Count; j++)
                {
                    sum += form[j] * point[j];
                }

                BigInteger quotient = BigInteger.DivRem(sum, form[point.Count + 1], out BigInteger remainder);
                values.Add(remainder.Sign < 0 ? quotient - 1 : quotient);
                isExact &= remainder.IsZero;
            }

            return isExact;
        }

        private readonly struct Entry
        {
            public readonly int Form;
            public readonly int Argument;
            public readonly long Value;

            public Entry(int form, int argument, long value)
            {
                Form = form;
                Argument = argument;
                Value = value;
            }
        }
    }
}
