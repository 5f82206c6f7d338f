using VpfGenerators.Runtime;

namespace VpfGenerators.CSharp.Packing
{
    using global::System;
    using global::System.Numerics;

    /// <summary>Reads the text that <c>TermPacker</c> writes. Each method here mirrors one there.</summary>
    internal static class PackedTerms
    {
        public static TermData Read(string packed)
        {
            var text = new PackedIntegers(packed);
            int formLength = text.ReadInt();
            int wallCount = text.ReadInt();
            int factorCount = text.ReadInt();
            return new TermData
            {
                Dimension = text.ReadInt(),
                BoundShift = text.ReadInt(),
                BoundSide = ReadForm(text, formLength),
                Walls = ReadList(text, () => ReadForm(text, formLength)),
                Offsets = ReadList(text, () => ReadForm(text, formLength)),
                Factors = ReadList(text, () => new TermData.Factor(text.ReadInt(), text.Read())),
                Cones = ReadCones(text, wallCount, factorCount),
                Weight = ReadWeight(text),
            };
        }

        public static VariableChange ReadChange(string packed)
        {
            var text = new PackedIntegers(packed);
            BigInteger[][] ReadForms() => ReadList(text, () => ReadList(text, text.Read));
            return new VariableChange(domain: ReadForms(), lattice: ReadForms(), arguments: ReadForms());
        }

        private static TermData.Weighting? ReadWeight(PackedIntegers text)
        {
            TermData.Moment[] moments =
                ReadList(text, () => new TermData.Moment(text.ReadInt(), ReadList(text, text.Read)));
            return moments.Length == 0 ? null : new TermData.Weighting(text.Read(), text.Read(), moments);
        }

        private static T[] ReadList<T>(PackedIntegers text, Func<T> readItem)
        {
            var items = new T[text.ReadInt()];
            for (int i = 0; i < items.Length; i++)
            {
                items[i] = readItem();
            }

            return items;
        }

        private static BigInteger[] ReadForm(PackedIntegers text, int length)
        {
            var entries = new BigInteger[length];
            for (int i = 0; i < length; i++)
            {
                entries[i] = text.Read();
            }

            return entries;
        }

        private static TermData.Cone[] ReadCones(PackedIntegers text, int wallCount, int factorCount)
        {
            var cones = new TermData.Cone[text.ReadInt()];
            for (int i = 0; i < cones.Length; i++)
            {
                int shared = text.ReadInt();
                int[] walls = new int[wallCount];
                for (int j = 0; j < wallCount; j++)
                {
                    walls[j] = j < shared ? cones[i - 1].Walls[j] : text.ReadInt();
                }

                var terms = new TermData.Term[text.ReadInt()];
                for (int j = 0; j < terms.Length; j++)
                {
                    terms[j] = ReadTerm(text, factorCount);
                }

                cones[i] = new TermData.Cone(walls, terms);
            }

            return cones;
        }

        private static TermData.Term ReadTerm(PackedIntegers text, int factorCount)
        {
            int signedIndex = text.ReadInt();
            int[] factors = text.ReadInts(factorCount);
            int waveCount = text.ReadInt();
            TermData.Wave[] waves = waveCount == 0 ? Array.Empty<TermData.Wave>() : new TermData.Wave[waveCount];
            for (int i = 0; i < waveCount; i++)
            {
                waves[i] = new TermData.Wave(text.ReadInt(), text.ReadInts(factorCount));
            }

            return new TermData.Term(signedIndex, factors, waves);
        }
    }
}
