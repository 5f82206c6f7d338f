namespace VpfGenerators.Runtime
{
    using global::System.Collections.Generic;

    /// <summary>
    /// Finds the cones that hold a point. Each wall has a bit set of the cones that it bounds, and rules them all out
    /// if the point lies beyond it. Only the words of a set that are not 0 are kept, so the size follows the cones'.
    /// </summary>
    /// <example>Of the cones (0, 1), (0, 2) and (1, 2), a point beyond wall 0 leaves 111 less 011, the third.</example>
    internal sealed class ConeIndex
    {
        public const int ConesPerWord = 64;

        private readonly int _coneCount;

        /// <summary>For each wall, the words of the set.</summary>
        private readonly Block[][] _bounded;

        public ConeIndex(TermData terms)
        {
            _coneCount = terms.Cones.Length;
            var sets = new List<Block>?[terms.Walls.Length];
            for (int cone = 0; cone < _coneCount; cone++)
            {
                foreach (int wall in terms.Cones[cone].Walls)
                {
                    Include(sets[wall] ??= new List<Block>(), cone);
                }
            }

            _bounded = global::System.Array.ConvertAll(sets, set => set!.ToArray());
        }

        public int WordCount => (_coneCount + ConesPerWord - 1) / ConesPerWord;

        /// <summary>How many first entries two lists of one length have in common.</summary>
        public static int SharedLength(int[] first, int[] second)
        {
            int length = 0;
            while (length < first.Length && first[length] == second[length])
            {
                length++;
            }

            return length;
        }

        /// <summary>Writes the cones with no negative wall into the first <see cref="WordCount"/> words.</summary>
        public void FindHolding(long[] walls, ulong[] cones)
        {
            int wordCount = WordCount;
            for (int word = 0; word < wordCount; word++)
            {
                cones[word] = ulong.MaxValue;
            }

            cones[wordCount - 1] >>= (wordCount * ConesPerWord) - _coneCount;
            Block[][] bounded = _bounded;
            for (int wall = 0; wall < bounded.Length; wall++)
            {
                if (walls[wall] < 0)
                {
                    foreach (Block block in bounded[wall])
                    {
                        cones[block.Word] &= block.Spared;
                    }
                }
            }
        }

        /// <summary>Adds a cone that is later than all so far.</summary>
        private static void Include(List<Block> set, int cone)
        {
            int word = cone / ConesPerWord;
            if (set.Count == 0 || set[set.Count - 1].Word != word)
            {
                set.Add(new Block(word, ulong.MaxValue));
            }

            set[set.Count - 1] = new Block(word, set[set.Count - 1].Spared & ~(1UL << (cone % ConesPerWord)));
        }

        /// <summary>One word of a wall's set, as the complement: the cones that the wall does not bound.</summary>
        private readonly struct Block
        {
            public readonly int Word;
            public readonly ulong Spared;

            public Block(int word, ulong spared)
            {
                Word = word;
                Spared = spared;
            }
        }
    }
}
